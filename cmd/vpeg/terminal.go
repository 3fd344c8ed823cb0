package main

import (
	"os"
	"runtime"

	"golang.org/x/term"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/render"
)

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

func styleFor(terminal bool) render.Style {
	// Windows Terminal understands escape sequences. The older console shows them.
	understood := runtime.GOOS != "windows" || os.Getenv("WT_SESSION") != ""
	return render.Style{Colour: terminal && understood && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"}
}
