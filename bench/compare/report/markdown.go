package main

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// A table is its heading, and then its rows.
type table [][]string

func (t *table) add(cells ...string) { *t = append(*t, cells) }

// String aligns to the right the columns whose last cell is a figure.
func (t table) String() string {
	rule := make([]string, len(t[0]))
	for i, cell := range t[len(t)-1] {
		if rule[i] = "---"; i > 0 && figurePattern.MatchString(cell) {
			rule[i] = "---:"
		}
	}
	var text strings.Builder
	for _, row := range append(table{t[0], rule}, t[1:]...) {
		fmt.Fprintf(&text, "| %s |\n", strings.Join(row, " | "))
	}
	return text.String()
}

// absent is the cell of what was not measured.
const absent = "–"

var (
	figurePattern = regexp.MustCompile(`^([\d.,]+×?|` + absent + `)$`)
	tablePattern  = regexp.MustCompile(`(?s)<!-- table (\w+) -->\n.*?<!-- end -->`)
)

// fillTables rewrites what lies between each <!-- table NAME --> and <!-- end -->. The error
// is about those that it had to leave as they were.
func fillTables(page []byte, r *results) ([]byte, error) {
	var errs []error
	page = tablePattern.ReplaceAllFunc(page, func(old []byte) []byte {
		name := string(tablePattern.FindSubmatch(old)[1])
		if tables[name] == nil {
			errs = append(errs, fmt.Errorf("no table is called %q", name))
			return old
		}
		r.err = nil
		t := tables[name](r)
		if r.err != nil {
			errs = append(errs, fmt.Errorf("table %s: %w", name, r.err))
			return old
		}
		return fmt.Appendf(nil, "<!-- table %s -->\n\n%s\n<!-- end -->", name, t)
	})
	return page, errors.Join(errs...)
}

// figure shows three digits, or more if they are all before the point, or fewer if
// they are far behind it.
func figure(x float64) string {
	if x == 0 {
		return "0"
	}
	decimals := min(max(2-int(math.Floor(math.Log10(x))), 0), 2)
	if decimals > 0 {
		return strconv.FormatFloat(x, 'f', decimals, 64)
	}
	return count(x)
}

func count(x float64) string {
	digits := strconv.FormatFloat(x, 'f', 0, 64)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

func times(x float64) string { return figure(x) + "×" }

func code(text string) string { return "`" + text + "`" }

// cell shows a metric that may be missing.
func (r *results) cell(name, unit string) string {
	if value, ok := r.lookup(name, unit); ok {
		return figure(value)
	}
	return absent
}

// figures shows metrics that must be there.
func (r *results) figures(name string, units ...string) (cells []string) {
	for _, unit := range units {
		cells = append(cells, figure(r.get(name, unit)))
	}
	return cells
}
