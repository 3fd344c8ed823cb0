package tree

// CloseInPlace is Close, and is small enough to be inlined. It reports false, and does
// nothing, if the last node is a placeholder.
func (l *List) CloseInPlace(from, start int32) bool {
	if l.Len == from {
		return true
	}
	last := l.At(l.Len - 1)
	if last.Name >= Wrap {
		last.Name, last.Start, last.Link = last.Name-Wrap, start, l.Len-1-from
	}
	return last.Name >= 0
}
