package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
)

func newFlagSet(name string) *flag.FlagSet {
	flags := flag.NewFlagSet(name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	return flags
}

// parseFlags takes flags before, between and after the operands, as far as "--".
func parseFlags(flags *flag.FlagSet, args []string) (operands []string, err error) {
	var last []string
	if i := slices.Index(args, "--"); i >= 0 {
		args, last = args[:i], args[i+1:]
	}
	for {
		if err := flags.Parse(args); err != nil {
			return nil, suggestFlag(flags, err)
		}
		if flags.NArg() == 0 {
			return append(operands, last...), nil
		}
		operands, args = append(operands, flags.Arg(0)), flags.Args()[1:]
	}
}

// suggestFlag adds to the error about an unknown flag, which has no type of its own.
func suggestFlag(flags *flag.FlagSet, err error) error {
	name, unknown := strings.CutPrefix(err.Error(), "flag provided but not defined: ")
	if !unknown {
		return err
	}
	var names []string
	flags.VisitAll(func(f *flag.Flag) { names = append(names, "-"+f.Name) })
	return fmt.Errorf("there is no flag %s%s", name, didYouMean(name, names))
}

// choiceFlag defines a flag that sets *value to one of the choices.
func choiceFlag[T any](flags *flag.FlagSet, value *T, name, usage string, choices map[string]T) {
	flags.Func(name, usage, func(word string) error {
		choice, ok := choices[word]
		if !ok {
			return fmt.Errorf("give one of %s", strings.Join(slices.Sorted(maps.Keys(choices)), ", "))
		}
		*value = choice
		return nil
	})
}

func positiveFlag(flags *flag.FlagSet, value *int, name, usage string) {
	flags.Func(name, usage, func(text string) (err error) {
		if *value, err = strconv.Atoi(text); err != nil || *value <= 0 {
			return errors.New("give a positive whole number")
		}
		return nil
	})
}
