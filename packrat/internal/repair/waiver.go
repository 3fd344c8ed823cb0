package repair

import (
	"slices"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/machine"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
)

// waive lets a test of the state pass, so that the text is taken as it stands.
func (k *contest) waive() bool {
	if last := len(k.waivers) - 1; k.at == len(k.Text) || last >= 0 && k.waivers[last].Start >= k.at {
		return true
	}
	var tried []machine.Waiver
	for _, test := range k.wanted.tests {
		w := machine.Waiver{Start: k.at, Op: test.Op, Name: test.Name}
		if slices.Contains(tried, w) {
			continue
		}
		if !k.enter(candidate{waiver: &w}) {
			return false
		}
		// To declare the name would get farther, past its other uses. But it is not what was meant.
		if test.Op != syntax.OpMatch && k.sufficient() && k.best.waiver != nil {
			return false
		}
		tried = append(tried, w)
	}
	return true
}

// retag is for a closing tag that is wrong. It may be right for an element farther
// out, misspelt, or one too many.
func (k *contest) retag() bool {
	if !k.wanted.tag {
		return true
	}
	if !k.finish(k.at, k.at) || !k.waive() || !k.substitute(k.next, k.wanted.required[:1]) {
		return false
	}
	o, rest := k.wanted.openers[0], k.Text[k.at:lineEnd(k.Text, k.at)]
	n := strings.Index(rest, o.closer)
	return o.closer == "" || n < 0 || k.enter(k.replace(o.start, k.at+n+len(o.closer)))
}

// A stranger is a name that a set lacked.
type stranger struct{ set, name string }

// strangers returns those that the error is about.
func (h *site) strangers() (list []stranger) {
	for _, r := range h.Error.Refusals {
		if r.Test.Op == syntax.OpExists && !r.Negated {
			list = append(list, stranger{r.Test.Name, strings.Clone(r.Received)})
		}
	}
	return list
}

func (c candidate) waiversAfter(waivers []machine.Waiver) []machine.Waiver {
	if c.waiver != nil {
		return append(waivers, *c.waiver) // no parser keeps the list, so trials can share its room
	}
	if len(waivers) == 0 || len(c.edits) == 0 || waivers[len(waivers)-1].Start < c.start() {
		return waivers
	}
	var moved []machine.Waiver
	for _, w := range waivers {
		shift, gone := 0, false
		for _, e := range c.edits {
			if e.end <= w.Start {
				shift += len(e.text) - (e.end - e.start)
			} else if e.start <= w.Start {
				gone = true
			}
		}
		if w.Start += shift; !gone {
			moved = append(moved, w)
		}
	}
	return moved
}
