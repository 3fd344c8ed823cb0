// Package compare holds the benchmarks of vpeg beside other parsing engines: LPeg, pest
// and participle. It is a module of its own so that vpeg's users do not inherit them.
//
// LPeg needs Debian's lua5.4 and lua-lpeg, and pest needs cargo and librust-pest-derive-dev.
package compare
