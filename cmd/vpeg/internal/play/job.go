package play

import (
	"fmt"
	"sync/atomic"

	"github.com/vpeg/vpeg/packrat"
)

// job is all that decides a parse.
type job struct {
	source
	Input  string `json:"input"`
	Rule   string `json:"rule"`
	Prefix bool   `json:"prefix"`
	Memo   string `json:"memo"`
	// Recover asks for every error, and a tree in spite of them.
	Recover bool `json:"recover"`
}

type source struct {
	Grammar string `json:"grammar"`
	Pest    bool   `json:"pest"`
}

type compiled struct {
	grammar  *packrat.Grammar
	warnings []packrat.Problem
}

var memoModes = map[string]packrat.MemoMode{"auto": packrat.MemoAuto, "all": packrat.MemoAll, "off": packrat.MemoOff}

// prepare returns the grammar of a job, and the options to parse with.
func (s *server) prepare(j job) (compiled, []packrat.Option, error) {
	if err := s.limits.admit(j.Grammar, j.Input); err != nil {
		return compiled{}, nil, err
	}
	mode, known := memoModes[j.Memo]
	if !known {
		return compiled{}, nil, fmt.Errorf("the memo mode must be auto, all or off, not %.20q", j.Memo)
	}
	options := []packrat.Option{
		packrat.StartAt(j.Rule), packrat.Memoize(mode), packrat.MaxSteps(s.limits.steps), packrat.MaxMemory(s.limits.memory),
	}
	if j.Prefix {
		options = append(options, packrat.Prefix())
	}
	c, err := s.grammar.get(j.source, func() (compiled, error) { return s.compile(j.source) })
	return c, options, err
}

func (s *server) compile(src source) (compiled, error) {
	compile := packrat.Compile
	if src.Pest {
		compile = packrat.CompilePest
	}
	g, err := compile(src.Grammar, compileOptions(s.start, s.limits, s.imports.open)...)
	if err != nil {
		return compiled{}, err
	}
	return compiled{g, g.Warnings()}, nil
}

// latest remembers the last value that was made.
type latest[K comparable, V any] struct {
	entry atomic.Pointer[keyed[K, V]]
}

type keyed[K, V any] struct {
	key   K
	value V
}

func (l *latest[K, V]) get(key K, create func() (V, error)) (V, error) {
	if e := l.entry.Load(); e != nil && e.key == key {
		return e.value, nil
	}
	l.entry.Store(nil) // a trace is large: let the old one go first
	value, err := create()
	if err == nil {
		l.entry.Store(&keyed[K, V]{key, value})
	}
	return value, err
}
