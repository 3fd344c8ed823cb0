package packrat_test

import (
	"fmt"

	"github.com/vpeg/vpeg/packrat"
)

func ExampleSuggest() {
	fields := []string{"width", "height"}
	fmt.Printf("%q %q\n", packrat.Suggest("hieght", fields), packrat.Suggest("colour", fields)) //nolint:misspell // on purpose
	// Output: "height" ""
}
