package machine

import (
	"iter"
	"math"

	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/live"
	"github.com/vpeg/vpeg/packrat/internal/tree"
)

// A frame is what an instruction leaves for a later one, or for a failure.
type frame struct {
	tag   int32 // a frameKind, and above it the instruction that pushed it
	pos   int32
	nodes int32
	trail live.Mark
}

type frameKind int32

const (
	frameChoice frameKind = iota
	frameCall
	frameMark     // also a counter, whose pos is the count
	frameRecorded // a call with a recording
	frameLoop     // a loop's recording; the tag holds the site
	frameGrowth
	frameWatch
	frameTrace
	frameKept

	kindBits = 4
)

func tag(kind frameKind, index int32) int32 { return index<<kindBits | int32(kind) }

func (f *frame) kind() frameKind { return frameKind(f.tag & (1<<kindBits - 1)) }

// node returns a node for all since f, given where the input and the list of nodes end.
func (f *frame) node(name int32, end int, nodes int32) tree.Node {
	return tree.Node{Name: name, Start: f.pos, End: int32(end), Link: nodes - f.nodes}
}

func (m *machine) pusher(f frame) *compile.Inst { return &m.code[f.tag>>kindBits] }

// segments holds the rest of a stack that has outgrown one segment. A deep stack
// is so never copied.
type segments struct {
	below, spare [][]frame
	size         int
}

const (
	firstSegment = 32
	fullSegment  = 1 << 12
	// A call's body can push any number of frames, so the stack has a bound of its own.
	framesPerCall = 12
	minFrames     = 1 << 20
	frameBytes    = 16
)

func (m *machine) prepareFrames() {
	if m.segments.size = fullSegment; m.Small {
		m.segments.size = 2
	}
	if m.frames == nil {
		m.frames = make([]frame, 0, min(firstSegment, m.segments.size))
	}
}

func (m *machine) stackBytes() int64 {
	return int64(len(m.segments.below)+len(m.segments.spare)) * int64(m.segments.size) * frameBytes
}

func (m *machine) push(kind frameKind, index int32) {
	if len(m.frames) == cap(m.frames) {
		m.growFrames()
	}
	m.frames = append(m.frames, frame{tag(kind, index), int32(m.pos), m.nodes.Len, m.vars.Mark()})
}

func (m *machine) growFrames() {
	if len(m.frames) < m.segments.size {
		m.frames = append(make([]frame, 0, 2*len(m.frames)), m.frames...)
		return
	}
	if int64(m.height()) >= framesPerCall*int64(min(m.Limits.Depth, math.MaxInt32))+minFrames+int64(len(m.input)/16) {
		m.stop(TooDeep)
	}
	m.segments.below = append(m.segments.below, m.frames)
	if last := len(m.segments.spare) - 1; last >= 0 {
		m.frames, m.segments.spare = m.segments.spare[last], m.segments.spare[:last]
	} else {
		m.frames = make([]frame, 0, m.segments.size)
	}
}

func (m *machine) height() int { return len(m.segments.below)*m.segments.size + len(m.frames) }

func (m *machine) top() *frame {
	if len(m.frames) == 0 {
		m.lowerSegment()
	}
	return &m.frames[len(m.frames)-1]
}

func (m *machine) lowerSegment() {
	s, last := &m.segments, len(m.segments.below)-1
	s.spare, m.frames, s.below = append(s.spare, m.frames), s.below[last], s.below[:last]
}

func (m *machine) pop() frame {
	f := *m.top()
	m.frames = m.frames[:len(m.frames)-1]
	return f
}

// frameAt returns the frame that has so many below it.
func (m *machine) frameAt(height int) *frame {
	if s := &m.segments; height/s.size < len(s.below) {
		return &s.below[height/s.size][height%s.size]
	}
	return &m.frames[height%m.segments.size]
}

// allFrames yields the stack from the bottom up.
func (m *machine) allFrames() iter.Seq[*frame] {
	return func(yield func(*frame) bool) {
		for _, segment := range append(m.segments.below, m.frames) {
			for i := range segment {
				if !yield(&segment[i]) {
					return
				}
			}
		}
	}
}

// rewind undoes all that has happened since a frame was pushed.
func (m *machine) rewind(f frame) {
	m.look(m.pos)
	m.pos, m.nodes.Len = int(f.pos), f.nodes
	m.undo(f.trail)
}
