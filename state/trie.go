package state

import (
	"slices"
	"strings"
)

// trie is a persistent radix tree. An update copies the path to the member.
type trie struct {
	edge     string // the text between the parent and this node
	member   bool
	initials string // the first byte of each child's edge
	children []*trie
}

// with returns t with text, which follows t's edge, in or out of it.
func (t *trie) with(text string, member bool) *trie {
	next := *t
	if text == "" {
		next.member = member
		return &next
	}
	i := strings.IndexByte(t.initials, text[0])
	if i < 0 {
		next.initials += text[:1]
		next.children = append(slices.Clip(t.children), &trie{edge: text, member: member})
		return &next
	}
	child := t.children[i].splitFor(text)
	child = child.with(text[len(child.edge):], member)
	next.children = slices.Clone(t.children)
	next.children[i] = child
	if !child.member && len(child.children) == 0 {
		next.initials = t.initials[:i] + t.initials[i+1:]
		next.children = slices.Delete(next.children, i, i+1)
	}
	return &next
}

// splitFor returns a node equivalent to t whose edge is a prefix of text.
func (t *trie) splitFor(text string) *trie {
	shared := 0
	for shared < len(t.edge) && shared < len(text) && t.edge[shared] == text[shared] {
		shared++
	}
	if shared == len(t.edge) {
		return t
	}
	lower := *t
	lower.edge = t.edge[shared:]
	return &trie{edge: t.edge[:shared], initials: lower.edge[:1], children: []*trie{&lower}}
}

// hasLonger reports whether a member begins with text and goes on.
func (t *trie) hasLonger(text string) bool {
	for len(text) > len(t.edge) {
		rest, ok := strings.CutPrefix(text, t.edge)
		if !ok {
			return false
		}
		i := strings.IndexByte(t.initials, rest[0])
		if i < 0 {
			return false
		}
		t, text = t.children[i], rest
	}
	// Every node but the root is a member or lies above one.
	return strings.HasPrefix(t.edge, text) && (len(text) < len(t.edge) || len(t.children) > 0)
}

// longest returns the length of the longest member that text starts with, or -1.
func (t *trie) longest(text string) int {
	best := -1
	for pos := 0; strings.HasPrefix(text[pos:], t.edge); {
		pos += len(t.edge)
		if t.member {
			best = pos
		}
		if pos == len(text) {
			break
		}
		i := strings.IndexByte(t.initials, text[pos])
		if i < 0 {
			break
		}
		t = t.children[i]
	}
	return best
}
