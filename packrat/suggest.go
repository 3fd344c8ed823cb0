package packrat

import (
	"slices"

	"github.com/vpeg/vpeg/packrat/internal/spelling"
)

// Suggest returns the candidate that a misspelt name most likely means, or "" if
// none is near. It is the "did you mean" of this package's messages, for those
// that a program gives about a tree.
func Suggest(name string, candidates []string) string {
	return spelling.Nearest(name, slices.Values(candidates))
}
