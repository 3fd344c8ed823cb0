// Score deletes single tokens from real files, and prints a table of how well the
// errors describe them. docs/errors.md has the method. With -recover it also
// inserts and replaces tokens, and scores recovery as in docs/recovery.md.
//
//	go run ./bench/score
//	go run ./bench/score -recover
//	go run ./bench/score -only python -n 50 -show all
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"slices"
	"strings"

	"github.com/vpeg/vpeg/bench/internal/slips"
	"github.com/vpeg/vpeg/packrat"
)

type settings struct {
	slips, largest int
	seed           uint64
	only, show     string
	recover        bool
}

func main() {
	log.SetFlags(0)
	var s settings
	flag.IntVar(&s.slips, "n", 1000, "delete so many tokens for each grammar")
	flag.IntVar(&s.largest, "largest", 100_000, "leave out files of more `bytes`")
	flag.Uint64Var(&s.seed, "seed", 1, "choose the tokens by this seed")
	flag.StringVar(&s.only, "only", "", "score only these `grammars`, with commas between them")
	flag.StringVar(&s.show, "show", "", "print the messages that fall `short`, or all, beside those of the language's own tool")
	flag.BoolVar(&s.recover, "recover", false, "score recovery, and not the messages")
	flag.Parse()
	if err := s.run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func (s settings) run(out io.Writer) error {
	if s.show != "" && s.show != "short" && s.show != "all" {
		return errors.New(`-show takes "short" or "all"`)
	}
	var rows []string
	head, row := heading, s.scoreMessages
	if s.recover {
		head, row = slips.RecoveryHeading, s.scoreRecovery
	}
	for _, language := range slips.Languages() {
		if s.only != "" && !slices.Contains(strings.Split(s.only, ","), language.Name) {
			continue
		}
		scores, err := row(out, language)
		if err != nil {
			return fmt.Errorf("%s: %w", language.Name, err)
		}
		rows = append(rows, scores)
	}
	if rows == nil {
		return fmt.Errorf("-only: there is no grammar %s", s.only)
	}
	_, err := fmt.Fprint(out, head, strings.Join(rows, ""))
	return err
}

func (s settings) scoreMessages(out io.Writer, language slips.Language) (string, error) {
	total, err := s.score(out, language)
	return fmt.Sprintf("| `%s` | %s |\n", language.Name, total), err
}

func (s settings) score(out io.Writer, language slips.Language) (total tally, err error) {
	g, err := language.Grammar()
	if err != nil {
		return total, err
	}
	files, err := language.Files(g, s.largest)
	if err != nil {
		return total, err
	}
	own := ownTool(language.Family)
	defer own.close()
	for _, slip := range slips.Pick(files, s.slips, s.seed) {
		text := slip.Deleted()
		var e *packrat.SyntaxError
		if _, err := g.Match(text); err == nil {
			continue
		} else if !errors.As(err, &e) {
			return total, err
		}
		line := lineOf(text, slip.Start)
		if language.Family == "python" {
			if line, _, err = own.check(text); err != nil {
				return total, err
			}
		}
		marks := mark(slip, text, e, line)
		if total.add(marks); s.show == "all" || s.show == "short" && marks.short() {
			_, theirs, err := own.check(text)
			if err != nil {
				return total, err
			}
			fmt.Fprintf(out, "%s:%d: deleted %.40q%s\n%s\n    ours:   %v\n    theirs: %s\n",
				slip.File.Path, lineOf(text, slip.Start), slip.Text(), marks, e.Excerpt, e, theirs)
		}
	}
	return total, nil
}
