package repair

import "strings"

// reindent is for grammars in which indentation counts. It moves the line of the error, alone
// or with its block, to the depth of an earlier one; or that one to its depth.
func (k *contest) reindent() bool {
	first := k.list[k.next].start
	if !beginsLine(k.Text, first) || !sameLine(k.Text, k.spot, first) || k.next == 0 && first == 0 ||
		k.spot == first && len(k.wanted.indents) == 0 {
		return true
	}
	start, own := lineStart(k.Text, first), indentation(k.Text, first)
	for _, depth := range k.outerIndentations() {
		if depth != own && (!k.enter(k.shift(start, first, own, depth)) || !k.enter(k.shift(start, k.blockEnd(start, len(own)), own, depth))) {
			return false
		}
	}
	if k.next == 0 {
		return true
	}
	previous := k.list[k.lineHead(k.next-1)].start
	if theirs := indentation(k.Text, previous); theirs != own {
		return k.enter(k.shift(lineStart(k.Text, previous), previous, theirs, own))
	}
	return true
}

// outerIndentations returns those of the line before the error, and of the lines that hold it.
func (h *site) outerIndentations() (depths []string) {
	for i := h.next - 1; i >= 0; i-- {
		i = h.lineHead(i)
		if depth := indentation(h.Text, h.list[i].start); len(depths) == 0 || len(depth) < len(depths[len(depths)-1]) {
			depths = append(depths, depth)
		}
	}
	if len(depths) == 0 || depths[len(depths)-1] != "" {
		depths = append(depths, "")
	}
	return depths
}

// blockEnd returns the end of the lines, from a line's start on, that are at least so deep.
func (s *search) blockEnd(start, depth int) int {
	end := start
	for start < len(s.Text) {
		line, _, _ := strings.Cut(s.Text[start:], "\n")
		if code := strings.TrimLeft(line, " \t"); !isBlank(code) && s.commentLength(code) == 0 {
			if len(line)-len(code) < depth {
				break
			}
			end = start + len(line)
		}
		start += len(line) + 1
	}
	return end
}

// shift changes the indentation of the lines that begin from start to end. Only
// the first change shows in the tree.
func (s *search) shift(start, end int, from, to string) (c candidate) {
	common := 0
	for common < min(len(from), len(to)) && from[common] == to[common] {
		common++
	}
	for start <= end && start < len(s.Text) {
		line, _, _ := strings.Cut(s.Text[start:], "\n")
		if strings.HasPrefix(line, from) && !isBlank(line) {
			e := edit{start: start + common, end: start + len(from), text: to[common:], unseen: len(c.edits) > 0}
			if !e.unseen {
				e.what = "indentation"
			}
			c.edits = append(c.edits, e)
		}
		start += len(line) + 1
	}
	return c
}
