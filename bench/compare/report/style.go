package main

import (
	"bytes"
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// The plots have no background, so these are middle tones that show on white and on black.
var (
	grey   = color.RGBA{0x76, 0x7f, 0x89, 0xff}
	faint  = color.NRGBA{0x76, 0x7f, 0x89, 0x70}
	blue   = color.RGBA{0x2f, 0x81, 0xf7, 0xff}
	teal   = color.RGBA{0x12, 0x94, 0x94, 0xff}
	orange = color.RGBA{0xcf, 0x6a, 0x12, 0xff}
	purple = color.RGBA{0xa0, 0x63, 0xe0, 0xff}
	pink   = color.RGBA{0xdb, 0x4f, 0x8a, 0xff}
)

// colours are by the names in the benchmarks' units.
var colours = map[string]color.Color{
	"vpeg": blue, "vpeg.pest": blue, "whole": teal, "off": grey,
	"LPeg": purple, "pest": orange, "participle": pink, "standard": grey,
}

func setText(style *text.Style, size vg.Length, c color.Color) {
	style.Font = font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
	style.Color = c
}

func newPlot(title string) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	p.Title.Text, p.Title.Padding = title, 8
	setText(&p.Title.TextStyle, 14, grey)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Color, axis.Tick.Color, axis.Label.Padding = grey, grey, 6
		setText(&axis.Label.TextStyle, 12, grey)
		setText(&axis.Tick.Label, 11, grey)
	}
	return p
}

// svg draws plots one above another.
func svg(width, height vg.Length, plots ...*plot.Plot) ([]byte, error) {
	canvas := vgsvg.New(width, height)
	tiles := draw.Tiles{Rows: len(plots), Cols: 1, PadY: 16, PadTop: 4, PadBottom: 4, PadLeft: 4, PadRight: 4}
	for row, p := range plots {
		p.Draw(tiles.At(draw.New(canvas), 0, row))
	}
	var out bytes.Buffer
	_, err := canvas.WriteTo(&out)
	// Arial has the same widths, and stands in where there is no Liberation.
	return bytes.ReplaceAll(out.Bytes(), []byte("Liberation Sans"), []byte("Liberation Sans,Arial,sans-serif")), err
}
