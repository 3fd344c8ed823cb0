package packrat_test

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/grammars"
)

var importable = map[string]string{
	"lib/list.peg": "%import 'item.peg'\nList <- '[' Sep<Item, ','> ']'\nSep<e, s> <- e (s e)*",
	"lib/item.peg": "Item \"an item\" <- [0-9]",
	"lib/pair.peg": "Pair <- #\\key=Word _ '=' _ Word\nWord <- [a-z]+\n_ <- ' '*",
	"lib/nil.peg":  "%import 'item.peg'\n%override Item <- 'nil' / %super",
	"lib/part.peg": "Part <- '(' Whole ')'",
	"lib/sum.peg":  "Sum <- Sum '+' N / N\nN <- [0-9]",
	"lib/bad.peg":  "A <- 'a'\nB <- Nope (",
	"lib/odd.peg":  "Odd <- 'a' / 'ab' / '\\033'\nUnused <- 'u'",
	"lib/loop.peg": "%import '../main.peg'",
	"lib/pop.peg":  "POP <- 'pop'",
	"lib/own.peg":  "Item <- 'x'",
}

func compileMain(src string, opts ...packrat.CompileOption) (*packrat.Grammar, error) {
	fsys := fstest.MapFS{"main.peg": {Data: []byte(src)}}
	for name, src := range importable {
		fsys[name] = &fstest.MapFile{Data: []byte(src)}
	}
	return packrat.CompileFS(fsys, "main.peg", append(opts, grammars.Importable())...)
}

func TestImports(t *testing.T) {
	for name, c := range map[string]struct{ src, input, tree string }{
		"all rules join":        {"%import 'lib/list.peg'; S <- List Item", "[1]2", "(S 0 4 (List 0 3 (Sep 1 2 (Item 1 2))) (Item 3 4))"},
		"after a rule":          {"S <- Item\n%import 'lib/item.peg'", "1", "(S 0 1 (Item 0 1))"},
		"reached twice":         {"%import 'lib/list.peg' %import './lib/../lib/item.peg' S <- Item", "1", "(S 0 1 (Item 0 1))"},
		"override":              {"%import 'lib/list.peg' %override Item <- 'x' / %super; S <- List", "[x,1]", "(S 0 5 (List 0 5 (Sep 1 4 (Item 1 2) (Item 3 4))))"},
		"overrides stack":       {"%import 'lib/nil.peg' %override Item <- '-'? %super", "-nil", "(Item 0 4)"},
		"a sibling's":           {"%import 'lib/list.peg' %import 'lib/nil.peg'", "[nil]", "(List 0 5 (Sep 1 4 (Item 1 4)))"},
		"of a template":         {"%import 'lib/list.peg' %override Sep<e, s> <- %super s?", "[1,]", "(List 0 4 (Sep 1 3 (Item 1 2)))"},
		"left-recursive":        {"%import 'lib/sum.peg' %override Sum <- Sum '-' N / %super", "1-2+3", "(Sum 0 5 (Sum 0 3 (Sum 0 1 (N 0 1)) (N 2 3)) (N 4 5))"},
		"private rules":         {"%import Pair from 'lib/pair.peg' S <- Pair _ Word #\\key; _ <- ';'; Word <- '!'", "a =b;!a", "(S 0 7 (Pair 0 4 (Word 0 1) (Word 3 4)) (Word 5 6))"},
		"calls its importer":    {"%import 'lib/part.peg' Whole <- Part / 'x'", "(x)", "(Whole 0 3 (Part 0 3 (Whole 1 2)))"},
		"colon rules":           {"%import 'lib/item.peg'\n%override Item: 'x'\nS: each(Item)\neach: '-'", "-x", "(S 0 2 (each 0 1) (Item 1 2))"},
		"the first name starts": {"%import Sep, Item, List from 'lib/list.peg'", "1", "(Item 0 1)"},
		"hides an operator":     {"%import 'lib/pop.peg' S <- POP", "pop", "(S 0 3 (POP 0 3))"},
		"a ready grammar":       {"%import Number from 'json'; S <- Number", "1e3", "(S 0 3 (Number 0 3))"},
	} {
		g, err := compileMain(c.src)
		require.NoError(t, err, name)
		assert.Empty(t, g.Warnings(), name)
		tree, err := g.Parse(c.input)
		require.NoError(t, err, name)
		assert.Equal(t, c.tree, tree.String(), name)
	}
}

func TestImportErrors(t *testing.T) {
	for src, want := range map[string]string{
		"%import 'lib/item.peg' Item <- 'x'":                          "main.peg:1:24: rule Item is already defined in lib/item.peg",
		"%import 'lib/item.peg' %import 'lib/own.peg'":                "main.peg:1:32: rule Item is defined in both lib/item.peg and lib/own.peg",
		"%import Pari from 'lib/pair.peg' S <- Pari":                  "main.peg:1:9: lib/pair.peg has no rule Pari; did you mean Pair?",
		"%import Pair from 'lib/pair.peg' S <- Word":                  "main.peg:1:39: undefined rule Word; lib/pair.peg has one",
		"%import Part from 'lib/part.peg' Whole <- Part":              "lib/part.peg:1:13: undefined rule Whole; main.peg has one",
		"%import 'lib/part.peg'":                                      "lib/part.peg:1:13: undefined rule Whole",
		"%import 'lib/bad.peg'":                                       "lib/bad.peg:2:12: expected an expression",
		"%import 'lib/loop.peg'":                                      `lib/loop.peg:1:9: cannot import "../main.peg": the files import each other (main.peg → lib/loop.peg → main.peg)`,
		"%import 'nope.peg' S <- Nope":                                "main.peg:1:9: cannot import \"nope.peg\": there is no file nope.peg",
		"%import Pair from 'lib/pair.peg' %override Word <- 'w'":      "add it to the names that are imported from lib/pair.peg",
		"%import 'json.peg'":                                          `for the ready grammar, write "json"`,
		"%import 'jsno'":                                              "none of the ready grammars (c, ",
		"%import '../main.peg'":                                       "leads out of",
		"%import '/main.peg'":                                         "leads out of",
		"%import 'a.pest'":                                            "only a grammar in vpeg's notation",
		"%import ''":                                                  "the path is empty",
		"%override S <- %super; T <- S":                               "main.peg:1:11: there is no imported rule S",
		"%import 'lib/item.peg' %override Item<x> <- x":               "is not a template",
		"%import 'lib/list.peg' %override Sep<a, b> <- a":             "write Sep<e, s>",
		"%import 'lib/nil.peg' %override Item = . %override Item = .": "main.peg:1:52: rule Item is already overridden",
	} {
		_, err := compileMain(src)
		var invalid *packrat.GrammarError
		if assert.ErrorAs(t, err, &invalid, src) && assert.Len(t, invalid.Problems, 1, src) {
			assert.Contains(t, err.Error(), want, src)
		}
	}
}

func TestWarningsAndTracesNameTheImportedFile(t *testing.T) {
	g, err := compileMain("%import Odd from 'lib/odd.peg'\nS <- Odd")
	require.NoError(t, err)
	warnings := g.Warnings()
	require.Len(t, warnings, 2)
	assert.Equal(t, "'ab'", importable[warnings[0].File][warnings[0].Offset:warnings[0].End])
	assert.Contains(t, warnings[0].Excerpt, "Odd <- ")
	assert.Equal(t, []bool{false, true}, []bool{warnings[0].Misread, warnings[1].Misread})

	files := map[string]string{}
	_, err = g.Match("a", packrat.Trace(func(e packrat.Event) { files[e.Rule] = e.RuleFile }))
	require.NoError(t, err)
	assert.Equal(t, map[string]string{"S": "", "Odd": "lib/odd.peg"}, files)

	_, err = g.Match("u", packrat.StartAt("Unused"))
	assert.ErrorContains(t, err, "Unused", "a private rule starts no parse")
}

func TestLimitsCountAllFiles(t *testing.T) {
	const src = "%import 'lib/item.peg'"
	size := len(src) + len(importable["lib/item.peg"])
	_, err := compileMain(src, packrat.MaxGrammarSize(size))
	require.NoError(t, err)
	_, err = compileMain(src, packrat.MaxGrammarSize(size-1))
	require.ErrorAs(t, err, new(*packrat.LimitError))

	// Each file doubles the body of the one before.
	doubling := func(name string) (io.ReadCloser, error) {
		if len(name) > 40 {
			return io.NopCloser(strings.NewReader("S <- 'a'")), nil
		}
		return io.NopCloser(strings.NewReader("%import 'x" + name + "' %override S <- %super %super")), nil
	}
	_, err = packrat.Compile("%import 'x.peg'", packrat.OpenImports(doubling))
	require.ErrorAs(t, err, new(*packrat.LimitError))
}

func TestCompileReadsNoFile(t *testing.T) {
	_, err := packrat.Compile(`%import "grammars/json.peg"`)
	assert.ErrorContains(t, err, "Compile reads no file")
	_, err = packrat.Compile(`%import "json"`)
	assert.ErrorContains(t, err, "grammars.Importable")
}

func TestCompileFileFollowsImports(t *testing.T) {
	dir := t.TempDir()
	write := func(name, src string) string {
		name = filepath.Join(dir, name)
		require.NoError(t, os.WriteFile(name, []byte(src), 0o600))
		return name
	}
	item := write("item.peg", "\uFEFFItem <- 'a'")
	_, err := packrat.CompileFile(write("main.peg", "%import 'item.peg'"), packrat.GrammarName("elsewhere/g.peg"))
	require.NoError(t, err)
	_, err = packrat.CompileFile(write("main.peg", "%import '.'"))
	require.ErrorContains(t, err, "not a regular file")

	if err := os.Symlink(item, filepath.Join(dir, "link.peg")); err != nil {
		t.Skip(err)
	}
	_, err = packrat.CompileFile(write("main.peg", "%import 'item.peg' %import 'link.peg'"))
	assert.NoError(t, err, "a file that is reached through a link is read once")
}
