package packrattest_test

import (
	"fmt"
	"log"
	"testing"

	"github.com/vpeg/vpeg/packrat/packrattest"
)

func TestGrammar(t *testing.T) {
	packrattest.Runner{}.Run(t, "testdata/*.vtest")
}

// In a test, one line does the same: packrattest.Runner{}.Run(t, "testdata/*.vtest").
func ExampleRunner_RunFile() {
	results, err := packrattest.Runner{}.RunFile("testdata/mistaken.txt")
	if err != nil {
		log.Fatal(err)
	}
	for _, result := range results {
		if result.Err == nil {
			fmt.Println("ok:", result.Name)
		} else {
			fmt.Printf("line %d: %v\n", result.Line, result.Err)
		}
	}
	// Output:
	// ok: the same word twice
	// ok: two words
	// line 13: the result differs (- expected, + got)
	// - matches
	// + fails at 1:4: expected "ab" (as at 1:1), found "a"
	//  1 | ab=a
	//    |    ^
}
