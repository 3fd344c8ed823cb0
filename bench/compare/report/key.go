package main

import (
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
)

// keys are the memo keys of BenchmarkKey, with the curves whose colours they take.
var keys = []struct{ name, label, colour string }{
	{"whole", "the whole state", "whole"}, {"read", "the variables read", "pest"}, {"members", "the members asked about", "vpeg"},
}

func keyTable(r *results) table {
	t := table{{"Family", "Key", "n = 10", "n = 100", "n = 1,000"}}
	for _, family := range r.after("Key/name=") {
		for _, key := range keys {
			row := []string{family, key.label}
			for _, n := range []int{10, 100, 1_000} {
				row = append(row, r.cell(sized("Key", family, n, "key="+key.name), "steps/byte"))
			}
			t.add(row...)
		}
	}
	return t
}

// keyPlot shows the steps per byte under each key, for a family with a backref and one with a set.
func keyPlot(r *results) ([]byte, error) {
	var plots []*plot.Plot
	for _, family := range []string{"tags-unclosed", "arrows"} {
		p := newPlot(family + ": steps per byte, against n")
		p.X.Scale, p.Y.Scale = plot.LogScale{}, plot.LogScale{}
		p.X.Tick.Marker = decades(10, "10", "100", "1,000")
		p.Y.Tick.Marker = decades(10, "10", "100", "1,000", "10,000", "100,000")
		setText(&p.Legend.TextStyle, 12, grey)
		p.Legend.Top, p.Legend.ThumbnailWidth = true, 28
		for i, key := range keys {
			line, err := plotter.NewLine(keySteps(r, family, key.name))
			if err != nil {
				return nil, err
			}
			// Curves may coincide, so each is thinner than the one below it.
			line.Color, line.Width = colours[key.colour], vg.Length(6-2*i)
			p.Add(line)
			p.Legend.Add(key.label, line)
		}
		p.Y.Min, p.Y.Max = min(p.Y.Min, 10), max(p.Y.Max, 1e5)
		plots = append(plots, p)
	}
	return svg(600, 460, plots...)
}

func keySteps(r *results, family, key string) (points plotter.XYs) {
	for _, size := range r.after("Key/name=" + family + "/n=") {
		n, _ := strconv.Atoi(size) // the benchmark printed it
		if steps, ok := r.lookup(sized("Key", family, n, "key="+key), "steps/byte"); ok {
			points = append(points, plotter.XY{X: float64(n), Y: steps})
		}
	}
	return points
}
