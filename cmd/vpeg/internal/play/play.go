// Package play serves the playground: a page on which to write a grammar, try it
// on an input, and step through the parse.
//
// The page holds the texts, and sends them whole with each request. The server
// only remembers the last grammar and the last trace, to save making them again,
// so any number of tabs can share it, and a page outlives a restart.
package play

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"time"
	"unicode/utf8"
)

// Document is a grammar and an input to work on. The names are shown, and the
// grammar's imports are found from its name.
type Document struct {
	GrammarName, Grammar string
	InputName, Input     string
	// Pest is set if the grammar is in pest's notation.
	Pest bool
}

// Serve serves the playground until ctx is done, and then returns nil. The page
// opens with start, or with an example if that is empty. It is an error if the
// listener is not on loopback, or start is too large or not UTF-8.
func Serve(ctx context.Context, listener net.Listener, start Document) error {
	defer listener.Close()
	if !isLoopback(listener.Addr().String()) {
		return fmt.Errorf("the playground is served only on loopback, and %s is not", listener.Addr())
	}
	if err := defaultLimits.admit(start.Grammar, start.Input); err != nil {
		return err
	}
	if !utf8.ValidString(start.Grammar) || !utf8.ValidString(start.Input) {
		return errors.New("the playground cannot show text that is not UTF-8")
	}
	server := newHTTPServer(start, defaultLimits)
	defer context.AfterFunc(ctx, func() { server.Close() })()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func newHTTPServer(start Document, l limits) *http.Server {
	return &http.Server{
		Handler:           newHandler(start, l),
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       l.transfer,
		WriteTimeout:      l.transfer + l.time + l.transfer, // it runs from the end of the request's header
	}
}
