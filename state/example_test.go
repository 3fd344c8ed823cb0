package state_test

import (
	"fmt"

	"github.com/vpeg/vpeg/state"
)

func Example() {
	outer := state.State{}.WithBackref("tag", "html").WithMembers("vars", "x")
	inner := outer.WithBackref("tag", "body").WithMembers("vars", "y")

	after := inner.RestoreBackrefs(outer)
	fmt.Println(after.Backref("tag"))
	fmt.Println(after.Set("vars").Has("y"), outer.Set("vars").Has("y"))
	fmt.Println(after.RestoreSets(outer).Hash() == outer.Hash())
	// Output:
	// html true
	// true false
	// true
}

func ExampleSet_Longest() {
	operators := state.Set{}.Indexed().Add("<").Add("<=").Add("<=>")
	fmt.Println(operators.Longest("<= 3"))
	// Output: <= true
}
