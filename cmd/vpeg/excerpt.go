package main

import (
	"cmp"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/render"
	"github.com/vpeg/vpeg/packrat"
)

// showExcerpts prints the line of a complaint with a caret, and those of its related
// places with a dash and a note, in the order of the file.
func (c *console) showExcerpts(about complaint, tone render.Tone) {
	if about.excerpt == "" {
		return
	}
	places := append([]packrat.Related{{Position: about.at, Excerpt: about.excerpt}}, about.related...)
	slices.SortStableFunc(places, func(a, b packrat.Related) int { return cmp.Compare(a.Offset, b.Offset) })
	gutter := 0
	for _, p := range places {
		gutter = max(gutter, strings.IndexByte(p.Excerpt, '|'))
	}
	previous := ""
	for _, p := range places {
		line, pointer, _ := strings.Cut(p.Excerpt, "\n")
		padding := strings.Repeat(" ", gutter-strings.IndexByte(line, '|'))
		if line != previous {
			c.say("%s%s", padding, line)
		}
		mark := c.errStyle.Paint(tone, "^")
		if p.Message != "" {
			mark = c.errStyle.Paint(render.Notable, "- "+p.Message)
		}
		c.say("%s%s%s", padding, strings.TrimSuffix(pointer, "^"), mark)
		previous = line
	}
}
