package memo_test

import (
	"fmt"

	"github.com/vpeg/vpeg/memo"
	"github.com/vpeg/vpeg/state"
)

func Example() {
	const closingTag = 7
	inDiv := state.State{}.WithBackref("tag", "div")
	inSpan := inDiv.WithBackref("tag", "span")

	var ends memo.Table[int]
	ends.Put(memo.Key{Rule: closingTag, Pos: 40, State: inDiv.Hash()}, 46)

	fmt.Println(ends.Get(memo.Key{Rule: closingTag, Pos: 40, State: inSpan.Hash()}))
	fmt.Println(ends.Get(memo.Key{Rule: closingTag, Pos: 40, State: inSpan.WithBackref("tag", "div").Hash()}))
	// Output:
	// 0 false
	// 46 true
}
