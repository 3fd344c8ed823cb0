package machine

import (
	"github.com/vpeg/vpeg/memo"
	"github.com/vpeg/vpeg/packrat/internal/live"
	"github.com/vpeg/vpeg/state"
)

// A shape is what some results for a site and position read. They are keyed on a hash of
// just that part of the state. A lookup cannot know the part beforehand, so it tries each.
type shape struct {
	reads live.Reads
	next  *shape
	// A shape that asks about members has one result, which it holds itself.
	key    state.Hash
	result result
}

// mostShapes bounds the cost of a lookup. Beyond so many, sets go into the key whole.
const mostShapes = 32

// siteUsage sums up a site's entries.
type siteUsage struct {
	end int32 // they all begin before it
	// The rest is for naming the cause when a limit is reached.
	entries int64
	reads   live.Reads
}

const entryBytes = 80

func (m *machine) lookup(site int32) (r result, reads live.Reads, hit bool) {
	t := &m.memo
	if m.Spend(1); t.usage == nil || int32(m.pos) >= t.usage[site].end {
		return r, reads, false
	}
	key := memo.Key{Rule: site, Pos: int32(m.pos)}
	if r, hit = t.results.Get(key); !hit {
		for s, _ := t.shapes.Get(key); s != nil && !hit; s = s.next {
			if reads, key.State = s.reads, m.vars.Key(s.reads); reads.AsksMembers() {
				r, hit = s.result, key.State == s.key && m.vars.Agrees(reads)
			} else {
				r, hit = t.results.Get(key)
			}
		}
	}
	if hit {
		m.stats.Hits++
		m.look(int(r.looked))
	}
	return r, reads, hit
}

// store needs the state to be the one that the evaluation began with.
func (m *machine) store(site, pos int32, r result, reads live.Reads) {
	t, key := &m.memo, memo.Key{Rule: site, Pos: pos}
	if r.looked = int32(max(m.looked, m.pos)); reads == (live.Reads{}) {
		t.results.Put(key, r)
	} else if s := m.shapeFor(key, reads); s.reads.AsksMembers() {
		s.key, s.result = m.vars.Key(reads), r
	} else {
		key.State = m.vars.Key(s.reads)
		t.results.Put(key, r)
	}
	m.stats.Entries++
	m.Spend(1)
	m.Keep(entryBytes)

	if t.usage == nil {
		t.usage = make([]siteUsage, len(t.farthest))
	}
	u := &t.usage[site]
	*u = siteUsage{max(u.end, pos+1), u.entries + 1, u.reads.Or(reads)}
}

// shapeFor returns the shape under which to store a result, and lists it if it is new.
func (m *machine) shapeFor(key memo.Key, reads live.Reads) *shape {
	first, _ := m.memo.shapes.Get(key)
	whole, count := reads.Whole(), 0
	var listed *shape
	for s := first; s != nil; s, count = s.next, count+1 {
		if m.Spend(1); s.reads == whole {
			listed = s
		}
	}
	if count >= mostShapes || m.Small && count >= 2 {
		reads = whole
	}
	if listed == nil || reads != whole {
		listed = &shape{reads: reads, next: first}
		m.memo.shapes.Put(key, listed)
		m.Keep(entryBytes)
	}
	return listed
}
