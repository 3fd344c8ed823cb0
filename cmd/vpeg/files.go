package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// expand replaces each directory among the operands with the files below it whose
// names match one of the patterns, and reports those that have none.
func (c *console) expand(operands []string, patterns ...string) (files []string, result status) {
	for _, operand := range operands {
		found, err := filesOf(operand, patterns)
		files, result = append(files, found...), max(result, c.report(err))
	}
	return files, result
}

func isDirectory(operand string) bool {
	info, err := os.Stat(operand)
	return operand != "-" && err == nil && info.IsDir()
}

// filesOf leaves out what is hidden, unless a pattern asks for it by its dot. A
// directory that cannot be read is listed, so that its error comes in its turn.
func filesOf(operand string, patterns []string) (files []string, err error) {
	if !isDirectory(operand) {
		return []string{operand}, nil
	}
	err = fs.WalkDir(os.DirFS(operand), ".", func(path string, entry fs.DirEntry, err error) error {
		file := filepath.Join(operand, path)
		switch {
		case err != nil:
			files = append(files, file)
		case entry.IsDir() && path != "." && isHidden(entry.Name()):
			return fs.SkipDir
		case slices.ContainsFunc(patterns, func(pattern string) bool { return matchesName(pattern, entry.Name()) }) && isFile(file):
			files = append(files, file)
		}
		return nil
	})
	if err == nil && files == nil {
		kinds := strings.ReplaceAll(" "+strings.Join(patterns, " or "), " *.", " .")
		err = fmt.Errorf("there is no%s file in %q", strings.TrimSuffix(kinds, " *"), operand)
	}
	return files, err
}

func isHidden(name string) bool { return strings.HasPrefix(name, ".") }

func matchesName(pattern, name string) bool {
	matched, _ := filepath.Match(strings.ToLower(pattern), strings.ToLower(name)) // the flag has checked it
	return matched && (isHidden(pattern) || !isHidden(name))
}

// isFile is false of a pipe or a device, which might never end. It is true of a
// broken link, which is worth an error.
func isFile(name string) bool {
	info, err := os.Stat(name)
	return err != nil || info.Mode().IsRegular()
}

func checkStdinOnce(operands []string) error {
	if i := slices.Index(operands, "-"); i >= 0 && slices.Contains(operands[i+1:], "-") {
		return errors.New("standard input can be read only once")
	}
	return nil
}

// A summary counts files by how they fared.
type summary struct {
	// verdicts words each status, such as "matched".
	verdicts [statusLimit + 1]string
	counts   [statusLimit + 1]int
}

// summarize prints the summary of several files. If all is well, a script that
// named each of them is left in silence.
func (c *console) summarize(s summary, noun string, operands []string) {
	var parts []string
	total := 0
	for result, n := range s.counts {
		if total += n; n > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", n, s.verdicts[result]))
		}
	}
	if total > 1 && (c.watched || s.counts[statusOK] < total || slices.ContainsFunc(operands, isDirectory)) {
		c.say("%s: %s", count(total, noun), strings.Join(parts, ", "))
	}
}
