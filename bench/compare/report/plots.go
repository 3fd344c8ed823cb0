package main

import (
	"errors"
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

var curves = []struct{ name, label string }{
	{"LPeg", "LPeg"}, {"pest", "pest"}, {"off", "vpeg, no memo"},
	{"whole", "vpeg, keyed on the whole state"}, {"vpeg", "vpeg"},
}

// growthPlot shows the time for n unclosed tags, with logarithmic axes.
func growthPlot(r *results) ([]byte, error) {
	p := newPlot("Time to parse unclosed tags: <a><b><c>…")
	p.X.Label.Text = "tags"
	p.X.Scale, p.Y.Scale = plot.LogScale{}, plot.LogScale{}
	p.X.Tick.Marker = decades(10, "10", "100", "1,000", "10,000", "100,000")
	p.Y.Tick.Marker = decades(1e3, "1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s")
	setText(&p.Legend.TextStyle, 12, grey)
	p.Legend.Padding, p.Legend.XOffs, p.Legend.YOffs, p.Legend.ThumbnailWidth = 4, -28, 4, 28
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = faint, faint
	p.Add(grid)
	for _, curve := range curves {
		line, err := plotter.NewLine(unclosedTimes(r, curve.name))
		if err != nil {
			return nil, err
		}
		line.Color, line.Width = colours[curve.name], 1.75
		switch curve.name {
		case "vpeg":
			line.Width = 3
		case "off", "whole":
			line.Dashes = []vg.Length{5, 3}
		}
		p.Add(line)
		p.Legend.Add(curve.label, line)
	}
	p.Y.Min, p.Y.Max = min(p.Y.Min, 1e3), max(p.Y.Max, 1e9)
	return svg(600, 340, p)
}

func unclosedTimes(r *results, engine string) (points plotter.XYs) {
	for _, n := range r.after("Unclosed/n=") {
		if took, ok := r.lookup("Unclosed/n="+n, engine+"-ns/op"); ok {
			x, _ := strconv.ParseFloat(n, 64) // the benchmark printed it
			points = append(points, plotter.XY{X: x, Y: took})
		}
	}
	return points
}

func decades(first float64, labels ...string) (ticks plot.ConstantTicks) {
	for i, label := range labels {
		ticks = append(ticks, plot.Tick{Value: first * math.Pow10(i), Label: label})
	}
	return ticks
}

// speedPlot has a bar for each engine at each job.
func speedPlot(r *results) ([]byte, error) {
	var plots []*plot.Plot
	for _, job := range r.after("Peers/job=") {
		p := newPlot(jobLabels[job] + ": MB/s")
		var labels []string
		for _, c := range slices.Backward(contestants) {
			if speed, ok := meanSpeed(r, job, c.name); ok {
				if err := addBar(p, len(labels), speed, colours[c.name]); err != nil {
					return nil, err
				}
				labels = append(labels, c.label)
			}
		}
		p.NominalY(labels...)
		p.HideX()
		plots = append(plots, p)
	}
	return svg(600, 420, plots...)
}

// meanSpeed is the geometric mean over the kinds of input.
func meanSpeed(r *results, job, engine string) (mean float64, ok bool) {
	prefix := "Peers/job=" + job + "/input="
	inputs := r.after(prefix)
	mean = 1
	for _, input := range inputs {
		speed, ok := r.lookup(prefix+input, engine+"-MB/s")
		if !ok {
			return 0, false
		}
		mean *= math.Pow(speed, 1/float64(len(inputs)))
	}
	return mean, true
}

func addBar(p *plot.Plot, row int, value float64, c color.Color) error {
	bar, barErr := plotter.NewBarChart(plotter.Values{value}, 12)
	label, labelErr := plotter.NewLabels(plotter.XYLabels{XYs: plotter.XYs{{X: value, Y: float64(row)}}, Labels: []string{figure(value)}})
	if err := errors.Join(barErr, labelErr); err != nil {
		return err
	}
	bar.Horizontal, bar.XMin, bar.Color, bar.LineStyle.Color = true, float64(row), c, c
	setText(&label.TextStyle[0], 11, grey)
	label.TextStyle[0].YAlign, label.Offset = draw.YCenter, vg.Point{X: 5, Y: 1}
	p.Add(bar, label)
	return nil
}
