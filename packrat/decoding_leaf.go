package packrat

import (
	"encoding"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"

	"github.com/vpeg/vpeg/packrat/internal/plan"
	"github.com/vpeg/vpeg/packrat/internal/source"
)

// leaf fills a value that has no parts.
func (d *decoding) leaf(p *plan.Plan, n Node, dst reflect.Value) {
	if d.isLost(p, n) {
		return
	}
	var err error
	switch p.Op {
	case plan.Text:
		dst.SetString(n.Text())
	case plan.Bytes:
		dst.SetBytes([]byte(n.Text()))
	case plan.Int, plan.Uint, plan.Float, plan.Bool:
		err = readScalar(p.Op, strings.TrimSpace(n.Text()), dst)
	case plan.Unmarshal:
		err = dst.Addr().Interface().(encoding.TextUnmarshaler).UnmarshalText([]byte(n.Text()))
	case plan.Convert:
		err = d.conversions[p.Conversion](n, dst)
	case plan.Node:
		*dst.Addr().Interface().(*Node) = n
	case plan.Position:
		*dst.Addr().Interface().(*Position) = n.Position()
	case plan.Present:
		dst.SetBool(true)
	}
	if err != nil {
		d.fail(n, err)
	}
}

func readScalar(op plan.Op, text string, dst reflect.Value) (err error) {
	switch op {
	case plan.Int:
		var value int64
		value, err = readInteger(text, dst, strconv.ParseInt)
		dst.SetInt(value)
	case plan.Uint:
		var value uint64
		value, err = readInteger(strings.TrimPrefix(text, "+"), dst, strconv.ParseUint)
		dst.SetUint(value)
	case plan.Float:
		var value float64
		value, err = strconv.ParseFloat(text, dst.Type().Bits())
		dst.SetFloat(value)
	default:
		var value bool
		value, err = strconv.ParseBool(text)
		dst.SetBool(value)
	}
	if err == nil {
		return nil
	}
	// The text may be long, and strconv would quote all of it.
	return fmt.Errorf("cannot read %s as %s: %w", source.Quote(text), dst.Kind(), errors.Unwrap(err))
}

// readInteger reads Go's forms of integer, except that a leading 0 does not mean octal.
func readInteger[I any](text string, dst reflect.Value, parse func(string, int, int) (I, error)) (I, error) {
	bits := dst.Type().Bits()
	value, err := parse(text, 10, bits)
	if !errors.Is(err, strconv.ErrSyntax) {
		return value, err
	}
	if digits := strings.TrimLeft(text, "+-"); len(digits) > 1 && digits[0] == '0' && strings.Contains("xXoObB", digits[1:2]) {
		return parse(text, 0, bits)
	}
	return parse(strings.ReplaceAll(text, "_", ""), 10, bits)
}
