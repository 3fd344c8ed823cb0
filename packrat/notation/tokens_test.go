package notation

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// spell shows the names and comments among the tokens, with ! for Defines and ' for Parameter.
func spell(src string, tokens []Token) string {
	marks := map[Kind]string{
		Comment: "comment", Keyword: "keyword", Path: "path", Number: "number", Rule: "rule", Label: "label",
		Backref: "backref", Set: "set", Bool: "bool", Function: "function",
	}
	var parts []string
	for _, t := range tokens {
		if mark := marks[t.Kind]; mark != "" {
			mark += map[bool]string{true: "!"}[t.Defines] + map[bool]string{true: "'"}[t.Parameter]
			parts = append(parts, mark+":"+src[t.Start:t.End])
		}
	}
	return strings.Join(parts, " ")
}

func TestTokens(t *testing.T) {
	for src, want := range map[string]string{
		`A <- x:B #\n{lower|trim}=B @n // c`:             "rule!:A label:x rule:B backref!:n function:lower function:trim rule:B backref:n comment:// c",
		`A <- #~s+=B #~s?B #?f-(B) #?f? B{1,@n}`:         "rule!:A set!:s rule:B set:s rule:B bool!:f rule:B bool:f rule:B number:1 backref:n",
		`A <- bind(n, B) exists(s, B) where(p, B)`:       "rule!:A keyword:bind backref!:n rule:B keyword:exists set:s rule:B keyword:where function:p rule:B",
		`T<a, #\v> <- a #\v #~v  U <- a #\v`:             "rule!:T rule!':a backref!':v rule':a backref':v set:v rule!:U rule:a backref:v",
		`A <- PEEK POP each(B)  POP <- '' each <- ''`:    "rule!:A keyword:PEEK rule:POP rule:each rule:B rule!:POP rule!:each",
		`%import A, from from "x" %override A <- %super`: `keyword:%import rule:A rule:from keyword:from path:"x" keyword:%override rule!:A keyword:%super`,
		"A <- (B #\\n{ 'open\nC <- A":                    "rule!:A rule:B backref:n rule!:C rule:A",
	} {
		assert.Equal(t, want, spell(src, Tokens(src)))
	}
}

func TestPestTokens(t *testing.T) {
	const src = "/// doc\na = _{ #t = b ~ ANY{2} ~ ( /* /* */ */ }\nb = { NEWLINE ~ LETTER } NEWLINE = { a }"
	assert.Equal(t, "comment:/// doc rule!:a label:#t rule:b keyword:ANY number:2 comment:/* /* */ */ "+
		"rule!:b rule:NEWLINE keyword:LETTER rule!:NEWLINE rule:a", spell(src, PestTokens(src)))
}

func TestTokensCoverBrokenGrammars(t *testing.T) {
	whole := strings.Join(layouts, "")
	for cut := range len(whole) {
		src := strings.ToValidUTF8(whole[cut:min(cut+60, len(whole))], "")
		for _, tokens := range [][]Token{Tokens(src), PestTokens(src)} {
			end := 0
			for _, token := range tokens {
				require.Less(t, token.Start, token.End, src)
				require.Empty(t, strings.TrimSpace(src[end:token.Start]), src)
				end = token.End
			}
			require.Empty(t, strings.TrimSpace(src[end:]), src)
		}
	}
}
