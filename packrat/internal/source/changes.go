package source

import "sort"

// Range is the bytes of a text from Start up to End.
type Range struct{ Start, End int }

// A Change is a range of one text, and the range of a later text that took its place.
type Change struct{ Old, New Range }

// shift is how far it and those before it move the text that follows.
func (c Change) shift() int { return c.New.End - c.Old.End }

// Changes is all that differs between two texts, in order. No two of them touch.
type Changes []Change

// Compare returns what lies between the common start and the common end of two texts.
func Compare(earlier, later string) Changes {
	const block = 256
	most, head, tail := min(len(earlier), len(later)), 0, 0
	for _, step := range [...]int{block * block, block, 1} {
		for head+step <= most && earlier[head:head+step] == later[head:head+step] {
			head += step
		}
	}
	if head == len(earlier) && head == len(later) {
		return nil
	}
	for _, step := range [...]int{block * block, block, 1} {
		for head+tail+step <= most && earlier[len(earlier)-tail-step:][:step] == later[len(later)-tail-step:][:step] {
			tail += step
		}
	}
	return Changes{{Range{head, len(earlier) - tail}, Range{head, len(later) - tail}}}
}

// Compose returns the effect of changes that are made one after another, each to the
// text that the one before it left.
func Compose(steps []Change) Changes {
	if len(steps) <= 1 {
		return steps
	}
	return Compose(steps[:len(steps)/2]).Then(Compose(steps[len(steps)/2:]))
}

// Then returns the effect of cs, and of more changes to the text that they lead to.
func (cs Changes) Then(more Changes) (both Changes) {
	for first, second := 0, 0; len(cs) > 0 || len(more) > 0; {
		var middle Range // in the text between
		if len(more) == 0 || len(cs) > 0 && cs[0].New.Start < more[0].Old.Start {
			middle = cs[0].New
		} else {
			middle = more[0].Old
		}
		c := Change{Range{Start: middle.Start - first}, Range{Start: middle.Start + second}}
		for {
			if len(cs) > 0 && cs[0].New.Start <= middle.End {
				middle.End, first, cs = max(middle.End, cs[0].New.End), cs[0].shift(), cs[1:]
			} else if len(more) > 0 && more[0].Old.Start <= middle.End {
				middle.End, second, more = max(middle.End, more[0].Old.End), more[0].shift(), more[1:]
			} else {
				break
			}
		}
		c.Old.End, c.New.End = middle.End-first, middle.End+second
		both = append(both, c)
	}
	return both
}

// Reversed returns the changes that lead back.
func (cs Changes) Reversed() Changes {
	back := make(Changes, len(cs))
	for i, c := range cs {
		back[i] = Change{c.New, c.Old}
	}
	return back
}

// Map returns where the byte at an old offset stands in the new text or, if it was
// replaced, where its replacement begins.
func (cs Changes) Map(offset int) int {
	next := cs.endingAfter(offset)
	if next < len(cs) && cs[next].Old.Start <= offset {
		return cs[next].New.Start
	} else if next > 0 {
		return offset + cs[next-1].shift()
	}
	return offset
}

// Within reports whether a range of the old text lost a byte, or gained one inside it.
func (cs Changes) Within(start, end int) bool {
	next := cs.endingAfter(start)
	return next < len(cs) && cs[next].Old.Start < end
}

func (cs Changes) endingAfter(offset int) int {
	return sort.Search(len(cs), func(i int) bool { return cs[i].Old.End > offset })
}
