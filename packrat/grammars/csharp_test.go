package grammars_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
)

// csharpParts returns the text, code and formats of the strings in the input,
// or the syntax error.
func csharpParts(t *testing.T, input string) ([]string, *packrat.SyntaxError) {
	t.Helper()
	tree, err := load(t, "csharp-strings").Parse(input)
	if err != nil {
		var mismatch *packrat.SyntaxError
		require.ErrorAs(t, err, &mismatch)
		return nil, mismatch
	}
	var parts []string
	for n := range tree.Root().All() {
		if slices.Contains([]string{"Text", "Code", "Format"}, n.Name()) {
			parts = append(parts, n.Name()+" "+n.Text())
		}
	}
	return parts, nil
}

func TestCSharpSplitsStrings(t *testing.T) {
	for input, want := range map[string][]string{
		`"" @"" $"" $@"" ""u8`:           nil,
		`"\"\e\x1\u0041\U0010FFFF{"U8`:   {`Text \"\e\x1\u0041\U0010FFFF{`},
		"@\"\"\"a\\\r\n\"":               {"Text \"\"a\\\r\n"},
		`$"{{a}}{b,5:x:\t}}}"`:           {"Text {{a}}", "Code b,5", `Format x:\t`, "Text }}"},
		`@$"\{a:""}"`:                    {`Text \`, "Code a", `Format ""`},
		`$"{(a ? '}' : "}")}"`:           {`Code (a ? '}' : "}")`, "Text }"},
		`$"{new { a = b[c::d] }}"`:       {"Code new { a = b[c::d] }"},
		"$\"{a // }\n /* \" */}\"":       {"Code a // }\n /* \" */"},
		`"""{a} \ "" """u8`:              {`Text {a} \ "" `},
		`""" """`:                        {"Text  "},
		`$$"""{{"""{{a}}"""}}"""`:        {`Code """{{a}}"""`, "Text {{a}}"},
		`$$"""{{$"""{a}"""}}{b}"""`:      {`Code $"""{a}"""`, "Code a", "Text {b}"},
		"$\"\"\"{a\n}\"\"\"":             {"Code a\n"},
		"\"\"\" \r\n\t\"a\"\r\n\t\"\"\"": {"Text \t\"a\""},
		"\"\"\"\u2028\u2028\"\"\"":       nil,

		// Neither the lines of a hole nor those of a string in it need the outer indentation.
		"$\"\"\"\n  {\n\"\"\"\n\ta\n\t\"\"\"}\n  \"\"\"": {"Text   ", "Code \n\"\"\"\n\ta\n\t\"\"\"", "Text \ta"},
		"\uFEFF#region it's\r\n\f'\"' @if // \"":         nil,
	} {
		got, mismatch := csharpParts(t, input)
		assert.Nil(t, mismatch, "%q", input)
		assert.Equal(t, want, got, "%q", input)
	}
}

func TestCSharpPointsAtFaults(t *testing.T) {
	// § marks the place of the error.
	for _, marked := range []string{
		`"a§`, "\"a§\n\"", "\"a§\u0085\"", `"\§q"`, `"\u12§"`, `"\U00§110000"`, `@"a""§`, `'a§b'`, `'§😀'`, `/* "a"§`,
		`$"a§}"`, `$"{§}"`, `$"{ §}"`, `$"{a:§}"`, `$"{a:b§{}"`, `$"{(a§}"`, `$"{a§)}"`, `$"{a §#}"`, "$\"a§\n\"",
		`$$"§a"`, `@§@"a"`, `$$§@"a"`,
		`""""""§`, `"""a"""§"`, "\"\"\"a§\n\"\"\"", "\"\"\"\n§\"\"\"", "\"\"\"\na§\"\"\"", "\"\"\"\na\n\"\"\"§\"",
		"$\"\"\"\n§{a}\n \"\"\"", "$\"\"\"\n {\"\"\"\n§a\n \"\"\"}\n \"\"\"",
	} {
		before, after, _ := strings.Cut(marked, "§")
		if _, mismatch := csharpParts(t, before+after); assert.NotNil(t, mismatch, "%q", marked) {
			assert.Equal(t, len(before), mismatch.Offset, "%q", marked)
		}
	}
}

func TestCSharpFenceIsLongerThanAnyQuotesInside(t *testing.T) {
	for _, open := range []int{3, 4, 5, 300} {
		for inner := open - 2; inner <= open+1; inner++ {
			for closing := open - 1; closing <= open+1; closing++ {
				input := strings.Repeat(`"`, open) + "\na" + strings.Repeat(`"`, inner) + "\n" + strings.Repeat(`"`, closing)
				_, mismatch := csharpParts(t, input)
				assert.Equal(t, inner < open && closing == open, mismatch == nil, "%q", input)
			}
		}
	}
}

func TestCSharpDollarsCountBraces(t *testing.T) {
	for dollars := 1; dollars <= 4; dollars++ {
		for opening := range 2*dollars + 2 {
			for closing := range 2*dollars + 2 {
				body := "<" + strings.Repeat("{", opening) + "a" + strings.Repeat("}", closing) + ">"
				var want []string
				switch fewer, more := min(opening, closing), max(opening, closing); {
				case more < dollars:
					want = []string{"Text " + body}
				case fewer >= dollars && more < 2*dollars:
					want = []string{
						"Text <" + strings.Repeat("{", opening-dollars),
						"Code a",
						"Text " + strings.Repeat("}", closing-dollars) + ">",
					}
				}
				input := strings.Repeat("$", dollars) + `"""` + body + `"""`
				got, _ := csharpParts(t, input)
				assert.Equal(t, want, got, input)
			}
		}
	}
}

func TestCSharpLinesStartWithTheLastIndentation(t *testing.T) {
	indents := []string{"", " ", "\t", "  ", " \t", "\t ", "\t\t", "   ", " \t "}
	var lines []string
	for _, indent := range indents {
		lines = append(lines, indent, indent+"a")
	}
	for _, last := range indents {
		// Only a blank line can be a prefix of the indentation.
		misfits := func(line string) bool { return !strings.HasPrefix(line, last) && !strings.HasPrefix(last, line) }
		for _, first := range lines {
			for _, second := range lines {
				input := fmt.Sprintf("\"\"\"\n%s\n%s\n%s\"\"\"", first, second, last)
				_, mismatch := csharpParts(t, input)
				if bad := slices.IndexFunc([]string{first, second}, misfits); bad < 0 {
					assert.Nil(t, mismatch, "%q", input)
				} else if assert.NotNil(t, mismatch, "%q", input) {
					assert.Equal(t, 2+bad, mismatch.Line, "%q", input)
				}
			}
		}
	}
}

func TestCSharpEveryKindNestsInEveryOther(t *testing.T) {
	kinds := []string{`$"{%s}"`, `$@"{%s}"`, `$"""{%s}"""`, `$$$""""{{{%s}}}""""`, "$$\"\"\"\n {{%s}}\n \"\"\""}
	for _, outer := range kinds {
		for _, middle := range kinds {
			for _, inner := range kinds {
				code := []string{"a", fmt.Sprintf(inner, "a")}
				code = append(code, fmt.Sprintf(middle, code[1]))
				parts, _ := csharpParts(t, fmt.Sprintf(outer, code[2]))
				holes := slices.DeleteFunc(parts, func(part string) bool { return part == "Text  " })
				assert.Equal(t, []string{"Code " + code[2], "Code " + code[1], "Code " + code[0]}, holes)
			}
		}
	}
}

// Each line looks ahead to the last one, which only memoization keeps linear.
func TestCSharpRawStringsTakeLinearWork(t *testing.T) {
	for name, input := range map[string]func(n int) string{
		"long": func(n int) string { return "$\"\"\"\n" + strings.Repeat("  a {b}\n\n    c\n", n) + "  \"\"\"" },
		"deep": func(n int) string { return strings.Repeat("$\"\"\"\n {", n) + "a" + strings.Repeat("}\n \"\"\"", n) },
	} {
		var small, large packrat.Stats
		_, err := load(t, "csharp-strings").Match(input(500), packrat.Statistics(&small))
		require.NoError(t, err, name)
		_, err = load(t, "csharp-strings").Match(input(5000), packrat.Statistics(&large))
		require.NoError(t, err, name)
		assert.Less(t, large.Steps, 12*small.Steps, name)
	}
}
