// Package play serves the playground: a page on which to write a grammar, try it
// on an input, and step through the parse.
package play

import (
	"context"
	"embed"
	"errors"
	"io/fs"
	"net"
	"net/http"
	"time"
)

//go:embed page
var embedded embed.FS

// Document is a grammar and an input to work on. The names are only shown.
type Document struct {
	GrammarName, Grammar string
	InputName, Input     string
	// Pest is set if the grammar is in pest's notation.
	Pest bool
}

// Serve serves the playground until ctx is done, and then returns nil. The page
// opens with start, or with an example if that is empty.
func Serve(ctx context.Context, listener net.Listener, start Document) error {
	page, err := fs.Sub(embedded, "page")
	if err != nil {
		return err
	}
	server := &http.Server{Handler: http.FileServerFS(page), ReadHeaderTimeout: 10 * time.Second}
	defer context.AfterFunc(ctx, func() { server.Close() })()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
