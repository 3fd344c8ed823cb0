package packrat

import (
	"fmt"

	"github.com/vpeg/vpeg/packrat/internal/source"
	"github.com/vpeg/vpeg/packrat/internal/tree"
)

// Edit says that the bytes from Start to OldEnd were replaced by those that now stand
// from Start to NewEnd. Of several edits, each is made to the text that those before it left.
type Edit struct{ Start, OldEnd, NewEnd int }

// Range is the bytes of a text from Start up to End.
type Range struct{ Start, End int }

// ChangedRanges returns the ranges of t's text whose nodes differ from those of old, in
// order and apart: the edits themselves, the text that lies in nodes of other names than
// before, and the places at which only one of the trees has a node begin or end. If the
// edits are not given, or do not fit, it finds the common start and end of the texts.
//
// It does not visit the nodes that [Tree.Reparse] carried over from old to t.
func (t *Tree) ChangedRanges(old *Tree, edits ...Edit) []Range {
	changes, err := changesOf(old.input, t.input, edits)
	if err != nil {
		changes = source.Compare(old.input, t.input)
	}
	var ranges []Range
	for _, r := range tree.Differences(tree.Named{Top: old.top.nodes, Names: old.names}, tree.Named{Top: t.top.nodes, Names: t.names}, changes) {
		ranges = append(ranges, Range{t.before.Offset + r.Start, t.before.Offset + r.End})
	}
	return ranges
}

func changesOf(earlier, later string, edits []Edit) (source.Changes, error) {
	if len(edits) == 0 {
		return source.Compare(earlier, later), nil
	}
	size, steps := len(earlier), make([]source.Change, len(edits))
	for i, e := range edits {
		if e.Start < 0 || e.OldEnd < e.Start || e.OldEnd > size || e.NewEnd < e.Start || e.NewEnd > largestInput-(size-e.OldEnd) {
			return nil, fmt.Errorf("packrat: edit %d of %d, %+v, does not fit a text of %d bytes", i+1, len(edits), e, size)
		}
		size += e.NewEnd - e.OldEnd
		steps[i] = source.Change{Old: source.Range{Start: e.Start, End: e.OldEnd}, New: source.Range{Start: e.Start, End: e.NewEnd}}
	}
	if size != len(later) {
		return nil, fmt.Errorf("packrat: the edits lead to a text of %d bytes, but the new one has %d", size, len(later))
	}
	return source.Compose(steps), nil
}
