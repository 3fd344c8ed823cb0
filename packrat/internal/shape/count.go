package shape

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/vpeg/vpeg/packrat/internal/charset"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// Many is where counting stops. As a Max, it stands for any number.
const Many = 16

// A Count is how many children of some sort a node can have.
type Count struct{ Min, Max int }

// String returns the suffix that gives such a count in a grammar.
func (c Count) String() string {
	switch {
	case c.Max == 1:
		return "?"[min(c.Min, 1):]
	case c.Max == Many && c.Min <= 1:
		return "*+"[c.Min : c.Min+1]
	case c.Max == Many:
		return fmt.Sprintf("{%d,}", c.Min)
	case c.Min >= c.Max:
		return fmt.Sprintf("{%d}", c.Max)
	}
	return fmt.Sprintf("{%d,%d}", c.Min, c.Max)
}

// Count counts the children for which counts holds.
func (k *Kind) Count(counts func(Child) bool) Count {
	return measure(k, algebra[Count]{
		never: Count{Many, 0},
		then:  func(a, b Count) Count { return Count{min(a.Min+b.Min, Many), min(a.Max+b.Max, Many)} },
		or:    func(a, b Count) Count { return Count{min(a.Min, b.Min), max(a.Max, b.Max)} },
		child: func(c Child) Count {
			if counts(c) {
				return Count{1, 1}
			}
			return Count{}
		},
	})
}

// CanStand reports whether a child can be from the first to the last of those for
// which counts holds, counting from 1.
func (k *Kind) CanStand(child Child, first, last int, counts func(Child) bool) bool {
	// Bit n stands for the number n, and bit Many for all from there on.
	type ways struct{ lengths, places uint64 }
	sums := func(a, b uint64) (all uint64) {
		for n := range Many + 1 {
			all |= (a >> n & 1) * (b << n)
		}
		return all&(1<<Many-1) | min(all>>Many, 1)<<Many
	}
	places := measure(k, algebra[ways]{
		nothing: ways{lengths: 1}, speech: ways{lengths: 1},
		then: func(a, b ways) ways { return ways{sums(a.lengths, b.lengths), a.places | sums(a.lengths, b.places)} },
		or:   func(a, b ways) ways { return ways{a.lengths | b.lengths, a.places | b.places} },
		child: func(c Child) ways {
			switch {
			case c == child:
				return ways{1 << 1, 1 << 1}
			case counts(c):
				return ways{lengths: 1 << 1}
			}
			return ways{lengths: 1}
		},
	}).places
	return places&(2<<min(last, Many)-1)>>min(first, Many) != 0
}

// Forms is a set of the forms that a node can take. A node speaks if it matches
// text of its own beyond punctuation, as an operator or a keyword is.
type Forms uint8

// Incidental children do not count.
const (
	Empty Forms = 1 << iota
	EmptySpeaking
	Lone
	LoneSpeaking
	Several
)

// Forms returns the forms of k. A child for which lone does not hold makes it Several.
func (k *Kind) Forms(lone func(Child) bool) Forms {
	return measure(k, algebra[Forms]{
		nothing: Empty, speech: EmptySpeaking,
		then: Forms.then,
		or:   func(a, b Forms) Forms { return a | b },
		child: func(c Child) Forms {
			switch {
			case c.Incidental:
				return Empty
			case lone(c):
				return Lone
			}
			return Several
		},
	})
}

// then relies on the order of the forms: bit 2n is n children, and the next adds speech.
func (a Forms) then(b Forms) (both Forms) {
	for i := range 5 {
		for j := range 5 {
			if a>>i&1 != 0 && b>>j&1 != 0 {
				both |= 1 << min((i/2+j/2)*2+(i|j)&1, 4)
			}
		}
	}
	return both
}

// An algebra sums up the ways in which an expression can match. Its values must
// be finite in number, and its operations monotonic.
type algebra[T comparable] struct {
	never, nothing, speech T
	then, or               func(a, b T) T
	child                  func(Child) T
}

type measurer[T comparable] struct {
	algebra[T]
	children map[string]T
	hidden   map[*syntax.Rule]T
}

// measure finds the least fixed point, since hidden rules may call each other.
func measure[T comparable](k *Kind, a algebra[T]) T {
	m := measurer[T]{a, map[string]T{}, map[*syntax.Rule]T{}}
	for _, c := range k.Children() {
		m.children[c.Stored] = a.child(c)
	}
	for _, r := range k.hidden {
		m.hidden[r] = a.never
	}
	for changed := true; changed; {
		changed = false
		for _, r := range k.hidden {
			if value := m.expr(r.Body); value != m.hidden[r] {
				m.hidden[r], changed = value, true
			}
		}
	}
	return m.choice(k.bodies)
}

func (m *measurer[T]) choice(alternatives []*syntax.Expr) T {
	value := m.never
	for _, e := range alternatives {
		value = m.or(value, m.expr(e))
	}
	return value
}

func (m *measurer[T]) expr(e *syntax.Expr) T {
	if makesNothing(e) {
		return m.nothing
	}
	switch e.Op {
	case syntax.OpLabel, syntax.OpCall:
		if stored, _, ok := made(e); ok {
			return m.children[stored]
		}
		if value, ok := m.hidden[e.Rule]; ok {
			return value
		}
		return m.nothing
	case syntax.OpChoice:
		return m.choice(e.Sub)
	case syntax.OpRepeat:
		return m.repeat(m.expr(e.Sub[0]), e.Min, e.Max)
	case syntax.OpCounted, syntax.OpEach:
		return m.repeat(m.expr(e.Sub[0]), e.Min, syntax.Unbounded)
	}
	value := m.nothing
	if speaks(e) {
		value = m.speech
	}
	for _, sub := range e.Sub {
		value = m.then(value, m.expr(sub))
	}
	return value
}

func (m *measurer[T]) repeat(once T, least, most int) T {
	value := m.nothing
	for range min(least, Many) {
		value = m.then(value, once)
	}
	optional := Many
	if most != syntax.Unbounded {
		optional = min(most-least, Many)
	}
	for range optional {
		value = m.or(value, m.then(value, once))
	}
	return value
}

func speaks(e *syntax.Expr) bool {
	switch e.Op {
	case syntax.OpLiteral:
		return strings.TrimFunc(e.Text, isPunctuation) != ""
	case syntax.OpClass:
		return !allPunctuation(e.Class)
	}
	return e.Op == syntax.OpBytes
}

func isPunctuation(c rune) bool {
	return unicode.IsSpace(c) || strings.ContainsRune("()[]{},;'\"\uFEFF", c)
}

func allPunctuation(class charset.Set) bool {
	for _, r := range class {
		for c := r.Lo; c <= r.Hi; c++ {
			if !isPunctuation(c) {
				return false
			}
		}
	}
	return true
}
