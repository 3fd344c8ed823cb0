package tree

// A Cursor goes through a tree in the order of the text, and can pass over a part whole.
type Cursor struct {
	// Event is what it has come to, in a node that spans Start to End.
	Event      Event
	Start, End int
	Name       int32  // if the Event is Enter or Leave
	Part       *Piece // if it is AtPart

	at   place
	open []place // the nodes and placeholders around it
}

// Event is a kind of stop that a Cursor makes.
type Event uint8

// The events.
const (
	Enter Event = iota
	Leave
	AtPart
	Done
)

type place struct {
	piece *Piece
	base  int
	index int32
}

func (at place) node() *Node { return at.piece.At(at.index) }

// NewCursor returns a cursor that is entering the root.
func NewCursor(top *Piece) *Cursor {
	c := &Cursor{}
	c.stop(Enter, place{top, 0, top.Root})
	return c
}

// Next goes to the next event, and so into a node or a part.
func (c *Cursor) Next() {
	inside := c.at
	if c.Event == AtPart {
		inside = place{c.Part, c.Start, c.Part.Root}
	}
	if c.Event == Leave {
		c.Skip()
	} else if child, ok := inside.piece.FirstChild(inside.index); ok {
		c.open = append(c.open, c.at)
		c.stop(Enter, place{inside.piece, inside.base, child})
	} else {
		c.Event = Leave
	}
}

// Skip goes to the first event after those of the node or the part.
func (c *Cursor) Skip() {
	for at := c.at; len(c.open) > 0; {
		if sibling, ok := at.piece.NextSibling(at.index); ok {
			c.stop(Enter, place{at.piece, at.base, sibling})
			return
		}
		if at, c.open = c.open[len(c.open)-1], c.open[:len(c.open)-1]; !at.node().IsPart() {
			c.stop(Leave, at)
			return
		}
	}
	c.Event = Done
}

func (c *Cursor) stop(event Event, at place) {
	n := at.node()
	c.at, c.Event, c.Name, c.Part = at, event, n.NameIndex(), nil
	c.Start, c.End = at.base+int(n.Start), at.base+int(n.End)
	if n.IsPart() {
		c.Event, c.Part = AtPart, at.piece.Parts[n.NameIndex()]
	}
}
