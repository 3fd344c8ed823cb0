// Package lsp is a language server, either for grammars or for the language that
// one grammar describes.
//
// One goroutine reads messages into a queue, and another does all the work, in
// order. Diagnostics wait until the queue is empty, so a burst of keys is
// checked once.
package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/vpeg/vpeg/packrat"
)

// ErrNoShutdown is the error if the client leaves without asking for a shutdown.
var ErrNoShutdown = errors.New("the client left without a shutdown request")

// pollEvery is how soon the server notices a grammar that was saved by another program.
const pollEvery = 300 * time.Millisecond

// A Service is what a server knows of its documents' language.
type Service interface {
	// start returns the capabilities that the service adds, and its requests.
	start(s *server) (capabilities object, requests map[string]handler)
	diagnose(d *document) []diagnostic
	// edited is told of each change of an open document, and of its opening and closing.
	edited(d *document, edit packrat.Edit)
	// poll reports whether a file has changed on which the diagnostics depend.
	poll() bool
}

type handler func(d *document, p *params) (any, error)

type server struct {
	service   Service
	conn      *jsonrpc2.Conn
	requests  map[string]handler // nil until the client has initialized
	root      string
	documents map[string]*document // by URI
	shutDown  bool
	broken    error // why a message could not be sent

	queue chan *jsonrpc2.Request
	// waiting has the requests in the queue, and whether each was cancelled.
	waiting sync.Map
}

// Serve serves one client, until it leaves.
func Serve(in io.Reader, out io.Writer, service Service) error {
	const longestQueue = 1024
	s := &server{service: service, documents: map[string]*document{}, queue: make(chan *jsonrpc2.Request, longestQueue)}
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	var ended error
	s.conn = jsonrpc2.NewConn(ctx, &stream{in: bufio.NewReader(in), out: out, ended: func(err error) {
		ended = err
		close(s.queue)
		<-ctx.Done() // what is in the queue is still to be answered
	}}, s)
	ticker := time.NewTicker(pollEvery)
	defer ticker.Stop()
	for s.broken == nil {
		select {
		case <-ticker.C:
			s.poll()
		case req, ok := <-s.queue:
			if !ok && !errors.Is(ended, io.EOF) {
				return ended
			}
			if !ok || req.Method == "exit" {
				return s.exit()
			}
			s.serve(req)
		}
		if len(s.queue) == 0 {
			s.publish()
		}
	}
	return s.broken
}

func (s *server) exit() error {
	if s.shutDown {
		return nil
	}
	s.publish()
	return ErrNoShutdown
}

// Handle runs in the reading goroutine.
func (s *server) Handle(ctx context.Context, _ *jsonrpc2.Conn, req *jsonrpc2.Request) {
	if req.Method == "$/cancelRequest" && req.Notif {
		var p struct{ ID jsonrpc2.ID }
		if req.Params != nil && json.Unmarshal(*req.Params, &p) == nil {
			s.waiting.CompareAndSwap(p.ID, false, true)
		}
		return
	}
	if !req.Notif {
		s.waiting.Store(req.ID, false)
	}
	select {
	case s.queue <- req:
	case <-ctx.Done():
	}
}

func refusal(code int64, format string, args ...any) error {
	return &jsonrpc2.Error{Code: code, Message: fmt.Sprintf(format, args...)}
}

func (s *server) serve(req *jsonrpc2.Request) {
	result, err := s.answer(req)
	fault := &jsonrpc2.Error{Code: codeFailed}
	if err != nil && !errors.As(err, &fault) {
		fault.Message = err.Error()
	}
	switch {
	case !req.Notif && err == nil:
		s.sent(s.conn.Reply(context.Background(), req.ID, result))
	case !req.Notif:
		s.sent(s.conn.ReplyWithError(context.Background(), req.ID, fault))
	case fault.Code == jsonrpc2.CodeInvalidParams:
		s.notify("window/logMessage", object{"type": severityError, "message": req.Method + ": " + fault.Message})
	}
}

func (s *server) answer(req *jsonrpc2.Request) (any, error) {
	if !req.Notif {
		if cancelled, _ := s.waiting.LoadAndDelete(req.ID); cancelled == true {
			return nil, refusal(codeCancelled, "the request was cancelled")
		}
	}
	handle, notice := s.requests[req.Method], notices[req.Method]
	switch isFirst := req.Method == "initialize"; {
	case s.requests == nil && !isFirst:
		return nil, refusal(codeNotInitialized, "the server has not been initialized")
	case s.requests != nil && isFirst, s.shutDown:
		return nil, refusal(jsonrpc2.CodeInvalidRequest, "it is too late for %s", req.Method)
	case req.Method == "shutdown":
		s.publish()
		s.shutDown = true
		return nil, nil
	case handle == nil && notice == nil && !isFirst:
		return nil, refusal(jsonrpc2.CodeMethodNotFound, "there is no method %s", req.Method)
	}
	var p params
	if req.Params != nil {
		if err := json.Unmarshal(*req.Params, &p); err != nil {
			return nil, refusal(jsonrpc2.CodeInvalidParams, "%v", err)
		}
	}
	d := s.documents[p.TextDocument.URI]
	switch {
	case req.Method == "initialize":
		return s.initialize(&p), nil
	case d == nil && req.Method != "textDocument/didOpen":
		return nil, refusal(jsonrpc2.CodeInvalidParams, "the document %q is not open", p.TextDocument.URI)
	case notice != nil:
		notice(s, d, &p)
		return nil, nil
	}
	return handle(d, &p)
}

func (s *server) initialize(p *params) object {
	var capabilities object
	s.root = pathOf(p.RootURI)
	capabilities, s.requests = s.service.start(s)
	capabilities["textDocumentSync"] = object{"openClose": true, "change": syncIncremental, "save": true}
	return object{"capabilities": capabilities, "serverInfo": object{"name": "vpeg"}}
}

func (s *server) poll() {
	if s.requests != nil && !s.shutDown && s.service.poll() {
		for _, d := range s.documents {
			d.stale = true
		}
	}
}

func (s *server) publish() {
	for _, uri := range slices.Sorted(maps.Keys(s.documents)) {
		if d := s.documents[uri]; d.stale {
			d.stale = false
			s.notify("textDocument/publishDiagnostics", publication{uri, &d.version, append([]diagnostic{}, s.service.diagnose(d)...)})
		}
	}
}

func (s *server) notify(method string, params any) {
	s.sent(s.conn.Notify(context.Background(), method, params))
}

func (s *server) sent(err error) {
	if err != nil && s.broken == nil {
		s.broken = fmt.Errorf("cannot write to the client: %w", err)
	}
}
