package main

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/state"
)

// initialState is the state that flags give a parse to start from.
type initialState struct {
	state.State
	given []variable
}

// A variable is one that a flag named.
type variable struct{ flag, kind, sigil, name string }

func (s *initialState) define(flags *flag.FlagSet) {
	flags.Func("set", "start with a set's members: `NAME=A,B`", func(value string) error {
		name, list, ok := strings.Cut(value, "=")
		if !ok {
			return errors.New("write NAME=A,B")
		}
		s.State, s.given = s.WithMembers(name, splitMembers(list)...), append(s.given, variable{"set", "set", "#~", name})
		return nil
	})
	flags.Func("bind", "start with a backref bound: `NAME=TEXT`", func(value string) error {
		name, text, ok := strings.Cut(value, "=")
		if !ok {
			return errors.New("write NAME=TEXT")
		}
		s.State, s.given = s.WithBackref(name, text), append(s.given, variable{"bind", "backref", `#\`, name})
		return nil
	})
	flags.Func("flag", "start with the bool `NAME` on", func(name string) error {
		s.State, s.given = s.WithBool(name, true), append(s.given, variable{"flag", "bool", "#?", name})
		return nil
	})
}

// splitMembers splits at commas, but for those written `\,`. No argument can hold a NUL.
func splitMembers(list string) (members []string) {
	if list == "" {
		return nil
	}
	return strings.Split(strings.NewReplacer(`\,`, ",", ",", "\x00").Replace(list), "\x00")
}

// check refuses a variable that could make no difference, since that is a slip.
func (s *initialState) check(g *packrat.Grammar) error {
	if s.given == nil {
		return nil
	}
	rules := g.Rules()
	for _, v := range s.given {
		var names []string
		for _, r := range rules {
			for _, spelled := range slices.Concat(r.Reads, r.Writes) {
				if name, ok := strings.CutPrefix(spelled, v.sigil); ok {
					names = append(names, name)
				}
			}
		}
		if !slices.Contains(names, v.name) {
			return fmt.Errorf("-%s: the grammar takes no %s %q%s", v.flag, v.kind, v.name, didYouMean(v.name, names))
		}
	}
	return nil
}
