package tree

import "strings"

// TaggedName returns what a tree calls a node that has one of pest's tags. No
// rule or label can have such a name.
func TaggedName(name, tag string) string {
	if tag == "" {
		return name
	}
	return "#" + tag + "=" + name
}

// SplitName undoes TaggedName.
func SplitName(stored string) (name, tag string) {
	if stored == "" || stored[0] != '#' {
		return stored, ""
	}
	tag, name, _ = strings.Cut(stored[1:], "=")
	return name, tag
}
