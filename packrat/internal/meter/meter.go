// Package meter counts the work and the memory of a run, for the machine and
// for the parts that it is built from.
package meter

// Meter is written by those who do the work, and read by its Owner.
type Meter struct {
	// Fuel is the steps until the owner must look at the limits. It may be negative.
	Fuel int
	// Kept is an estimate of the bytes that the owner cannot measure for itself.
	Kept  int64
	Owner Owner
}

// Owner holds the limits. Its methods panic to stop a run that has reached one.
type Owner interface {
	// Refuel looks at all the limits, and sets Fuel.
	Refuel()
	// Afford makes sure that there is room for so many more bytes.
	Afford(bytes int64)
}

// Spend counts steps of work that is sure to end soon.
func (m *Meter) Spend(steps int) { m.Fuel -= steps }

// Charge counts steps of work that might otherwise go on past a limit.
func (m *Meter) Charge(steps int) {
	if m.Fuel -= steps; m.Fuel < 0 {
		m.Owner.Refuel()
	}
}

// Keep counts memory that may be held until the run ends.
func (m *Meter) Keep(bytes int) { m.Kept += int64(bytes) }

// Append is append for a slice that may grow very long. The built-in's smaller
// steps would copy it many more times.
func Append[T any](s []T, item T) []T {
	if len(s) == cap(s) {
		s = append(make([]T, 0, 2*len(s)+4), s...)
	}
	return append(s, item)
}
