package kept

import (
	"math"
	"sort"

	"github.com/vpeg/vpeg/packrat/internal/source"
)

// A Store is results that hold for one text. It never changes, and its zero value is empty.
type Store []Placed

// Edit returns the results that still hold after some changes to the text.
func (s Store) Edit(changes source.Changes) Store {
	if len(changes) == 0 {
		return s
	}
	out, todo := make(Store, 0, len(s)+32), append(make([]Placed, 0, len(s)+32), s...)
	// Alternatives may share a result, and it must be taken apart only once.
	broken := map[Placed]bool{}
	for len(todo) > 0 {
		p := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		start := int(p.Start)
		// A grammar can tell the start of the input from any other place.
		if moved := changes.Map(start); !changes.Within(start, start+int(p.Reach)) && (start == 0) == (moved == 0) {
			out = append(out, Placed{p.Result, int32(moved)})
		} else if !broken[p] && !replaced(changes, start, start+int(p.last)) {
			broken[p] = true
			for _, in := range p.inner {
				todo = append(todo, Placed{in.Result, p.Start + in.Start})
			}
		}
	}
	return out
}

// replaced reports whether one change took all the bytes from first to last.
func replaced(changes source.Changes, first, last int) bool {
	i := sort.Search(len(changes), func(i int) bool { return changes[i].Old.End > last })
	return i < len(changes) && changes[i].Old.Start <= first
}

// Before returns the results that looked at nothing from an offset on.
func (s Store) Before(offset int) Store {
	return s.without(source.Range{Start: offset, End: math.MaxInt32})
}

func (s Store) without(r source.Range) Store { return s.Edit(source.Changes{{Old: r, New: r}}) }

// Then returns the store that a run leaves, given those of s that it made or used at
// its top level. What lies beyond the offset that it got to is carried over.
func (s Store) Then(made []Placed, reached int) Store {
	return append(s.without(source.Range{End: reached}), made...)
}
