package workload

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Document is a generated input, and the name of its kind.
type Document struct {
	Kind string
	// Generate returns a document of a little over size bytes.
	Generate func(size int) string
}

// Size is that of the documents in the comparisons of speed.
const Size = 1_500_000

var (
	commonWords = strings.Fields(`the of and to in is that for it as with on by at from or an be this
		which river station order harbour window measure between northern delivery schedule market
		library engine winter account public several returned without customer yesterday information`)
	foreignWords = strings.Fields(`café größer niño Ålesund Москва 東京 αλφα 🙂`)
)

// author makes up the contents of documents.
type author struct{ *rand.Rand }

func newAuthor() author { return author{rand.New(rand.NewPCG(1, 2))} }

func (a author) pick(choices ...string) string { return choices[a.IntN(len(choices))] }

func (a author) word() string { return a.pick(commonWords...) }

// prose returns from least to most words. About one in forty is not ASCII, and as many
// are taken from special, which holds what the format must escape.
func (a author) prose(least, most int, special ...string) string {
	words := make([]string, least+a.IntN(most-least+1))
	for i := range words {
		switch dice := a.IntN(40); {
		case dice == 0:
			words[i] = a.pick(foreignWords...)
		case dice == 1 && len(special) > 0:
			words[i] = a.pick(special...)
		default:
			words[i] = a.word()
		}
	}
	return strings.Join(words, " ")
}

func (a author) date() string {
	return fmt.Sprintf("20%02d-%02d-%02dT%02d:%02d:00Z", a.IntN(25), 1+a.IntN(12), 1+a.IntN(28), a.IntN(24), a.IntN(60))
}

func (a author) link() string {
	return fmt.Sprintf("https://example.com/%s/%d", a.word(), a.IntN(1e6))
}

// list joins from least to most items.
func (a author) list(least, most int, separator string, item func() string) string {
	items := make([]string, least+a.IntN(most-least+1))
	for i := range items {
		items[i] = item()
	}
	return strings.Join(items, separator)
}

// fill joins items until they come to size bytes.
func fill(size int, separator string, item func() string) string {
	var items []string
	for size > 0 {
		next := item()
		items = append(items, next)
		size -= len(next) + len(separator)
	}
	return strings.Join(items, separator)
}
