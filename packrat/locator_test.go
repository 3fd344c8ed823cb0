package packrat_test

import (
	"fmt"

	"github.com/vpeg/vpeg/packrat"
)

func ExampleLocator() {
	locate := packrat.Locator("menu.txt", "tea\r\ncafé au lait")
	fmt.Println(locate(-1), locate(11), locate(99))
	// Output: menu.txt:1:1 menu.txt:2:6 menu.txt:2:13
}
