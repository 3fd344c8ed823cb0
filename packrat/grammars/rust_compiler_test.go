package grammars_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/testdata/need"
)

// rustMacro is a macro that prints each of its tokens on a line, like rustTokens.
// A macro sees punctuation a character at a time, a lifetime as a quote and a
// name, and a doc comment as an attribute that has the comment's source text.
const rustMacro = `
extern crate proc_macro;
use proc_macro::{TokenStream, TokenTree};

#[proc_macro]
pub fn tokens(input: TokenStream) -> TokenStream {
    list(input);
    println!("end");
    TokenStream::new()
}

fn list(input: TokenStream) {
    for token in input {
        let text = token.span().source_text().unwrap().replace('\n', "␤");
        let doc = text.starts_with("//") || text.starts_with("/*");
        match token {
            TokenTree::Group(_) if doc => println!("doc {text}"),
            _ if doc => {}
            TokenTree::Group(group) => {
                println!("open");
                list(group.stream());
                println!("close");
            }
            TokenTree::Ident(_) => println!("name {}", text.trim_start_matches('\'')),
            TokenTree::Punct(mark) => println!("mark {mark}"),
            TokenTree::Literal(_) => println!("literal {text}"),
        }
    }
}
`

var rustNewLines = strings.NewReplacer("\r\n", "␤", "\n", "␤")

// rustTokens lists the tokens below a node.
func rustTokens(parent packrat.Node) (tokens []string) {
	for n := range parent.Children() {
		text := rustNewLines.Replace(n.Text())
		switch n.Name() {
		case "Comment":
		case "DocComment":
			tokens = append(tokens, "doc "+text)
		case "Group":
			tokens = append(append(append(tokens, "open"), rustTokens(n)...), "close")
		case "Identifier", "RawIdentifier":
			tokens = append(tokens, "name "+text)
		case "Lifetime":
			tokens = append(tokens, "mark '", "name "+text[1:])
		case "Punctuation":
			for _, c := range text {
				tokens = append(tokens, "mark "+string(c))
			}
		default:
			tokens = append(tokens, "literal "+text)
		}
	}
	return tokens
}

func rustMatches(t *testing.T, g *packrat.Grammar, text string) bool {
	t.Helper()
	_, err := g.Match(text)
	if err != nil {
		require.ErrorAs(t, err, new(*packrat.SyntaxError))
	}
	return err == nil
}

type rustCompiler struct{ path, dir string }

func newRustCompiler(t *testing.T) rustCompiler {
	t.Helper()
	c := rustCompiler{path: need.Tool(t, "rustc"), dir: t.TempDir()}
	version, _ := exec.Command(c.path, "--version").Output()
	var minor int
	if _, err := fmt.Sscanf(string(version), "rustc 1.%d", &minor); err != nil || minor < 95 {
		need.Missing(t, "rustc 1.95 or later")
	}
	_, err := c.run(t, rustMacro, "--crate-type=proc-macro", "--crate-name=lexer")
	require.NoError(t, err)
	return c
}

// run compiles a text, and returns what its macros print.
func (c rustCompiler) run(t *testing.T, text string, args ...string) (string, error) {
	t.Helper()
	require.NoError(t, os.WriteFile(filepath.Join(c.dir, "input.rs"), []byte(text), 0o600))
	cmd := exec.Command(c.path, append(args, "--edition=2024", "--cap-lints=allow", "--error-format=short", "input.rs")...)
	cmd.Dir = c.dir
	cmd.Env = append(os.Environ(), "RUSTC_BOOTSTRAP=1") // frontmatter is not yet stable
	out, err := cmd.Output()
	if refusal := new(exec.ExitError); errors.As(err, &refusal) {
		return "", fmt.Errorf("rustc: %s", refusal.Stderr)
	}
	require.NoError(t, err)
	return string(out), nil
}

func (c rustCompiler) check(t *testing.T, text string) (string, error) {
	t.Helper()
	return c.run(t, text, "--crate-type=lib", "--emit=metadata", "--extern=lexer", "-L.")
}

// lex returns rustc's tokens for each text. One bad text fails them all.
func (c rustCompiler) lex(t *testing.T, texts ...string) ([][]string, error) {
	t.Helper()
	out, err := c.check(t, "lexer::tokens!{ "+strings.Join(texts, " \n}\nlexer::tokens!{ ")+" \n}")
	var lists [][]string
	var tokens []string
	for _, line := range strings.Split(out, "\n") {
		if line == "end" {
			lists, tokens = append(lists, tokens), nil
		} else {
			tokens = append(tokens, line)
		}
	}
	return lists, err
}

// compare requires the same verdict and the same tokens as rustc's for each text.
func (c rustCompiler) compare(t *testing.T, texts []string) {
	t.Helper()
	g := load(t, "rust-tokens")
	var accepted, refused []string
	for _, text := range texts {
		// As in lex. The comment keeps the text from being read as a preamble.
		if padded := "/**/" + text + " \n"; rustMatches(t, g, padded) {
			accepted = append(accepted, padded)
		} else {
			refused = append(refused, text)
		}
	}
	require.NotEmpty(t, accepted)

	tokens := 0
	for batch := range slices.Chunk(accepted, 500) {
		tokens += c.compareTokens(t, g, batch)
	}
	t.Logf("%d texts accepted, with %d tokens", len(accepted), tokens)

	refused = sample(refused, 15) // each needs a run of its own
	for _, text := range refused {
		_, err := c.lex(t, text)
		assert.Error(t, err, "only the grammar refuses %.200q", text)
	}
	t.Logf("%d texts refused", len(refused))
}

func (c rustCompiler) compareTokens(t *testing.T, g *packrat.Grammar, texts []string) (count int) {
	t.Helper()
	want, err := c.lex(t, texts...)
	require.NoError(t, err, "only the grammar accepts this")
	require.Len(t, want, len(texts))
	for i, text := range texts {
		tree, err := g.Parse(text)
		require.NoError(t, err)
		assert.Equal(t, want[i], rustTokens(tree.Root()), "%.200q", text)
		count += len(want[i])
	}
	return count
}
