package syntax

import "strings"

// TestedSources returns the grammars of this package's tests, sound and faulty.
func TestedSources() []string {
	var sources []string
	for _, c := range expressions {
		sources = append(sources, "S <- "+c.src)
	}
	for _, c := range grammars {
		sources = append(sources, c.src)
	}
	for _, c := range faults {
		sources = append(sources, strings.Replace(c.src, "‸", "", 1))
	}
	return sources
}
