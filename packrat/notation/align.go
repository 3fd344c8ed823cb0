package notation

import "math"

// Arrows line up unless that takes much padding. Each column of padding beyond
// freePadding costs 1 for each line that it moves, and a change of column costs
// stepCost. The cheapest choice wins.
const (
	freePadding, stepCost = 8, 7
	// longestRun keeps the search linear.
	longestRun = 60
	// widestLine is how long padding may make a line.
	widestLine = 120
	// mostCommentPadding is how far a comment may move to line up with its neighbours.
	mostCommentPadding = 12
)

// arrowColumns returns the column for the arrow of each statement.
func arrowColumns(statements [][]*word) []int {
	type choice struct{ cost, from, column int } // for the last run of the first i statements
	best := make([]choice, len(statements)+1)
	alone := make([]*printer, len(statements))
	for i, s := range statements {
		alone[i], best[i+1].cost = printStatement(s, 0), math.MaxInt
		column := 0
		for from := i; from >= max(i-longestRun, 0); from-- {
			// An empty line, a comment and a rule of several lines each end a run.
			if from < i && (statements[from+1][0].breaks > 1 || len(alone[from].lines) > 1 || min(alone[from].arrow, alone[i].arrow) == 0) {
				break
			}
			column = max(column, alone[from].arrow)
			if cost := best[from].cost + stepCost + paddingCost(alone[from:i+1], column); cost <= best[i+1].cost {
				best[i+1] = choice{cost, from, column}
			}
		}
	}
	columns := make([]int, len(statements))
	for end := len(statements); end > 0; end = best[end].from {
		for i := best[end].from; i < end; i++ {
			columns[i] = best[end].column
		}
	}
	return columns
}

func paddingCost(run []*printer, column int) (cost int) {
	for _, p := range run {
		padding := column - p.arrow
		if cost += max(padding-freePadding, 0) * len(p.lines); padding > 0 && p.widest+padding > widestLine {
			cost += 2*stepCost + 1 // more than it costs to leave the rule out
		}
	}
	return cost
}

// alignedComments returns how many lines have their comments in one column, and
// where the longest of those lines ends.
func alignedComments(lines []line) (run, column int) {
	least := width(lines[0].code)
	column = least
	for run = 1; run < len(lines) && lines[0].comment != "" && lines[run].comment != ""; run++ {
		w := width(lines[run].code)
		if max(column, w)-min(least, w) > mostCommentPadding {
			break
		}
		least, column = min(least, w), max(column, w)
	}
	return run, column
}
