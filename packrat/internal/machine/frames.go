package machine

import (
	"iter"
	"math"

	"github.com/vpeg/vpeg/packrat/internal/compile"
)

// A frame is what an instruction leaves for a later one, or for a failure.
type frame struct {
	tag          int32 // a frameKind, and above it the instruction that pushed it
	pos          int32
	nodes, trail int32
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

	kindBits = 3
)

func tag(kind frameKind, index int32) int32 { return index<<kindBits | int32(kind) }

func (f *frame) kind() frameKind { return frameKind(f.tag & (1<<kindBits - 1)) }

func (m *machine) pusher(f frame) *compile.Inst { return &m.code[f.tag>>kindBits] }

// segments holds the rest of a stack that has outgrown one segment. A deep stack
// is so never copied.
type segments struct {
	below, spare [][]frame
	segmentSize  int
}

const (
	firstSegment = 32
	fullSegment  = 1 << 12
	// A call's body can push any number of frames, so the stack has a bound of its own.
	framesPerCall = 12
	minFrames     = 1 << 20
)

func (m *machine) push(kind frameKind, index int32) {
	if len(m.frames) == cap(m.frames) {
		m.growFrames()
	}
	m.frames = append(m.frames, frame{tag(kind, index), int32(m.pos), m.nodes.Len, int32(len(m.trail))})
}

func (m *machine) growFrames() {
	if len(m.frames) < m.segmentSize {
		m.frames = append(make([]frame, 0, 2*len(m.frames)), m.frames...)
		return
	}
	if int64(m.height()) >= framesPerCall*int64(min(m.Limits.Depth, math.MaxInt32))+minFrames+int64(len(m.input)/16) {
		m.stop(TooDeep)
	}
	m.below = append(m.below, m.frames)
	if last := len(m.spare) - 1; last >= 0 {
		m.frames, m.spare = m.spare[last], m.spare[:last]
	} else {
		m.frames = make([]frame, 0, m.segmentSize)
	}
}

func (m *machine) height() int { return len(m.below)*m.segmentSize + len(m.frames) }

func (m *machine) top() *frame {
	if len(m.frames) == 0 {
		m.lowerSegment()
	}
	return &m.frames[len(m.frames)-1]
}

func (m *machine) lowerSegment() {
	last := len(m.below) - 1
	m.spare, m.frames, m.below = append(m.spare, m.frames), m.below[last], m.below[:last]
}

func (m *machine) pop() frame {
	f := *m.top()
	m.frames = m.frames[:len(m.frames)-1]
	return f
}

// allFrames yields the stack from the bottom up.
func (m *machine) allFrames() iter.Seq[*frame] {
	return func(yield func(*frame) bool) {
		for _, segment := range append(m.below, m.frames) {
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
	m.pos, m.nodes.Len = int(f.pos), f.nodes
	m.undo(f.trail)
}
