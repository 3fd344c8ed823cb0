package grammars_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// In each of these, which follow "typedef int T, U;", TYPE stands where T names
// a type and VALUE where it does not.
var cScopes = []string{
	// Blocks and declarators
	"void f(void) { TYPE; { int T; VALUE; } TYPE; }",
	"void f(void) { T T; VALUE; { typedef char T; TYPE; } VALUE; }",
	"void f(void) { unsigned T; VALUE; }",
	"void f(void) { const T x; TYPE; const T T; VALUE; }",
	"void f(void) { T (T); VALUE; }",
	"void f(void) { int a = TYPE, T = VALUE, b = VALUE; }",
	"void f(void) { int T[TYPE]; VALUE; }",
	"void f(void) { int (*T)(T a, U U, int b[TYPE]) = (void *) VALUE; }",
	"void f(void) { int T(void); VALUE; }",
	"void f(int T) { { typedef char T[VALUE], V[TYPE]; } }",
	"void f(int T) { { int typedef T; TYPE; } }",
	"typedef int T; int x = TYPE;",
	"void f(void) { ({ int T; VALUE; }); TYPE; }",
	// Parameters
	"void f(int a[TYPE], int T, int b[VALUE]); int x = TYPE;",
	"void f(T T) { VALUE; } int x = TYPE;",
	"void f(int (T), int a[TYPE]) { TYPE; }",
	"void f(int (*T)) { VALUE; }",
	"void f(int g(int T), int a[TYPE]) { TYPE; }",
	"void (f)(int T) { VALUE; }",
	"int (*f(int a))(int T) { TYPE; }",
	"int (*f(T T, U U))(U u, int a[TYPE]) { VALUE; }",
	"void f(void) { int g(int T) { VALUE; } TYPE; }",
	"int x = sizeof(void (*)(int T)) + TYPE;",
	// Enumerators
	"void f(void) { enum { A = TYPE, T = TYPE, B = VALUE }; VALUE; }",
	"void f(void) { struct { enum { T } e; } s; VALUE; }",
	"void f(void) { (enum { T }) VALUE; VALUE; }",
	"void f(void) { int a[sizeof(enum { T })]; VALUE; }",
	"void f(enum { T } e) { VALUE; } int x = TYPE;",
	// Statements that are scopes
	"void f(void) { for (int T = 0; VALUE; VALUE) VALUE; TYPE; }",
	"void f(void) { for (int T;;) if (1); TYPE; }",
	"void f(void) { if (1) for (int T;;) if (1); else VALUE; else TYPE; }",
	"void f(void) { if (1) for (int T;;) if (1); else { VALUE; } }",
	"void f(void) { if (1) while (sizeof(enum { T })) if (1); else VALUE; }",
	"void f(void) { if (sizeof(enum { T })) VALUE; else VALUE; TYPE; }",
	"void f(void) { if (1) (enum { T }) 0; else TYPE; TYPE; }",
	"void f(void) { do (enum { T }) 0; while (TYPE); }",
	"void f(void) { while (sizeof(enum { T })) VALUE; switch (sizeof(enum { T })) VALUE; TYPE; }",
	// Other name spaces
	"struct T { T T; int a[TYPE]; } s = { .T = TYPE }; int x = sizeof s.T + sizeof (&s)->T + TYPE;",
	"struct s { unsigned T : 3; const T : 3; }; int x = TYPE;",
	"enum T { A }; int x = TYPE;",
	"void f(void) { T: TYPE; goto T; TYPE; }",
}

// Each probe parses under just one reading of T. So a program is valid as it is
// marked, and invalid with any one mark changed.
func TestCKnowsWhichNamesAreTypes(t *testing.T) {
	probes := strings.NewReplacer("TYPE", "sizeof(T *)", "VALUE", "sizeof(T + 0)")
	swap := strings.NewReplacer("TYPE", "VALUE", "VALUE", "TYPE")
	marks := regexp.MustCompile("TYPE|VALUE")
	var valid, invalid []string
	for _, program := range cScopes {
		program = "typedef int T, U; " + program
		valid = append(valid, probes.Replace(program))
		for _, at := range marks.FindAllStringIndex(program, -1) {
			invalid = append(invalid, probes.Replace(program[:at[0]]+swap.Replace(program[at[0]:at[1]])+program[at[1]:]))
		}
	}
	checkEdgeCases(t, "c", valid, invalid, cJudge)
}

func TestCTokens(t *testing.T) {
	programs := func(expressions ...string) (all []string) {
		for _, e := range expressions {
			all = append(all, "void f(int a, int b, int integer, int do_) { "+e+"; }")
		}
		return all
	}
	valid := programs(
		"a+++b", "a---b", "a+ + +b", "a&&*&b", "a/ *&b", "a/**/-b", "a<-b", "a?b:a", "integer = do_",
		"0xe +1", "0xf+1", "1e+1", "09.5", "0x.1p1", "1.e1L", "0uLL", "1lu", `'ab'`, `'"'`, `L"a" "b"`, `"/*"`,
	)
	invalid := programs(
		"a++b", "a< <b", "a+ =b", "a- >b", "a/*b", "a..b", "a b", "a@b", "sizeof(int)++a", "sizeof(int)a",
		"0xe+1", "09", "0x", "0b2", "1e", "0x1.0", "1.2.3", "1lL", "1uu", "1f", "1a", "1ii",
		"''", "'a", "\"a\nb\"", `"\x"`, `"\u12"`, `u8 "a"`, "int if", "else", "int g(int [static])",
	)
	checkEdgeCases(t, "c", valid, invalid, cJudge)
}

func TestCReadsTheSameHoweverItIsSaved(t *testing.T) {
	names := func(text string) (all []string) {
		tree, err := load(t, "c").Parse(text)
		require.NoError(t, err)
		for n := range tree.Root().All() {
			all = append(all, n.Name())
		}
		return all
	}
	for _, text := range cSamples(t) {
		want := names(text)
		for name, saved := range map[string]string{
			"Windows":      savedOnWindows(text),
			"tabs":         strings.ReplaceAll(text, "  ", "\t"),
			"form feeds":   strings.ReplaceAll(text, "\n", "\n\f\v"),
			"line markers": "# 1 \"a.c\"\n" + strings.ReplaceAll(text, "\n", "\n# 7 \"a.h\" 3 4\n#pragma pack()\n"),
		} {
			assert.Equal(t, want, names(saved), name)
		}
	}
}
