package packrat

import "github.com/vpeg/vpeg/packrat/internal/source"

// Locator is [Tree.Position] for a text that has no tree, such as one that is
// being traced. It reads the text once, and the function takes constant time.
func Locator(file, text string) func(offset int) Position {
	index := source.NewIndex(text)
	return func(offset int) Position { return locate(index, file, max(0, min(offset, len(text)))) }
}
