package main

import (
	"errors"
	"flag"
	"math"
	"strconv"
	"strings"

	"github.com/vpeg/vpeg/packrat"
)

// A limit is a flag that stands for an option of the library.
type limit[Option any] struct {
	flag, option, usage string
	set                 func(int64) Option
}

var grammarLimits = []limit[packrat.CompileOption]{
	{"max-grammar-size", "MaxGrammarSize", "a grammar of at most `SIZE` bytes, such as 8M", clamped(packrat.MaxGrammarSize)},
	{"max-grammar-nesting", "MaxGrammarNesting", "expressions at most `N` deep", clamped(packrat.MaxGrammarNesting)},
	{"max-expansion", "MaxExpansion", "at most `N` expressions from templates", clamped(packrat.MaxExpansion)},
	{"max-repetition", "MaxRepetition", "a count of at most `N` in nested repetitions", clamped(packrat.MaxRepetition)},
}

var parseLimits = []limit[packrat.Option]{
	{"max-depth", "MaxDepth", "rule calls at most `N` deep", clamped(packrat.MaxDepth)},
	{"max-steps", "MaxSteps", "at most `N` steps for an input", packrat.MaxSteps},
	{"max-memory", "MaxMemory", "at most `SIZE` bytes for the tree, state and memo table", packrat.MaxMemory},
	{"max-input-size", "MaxInputSize", "an input of at most `SIZE` bytes", clamped(packrat.MaxInputSize)},
}

var recoveryLimits = []limit[packrat.Option]{
	{"max-errors", "MaxErrors", "with -recover, at most `N` errors for an input", clamped(packrat.MaxErrors)},
}

// clamped keeps a large number from wrapping where an int has 32 bits.
func clamped[Option any](set func(int) Option) func(int64) Option {
	return func(n int64) Option { return set(int(min(n, math.MaxInt))) }
}

// limitFlags holds the limits that were given, by the names of their options.
type limitFlags map[string]int64

func defineLimits[Option any](flags *flag.FlagSet, limits []limit[Option], given limitFlags) {
	for _, l := range limits {
		flags.Func(l.flag, l.usage, func(text string) (err error) {
			given[l.option], err = parseAmount(text)
			return err
		})
	}
}

func limitOptions[Option any](limits []limit[Option], given limitFlags) (options []Option) {
	for _, l := range limits {
		if n, ok := given[l.option]; ok {
			options = append(options, l.set(n))
		}
	}
	return options
}

// parseAmount reads a number, which K, M or G multiplies by a power of 1024.
func parseAmount(text string) (int64, error) {
	digits := strings.TrimRight(text, "KMGkmg")
	shift, known := map[string]int{"": 0, "K": 10, "M": 20, "G": 30}[strings.ToUpper(text[len(digits):])]
	n, err := strconv.ParseInt(digits, 10, 64)
	if !known || err != nil || n <= 0 || n > math.MaxInt64>>shift {
		return 0, errors.New("give a positive whole number, perhaps followed by K, M or G")
	}
	return n << shift, nil
}

// withFlagNames rewords the library's advice to raise an option.
var withFlagNames = strings.NewReplacer(append(rewordings(grammarLimits), rewordings(parseLimits)...)...).Replace

func rewordings[Option any](limits []limit[Option]) (pairs []string) {
	for _, l := range limits {
		pairs = append(pairs, "raise "+l.option+")", "raise -"+l.flag+")")
	}
	return pairs
}
