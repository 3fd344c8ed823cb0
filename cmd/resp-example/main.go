// Resp-example is a small key-value server that answers redis-cli. It shows
// [packrat.Grammar.Records] on a socket, with the ready grammar resp.
//
//	go run ./cmd/resp-example
//	redis-cli -p 6380 set greeting hello
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"net"
	"strings"
	"sync"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/grammars"
)

func main() {
	port := flag.Int("port", 6380, "the port on 127.0.0.1")
	flag.Parse()
	listener, err := net.Listen("tcp", fmt.Sprint("127.0.0.1:", *port))
	if err != nil {
		log.Fatal(err)
	}
	log.Print("listening on ", listener.Addr())
	log.Fatal(serve(listener))
}

type server struct {
	grammar *packrat.Grammar
	values  sync.Map
}

func serve(listener net.Listener) error {
	g, err := grammars.Load("resp")
	if err != nil {
		return err
	}
	s := &server{grammar: g}
	for {
		conn, err := listener.Accept()
		if err != nil {
			return err
		}
		go s.converse(conn)
	}
}

func (s *server) converse(conn net.Conn) {
	defer conn.Close()
	for tree, err := range s.grammar.Records(conn, packrat.StartAt("Value"), packrat.MaxInputSize(1<<20), packrat.MaxMemory(64<<20)) {
		if err != nil {
			fmt.Fprintf(conn, "-ERR %v\r\n", err)
			return
		}
		var words []string
		request, _ := tree.Root().Child("Array")
		for word := range request.ChildrenNamed("BulkString") {
			words = append(words, strings.Clone(word.Text())) // so as not to hold the read buffer
		}
		if _, err := io.WriteString(conn, s.answer(words)); err != nil {
			return
		}
	}
}

func (s *server) answer(words []string) string {
	is := func(command string, operands int) bool {
		return len(words) == 1+operands && strings.EqualFold(words[0], command)
	}
	switch {
	case is("ping", 0):
		return "+PONG\r\n"
	case is("set", 2):
		s.values.Store(words[1], words[2])
		return "+OK\r\n"
	case is("get", 1):
		if value, ok := s.values.Load(words[1]); ok {
			return fmt.Sprintf("$%d\r\n%s\r\n", len(value.(string)), value)
		}
		return "$-1\r\n"
	}
	return "-ERR the commands are PING, SET key value and GET key\r\n"
}
