package diagnose

import (
	"strings"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/roles"
	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// A Report is what a failure says of the input, before it is put into words.
type Report struct {
	Pos int
	// After is where the token before ends. White space lies between it and Pos.
	After int
	// Wanted is what could have stood at Pos, in the order in which it was tried.
	Wanted []Wanted
	// Refusals are the tests of the state that turned down what stands there.
	Refusals []Refusal
	// Open is the innermost pair that is open there, or nil.
	Open *Opener

	roles   *roles.Roles
	input   string
	gap     int    // where the white space begins that the grammar itself skips
	message string // the author's
	begun   []Call // the calls that are open, and began near Pos
	cut     bool   // constructs far out were not kept
}

// Wanted is a terminal, a state read or a test that failed, and its surroundings.
type Wanted struct {
	Miss
	// Text is the literal or the stored text, if that is what was wanted.
	Text string
	// Closes is the pair that it would have closed, or nil.
	Closes *Opener
	// Call is the rule that it is named after, or else the innermost around it.
	Call Call
	Standing

	within Call // the innermost that has a name, had begun, and failed
}

// Began returns where the construct began that a miss is a part of.
func (r *Report) Began(w Wanted) int {
	if w.within.Expr != nil && w.Call.Start >= r.Pos {
		return w.within.Start
	}
	return w.Call.Start
}

// Standing is how much a miss matters.
type Standing struct {
	// Optional is whether something around it matched up to the error anyway. The
	// miss could then only have extended that.
	Optional bool
	Tail     bool // it could only have lengthened the token before
	Spacing  bool // it is white space or a comment, or the author muted it

	operand   bool   // it would have gone on with an expression
	name      string // of the outermost rule around it that failed at its own start
	displayed bool   // the author gave that name
	muted     bool   // or the empty one
}

// Name returns what the outermost rule is called that failed at its own start, or "".
func (s Standing) Name() string { return s.name }

// ExtendsOperand reports whether the miss would have gone on with an expression.
func (s Standing) ExtendsOperand() bool { return s.operand }

// IsDeep reports whether so many constructs are open that some were not kept.
func (r *Report) IsDeep() bool { return r.cut }

// A Refusal is a test of the state that failed, or that matched within a "!".
type Refusal struct {
	Test    *syntax.Expr
	Negated bool
	Seen
}

// A Call is a rule, and where it was entered.
type Call struct {
	Expr  *syntax.Expr
	Start int
}

// An Opener is the first half of a pair, in the input.
type Opener struct {
	*roles.Pair
	Offset int
	Text   string
	Outer  *Opener
}

// A view is what the constructs around a node make of it.
type view struct {
	Standing
	quoted       bool // the innermost open pair is a quote
	open         *Opener
	call, within Call
}

// A viewKey is what can make two views of one node differ in their words.
type viewKey struct {
	namer *syntax.Rule
	flags uintptr
}

func (v view) key() (key viewKey) {
	if v.name != "" {
		key.namer = v.call.Expr.Rule
	}
	for i, flag := range [...]bool{v.Optional, v.Tail, v.Spacing, v.operand, v.muted, v.quoted} {
		if flag {
			key.flags |= 1 << i
		}
	}
	return key
}

// near is how far before an error a misspelt word is looked for.
const near = 200

// Report reads a failure.
func (f Failure) Report(grammar *roles.Roles, input string) *Report {
	r := &Report{Pos: int(f.Pos), gap: int(f.Pos), roles: grammar, input: input}
	r.cut = f.misses != nil && f.misses.height == maxHeight
	f.each(func(n *node) {
		if n.watch != nil && n.end == f.Pos && r.isSpacing(n.watch) {
			r.gap = min(r.gap, int(n.start))
		}
	})
	r.After = len(strings.TrimRightFunc(input[:r.gap], roles.IsWhite))

	c := collector{Report: r, seen: map[wantedKey]bool{}, texts: map[*syntax.Expr]int{}}
	walk(f, view{}, view.key, func(n *node, v view) view {
		if n.watch == nil {
			c.add(*n.miss, v)
			return v
		}
		return r.enter(n, v)
	})
	return r
}

func (r *Report) isSpacing(watch *syntax.Expr) bool {
	e := watch.Sub[0]
	return r.roles.Of(e).Blank() || e.Op == syntax.OpCall && e.Rule.Muted && r.roles.Of(e).Has(roles.Empty|roles.Space)
}

// enter returns the view within a construct.
func (r *Report) enter(n *node, v view) view {
	e, start, end := n.watch.Sub[0], int(n.start), int(n.end)
	traits, begun := r.roles.Of(e), start < r.After
	if end >= r.After {
		v.Optional = true
		// Line breaks that could begin here may well be what ends a statement.
		v.Spacing = v.Spacing || r.isSpacing(n.watch) && (start < r.Pos || traits.Has(roles.Space|roles.Comment))
		v.Tail = v.Tail || v.quoted || begun && end == r.Pos && r.After == r.Pos && r.isToken(e)
	}
	switch pair := r.roles.PairOf(n.watch); {
	case e.Message != "":
		if r.message == "" && end == Failed && start >= r.gap {
			r.message = e.Message
		}
	case pair != nil && begun && end == Failed:
		if opener := r.findOpener(pair, start, v.open); opener != nil {
			v.within = Call{}
			v.open, v.quoted = opener, pair.Quote || strings.ContainsAny(opener.Text[:1], "\"'`")
		}
	case e.Op == syntax.OpCall:
		return r.enterCall(Call{e, start}, end, v)
	}
	v.Spacing = v.Spacing || !begun && traits&^roles.Empty == roles.Comment
	return v
}

// isToken reports whether e is a token, or a run of single characters.
func (r *Report) isToken(e *syntax.Expr) bool {
	if e.Op == syntax.OpRepeat {
		return r.roles.BehindCalls(e.Sub[0]).Op == syntax.OpClass && r.roles.Of(e).Has(roles.Ink)
	}
	return e.Op == syntax.OpCall && r.roles.Of(e).Token()
}

func (r *Report) enterCall(call Call, end int, v view) view {
	rule := call.Expr.Rule
	if v.name == "" && !rule.Helper {
		v.call = call
	}
	if call.Start < r.After {
		if r.Pos-call.Start < near {
			r.begun = append(r.begun, call)
		}
		if end != Failed {
			v.within = Call{} // the miss is about what would have gone on with this
		} else if r.roles.Title(rule) != "" && call.Expr != r.roles.Start.Sub[0] {
			v.within = call
		}
		v.operand = v.operand || end >= r.After && r.roles.IsOperand(rule)
		// What an unfinished rule needs is worth saying, even if its name is not.
		v.Spacing = v.Spacing || rule.Muted && end >= r.After
		return v
	}
	v.muted = v.muted || rule.Muted && v.name == ""
	v.Spacing = v.Spacing || v.muted || r.roles.Of(call.Expr)&^roles.Empty == roles.Comment
	switch {
	case v.name != "" || v.muted:
	case rule.Display != "":
		v.name, v.displayed = source.Plain(rule.Display), true
	case end == Failed && call.Expr != r.roles.Start.Sub[0]:
		v.name = source.Plain(r.roles.Name(call.Expr))
	}
	return v
}

// findOpener returns nil if the construct that begins at start has yet to get past its opener.
func (r *Report) findOpener(pair *roles.Pair, start int, outer *Opener) *Opener {
	const reach = 1 << 12
	text := strings.TrimLeftFunc(r.input[start:r.After], roles.IsWhite)
	start, text = r.After-len(text), text[:min(len(text), reach)]
	if pair.Stored {
		return &Opener{pair, start, firstToken(text), outer}
	}
	var found *Opener
	for _, opener := range pair.Open {
		at := strings.Index(text, opener)
		if strings.EqualFold(text[:min(len(opener), len(text))], opener) {
			at = 0
		}
		if at >= 0 && (found == nil || start+at < found.Offset) {
			found = &Opener{pair, start + at, text[at : at+len(opener)], outer}
		}
	}
	return found
}

// firstToken guesses how much of a text opens a pair: a tag, a word, a command such
// as \begin, or one sign however often it is repeated.
func firstToken(text string) string {
	const longestTag = 40
	if end := strings.IndexAny(text[:min(len(text), longestTag)], "> \n"); text[0] == '<' && end > 0 {
		return strings.TrimSpace(text[:end+1])
	}
	if word := firstWord(text); word != "" {
		return word
	}
	if word := firstWord(text[1:]); word != "" && text[0] == '\\' {
		return text[:1+len(word)]
	}
	_, size := utf8.DecodeRuneInString(text)
	rest := strings.TrimLeft(text, text[:size]+"=")
	if text[0] == '#' {
		rest = strings.TrimPrefix(rest, `"`) // of a raw string
	}
	return text[:len(text)-len(rest)]
}

func firstWord(text string) string {
	return text[:len(text)-len(strings.TrimLeftFunc(text, roles.InWord))]
}

func lastWord(text string) string { return text[len(strings.TrimRightFunc(text, roles.InWord)):] }
