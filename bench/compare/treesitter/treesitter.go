// Package treesitter calls tree-sitter's C API. The Go binding, which builds the library,
// routes each allocation and read through Go, and would make it look slower than it is.
package treesitter

/*
#include <malloc.h>
#include "api.h"

static size_t heap_bytes(void) {
	struct mallinfo2 heap = mallinfo2();
	return heap.uordblks + heap.hblkhd;
}
*/
import "C"

import (
	"strings"
	"unsafe"

	_ "github.com/tree-sitter/go-tree-sitter" // the C library
	c "github.com/tree-sitter/tree-sitter-c/bindings/go"
	json "github.com/tree-sitter/tree-sitter-json/bindings/go"
	python "github.com/tree-sitter/tree-sitter-python/bindings/go"
)

// The binding has put in its own allocator by now.
func init() { C.ts_set_allocator(nil, nil, nil, nil) }

var languages = map[string]func() unsafe.Pointer{"c": c.Language, "json": json.Language, "python": python.Language}

// Parser parses one language.
type Parser struct{ parser *C.TSParser }

// NewParser returns a parser of "c", "json" or "python".
func NewParser(language string) *Parser {
	p := &Parser{C.ts_parser_new()}
	if load := languages[language]; load == nil || !C.ts_parser_set_language(p.parser, load()) {
		panic("treesitter: cannot load " + language)
	}
	return p
}

// Close frees the parser.
func (p *Parser) Close() { C.ts_parser_delete(p.parser) }

// Parse parses a text, which is not copied.
func (p *Parser) Parse(text string) *Tree { return p.parse(nil, text) }

// Reparse parses the text that an edit made of old's. It leaves old as it was.
func (p *Parser) Reparse(old *Tree, edit Edit, text string) *Tree {
	edited := C.ts_tree_copy(old.tree)
	defer C.ts_tree_delete(edited)
	C.ts_tree_edit(edited, &edit.edit)
	return p.parse(edited, text)
}

func (p *Parser) parse(old *C.TSTree, text string) *Tree {
	bytes := (*C.char)(unsafe.Pointer(unsafe.StringData(text)))
	return &Tree{C.ts_parser_parse_string(p.parser, old, bytes, C.uint32_t(len(text)))}
}

// Edit is a change to a text.
type Edit struct{ edit C.TSInputEdit }

// NewEdit says that old[start:oldEnd] became text[start:newEnd]. It counts lines, which an
// editor would know, so leave it out of what is timed.
func NewEdit(old, text string, start, oldEnd, newEnd int) Edit {
	return Edit{C.TSInputEdit{
		start_byte: C.uint32_t(start), old_end_byte: C.uint32_t(oldEnd), new_end_byte: C.uint32_t(newEnd),
		start_point: after(old[:start]), old_end_point: after(old[:oldEnd]), new_end_point: after(text[:newEnd]),
	}}
}

func after(text string) C.TSPoint {
	column := len(text) - strings.LastIndexByte(text, '\n') - 1
	return C.TSPoint{row: C.uint32_t(strings.Count(text, "\n")), column: C.uint32_t(column)}
}

// HeapBytes returns the memory that C code has allocated and not freed.
func HeapBytes() int64 { return int64(C.heap_bytes()) }
