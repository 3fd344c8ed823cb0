package machine

import (
	"math"
	"slices"

	"github.com/vpeg/vpeg/memo"
	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/live"
	"github.com/vpeg/vpeg/packrat/internal/meter"
	"github.com/vpeg/vpeg/packrat/internal/tree"
)

// memoizer reuses the results of rules, and of the rest of a loop or span.
//
// A site that is entered beyond its farthest position so far has nothing to look
// up and stores nothing. Each such entry also earns it a few retries that pass the table
// by, since most are cheaper to run again than to record. Otherwise a miss starts a
// recording, which learns what part of the incoming state the evaluation reads. table.go
// keys the result on that.
type memoizer struct {
	farthest   []int32 // by site
	forget     int32   // -1 keeps farthest below every position
	retries    []int32 // by site, that may pass the table by
	earned     int32   // of those, by an entry beyond the farthest
	recordings []recording
	results    memo.Table[result]
	shapes     memo.Table[*shape]
	usage      []siteUsage

	saved, expanded tree.List

	cheap     int64 // results that took fewer steps are not stored
	spared    int64 // steps that stored results will save, and that so do not count for those around them
	blockBits int   // a loop has a checkpoint in each block of the input
}

type recording struct {
	site  int32
	steps int64
}

const (
	cheapSteps     = 32
	freeRetries    = 2
	loopBlockBits  = 5
	recordingBytes = 16
)

func (m *machine) prepareMemo() {
	t := &m.memo
	if t.cheap, t.blockBits = cheapSteps, loopBlockBits; m.Small {
		t.cheap, t.blockBits = 0, 1
	}
	if m.Policy == SecondVisit && !m.Small && m.Trace == nil {
		t.earned = freeRetries
	}
	sites := len(m.program.Sites)
	t.farthest, t.retries = slices.Grow(t.farthest[:0], sites)[:sites], slices.Grow(t.retries[:0], sites)[:sites]
	clear(t.retries)
	for site := range t.farthest {
		if t.farthest[site] = -1; m.Policy == EveryCall && m.program.Sites[site].IsRule {
			t.farthest[site] = math.MaxInt32
		}
	}
	if m.Policy == Nothing {
		t.forget = -1
	}
}

func (t *memoizer) bytes() int64 {
	return t.saved.Bytes() + t.expanded.Bytes() + int64(cap(t.recordings))*recordingBytes
}

// skips reports whether a site that is entered at pos can leave the table alone.
func (t *memoizer) skips(site, pos int32) bool {
	switch retries := &t.retries[site]; {
	case pos > t.farthest[site]:
		t.farthest[site], *retries = pos|t.forget, *retries+t.earned
	case *retries > 0:
		*retries--
	default:
		return false
	}
	return true
}

func (m *machine) call(in *compile.Inst) *compile.Inst {
	pos := m.pos
	m.pos = m.start(in, pos)
	if next, hit := m.enterOrReuse(in); hit {
		return next
	}
	m.pos = pos
	return in.Next
}

// enterOrReuse pushes the frame of a call, unless the table has its result.
func (m *machine) enterOrReuse(in *compile.Inst) (next *compile.Inst, hit bool) {
	if m.memo.skips(in.Arg, int32(m.pos)) || m.barred(in.Arg) {
		m.enter(frameCall, in)
		return nil, false
	}
	r, reads, hit := m.lookup(in.Arg)
	if !hit {
		m.enter(frameRecorded, in)
		m.beginRecording(in.Arg)
		return nil, false
	}
	if m.noteCall(in.Arg, Hit); m.reuse(r, reads) {
		return in.Alt, true
	}
	return backtrack, true
}

// iterate begins or ends an iteration of a loop. On ground that the loop has
// covered, the first iteration in each block is a checkpoint. Runs that start
// at different places so soon meet at one that is stored.
func (m *machine) iterate(in *compile.Inst) *compile.Inst {
	site, top := in.Arg, m.top()
	switch {
	case !in.Set[m.nextByte()]:
		m.endLoop(site)
		return in.Alt
	case m.memo.skips(site, int32(m.pos)),
		top.tag == tag(frameLoop, site) && int(top.pos)>>m.memo.blockBits == m.pos>>m.memo.blockBits, m.barred(site):
		return in.Next
	}
	r, reads, hit := m.lookup(site)
	if !hit {
		m.push(frameLoop, site)
		m.beginRecording(site)
		return in.Next
	}
	start := m.pos
	if !m.reuse(r, reads) {
		return backtrack
	}
	m.traceLoop(site, start)
	m.endLoop(site)
	return in.Alt
}

func (m *machine) endLoop(site int32) {
	for m.top().tag == tag(frameLoop, site) {
		m.endRecording(m.pop(), true)
	}
}

// rescan scans a span over ground that it has covered, from checkpoint to checkpoint.
func (m *machine) rescan(in *compile.Inst) {
	var passed []int32
	for blockBits := m.memo.blockBits + 1; ; {
		limit := (m.pos>>blockBits + 1) << blockBits
		if m.scan(in, limit); m.pos < limit {
			break
		}
		if r, _, hit := m.lookup(in.Arg); hit {
			m.pos = int(r.end)
			break
		}
		passed = append(passed, int32(m.pos))
	}
	for _, pos := range passed {
		m.store(in.Arg, pos, result{end: int32(m.pos)}, live.Reads{})
	}
	m.memo.farthest[in.Arg] = max(m.memo.farthest[in.Arg], int32(m.pos))
}

func (m *machine) beginRecording(site int32) {
	m.memo.recordings = meter.Append(m.memo.recordings, recording{site, m.steps() - m.memo.spared})
	m.vars.Begin()
	m.forgetGap()
	if m.program.Explains {
		m.collect()
	}
}

// endRecording stores what has happened since a frame, if that is worth it.
func (m *machine) endRecording(f frame, matched bool) {
	t := &m.memo
	rec := t.recordings[len(t.recordings)-1]
	t.recordings = t.recordings[:len(t.recordings)-1]
	isRule := f.kind() == frameRecorded
	cost := m.steps() - t.spared - rec.steps
	worthIt := cost >= t.cheap || isRule && m.Policy == EveryCall

	r := result{end: failed}
	if !matched {
		m.undo(f.trail)
	} else if worthIt {
		r = m.capture(f)
		m.nodes.Refer(r.nodes)
	}
	if m.program.Explains {
		r = m.withFailure(r, worthIt)
	}
	if !worthIt {
		m.vars.End(f.trail, nil)
		return
	}
	t.spared += cost
	m.vars.End(f.trail, func(reads live.Reads) { m.store(rec.site, f.pos, r, reads) })
	if isRule {
		m.noteCall(rec.site, Stored)
	}
}
