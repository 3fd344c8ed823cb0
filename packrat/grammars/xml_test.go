package grammars_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/testdata/need"
)

// xmlCatalogue returns a small document that uses every part of XML.
func xmlCatalogue(t *testing.T) string {
	t.Helper()
	text, err := os.ReadFile(samplesDirectory + "xml/catalogue.xml")
	require.NoError(t, err)
	return string(text)
}

func TestXMLErrorsNameThePlaceAndTheCause(t *testing.T) {
	for input, want := range map[string]string{
		"<a>\n<div></dvi></a>":   `2:8: expected "div" (to close "div" at 2:2), found "dvi"`,
		"<ab></abc>":             `1:7: expected "ab" (to close "ab" at 1:2), found "abc"`,
		"<ab></a>":               `1:7: expected "ab" (to close "ab" at 1:2), found "a"`,
		"<a><b/><c></c></b>":     `1:17: expected "a" (to close "a" at 1:2), found "b"`,
		`<a x="1" y="2" x="3"/>`: `1:16: expected "/>" or ">", found "x": "x" is already in attributes`,
		"<a>&nbsp;</a>":          `1:5: expected the name of a suitable entity, found "nbsp": "nbsp" is not in entities`,
		"<a>text":                `1:8: expected "</" (to close "a" at 1:2) or content, found end of input`,
	} {
		_, err := load(t, "xml").Parse(input)
		assert.EqualError(t, err, want, input)
	}
}

func TestXMLFindsOneMisspeltTagInALargeFile(t *testing.T) {
	file, err := os.ReadFile("/usr/share/mime/packages/freedesktop.org.xml")
	if err != nil {
		need.Missing(t, "shared-mime-info")
	}
	g, text := load(t, "xml"), string(file)
	require.Greater(t, len(text), 1<<20)
	require.Nil(t, mismatch(t, g, text))

	closing := 1<<20 + strings.Index(text[1<<20:], "</mime-type>") + len("</")
	opening := strings.LastIndex(text[:closing], "<mime-type ") + len("<")
	place := func(offset int) string {
		return fmt.Sprintf("%d:%d", 1+strings.Count(text[:offset], "\n"), offset-strings.LastIndex(text[:offset], "\n"))
	}
	e := mismatch(t, g, text[:closing]+"mime-tpye"+text[closing+len("mime-type"):])
	require.NotNil(t, e)
	assert.Equal(t, closing, e.Offset)
	assert.ErrorContains(t, e, fmt.Sprintf(`%s: expected "mime-type" (to close "mime-type" at %s)`, place(closing), place(opening)))
}

func TestXMLCharacterReferencesMustNameCharacters(t *testing.T) {
	g := load(t, "xml")
	check := func(c int) {
		legal := c == '\t' || c == '\n' || c == '\r' ||
			' ' <= c && c < 0xD800 || 0xE000 <= c && c < 0xFFFE || 0x10000 <= c && c <= 0x10FFFF
		for _, format := range []string{"<a>&#%d;</a>", "<a>&#00%d;</a>", "<a>&#x%x;</a>", "<a>&#x00%X;</a>"} {
			input := fmt.Sprintf(format, c)
			require.Equal(t, legal, mismatch(t, g, input) == nil, input)
		}
	}
	for _, edge := range []int{120, 0xD800, 0xE000, 0x10000, 0x110000} {
		for c := edge - 120; c < edge+120; c++ {
			check(c)
		}
	}
	for c := 1; c < 1<<30; c += 1 + c/100 {
		check(c)
	}
}

func TestXMLTakesOtherBytesOnlyInOtherEncodings(t *testing.T) {
	g := load(t, "xml")
	for prolog, want := range map[string]bool{
		"":                                       false,
		`<?xml version="1.0" encoding="utf-8"?>`: false,
		`<?xml version="1.0" encoding="ISO-8859-1"?>`: true,
	} {
		for _, element := range []string{"<a>\xe9</a>", "<\xe9/>", "<a b='\xe9'/>", "<a><!--\xe9--></a>"} {
			assert.Equal(t, want, mismatch(t, g, prolog+element) == nil, "%q", prolog+element)
		}
		assert.Nil(t, mismatch(t, g, prolog+"<a>\ufffd</a>"))
	}
}

func TestXMLReadsTheSameHoweverItIsSaved(t *testing.T) {
	words := func(text string) (all []string) {
		tree, err := load(t, "xml").Parse(text)
		require.NoError(t, err)
		for n, depth := range tree.Root().All() {
			all = append(all, fmt.Sprint(depth, n.Name(), strings.Fields(n.Text())))
		}
		return all[1:] // the root holds the byte-order mark
	}
	text := xmlCatalogue(t)
	for name, saved := range map[string]string{
		"CRLF":             strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":               strings.ReplaceAll(text, "\n", "\r"),
		"tabs":             strings.ReplaceAll(text, "  ", "\t"),
		"byte-order mark":  "\ufeff" + text,
		"no final newline": strings.TrimSpace(text),
	} {
		assert.Equal(t, words(text), words(saved), name)
	}
}
