package machine

import (
	"github.com/vpeg/vpeg/memo"
	"github.com/vpeg/vpeg/packrat/internal/live"
)

// A shape is what some results for a site and position read. They are keyed on a hash of
// just that part of the state. A lookup cannot know the part beforehand, so it tries each.
type shape struct {
	reads live.Reads
	next  *shape
}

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
			reads, key.State = s.reads, m.vars.Key(s.reads)
			r, hit = t.results.Get(key)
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
	if reads != (live.Reads{}) {
		m.addShape(key, reads)
		key.State = m.vars.Key(reads)
	}
	r.looked = int32(max(m.looked, m.pos))
	t.results.Put(key, r)
	m.stats.Entries++
	m.Spend(1)
	m.Keep(entryBytes)

	if t.usage == nil {
		t.usage = make([]siteUsage, len(t.farthest))
	}
	u := &t.usage[site]
	*u = siteUsage{max(u.end, pos+1), u.entries + 1, u.reads.Or(reads)}
}

func (m *machine) addShape(key memo.Key, reads live.Reads) {
	first, _ := m.memo.shapes.Get(key)
	for s := first; s != nil; s = s.next {
		if m.Spend(1); s.reads == reads {
			return
		}
	}
	m.memo.shapes.Put(key, &shape{reads, first})
	m.Keep(entryBytes)
}
