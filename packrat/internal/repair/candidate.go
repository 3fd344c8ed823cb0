package repair

import (
	"github.com/vpeg/vpeg/packrat/internal/machine"
	"github.com/vpeg/vpeg/packrat/internal/source"
)

// An edit replaces a range of the copy. See part for what and unseen.
type edit struct {
	start, end int
	text, what string
	unseen     bool
}

// A candidate is a way to repair an error. Its edits are in order.
type candidate struct {
	edits  []edit
	waiver *machine.Waiver
	// needs is the closer for a bracket that it leaves open.
	needs string
}

func (c candidate) empty() bool { return len(c.edits) == 0 && c.waiver == nil }

func (c candidate) start() int {
	if c.waiver != nil {
		return c.waiver.Start
	}
	return c.edits[0].start
}

func (c candidate) end() int {
	if c.waiver != nil {
		return c.waiver.Start + 1
	}
	return c.edits[len(c.edits)-1].end
}

// before returns where an offset of the edited text was.
func (c candidate) before(offset int) int {
	for _, e := range c.edits {
		if offset < e.start+len(e.text) {
			return min(offset, e.start)
		}
		offset += e.end - e.start - len(e.text)
	}
	return offset
}

// appendEdited appends the edited text, from an offset that no edit lies before.
func (c candidate) appendEdited(buffer []byte, text string, from int) []byte {
	for _, e := range c.edits {
		buffer, from = append(append(buffer, text[from:e.start]...), e.text...), e.end
	}
	return append(buffer, text[from:]...)
}

func (c candidate) changes() (changes source.Changes) {
	if c.waiver != nil {
		return source.Changes{changeFor(*c.waiver)}
	}
	shift := 0
	for _, e := range c.edits {
		now := source.Range{Start: e.start + shift, End: e.start + shift + len(e.text)}
		changes, shift = addChange(changes, source.Change{Old: source.Range{Start: e.start, End: e.end}, New: now}), now.End-e.end
	}
	return changes
}

// addChange appends a change, or joins it to the last if they touch.
func addChange(changes source.Changes, c source.Change) source.Changes {
	if last := len(changes) - 1; last >= 0 && changes[last].Old.End == c.Old.Start {
		changes[last].Old.End, changes[last].New.End = c.Old.End, c.New.End
		return changes
	}
	return append(changes, c)
}
