// Package slips makes the mistakes that people make, in real files, so that errors
// and recovery can be scored.
package slips

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"unicode"

	"github.com/vpeg/vpeg/bench/internal/corpus"
)

// A Token is a word, number, string or operator of a file.
type Token struct {
	Start, End int
	// Opener is the offset of the token that it closes, or -1.
	Opener int
}

// A File is one that its language's grammar accepts.
type File struct {
	corpus.File
	Tokens []Token
}

// A Slip is a token that went wrong.
type Slip struct {
	File *File
	Token
	// Next is where the token after it begins, or the end of the file.
	Next int
}

// Pick returns n slips, with each token of the files as likely as any other.
func Pick(files []File, n int, seed uint64) (slips []Slip) {
	total := 0
	for _, f := range files {
		total += len(f.Tokens)
	}
	random := rand.New(rand.NewPCG(seed, 0))
	for range min(n, total) {
		file, i := 0, random.IntN(total)
		for ; i >= len(files[file].Tokens); file++ {
			i -= len(files[file].Tokens)
		}
		f := &files[file]
		slip := Slip{f, f.Tokens[i], len(f.Text)}
		if i+1 < len(f.Tokens) {
			slip.Next = f.Tokens[i+1].Start
		}
		slips = append(slips, slip)
	}
	return slips
}

// Text returns the token.
func (s Slip) Text() string { return s.File.Text[s.Start:s.End] }

// Deleted returns the file without the token. A space keeps two words apart.
func (s Slip) Deleted() string {
	before, after := s.File.Text[:s.Start], s.File.Text[s.End:]
	if before != "" && after != "" && inWord(before[len(before)-1]) && inWord(after[0]) {
		before += " "
	}
	return before + after
}

func inWord(b byte) bool { return b == '_' || unicode.IsLetter(rune(b)) || unicode.IsDigit(rune(b)) }

// A lexer splits files that are known to be valid.
type lexer struct {
	pattern *regexp.Regexp // its first group is a comment
	openers string         // words that call for one of the closers
	closers string
}

const (
	quoted    = `"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'`
	anyToken  = `|\d[\w.]*|\w+|\.\.\.?|->|\+\+|--|&&|\|\||(?:\*\*|//|<<|>>|[-+*/%&|^<>=!~])=?|:=|\S`
	longLua   = `\[\[.*?\]\]|\[=\[.*?\]=\]|\[==\[.*?\]==\]`
	cComments = `/\*.*?\*/|//[^\n]*`
)

func newLexer(comments, tokens string) lexer {
	return lexer{pattern: regexp.MustCompile(`(?s)(` + comments + `)|` + tokens + anyToken)}
}

func (l lexer) tokens(text string) (tokens []Token) {
	openers, closers := " ( [ { "+l.openers+" ", " ) ] } "+l.closers+" "
	var open []int
	for _, match := range l.pattern.FindAllStringSubmatchIndex(text, -1) {
		if match[2] >= 0 {
			continue
		}
		token := Token{match[0], match[1], -1}
		if word := " " + text[token.Start:token.End] + " "; strings.Contains(openers, word) {
			open = append(open, token.Start)
		} else if strings.Contains(closers, word) && len(open) > 0 {
			token.Opener, open = open[len(open)-1], open[:len(open)-1]
		}
		tokens = append(tokens, token)
	}
	return tokens
}
