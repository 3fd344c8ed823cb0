// Package bench holds the tests and benchmarks of vpeg's speed. It exports nothing.
//
// The tests assert counts of steps, memo entries and allocations, and never time.
// The benchmarks print what benchstat reads:
//
//	go test -bench . ./bench
//
// docs/performance.md has the method and the results.
package bench
