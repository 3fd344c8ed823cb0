// Package packrat parses text with parsing expression grammars that carry
// scoped state: backrefs, sets, bools and a stack.
//
// It guarantees that:
//
//   - Memoization never changes a verdict, a tree or an error. A stored result
//     is keyed on the state that it read, and replays the writes that it made.
//   - A parse takes linear time if each rule reads the state in only a bounded
//     number of ways at each position. docs/guarantee.md has the exact terms.
//   - Any grammar and any input end in a result or an error. Nesting does not
//     use the Go stack, and work and memory have limits: see [LimitError].
//   - A [Grammar] and a [Tree] are immutable, and safe to share between goroutines.
//
// [Compile] reads the notation of docs/language.md, and [CompilePest] that of
// pest. [Grammar.Parse] builds a tree, which [Node.Walk], [Node.All] and [Fold]
// visit, and a [Decoder] turns into Go types. [Grammar.Match] only checks the input.
//
// Input is taken byte for byte as UTF-8. Offsets count bytes from 0. Lines and
// columns count from 1, and columns count characters. Errors are returned as
// pointers, for errors.As.
package packrat
