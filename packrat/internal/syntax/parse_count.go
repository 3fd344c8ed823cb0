package syntax

import (
	"math"
	"strconv"
	"strings"
)

// counted reads the bounds that follow e, of which at least one is a value.
func (p *parser) counted(start int, e *Expr) *Expr {
	opener := p.next()
	form, least := Expr{Op: OpCounted}, p.bound()
	if least == nil {
		least = p.node(p.prevEnd, Expr{Op: OpConstant, Text: "0"})
	}
	if least.Op == OpConstant {
		form.Min = p.count(least.Span, least.Text, 0)
	}
	operands := []*Expr{e, least}
	if p.accept(",") {
		if most := p.bound(); most != nil {
			operands = append(operands, most)
		} else {
			form.Max = Unbounded
		}
	}
	if !p.accept("}") {
		p.Failf(opener.Span, "a repetition is written {n}, {n,}, {,m} or {n,m}, where each bound is a number or a value such as @n")
	}
	return p.node(start, form, operands...)
}

// bound reads a number or a value, if one stands here.
func (p *parser) bound() *Expr {
	if p.at("@") {
		return p.value()
	}
	if p.tok.kind != tokenName || strings.Trim(p.tok.text, "0123456789") != "" {
		return nil
	}
	digits := p.next()
	return p.node(digits.Start, Expr{Op: OpConstant, Text: digits.text})
}

// Bounds reads what stands between the braces of a counted repetition.
func (r *Report) Bounds(at Span, text string) (least, most int) {
	low, high, hasComma := strings.Cut(text, ",")
	if !hasComma {
		high = low
	}
	low, high = strings.TrimSpace(low), strings.TrimSpace(high)
	if low+high == "" || strings.Trim(low+high, "0123456789") != "" {
		r.Failf(at, "a repetition is written {n}, {n,}, {,m} or {n,m}")
	}
	least, most = r.count(at, low, 0), r.count(at, high, Unbounded)
	if most != Unbounded && least > most {
		r.Errorf(at, "the bounds are reversed: at least %d, but at most %d", least, most)
		return most, least
	}
	return least, most
}

func (r *Report) count(at Span, digits string, absent int) int {
	if digits == "" {
		return absent
	}
	n, err := strconv.ParseInt(digits, 10, 32)
	if err != nil {
		r.Exceed(LimitRepetition, at, "the count of the repetition is more than %d", min(r.limits.Repetition, math.MaxInt32))
	}
	return int(n)
}
