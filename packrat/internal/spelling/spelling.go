// Package spelling guesses which name a mistyped one was meant to be.
package spelling

import (
	"iter"
	"strings"
)

// longestGuess bounds the names that are compared, since that is quadratic.
const longestGuess = 64

// Nearest returns the candidate nearest to name, or "" if none is near. It
// ignores case, and allows one slip for every three characters.
func Nearest(name string, candidates iter.Seq[string]) string {
	if len(name) > longestGuess {
		return ""
	}
	want := []rune(strings.ToLower(name))
	best, least := "", min(len(want)/3, 3)
	for candidate := range candidates {
		if len(candidate) > longestGuess {
			continue
		}
		have := []rune(strings.ToLower(candidate))
		if max(len(have)-len(want), len(want)-len(have)) > least {
			continue
		}
		if d := distance(want, have); d < least || d == least && (best == "" || candidate < best) {
			best, least = candidate, d
		}
	}
	return best
}

// distance counts the insertions, deletions, replacements and swaps of
// neighbours that turn a into b.
func distance(a, b []rune) int {
	var rows [3][longestGuess + 1]int
	for i := 0; i <= len(a); i++ {
		row, above, twoAbove := &rows[i%3], &rows[(i+2)%3], &rows[(i+1)%3]
		for j := 0; j <= len(b); j++ {
			switch {
			case i == 0 || j == 0:
				row[j] = i + j
			case a[i-1] == b[j-1]:
				row[j] = above[j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				row[j] = 1 + min(twoAbove[j-2], above[j], row[j-1])
			default:
				row[j] = 1 + min(above[j-1], above[j], row[j-1])
			}
		}
	}
	return rows[len(a)%3][len(b)]
}
