package vtest

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const sample = `# A comment.
grammar in pest
  | s = { ANY* }
  rule s

test every kind of piece
	| one
	|
	|   # two | "three"
	"\r\n\xFF "
	"end"
	prefix
	(s
	  (a "\x41)") (b "")
	)

grammar json
test other
  ""
  rule Number
  fails at 1:2: some: words
`

func TestParse(t *testing.T) {
	for name, saved := range map[string]string{
		"plain":            sample,
		"CRLF and mark":    byteOrderMark + strings.ReplaceAll(sample, "\n", "\r\n"),
		"mixed line ends":  strings.Replace(sample, "\n", "\r\n", 7),
		"no final newline": strings.TrimSuffix(sample, "\n"),
		"UTF-16":           "\xFF\xFE" + strings.Join(strings.Split(sample, ""), "\x00") + "\x00",
	} {
		t.Run(name, func(t *testing.T) {
			f, err := Parse("f", saved)
			require.NoError(t, err)
			require.Len(t, f.Grammars, 2)
			inline, named := f.Grammars[0], f.Grammars[1]
			assert.True(t, inline.Pest)
			assert.Equal(t, "s = { ANY* }\n", inline.Source.String())
			assert.Equal(t, "json", named.Name)

			first, second := inline.Tests[0], named.Tests[0]
			assert.Equal(t, "every kind of piece", first.Name)
			assert.Equal(t, "one\n\n  # two | \"three\"\n\r\n\xFF end", first.Input.String())
			assert.Equal(t, Start{Rule: "s", Prefix: true}, first.Start)
			assert.Equal(t, `(s (a "A)") (b ""))`, first.Want.Tree.String())
			assert.Equal(t, Start{Rule: "Number"}, second.Start)
			assert.Equal(t, Expectation{Kind: Fails, At: Place{1, 2}, Message: "some: words"}, second.Want)
		})
	}
}

func TestFaults(t *testing.T) {
	const head = "grammar json\ntest t\n"
	for saved, want := range map[string]string{
		"":                                  "1: the file has no tests",
		"test t":                            `1: a "grammar" line must come first`,
		"| a":                               `1: a "grammar" line must come first`,
		"grammar json\n":                    "1: the grammar has no tests",
		"grammar\ntest t\n\"\"":             "1: give the grammar's name",
		"grammar json\n| a":                 `2: an input needs a "test" line`,
		"grammar json\nmatches":             `2: an expectation needs a "test" line`,
		"grammar json\ntest":                "2: give the test a name",
		head + "matches":                    "2: the test has no input",
		head + "|a":                         "3: put a space",
		head + "| a ":                       "3: the line ends in white space",
		head + "| a\rb":                     "3: the line has a control character",
		head + "| \xE9":                     "3: the line is not UTF-8",
		head + `"a" "b"`:                    "3: a quoted text is one Go string",
		head + "rule":                       `3: write "rule NAME"`,
		head + "prefix no":                  `3: write "rule NAME", or "prefix" alone`,
		head + "flag a b":                   `3: write "flag NAME"`,
		head + "set a":                      `3: write "set NAME=A,B"`,
		head + "set a=b c":                  `3: write "set NAME=A,B"`,
		head + "set a=b,":                   `3: write "set NAME=A,B"`,
		head + "bind a=b,c":                 `3: write "bind NAME=TEXT"`,
		head + `bind a="\q"`:                `3: write "bind NAME=TEXT"`,
		head + "skip":                       `3: a line cannot begin with "skip"`,
		head + "| a\ninvalid":               `4: "invalid" is about the grammar`,
		head + "| a\nmatches (S)":           `4: write "matches" alone`,
		head + "| a\nfails at 3":            `4: write "fails"`,
		head + "| a\nfails at 0:0":          `4: write "fails"`,
		head + "| a\nmatches\nprefix":       "5: a test ends with its expectation",
		head + "| a\nmatches\n| b":          "5: a test ends with its expectation",
		head + "| a\n(S)\n(S)":              "5: a test ends with its expectation",
		head + "| a\n(S\n(A)\n\ntest u":     `5: the tree lacks a ")"`,
		head + "| a\n(S\n# why\n)":          "5: a comment cannot stand within a tree",
		head + "| a\n(S))":                  `4: ")" stands after the end`,
		head + "| a\n(S 1)":                 `4: expected a node`,
		head + "| a\n(S \"\\q\")":           "4: a text in the tree has an escape",
		head + "| a\nmatches\ngrammar xml ": "5: the grammar has no tests",
	} {
		_, err := Parse("f", saved)
		assert.ErrorContains(t, err, "f:"+want, "%q", saved)
	}
}

func TestLocate(t *testing.T) {
	f, err := Parse("f", "grammar\n  | ab\n\n \"é\"\n| cd\ntest t\ninvalid")
	require.NoError(t, err)
	for in, want := range map[Place]Place{{1, 2}: {2, 6}, {2, 1}: {4, 2}, {2, 3}: {5, 4}} {
		assert.Equal(t, want, f.Grammars[0].Source.Locate(in), in)
	}
}

// FuzzRewrite checks that a file with new expectations holds the same tests.
func FuzzRewrite(f *testing.F) {
	f.Add(sample)
	f.Add("grammar json\r\ntest a\r\n\"\"\r\n\r\ntest b\r\n\t|")
	long := Expectation{Kind: HasTree, Tree: Tree{{"A", 0, ""}, {"B", 1, `"` + strings.Repeat("b", 80) + `"`}, {"C", 1, `""`}}}
	f.Fuzz(func(t *testing.T, saved string) {
		before, err := Parse("f", saved)
		if err != nil {
			return
		}
		wants := map[*Test]Expectation{}
		for _, g := range before.Grammars {
			for _, test := range g.Tests {
				if wants[test] = test.Want; test.Want.Kind == None {
					wants[test] = long
				}
			}
		}
		after, err := Parse("f", string(before.Rewrite(wants)))
		require.NoError(t, err)
		for i, g := range before.Grammars {
			for j, test := range g.Tests {
				assert.Equal(t, test.Input.String(), after.Grammars[i].Tests[j].Input.String())
				assert.Equal(t, wants[test], after.Grammars[i].Tests[j].Want)
			}
		}
	})
}

func TestRecoveryExpectsEveryErrorAndTheTree(t *testing.T) {
	const head = "grammar json\ntest t\n  recover\n  \"x\"\n"
	const expectation = "  fails at 1:2\n  fails at 1:5: word\n  (A (!error \"x\"))\n"
	f, err := Parse("f", head+expectation)
	require.NoError(t, err)
	test := f.Grammars[0].Tests[0]
	assert.Equal(t, head+expectation, string(f.Rewrite(map[*Test]Expectation{test: test.Want})))
	assert.True(t, test.Want.MetBy(test.Want))

	fewer, other := test.Want, test.Want
	fewer.Later, other.Tree = nil, Tree{{Name: "B"}}
	assert.False(t, test.Want.MetBy(fewer))
	assert.False(t, fewer.MetBy(test.Want))
	assert.False(t, test.Want.MetBy(other))
	assert.True(t, Expectation{Kind: Fails}.MetBy(test.Want))

	_, err = Parse("f", strings.Replace(head, "  recover\n", "", 1)+expectation)
	assert.ErrorContains(t, err, "f:5: a test ends with its expectation")
	_, err = Parse("f", head+expectation+"  fails at 2:1\n")
	assert.ErrorContains(t, err, "f:8: a test ends with its expectation")
}
