package grammars_test

import (
	"fmt"
	"go/build"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/testdata/need"
)

// GCC checks meaning in the same pass as syntax, so only the wording of its
// first error tells the two apart. Whatever is not listed here is put down to
// meaning, and the grammar may then accept the text.
var (
	cSyntaxError = regexp.MustCompile(`error: (expected|stray|missing terminating|unterminated|unknown type name` +
		`|invalid (suffix|digit|preprocessing)|exponent|too many decimal|empty (character|enum)|'else' without` +
		`|ISO C requires a named argument|\\x used|incomplete universal|hexadecimal floating)`)
	cMeaning = regexp.MustCompile(`^meaning: `)
	// To C these are any balanced tokens, but GCC parses those of attributes that it knows.
	cAttributeArguments = regexp.MustCompile(`(\[\[[\w:]+)\([^()]*\)`)
)

// cRunGCC runs GCC, and returns its output and whether it succeeded.
func cRunGCC(t *testing.T, input string, args ...string) (output string, ok bool) {
	t.Helper()
	command := exec.Command(need.Tool(t, "gcc"), append([]string{"-std=gnu11", "-w"}, args...)...)
	command.Env = append(os.Environ(), "LC_ALL=C")
	command.Stdin = strings.NewReader(input)
	out, err := command.CombinedOutput()
	require.NotNil(t, command.ProcessState, "%v", err)
	return string(out), err == nil
}

func cJudge(t *testing.T) judge {
	t.Helper()
	if macros, _ := cRunGCC(t, "", "-dM", "-E", "-"); strings.Contains(macros, "__clang__") {
		need.Missing(t, "GCC")
	}
	return func(t *testing.T, text string) string {
		check := func(text string) (report string, ok bool) {
			return cRunGCC(t, text, "-fsyntax-only", "-fmax-errors=1", "-x", "cpp-output", "-")
		}
		report, ok := check(text)
		if ok {
			return ""
		}
		syntax := report
		if bare := cAttributeArguments.ReplaceAllString(text, "$1"); bare != text {
			syntax, _ = check(bare)
		}
		if cSyntaxError.MatchString(syntax) {
			return report
		}
		return "meaning: " + report
	}
}

// cSamples returns two small programs that use every rule between them.
func cSamples(t *testing.T) (texts []string) {
	t.Helper()
	for _, name := range []string{"standard.c", "gnu.c"} {
		text, err := os.ReadFile(samplesDirectory + "c/" + name)
		require.NoError(t, err)
		texts = append(texts, string(text))
	}
	return texts
}

// cPreprocessed calls f with each of up to n files that GCC can preprocess.
func cPreprocessed(t *testing.T, n int, patterns []string, f func(path, text string)) {
	t.Helper()
	var paths []string
	for _, pattern := range patterns {
		found, err := filepath.Glob(pattern)
		require.NoError(t, err)
		paths = append(paths, found...)
	}
	for _, path := range sample(paths, n) {
		if text, ok := cRunGCC(t, "", "-E", "-O2", "-D_GNU_SOURCE", path); ok {
			f(path, text)
		}
	}
}

// cPrograms returns the patterns of real programs' files.
func cPrograms(t *testing.T) []string {
	t.Helper()
	if _, err := os.Stat("/usr/share/doc/zlib1g-dev/examples/gun.c"); err != nil {
		need.Missing(t, "zlib1g-dev, with its examples,")
	}
	return []string{
		"/usr/share/doc/*/examples/*.c",
		filepath.Join(build.Default.GOROOT, "src/runtime/cgo/*.c"),
		filepath.Join(build.Default.GOROOT, "src/runtime/testdata/*/*.c"),
		filepath.Join(build.Default.GOROOT, "src/cmd/cgo/internal/*/*.c"),
		filepath.Join(build.Default.GOROOT, "src/cmd/cgo/internal/*/testdata/*.c"),
	}
}

func TestCAgreesWithGCCOnStandardHeaders(t *testing.T) {
	tr := newTrial(t, "c", cJudge(t), cMeaning)
	var includes strings.Builder
	for _, name := range strings.Fields(`assert complex ctype errno fenv float inttypes iso646 limits locale math
		setjmp signal stdalign stdarg stdatomic stdbool stddef stdint stdio stdlib stdnoreturn string tgmath threads
		time uchar wchar wctype`) {
		includes.WriteString("#include <" + name + ".h>\n")
	}
	options := []string{"-std=c11", "-std=gnu11", "-O2 -D_GNU_SOURCE -D_FORTIFY_SOURCE=2"}
	for _, option := range options {
		text, ok := cRunGCC(t, includes.String(), append(strings.Fields(option), "-E", "-")...)
		require.True(t, ok, text)
		tr.compare(option, text)
	}
	assert.Equal(t, len(options), tr.valid)
}

// Some headers need others before them, and so are invalid alone.
func TestCAgreesWithGCCOnSystemHeaders(t *testing.T) {
	tr := newTrial(t, "c", cJudge(t), cMeaning)
	cPreprocessed(t, 20, []string{"/usr/include/*.h", "/usr/include/linux/*.h", "/usr/include/*/sys/*.h"}, tr.compare)
	assert.Greater(t, tr.valid, 5)
}

func TestCAgreesWithGCCOnRealPrograms(t *testing.T) {
	tr := newTrial(t, "c", cJudge(t), cMeaning)
	cPreprocessed(t, 30, cPrograms(t), tr.compare)
	assert.Greater(t, tr.valid, 5)
}

func cMutator() mutator {
	symbols := strings.Fields(`; , ( ) { } [ ] * & = : ? . -> ... ++ ' " @ 1 x`)
	return newMutator(append(symbols, " size ", " int ", " const ", " typedef ", " struct ", " else ", " sizeof ")...)
}

// cDamage compares a copy of text with one token damaged, at or after an offset.
func cDamage(tr *trial, m mutator, name, text string, from int) {
	if spans := roughToken.FindAllStringIndex(text[from:], -1); len(spans) > 0 {
		span := spans[m.IntN(len(spans))]
		start, end := from+span[0], from+span[1]
		tr.compare(fmt.Sprintf("%s, damaged at %d", name, start), m.replace(text, start, end))
	}
}

func TestCAgreesWithGCCOnDamagedPrograms(t *testing.T) {
	tr, m := newTrial(t, "c", cJudge(t), cMeaning), cMutator()
	directive := regexp.MustCompile(`(?m)^#.*\n`)
	cPreprocessed(t, 10, cPrograms(t), func(path, text string) {
		text = directive.ReplaceAllString(text, "")
		// Most of a file is headers. Its end is the program.
		for _, last := range []int{len(text), 5000, 1000} {
			cDamage(tr, m, path, text, max(0, len(text)-last))
		}
	})
	assert.Positive(t, tr.invalid)
}

func TestCAgreesWithGCCOnDamagedSamples(t *testing.T) {
	tr, m := newTrial(t, "c", cJudge(t), cMeaning), cMutator()
	for _, text := range cSamples(t) {
		require.Empty(t, tr.judge(t, text))
		for range m.copies(50) {
			cDamage(tr, m, "a sample", text, strings.Index(text, "\n"))
		}
	}
	tr.requireBothVerdicts()
}
