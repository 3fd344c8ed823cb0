package reference

import (
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Predicates are those that where(name, e) may name.
var Predicates = map[string]func(string) bool{"odd": func(text string) bool { return len(text)%2 == 1 }}

// Number returns the value of decimal digits, or nil.
func Number(text string) *big.Int { return digits(text, "0123456789", 10) }

func digits(text, allowed string, base int) *big.Int {
	if strings.Trim(text, allowed) != "" {
		return nil
	}
	n, _ := new(big.Int).SetString(text, base)
	return n
}

// measure applies a transform that gives a number, or nil.
func measure(name, text string) *big.Int {
	characters, bytes := strings.Split(text, ""), []byte(text)
	switch name {
	case "length":
		return big.NewInt(int64(len(characters)))
	case "columns":
		var width int64
		for _, c := range characters {
			for width++; c == "\t" && width%8 != 0; {
				width++
			}
		}
		return big.NewInt(width)
	case "hex":
		return digits(text, "0123456789abcdefABCDEF", 16)
	case "le":
		slices.Reverse(bytes)
	}
	if len(bytes) == 0 || len(bytes) > 8 {
		return nil
	}
	return new(big.Int).SetBytes(bytes)
}

var opposites = strings.NewReplacer("(", ")", ")", "(", "[", "]", "]", "[", "{", "}", "}", "{", "<", ">", ">", "<")

// Transform applies the built-in transforms of e.
func Transform(e *syntax.Expr, text string, burn func(int)) string {
	for _, t := range e.Transforms {
		burn(len(text) * (1 + len(strings.Join(t.Args, ""))))
		characters := strings.Split(text, "")
		for i, c := range characters {
			switch {
			case t.Name == "lower" && utf8.ValidString(c):
				characters[i] = strings.ToLower(c)
			case t.Name == "upper" && utf8.ValidString(c):
				characters[i] = strings.ToUpper(c)
			case t.Name == "mirror":
				characters[i] = opposites.Replace(c)
			}
		}
		if t.Name == "reverse" || t.Name == "mirror" {
			slices.Reverse(characters)
		}
		switch text = strings.Join(characters, ""); t.Name {
		case "trim":
			text = strings.TrimSpace(text)
		case "length", "columns", "hex", "be", "le":
			if n := measure(t.Name, text); n != nil && n.IsUint64() {
				text = n.String()
			} else {
				text = ""
			}
		case "replace":
			text = strings.ReplaceAll(text, t.Args[0], t.Args[1])
		}
	}
	return text
}
