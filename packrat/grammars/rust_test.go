package grammars_test

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/testdata/need"
)

const rustCrates = "/usr/share/cargo/registry"

func rustRaw(prefix string, hashes int) string {
	fence := strings.Repeat("#", hashes)
	return prefix + fence + `"a"` + fence
}

func rustFrontmatter(dashes int) string {
	fence := strings.Repeat("-", dashes)
	return fence + "\na\n" + fence + "\n"
}

var rustValid = []string{
	``, `r""`, `r"\"`, `r#"a"b"#`, `r##"a"#b"##`, `r#"a"##`, `r#"é"#x`, "r\"a\r\nb\"", `br#"a"#`, `cr#"é"#`,
	rustRaw("r", 255), rustRaw("br", 255), rustRaw("cr", 255),
	`"\n\x7F\u{10FFFF}\u{0_0_4_1_}\u{D7FF}\u{E000}\u{D8000}"`, "\"a\\\n b\"", "\"a\\\r\n b\"", `"a"b"c"`, `"a"_b`,
	`b"\xFF\0"`, `c"é\xFF\u{1}"`, `'a'`, `'\''`, `'"'`, `'😀'x`, `b'\xFF'`,
	`'a 'static '_ 'r#fn 'r`, `r#fn r#selfish r#a#b _ _a größe`,
	`0 0_ 09 0b_1 0o7_u8 0xFFe 0x1.a 0x1..2 1usize 0B1`, `1. 1.0 1.0f32 1e3 1E-_3e 1..2 1.max 1._a 1.0.0`,
	`... ..= <<= >>= -> <- => :: && || += != # $ ? @ ~`, `([{}] ())`,
	`/* /* */ */ /**/ /***/ /*/ */ /** a */ /*! b */`, "/// a\r\n//! b\n//// c\rd\n// e\rf",
	"a\tb\fc\vd\re\u0085f\u200Eg\u2028h",
}

var rustInvalid = []string{
	`r"a`, `r#"a"`, `r##"a"#`, `r# "a"#`, "r\"a\rb\"", `br"é"`, "cr\"\x00\"", `rb"a"`, `br#a`,
	rustRaw("r", 256), rustRaw("br", 256), rustRaw("cr", 256),
	`"\q"`, `"\x80"`, `"\u{}"`, `"\u{_1}"`, `"\u{0000041}"`, `"\u{110000}"`, `"\u{0_d8_00}"`, "\"\r\"", `"a"_`,
	`b"é"`, `b"\u{41}"`, `c"\0"`, `c"\x00"`, `c"\u{0_0}"`, `''`, `'''`, `'ab'`, "'\t'", `b'é'`, `c'a'`,
	`'1a`, `'a#`, `'r#self`, `r#crate`, `r#_`, `a"b"`, `a#b`, `##`, `#"a"#`,
	`0b`, `0x_`, `0b12`, `0o8`, `0x1.5`, `0b1e3`, `1e`, `1.0e+`, `2em`,
	`(]`, `(`, `\`, "`", "a\u00A0b", "a\uFEFF", `/* /* */`, `/*/`, "/// a\rb", "/** /* \r */ */",
}

// rustPreambles says whether each text may stand before the first item of a file.
var rustPreambles = map[string]bool{
	"\uFEFF":                          true,
	"\uFEFF#!/bin/it's\r\n":           true,
	"#! /* a\n*/ [allow(\nunused)]\n": true,
	"\n#!/bin/it's\n":                 false,
	"---\n---\n":                      true,
	"#!/bin/sh\n\n \t\n--- cargo.x-y \r\n'\r\n--- \t\r\n": true,
	"----\n---\n ----\n----\n":                            true,
	rustFrontmatter(255):                                  true,
	rustFrontmatter(256):                                  false,
	" ---\n---\n":                                         false,
	"---\na\n":                                            false,
	"---\n----\n":                                         false,
	"----\n---\n":                                         false,
	"---\n ---\n":                                         false,
	"---\n--- a\n":                                        false,
	"---\n---a\n---\n":                                    false,
	"--- a b\n---\n":                                      false,
	"--- .a\n---\n":                                       false,
	"---\na\rb\n---\n":                                    false,
	"--\n'\n--\n":                                         false,
}

func TestRustFollowsTheReference(t *testing.T) {
	g := load(t, "rust-tokens")
	for _, text := range rustValid {
		assert.True(t, rustMatches(t, g, text), "%q", text)
	}
	for _, text := range rustInvalid {
		assert.False(t, rustMatches(t, g, text), "%q", text)
	}
	for text, valid := range rustPreambles {
		assert.Equal(t, valid, rustMatches(t, g, text), "%q", text)
	}
}

func TestRustEdgeCasesAgreeWithRustc(t *testing.T) {
	rustc := newRustCompiler(t)
	rustc.compare(t, slices.Concat(rustValid, rustInvalid))
	for text, valid := range rustPreambles {
		_, err := rustc.check(t, text+"#![feature(frontmatter)]\n")
		assert.Equal(t, valid, err == nil, "%q: %v", text, err)
	}
}

func TestRustCratesAgreeWithRustc(t *testing.T) {
	var texts []string
	for _, name := range sample(rustFiles(t), 150) {
		text, err := os.ReadFile(name)
		require.NoError(t, err)
		texts = append(texts, string(text))
	}
	newRustCompiler(t).compare(t, texts)
}

// Pieces are joined with no space, to try every way in which tokens can meet.
func TestRustGeneratedTextsAgreeWithRustc(t *testing.T) {
	pieces := strings.Fields(`r b c br cr # " " ' \ \x \u{ } "a" 'a' a e _ é 0 1 8 0x 0b 0o . .. + - / * /* */ // ! () self`)
	pieces = append(pieces, " ", "\n", "\r", "\r\n")
	random := rand.New(rand.NewPCG(1, 2))
	texts := make([]string, 2000)
	for i := range texts {
		for range 2 + random.IntN(4) {
			texts[i] += pieces[random.IntN(len(pieces))]
		}
	}
	newRustCompiler(t).compare(t, texts)
}

func rustFiles(t *testing.T) []string {
	t.Helper()
	if _, err := os.Stat(rustCrates); err != nil {
		need.Missing(t, fmt.Sprintf("a Rust crate in %s (librust-pest-derive-dev)", rustCrates))
	}
	var files []string
	require.NoError(t, filepath.WalkDir(rustCrates, func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() && filepath.Ext(name) == ".rs" {
			files = append(files, name)
		}
		return err
	}))
	require.NotEmpty(t, files)
	return files
}
