package machine

import (
	"math"

	"github.com/vpeg/vpeg/memo"
	"github.com/vpeg/vpeg/packrat/internal/compile"
	"github.com/vpeg/vpeg/packrat/internal/syntax"
	"github.com/vpeg/vpeg/packrat/internal/tree"
)

// memoizer reuses the results of rules, and of the rest of a loop or span.
//
// A site that is entered beyond its farthest position so far has nothing to look
// up and stores nothing. Otherwise a miss starts a recording, which learns what
// part of the incoming state the evaluation reads. The result is keyed on a hash
// of just that part. A lookup cannot know the part beforehand, so it tries each
// shape that was stored for the site and position.
type memoizer struct {
	farthest   []int32 // by site
	forget     int32   // -1 keeps farthest below every position
	recordings []recording
	results    memo.Table[result]
	shapes     memo.Table[*shapeList]
	usage      []siteUsage

	saved, expanded tree.List

	cheap     int64 // results that took fewer steps are not stored
	spared    int64 // steps that stored results will save, and that so do not count for those around them
	blockBits int   // a loop has a checkpoint in each block of the input
}

type recording struct {
	site     int32
	lowWater int32 // the least height that the stack was read down to
	reads    varSet
	clock    int64
	steps    int64
}

type shapeList struct {
	shape
	next *shapeList
}

// siteUsage sums up a site's entries.
type siteUsage struct {
	end int32 // they all begin before it
	// The rest is for naming the cause when a limit is reached.
	entries int64
	reads   shape
}

const (
	cheapSteps    = 32
	loopBlockBits = 5
	entryBytes    = 80
)

func (m *machine) prepareMemo() {
	m.farthest = make([]int32, len(m.program.Sites))
	for site := range m.farthest {
		if m.farthest[site] = -1; m.Policy == EveryCall && m.program.Sites[site].IsRule {
			m.farthest[site] = math.MaxInt32
		}
	}
	if m.Policy == Nothing {
		m.forget = -1
	}
}

func (m *machine) call(in *compile.Inst) *compile.Inst {
	m.pos -= int(in.Back)
	if next, hit := m.enterOrReuse(in); hit {
		return next
	}
	m.pos += int(in.Back)
	return in.Next
}

// enterOrReuse pushes the frame of a call, unless the table has its result.
func (m *machine) enterOrReuse(in *compile.Inst) (next *compile.Inst, hit bool) {
	if farthest := &m.farthest[in.Arg]; int32(m.pos) > *farthest || m.barred(in.Arg) {
		*farthest = max(*farthest, int32(m.pos)|m.forget)
		m.enter(frameCall, in)
		return nil, false
	}
	r, hit := m.lookup(in.Arg)
	if !hit {
		m.enter(frameRecorded, in)
		m.beginRecording(in.Arg)
		return nil, false
	}
	if m.noteCall(in.Arg, Hit); m.reuse(r) {
		return in.Alt, true
	}
	return m.fail(), true
}

// iterate begins or ends an iteration of a loop. On ground that the loop has
// covered, the first iteration in each block is a checkpoint. Runs that start
// at different places so soon meet at one that is stored.
func (m *machine) iterate(in *compile.Inst) *compile.Inst {
	site, top := in.Arg, m.top()
	switch {
	case !in.Set[peek(m.input, m.pos)]:
		m.endLoop(site)
		return in.Alt
	case int32(m.pos) >= m.farthest[site]:
		m.farthest[site] = int32(m.pos) | m.forget
		return in.Next
	case top.tag == tag(frameLoop, site) && int(top.pos)>>m.blockBits == m.pos>>m.blockBits, m.barred(site):
		return in.Next
	}
	r, hit := m.lookup(site)
	if !hit {
		m.push(frameLoop, site)
		m.beginRecording(site)
		return in.Next
	}
	start := m.pos
	if !m.reuse(r) {
		return m.fail()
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
	for blockBits := m.blockBits + 1; ; {
		limit := (m.pos>>blockBits + 1) << blockBits
		if m.scan(in, min(limit, len(m.input))); m.pos < limit {
			break
		}
		if r, hit := m.lookup(in.Arg); hit {
			m.pos = int(r.end)
			break
		}
		passed = append(passed, int32(m.pos))
	}
	for _, pos := range passed {
		m.store(in.Arg, pos, result{end: int32(m.pos)})
	}
	m.farthest[in.Arg] = max(m.farthest[in.Arg], int32(m.pos))
}

func (m *machine) lookup(site int32) (r result, hit bool) {
	if m.fuel--; m.usage == nil || int32(m.pos) >= m.usage[site].end {
		return r, false
	}
	key := memo.Key{Rule: site, Pos: int32(m.pos)}
	if r, hit = m.results.Get(key); !hit {
		for list, _ := m.shapes.Get(key); list != nil && !hit; list = list.next {
			key.State = m.hashShape(list.shape)
			r, hit = m.results.Get(key)
		}
	}
	if hit {
		m.stats.Hits++
	}
	return r, hit
}

// store needs the state to be the one that the evaluation began with.
func (m *machine) store(site, pos int32, r result) {
	key := memo.Key{Rule: site, Pos: pos}
	if reads := r.shape(); reads != (shape{}) {
		m.addShape(key, reads)
		key.State = m.hashShape(reads)
	}
	m.results.Put(key, r)
	m.stats.Entries++
	m.fuel--
	m.memory += entryBytes

	if m.usage == nil {
		m.usage = make([]siteUsage, len(m.farthest))
	}
	u := &m.usage[site]
	*u = siteUsage{max(u.end, pos+1), u.entries + 1, shape{u.reads.vars | r.vars, max(u.reads.stack, r.stack)}}
}

func (m *machine) addShape(key memo.Key, s shape) {
	first, _ := m.shapes.Get(key)
	for list := first; list != nil; list = list.next {
		if m.fuel--; list.shape == s {
			return
		}
	}
	m.shapes.Put(key, &shapeList{s, first})
	m.memory += entryBytes
}

func (m *machine) beginRecording(site int32) {
	r := recording{site: site, lowWater: m.slots[syntax.StackVar].stack.size(), clock: m.clock, steps: m.steps() - m.spared}
	if m.WholeState {
		r.lowWater = bottom
		for id := range int32(len(m.program.Vars) - 1) {
			r.reads |= bit(id + 1)
		}
	}
	m.recordings = doubling(m.recordings, r)
	m.forgetGap()
	if m.program.Explains {
		m.collect()
	}
}

// endRecording stores what has happened since a frame, if that is worth it.
func (m *machine) endRecording(f frame, matched bool) {
	rec := m.recordings[len(m.recordings)-1]
	m.recordings = m.recordings[:len(m.recordings)-1]
	isRule := f.kind() == frameRecorded
	cost := m.steps() - m.spared - rec.steps
	worthIt := cost >= m.cheap || isRule && m.Policy == EveryCall
	if worthIt {
		m.spared += cost
	}

	r := result{end: failed, vars: rec.reads}
	if !matched {
		m.undo(f.trail)
	} else if m.squash(f.trail, 0); worthIt {
		r = m.capture(f)
		r.vars = rec.reads
		m.nodes.Refer(r.nodes)
	}
	if m.program.Explains {
		r = m.withFailure(r, worthIt)
	}

	m.exchange(f.trail)
	r.stack = m.slots[syntax.StackVar].stack.size() - rec.lowWater
	if r.stack > maxReach || rec.lowWater == bottom {
		r.stack = wholeStack
	}
	if m.readShape(r.shape()); worthIt {
		m.store(rec.site, f.pos, r)
	}
	m.exchange(f.trail)
	if isRule && worthIt {
		m.noteCall(rec.site, Stored)
	}
}

// exchange swaps the state for the one at a mark, or back. The trail must have
// been squashed.
func (m *machine) exchange(mark int32) {
	for i := int(mark); i < len(m.trail); i++ {
		old := &m.trail[i]
		m.slots[old.id], *old = *old, m.slots[old.id]
	}
}
