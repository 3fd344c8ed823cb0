package workload

import (
	"fmt"
	"strings"
)

// MaxHashes is the longest fence that a raw string of Rust may have.
const MaxHashes = 255

// RawGrammar is a way to write Rust's raw string. Its rule Raw is one string,
// and its first rule a string on each line.
type RawGrammar struct{ Way, Source string }

const rawLines = "Lines <- (Raw '\\n')*\n"

// RawGrammars are the four ways.
var RawGrammars = []RawGrammar{
	{"backref", rawLines + `Raw <- #\( 'r' #\fence='#'{,255} '"' (!('"' #\fence) .)* '"' #\fence )`},
	{"stack", rawLines + `Raw <- 'r' PUSH('#'{,255}) '"' (!('"' PEEK) .)* '"' POP`},
	{"mark", rawLines + `
		Raw <- isolate('r' _Fence¹ '"' (!('"' _Fence²) .)* '"' _Fence²)
		_Fence <- '#'{,255}`},
	{"stateless", rawLines + statelessRaw()},
}

// statelessRaw has a pair of rules for each length of fence.
func statelessRaw() string {
	var alternatives []string
	var pairs strings.Builder
	for n := range MaxHashes + 1 {
		fence := strings.Repeat("#", n)
		alternatives = append(alternatives, fmt.Sprint("_Raw", n))
		fmt.Fprintf(&pairs, "_Raw%d <- 'r%s\"' (!_Close%[1]d .)* _Close%[1]d\n", n, fence)
		fmt.Fprintf(&pairs, "_Close%d <- '\"%s'\n", n, fence)
	}
	return "Raw <- " + strings.Join(alternatives, " / ") + "\n" + pairs.String()
}

// RawStrings are lines of raw strings: with the fences that people write, and with any.
var RawStrings = []Document{
	{"short", rawStrings(3)},
	{"any", rawStrings(MaxHashes)},
}

func rawStrings(mostHashes int) func(int) string {
	return func(size int) string {
		a := newAuthor()
		return fill(size, "\n", func() string {
			fence := strings.Repeat("#", a.IntN(mostHashes+1))
			inner := `\d+`
			if fence != "" {
				inner = `"` + fence[1:]
			}
			return "r" + fence + `"` + a.prose(2, 40, inner) + `"` + fence
		}) + "\n"
	}
}
