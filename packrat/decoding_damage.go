package packrat

import (
	"reflect"

	"github.com/vpeg/vpeg/packrat/internal/plan"
)

func isDamage(symbol int) bool { return symbol <= plan.Missing }

// damageIn returns the symbol of the first damage below n.
func (d *decoding) damageIn(n Node) (symbol int, ok bool) {
	if d.damaged {
		for below, depth := range n.All() {
			if symbol = d.symbol(below); depth > 0 && isDamage(symbol) {
				return symbol, true
			}
		}
	}
	return 0, false
}

// isLost reports whether p would read a text that is damaged.
func (d *decoding) isLost(p *plan.Plan, n Node) bool {
	if !d.damaged || !p.Op.ReadsText() {
		return false
	}
	_, ok := d.damageIn(n)
	return ok
}

// replace gives a damaged node to the union's member for that, if it has one.
func (d *decoding) replace(u *plan.Union, damage int, n Node, dst reflect.Value) {
	if u != nil && u.Damaged[damage] != nil {
		d.damaged = false // this member is to have the text as it stands
		member := reflect.New(u.Damaged[damage].Elem.Type).Elem()
		depth := d.depth
		d.depth = 0 // and it has no parts to put off
		d.fill(u.Damaged[damage].Elem, n, member)
		d.damaged, d.depth = true, depth
		u.Store(dst, member.Interface())
	}
}

// mend gives the damage among a node's children to the fields that it left without one.
func (d *decoding) mend(p *plan.Plan, n Node, dst reflect.Value) {
	next := 0
	for child := range n.Children() {
		for damage := d.symbol(child); isDamage(damage) && next < len(p.Fields); {
			f := &p.Fields[next]
			if f.Needs != nil && fieldOf(dst, f).IsNil() {
				d.replace(f.Needs, damage, child, fieldOf(dst, f))
				break
			}
			next++
		}
	}
}
