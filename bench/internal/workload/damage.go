package workload

import "slices"

// Damaged returns copies of a small document of each kind, in which a few characters are
// dropped, replaced or added. Some are still well-formed, and all are valid UTF-8.
func Damaged(documents []Document, copies int) []string {
	strays := []rune("{}[]<>/\\\"',:;=&#!?-+.0 19eEux\t\n\x01é")
	a := newAuthor()
	var damaged []string
	for _, document := range documents {
		original := []rune(document.Generate(1))
		for range copies {
			text := slices.Clone(original)
			for range 1 + a.IntN(2) {
				at := a.IntN(len(text))
				stray := strays[a.IntN(len(strays)):][:a.IntN(2)]
				text = slices.Replace(text, at, at+max(a.IntN(2), 1-len(stray)), stray...)
			}
			damaged = append(damaged, string(text))
		}
	}
	return damaged
}
