package machine

import (
	"math"

	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/state"
)

// Stream makes one run after another, each from the state that the one before ended with.
type Stream struct{ m machine }

// NewStream returns a Stream for a config that has More.
func NewStream(p *compile.Program, config Config, stats *Stats) *Stream {
	return &Stream{machine{program: p, Config: config, stats: stats}}
}

// Next is Run for the next input. It must not follow a run that did not match.
func (s *Stream) Next(input string, limits Limits) (Result, error) {
	m := &s.m
	m.input, m.Limits = input, limits
	result, err := m.run()
	if result.Matched {
		program, config, stats, buffers := m.program, m.Config, m.stats, m.buffers
		m.reset()
		m.program, m.Config, m.stats, m.buffers, m.carried = program, config, stats, buffers, true
	}
	return result, err
}

// Carried estimates the bytes of the state that the last run began with.
func (s *Stream) Carried() int64 { return s.m.vars.Settled() }

// Initial returns the state that a run which did not match began with.
func (s *Stream) Initial() state.State {
	m := &s.m
	m.Fuel, m.Limits.Memory = math.MaxInt, math.MaxInt64 // the state was paid for when it was written
	m.vars.Undo(0)
	return m.vars.Export()
}
