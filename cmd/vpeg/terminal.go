package main

import (
	"os"
	"runtime"
	"strconv"

	"golang.org/x/term"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/render"
)

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// widthOf returns the width of a terminal, or 0. COLUMNS overrules it.
func widthOf(f *os.File) int {
	width, err := strconv.Atoi(os.Getenv("COLUMNS"))
	if err != nil {
		width, _, _ = term.GetSize(int(f.Fd()))
	}
	return max(width, 0)
}

func styleFor(terminal bool) render.Style {
	// Windows Terminal understands escape sequences. The older console shows them.
	understood := runtime.GOOS != "windows" || os.Getenv("WT_SESSION") != ""
	return render.Style{Colour: terminal && understood && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"}
}
