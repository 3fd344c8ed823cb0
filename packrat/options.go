package packrat

import (
	"context"
	"io"
	"io/fs"

	"github.com/vpeg/vpeg/packrat/internal/check"
	"github.com/vpeg/vpeg/packrat/internal/imports"
	"github.com/vpeg/vpeg/packrat/internal/kept"
	"github.com/vpeg/vpeg/packrat/internal/machine"
	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/state"
)

// CompileOption is an option of [Compile] and its relatives.
type CompileOption func(*compileConfig)

type compileConfig struct {
	name      string
	imports   imports.Sources
	functions check.Functions
	limits    syntax.Limits
}

func newCompileConfig(opts []CompileOption) *compileConfig {
	c := &compileConfig{limits: syntax.DefaultLimits}
	c.functions = check.Functions{Transforms: map[string]func(string) string{}, Predicates: map[string]func(string) bool{}}
	for _, opt := range opts {
		opt(c)
	}
	return c
}

// GrammarName is the file name that the grammar's errors and warnings give.
func GrammarName(name string) CompileOption { return func(c *compileConfig) { c.name = name } }

// ImportLibrary lets the grammar import the .peg files at the top of fsys by their
// bare names, as in %import "json".
func ImportLibrary(fsys fs.FS) CompileOption {
	return func(c *compileConfig) { c.imports.Library = fsys }
}

// OpenImports makes open the only way to the files that the grammar imports. It is
// given each path, with slashes, joined to the directory of the importing file. The
// name of a grammar that is given as text is its [GrammarName].
func OpenImports(open func(name string) (io.ReadCloser, error)) CompileOption {
	return func(c *compileConfig) { c.imports.Open = open }
}

// Transform lets the grammar use f as {name}. f must always give the same result
// for the same text, and be safe for concurrent use. If it panics, the parse
// returns an error that names it. The engine may skip or repeat calls of it.
func Transform(name string, f func(text string) string) CompileOption {
	return func(c *compileConfig) { c.functions.Transforms[name] = f }
}

// Predicate lets the grammar use f in where(name, e), which fails unless f accepts
// the text of e. f is held to the same terms as a [Transform].
func Predicate(name string, f func(text string) bool) CompileOption {
	return func(c *compileConfig) { c.functions.Predicates[name] = f }
}

// Option is an option of [Grammar.Parse], [Grammar.Match] and [Grammar.Records].
type Option func(*config)

type config struct {
	machine.Config
	start       string
	name        string
	mapPosition func(Position) Position
	mode        MemoMode
	asWritten   bool // with no optimisation
	incremental bool
	store       kept.Store    // what a reparse starts with
	index       *source.Index // of the input, once there is one
	stats       *Stats
	before      source.Origin // of the input, in a stream
	maxInput    int
	recover     bool
	maxErrors   int // 0 for the default
	refusal     *refusal
}

// StartAt parses with the named rule instead of the first.
func StartAt(rule string) Option { return func(c *config) { c.start = rule } }

// Prefix accepts a match that ends before the input does.
func Prefix() Option { return func(c *config) { c.Prefix = true } }

// InputName is the file name that errors and positions give.
func InputName(name string) Option { return func(c *config) { c.name = name } }

// Context stops the parse when ctx is done. The error then wraps ctx.Err(), and
// [context.Cause].
func Context(ctx context.Context) Option { return func(c *config) { c.Context = ctx } }

// InitialState starts the parse from s instead of the empty state.
func InitialState(s state.State) Option { return func(c *config) { c.Initial = s } }

// FinalState stores in *s the state that a successful parse ends with.
func FinalState(s *state.State) Option { return func(c *config) { c.Final = s } }

// MemoMode says what a parse memoizes. It affects only speed and memory.
type MemoMode int

const (
	// MemoAuto memoizes the rules and loops that are tried again at a position.
	// Input that needs no backtracking needs no table.
	MemoAuto MemoMode = iota
	// MemoAll is textbook packrat parsing: it stores every call of every rule.
	MemoAll
	// MemoOff stores nothing, so a parse may take exponential time.
	MemoOff
)

// Memoize sets the mode. The default is [MemoAuto].
func Memoize(mode MemoMode) Option {
	return func(c *config) { c.mode, c.asWritten = mode, mode == MemoAll }
}

// KeyOnWholeState keys each memo entry on all the state, and not just the part
// that was read. It is never faster, and is there to show the difference.
func KeyOnWholeState() Option { return func(c *config) { c.WholeState = true } }

// KeyOnWholeSets keys each memo entry on all the members of a set that was read, and not
// just those that were asked about. Like [KeyOnWholeState], it is there for comparison.
func KeyOnWholeSets() Option { return func(c *config) { c.WholeSets = true } }

// Stats counts the work of a parse. Input that does not match is parsed
// again, always memoized, to explain why; that is counted too. The
// counts may change from one release to the next.
type Stats struct {
	// Steps counts instructions, and the bytes, nodes and writes that they go through.
	Steps int64
	// MemoEntries counts the results stored.
	MemoEntries int64
	// MemoHits counts the times that one was reused.
	MemoHits int64
}

// Statistics stores the counts in *s when the parse ends, however it ends.
func Statistics(s *Stats) Option { return func(c *config) { c.stats = s } }
