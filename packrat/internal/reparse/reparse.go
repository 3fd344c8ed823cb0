// Package reparse makes the runs that share a store of kept results: one that parses
// and keeps, and one that explains a failure without going over all that lies before it.
package reparse

import (
	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/kept"
	"github.com/vpeg/vpeg/packrat/internal/machine"
)

// A Parser has two programs of one marked grammar, each built when it is first needed.
// A store is good only for the Matching program that made it, and for Explaining.
type Parser struct {
	Grammar              *kept.Grammar
	Matching, Explaining func() *compile.Program
	Config               machine.Config
	Stats                *machine.Stats
	// Grain is as in machine.Keeping.
	Grain int64
}

// The grains. The first is about what a result costs to make, several times over.
const (
	EditGrain = 1024
	// OnceGrain is for a store that will serve just one run.
	OnceGrain  = 8192
	SmallGrain = 8
	probeGrain = 16
)

// Run parses a text, and returns a store for it in the result, whether it matches or not.
func (p *Parser) Run(text string, store kept.Store) (machine.Result, error) {
	config := p.Config
	config.Keeping = machine.Keeping{Grammar: p.Grammar, Store: store, Grain: p.Grain}
	return machine.Run(p.Matching(), text, config, p.Stats)
}

// Explain returns the farthest failure in a text that a run has just refused.
func (p *Parser) Explain(text string, refused machine.Result) (machine.Result, error) {
	// Nothing failed beyond where the run turned back, and only a look ahead goes much farther.
	// A kept result may count a member that would have reached past the end as looked at.
	retreated := min(refused.Retreated, len(text))
	for distance := 2; ; distance *= 8 {
		horizon, store := max(retreated-distance, 0), refused.Kept
		if len(store) > 0 {
			var err error
			if store, err = p.Before(text, store, horizon); err != nil {
				return machine.Result{}, err
			}
		}
		result, err := p.Probe(text, store, horizon)
		if err != nil || int(result.Failure.Pos) >= horizon {
			return result, err
		}
	}
}

// Probe runs the explaining program on a text whose bytes before an offset are those that the
// store is for. It keeps nothing. A failure before that offset may not be the farthest one.
// The run is the same in every memo mode, and so then is the failure.
func (p *Parser) Probe(text string, store kept.Store, same int) (machine.Result, error) {
	c := p.Config
	return machine.Run(p.Explaining(), text, machine.Config{
		Small: c.Small, Prefix: c.Prefix, Initial: c.Initial, Context: c.Context, Limits: c.Limits, Waivers: c.Waivers, Borrowed: c.Borrowed,
		Horizon: same, Keeping: machine.Keeping{Grammar: p.Grammar, Store: store},
	}, p.Stats)
}

// Before returns a store that makes many probes at one offset cheap. It has a result for
// each call and loop that is complete there, however small, and little else.
func (p *Parser) Before(text string, store kept.Store, same int) (kept.Store, error) {
	fine := *p
	fine.Grain, fine.Config.Final, fine.Config.Progress = probeGrain, nil, nil
	result, err := fine.Run(text[:same], store.Before(same))
	return result.Kept.Before(same), err
}
