package grammars_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/testdata/need"
)

// luaPackages has where some of Debian's packages keep their Lua.
var luaPackages = []struct{ name, pattern string }{
	{"nmap-common", "/usr/share/nmap/nselib/*.lua"},
	{"nmap-common", "/usr/share/nmap/scripts/*.nse"},
	{"lua-penlight", "/usr/share/lua/5.1/pl/*.lua"},
}

var luaUnchecked = regexp.MustCompile(`no visible label|jumps into the scope|already defined|assign to const variable`)

func luaJudge(t *testing.T) judge {
	luac := need.Tool(t, "luac5.4")
	return func(t *testing.T, text string) string {
		cmd := exec.Command(luac, "-p", "-")
		cmd.Stdin = strings.NewReader(text)
		complaint, err := cmd.CombinedOutput()
		require.Equal(t, err != nil, len(complaint) > 0, "%v: %s", err, complaint)
		return string(complaint)
	}
}

func luaTrial(t *testing.T) *trial { return newTrial(t, "lua", luaJudge(t), luaUnchecked) }

// luaCorpus visits a sample of the packages' files.
func luaCorpus(t *testing.T, n int, visit func(path, text string)) {
	var files []string
	for _, p := range luaPackages {
		found, err := filepath.Glob(p.pattern)
		require.NoError(t, err)
		if len(found) == 0 {
			need.Missing(t, p.name)
		}
		files = append(files, found...)
	}
	for _, path := range sample(files, n) {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		visit(path, string(text))
	}
}

func TestLuaPackages(t *testing.T) {
	tr := luaTrial(t)
	luaCorpus(t, 200, tr.compare)
	require.Greater(t, tr.valid, 150)
}

func TestLuaSavedOnWindows(t *testing.T) {
	tr := luaTrial(t)
	luaCorpus(t, 50, func(path, text string) { tr.compare(path, savedOnWindows(text)) })
	require.Greater(t, tr.valid, 40)
}

func TestLuaDamagedTokens(t *testing.T) {
	tr := luaTrial(t)
	m := newMutator(strings.Fields(`( ) [ ] { } [[ ]] [=[ ]=] --[[ , : ; . .. ... = ~ - # \ ' " 0 1. x break return end do local function not <const>`)...)
	luaCorpus(t, 60, func(path, text string) { tr.compareCopies(m, path, text, 8, m.damageToken) })
	tr.requireBothVerdicts()
}

func TestLuaEdgeCases(t *testing.T) { checkEdgeCases(t, "lua", luaValid, luaInvalid, luaJudge) }

var luaValid = []string{
	"", ";;", "#!/usr/bin/lua\nreturn", "\uFEFF#!lua\r\nf()\f\v", "return 1, 2;", "::a:: goto a",
	// Long brackets
	"a = [==[ ]] ]=] ]==]", "a = [[]]", "a = b[ [[c]] ]", "f[[a]]", "--[=[\n]]\n]=] f()", "--[= a\nf()", "--",
	// break and ...
	"while a do if b then break end end", "repeat break until a", "for a = 1, 2 do f(function() end) break end",
	"return ...", "function f(a, ...) g(function() end, ...) end",
	// Variables and calls
	"a.b[c], (d).e, f().g = 1", "(a)()", "a:b'c'{d}(e)", "a = b\n(c)()", "local a <const>, b <close>, c = 1, nil",
	"function a.b:c() end", "a = {b, c = 1; [d] = 2, e == f,}",
	// Operators and tokens
	"a = -b ^ -c .. #d // ~e ~ f >> 1 ~= not g", "a = 0x.8p-1 + 3. + .5e+1 + 0XA", "a = 1 .. 2", "android = nile",
	`a = '\255\0a\x7f\u{7FFFFFFF}\'' .. "\z  "`, "a = 'b\\\r\nc'",
}

var luaInvalid = []string{
	"a", "end", "return 1 f()", "return;;", "if a then", "for a = 1 do end", "f()\n#!lua", "goto end",
	// Long brackets
	"a = [==[ ]=]", "a = [=[ ]==]", "a = [= [ ]=]", "a = b[[[c]]]", "--[[ a", "--[=[ ]]",
	// break and ...
	"break", "if a then break end", "while a do end break", "while a do f(function() break end) end",
	"function f() return ... end", "function f(...) return function() return ... end end", "function f(..., a) end",
	// Variables and calls
	"f() = 1", "(a) = 1", "a:b = 1", "a.b", "f().a", "(f())", "'a':b()", "f(a,)", "a = {,}", "a += 1", "function a:b.c() end",
	"local a <close>, b <close>", "local a <final>", "local a <const>= 1", "local a.b",
	// Operators and tokens
	"a = b != c", "a = 1..2", "a = 0x", "a = 1e", "a = 3b()", "é = 1", "a = b ... c",
	`a = '\256'`, `a = '\q'`, `a = '\x1'`, `a = '\u{80000000}'`, `a = '\u{}'`, "a = 'b\nc'", `a = "b'`,
}
