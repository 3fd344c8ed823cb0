package recipes_test

import (
	_ "embed"
	"errors"
	"fmt"
	"strconv"

	"github.com/vpeg/vpeg/packrat"
)

//go:embed calculator.peg
var source string

var calculator = packrat.MustCompile(source)

func calculate(formula string) (float64, error) {
	tree, err := calculator.Parse(formula)
	if err != nil {
		return 0, err
	}
	return packrat.Fold(tree.Root(), evaluate)
}

func evaluate(n packrat.Node, operands []float64) (float64, error) {
	switch n.Name() {
	case "Number":
		return strconv.ParseFloat(n.Text(), 64)
	case "Negate":
		return -operands[0], nil
	case "Add":
		return operands[0] + operands[1], nil
	case "Subtract":
		return operands[0] - operands[1], nil
	case "Multiply":
		return operands[0] * operands[1], nil
	case "Divide":
		if operands[1] == 0 {
			return 0, errors.New("division by zero")
		}
		return operands[0] / operands[1], nil
	default: // Formula
		return operands[0], nil
	}
}

func Example() {
	fmt.Println(calculate("2 * (3 + 4) - 10 / -4"))
	fmt.Println(calculate("1 + 6 / (2 - 2)"))
	// Output:
	// 16.5 <nil>
	// 0 1:5: division by zero
}
