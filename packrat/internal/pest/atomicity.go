package pest

import "fmt"

// A mode is pest's atomicity. Pest passes it from rule to rule as it parses.
// There are only three, so here a rule has a variant for each that reaches it.
type mode uint8

const (
	nonAtomic mode = iota // white space is skipped, and rules make nodes
	compound              // rules make nodes
	atomic                // neither
)

// A variant is one way in which a rule can run.
type variant struct {
	rule   *rule
	inside mode // of its body
	hidden bool
	// tag is what a hidden variant passes on to the nodes that it makes.
	tag string
	// bare is set if the caller makes the node, so as to give it a tag.
	bare bool
}

// calledIn returns how r runs when it is called in the given mode.
func (r *rule) calledIn(outside mode) variant {
	v := variant{rule: r, inside: outside, hidden: outside == atomic}
	switch r.modifier {
	case "_":
		v.hidden = true
	case "@":
		v.inside = atomic
	case "$":
		v.inside, v.hidden = compound, false
	case "!":
		v.inside, v.hidden = nonAtomic, false
	}
	if r.isSpacing() && r.modifier != "$" {
		v.inside = atomic
	}
	return v
}

// derived reports whether v is other than the variant that a parse starts at.
func (v variant) derived() bool { return v != v.rule.calledIn(nonAtomic) }

// name returns a name that no other variant has.
func (v variant) name() string {
	switch {
	case !v.derived():
		return v.rule.name.text
	case v.bare || v.tag != "":
		return fmt.Sprintf("%s#%s/%d", v.rule.name.text, v.tag, v.inside)
	case v.inside == compound:
		return v.rule.name.text + "$"
	}
	return v.rule.name.text + "@"
}
