package play

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"mime"
	"net/http"
	"path"
)

//go:embed page
var embedded embed.FS

type server struct {
	start   Document
	imports imports
	limits  limits
	workers chan struct{}
	grammar latest[source, compiled]
	trace   latest[job, *recording]
}

func newHandler(start Document, l limits) http.Handler {
	s := &server{start: start, imports: readImports(start, l), limits: l, workers: make(chan struct{}, l.workers)}
	mux := http.NewServeMux()
	mux.Handle("GET /", pageFiles())
	mux.HandleFunc("GET /api/documents", func(w http.ResponseWriter, _ *http.Request) { reply(w, documents(start)) })
	mux.Handle("POST /api/parse", endpoint(s, s.parse))
	mux.Handle("POST /api/step", endpoint(s, s.step))
	mux.Handle("POST /api/events", endpoint(s, s.events))
	mux.Handle("POST /api/rules", endpoint(s, s.rules))
	mux.Handle("POST /api/verdicts", endpoint(s, s.verdicts))
	mux.Handle("POST /api/vtest", endpoint(s, s.testFile))
	return guard(mux)
}

// pageTypes overrule the system's table, which on Windows may call a script plain text.
var pageTypes = map[string]string{".js": "text/javascript; charset=utf-8", ".css": "text/css; charset=utf-8"}

func pageFiles() http.Handler {
	page, _ := fs.Sub(embedded, "page") // fails only on a malformed name
	files := http.FileServerFS(page)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if kind, ok := pageTypes[path.Ext(r.URL.Path)]; ok {
			w.Header().Set("Content-Type", kind)
		}
		files.ServeHTTP(w, r)
	})
}

// endpoint serves a function as JSON. Its context ends when the page drops the
// request for a newer one, or the time is up.
func endpoint[Request, Reply any](s *server, answer func(context.Context, Request) (Reply, error)) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		var request Request
		if status, err := decode(w, r, s.limits.requestBytes(), &request); err != nil {
			http.Error(w, err.Error(), status)
			return
		}
		ctx, cancel := context.WithTimeout(r.Context(), s.limits.time)
		defer cancel()
		var result Reply
		var err error
		s.work(ctx, func() { result, err = answer(ctx, request) })
		switch {
		case ctx.Err() != nil:
			http.Error(w, fmt.Sprintf("the playground gives up after %v", s.limits.time), http.StatusServiceUnavailable)
		case err != nil:
			http.Error(w, err.Error(), http.StatusBadRequest)
		default:
			reply(w, result)
		}
	})
}

// work waits for a worker, and holds it for no longer than f takes: a reply may
// go to a page that is slow to read it.
func (s *server) work(ctx context.Context, f func()) {
	select {
	case s.workers <- struct{}{}:
		defer func() { <-s.workers }()
		f()
	case <-ctx.Done():
	}
}

func decode(w http.ResponseWriter, r *http.Request, most int64, request any) (status int, err error) {
	// No form can send this type, and no script of another origin can without asking first.
	if kind, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); kind != "application/json" {
		return http.StatusUnsupportedMediaType, errors.New("the request must be application/json")
	}
	// The server notices a dropped request only once the body has been read to its end.
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, most))
	if tooLarge := (*http.MaxBytesError)(nil); errors.As(err, &tooLarge) {
		return http.StatusRequestEntityTooLarge, fmt.Errorf("the playground takes at most %d bytes in a request", most)
	}
	if err == nil {
		err = json.Unmarshal(body, request)
	}
	if err != nil {
		return http.StatusBadRequest, fmt.Errorf("cannot read the request: %w", err)
	}
	return http.StatusOK, nil
}

func reply(w http.ResponseWriter, value any) {
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(value) // fails only if the page has stopped listening
}
