package check

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// builtIn holds the built-in transforms that take no arguments. Like the rest
// of the engine, they treat a byte that is not valid UTF-8 as one character,
// and they leave it as it is.
var builtIn = map[string]func(string) string{
	"lower":   func(text string) string { return mapValid(unicode.ToLower, text) },
	"upper":   func(text string) string { return mapValid(unicode.ToUpper, text) },
	"trim":    strings.TrimSpace,
	"reverse": reverse,
	"mirror":  func(text string) string { return reverse(mapValid(opposite, text)) },
	"length":  func(text string) string { return strconv.Itoa(utf8.RuneCountInString(text)) },
	"columns": columns,
	"hex":     hex,
	"be":      func(text string) string { return unsigned(text, slices.All) },
	"le":      func(text string) string { return unsigned(text, slices.Backward) },
}

const replaceName = "replace"

// resolveTransforms also checks the names of predicates.
func (c *checker) resolveTransforms(rules []*syntax.Rule) {
	for _, r := range rules {
		syntax.Walk(r.Body, func(e *syntax.Expr) {
			if e.Op == syntax.OpWhere && c.registered.Predicates[e.Name] == nil {
				c.errorf(e.Span, "unknown predicate %s%s", Brief(e.Name), cmp.Or(c.suggest(e.Name, maps.Keys(c.registered.Predicates)), "; a Go program supplies one with packrat.Predicate"))
			}
			for _, t := range e.Transforms {
				c.resolveTransform(&t)
				c.pipelines[e] = append(c.pipelines[e], t)
			}
		})
	}
}

func (c *checker) resolveTransform(t *syntax.Transform) {
	if t.Apply = c.registered.Transforms[t.Name]; t.Apply == nil {
		t.Apply = builtIn[t.Name]
	}
	switch {
	case t.Apply != nil:
		if len(t.Args) > 0 {
			c.errorf(t.Span, "transform %s takes no arguments", Brief(t.Name))
		}
	case t.Name != replaceName:
		c.errorf(t.Span, "unknown transform %s%s", Brief(t.Name), c.suggest(t.Name, c.transformNames))
	case len(t.Args) != 2:
		c.errorf(t.Span, "transform replace takes 2 arguments, not %d: write replace 'old' 'new'", len(t.Args))
	case t.Args[0] == "":
		c.errorf(t.Span, "transform replace cannot replace the empty text")
	default:
		t.Apply, t.Size = replacer(t.Args[0], t.Args[1])
	}
}

func (c *checker) transformNames(yield func(string) bool) {
	names := slices.AppendSeq([]string{replaceName}, maps.Keys(builtIn))
	slices.Values(slices.AppendSeq(names, maps.Keys(c.registered.Transforms)))(yield)
}

func replacer(from, to string) (apply func(string) string, size func(string) int64) {
	apply = func(text string) string { return strings.ReplaceAll(text, from, to) }
	if growth := int64(len(to) - len(from)); growth > 0 {
		size = func(text string) int64 { return int64(len(text)) + growth*int64(strings.Count(text, from)) }
	}
	return apply, size
}

// mapValid is strings.Map, but for keeping invalid bytes.
func mapValid(change func(rune) rune, text string) string {
	if utf8.ValidString(text) {
		return strings.Map(change, text)
	}
	out := make([]byte, 0, len(text))
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if r == utf8.RuneError {
			out = append(out, text[:size]...)
		} else {
			out = utf8.AppendRune(out, change(r))
		}
		text = text[size:]
	}
	return string(out)
}

func reverse(text string) string {
	out := make([]byte, len(text))
	for len(text) > 0 {
		_, size := utf8.DecodeRuneInString(text)
		copy(out[len(text)-size:], text[:size])
		text = text[size:]
	}
	return string(out)
}

func opposite(r rune) rune {
	const pairs = "()[]{}<>"
	if i := strings.IndexRune(pairs, r); i >= 0 {
		return rune(pairs[i^1])
	}
	return r
}
