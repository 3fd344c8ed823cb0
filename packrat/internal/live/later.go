package live

import "github.com/vpeg/vpeg/state"

// SetLater returns a function that gives the present value of a set, for as long as
// the run lasts. It is no read, and costs nothing unless the function is called.
func (s *State) SetLater(id int32) func() state.Set {
	v := s.slots[id].set
	return func() state.Set { return s.build(id, v) }
}
