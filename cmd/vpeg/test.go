package main

import (
	"flag"
	"fmt"
	"regexp"
	"strings"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/render"
	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/packrattest"
)

var testCommand = command{
	name: "test", operands: "[FLAGS] [FILE | DIRECTORY]...",
	summary: "run the tests in .vtest files",
	details: `Runs test files, and shows how each result that is not as expected differs. A
directory, by default the current one, stands for the .vtest files below it.
The exit status is 1 if a test fails. A test file looks like this:

  grammar sum.peg

  test two terms
    "1+2"
    (Sum (Number "1") (Number "2"))

  test a line with a term missing
    | 1+
    fails at 1:3

Write "matches" to accept any tree, or nothing and let -update fill it in.`,
	example: "vpeg test -update sum.vtest",
	define: func(flags *flag.FlagSet) action {
		job := &testJob{limits: limitFlags{}}
		flags.BoolVar(&job.update, "update", false, "rewrite the expectations that are missing or not met, and show how")
		flags.BoolVar(&job.verbose, "v", false, "list the tests that pass, too")
		flags.Func("run", "run only the tests whose names match `REGEXP`", func(pattern string) (err error) {
			job.only, err = regexp.Compile(pattern)
			return err
		})
		defineMemo(flags, &job.memo)
		defineLimits(flags, grammarLimits, job.limits)
		defineLimits(flags, parseLimits, job.limits)
		return job.run
	},
}

type testJob struct {
	update, verbose bool
	only            *regexp.Regexp
	memo            packrat.MemoMode
	limits          limitFlags
}

type testedFile struct {
	name    string
	results []packrattest.Result
	err     error
}

func (job *testJob) run(c *console, operands []string) (result status) {
	if len(operands) == 0 {
		operands = []string{"."}
	}
	files, result := c.expand(operands, "*.vtest")
	runner := packrattest.Runner{
		Compile: limitOptions(grammarLimits, job.limits),
		Parse:   append(limitOptions(parseLimits, job.limits), packrat.Memoize(job.memo)),
		Update:  job.update,
		Only:    job.only,
	}
	tally, ran := summary{verdicts: [...]string{"passed", "failed", "could not be run", "reached a limit"}}, 0
	for file := range inOrder(c, files, func(name string, _ *gauge) testedFile {
		results, err := runner.RunFile(name)
		return testedFile{name, results, err}
	}) {
		if file.err == nil && file.results == nil {
			continue // -run chose none of its tests
		}
		verdict := job.print(c, file)
		result, ran = max(result, verdict), ran+1
		tally.counts[verdict]++
		c.out.Flush()
	}
	if ran == 0 && files != nil {
		return c.report(fmt.Errorf("no test has a name that matches %q", job.only))
	}
	c.summarize(tally, "file", operands)
	return result
}

func (job *testJob) print(c *console, file testedFile) (result status) {
	if file.err != nil {
		return c.reportTestFile(file)
	}
	failed, updated := 0, 0
	for _, r := range file.results {
		head := c.outStyle.Paint(render.Strong, fmt.Sprintf("%s:%d:", file.name, r.Line)) + " " + r.Name
		switch {
		case r.Err != nil:
			failed, result = failed+1, max(result, statusOfTest(r.Err))
			fmt.Fprintf(c.out, "%s: %s\n", head, paintDiff(c.outStyle, withFlagNames(r.Err.Error())))
		case r.Updated:
			updated++
			fmt.Fprintf(c.out, "%s: %s\n", head, paintDiff(c.outStyle, "updated (- before, + after)\n"+r.Change))
		case job.verbose:
			fmt.Fprintf(c.out, "%s: ok\n", head)
		}
	}
	verdict, tally := c.outStyle.Paint(render.Good, "ok  "), count(len(file.results), "test")
	if failed > 0 {
		verdict, tally = c.outStyle.Paint(render.Bad, "FAIL"), fmt.Sprintf("%s, %d failed", tally, failed)
	}
	if updated > 0 {
		tally += fmt.Sprintf(", %d updated", updated)
	}
	fmt.Fprintf(c.out, "%s %s (%s)\n", verdict, file.name, tally)
	return result
}

func (c *console) reportTestFile(file testedFile) status {
	if strings.HasPrefix(file.err.Error(), file.name+":") { // it says where
		c.say("%s", withFlagNames(file.err.Error()))
		return statusTrouble
	}
	return c.report(file.err)
}

func statusOfTest(err error) status {
	if _, result := complaints(err); result == statusLimit {
		return statusLimit
	}
	return statusMismatch
}

func paintDiff(style render.Style, text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if strings.HasPrefix(line, "- ") {
			lines[i] = style.Paint(render.Bad, line)
		} else if strings.HasPrefix(line, "+ ") {
			lines[i] = style.Paint(render.Good, line)
		}
	}
	return strings.Join(lines, "\n    ")
}
