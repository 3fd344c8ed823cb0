package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/textproto"
	"strconv"
	"sync"

	"github.com/sourcegraph/jsonrpc2"
)

// A stream carries the protocol's messages. Unlike that of package jsonrpc2, it
// answers a malformed one and reads on.
type stream struct {
	in *bufio.Reader
	// ended is told why there will be no more messages. The connection closes when it returns.
	ended func(error)

	writing sync.Mutex
	out     io.Writer
}

func (s *stream) WriteObject(message any) error {
	var framed bytes.Buffer
	if err := (jsonrpc2.VSCodeObjectCodec{}).WriteObject(&framed, message); err != nil {
		return err
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	_, err := s.out.Write(framed.Bytes())
	return err
}

func (s *stream) ReadObject(message any) error {
	for {
		body, err := s.frame()
		if err != nil {
			s.ended(err)
			return io.EOF
		}
		var head struct{ ID, Method json.RawMessage }
		fault := &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "the message is not a request or a notification"}
		if err := json.Unmarshal(body, &head); !json.Valid(body) {
			fault = &jsonrpc2.Error{Code: jsonrpc2.CodeParseError, Message: err.Error()}
		} else if head.Method != nil && json.Unmarshal(body, message) == nil {
			return nil
		}
		// If this cannot be written, nor can the next reply, and that ends the server.
		_ = s.WriteObject(object{"jsonrpc": "2.0", "id": head.ID, "error": fault})
	}
}

// frame returns the next message's body. After a bad header nothing says where another begins.
func (s *stream) frame() ([]byte, error) {
	header, err := textproto.NewReader(s.in).ReadMIMEHeader()
	if errors.Is(err, io.EOF) && len(header) == 0 {
		return nil, io.EOF
	} else if err != nil {
		return nil, fmt.Errorf("cannot read a message's header: %w", unexpected(err))
	}
	length, err := strconv.ParseUint(header.Get("Content-Length"), 10, 31)
	if err != nil {
		return nil, errors.New("a message has no valid Content-Length")
	}
	var body bytes.Buffer // which grows only as far as there is input
	if _, err := io.CopyN(&body, s.in, int64(length)); err != nil {
		return nil, fmt.Errorf("cannot read a message: %w", unexpected(err))
	}
	return body.Bytes(), nil
}

func unexpected(err error) error {
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}

func (s *stream) Close() error { return nil }
