package workload

import (
	"bytes"
	"encoding/json"
	"fmt"
)

// JSON is four kinds of JSON document.
var JSON = []Document{
	{"compact", jsonArray(author.order)},
	{"indented", jsonArray(func(a author) string { return "\n  " + indent(a.order()) })},
	{"text", jsonArray(author.post)},
	{"numbers", jsonArray(author.polygon)},
}

func jsonArray(item func(author) string) func(int) string {
	return func(size int) string {
		a := newAuthor()
		return "[" + fill(size, ",", func() string { return item(a) }) + "]\n"
	}
}

func indent(compact string) string {
	var indented bytes.Buffer
	if err := json.Indent(&indented, []byte(compact), "  ", "  "); err != nil {
		panic(err)
	}
	return indented.String()
}

// order is a record such as a web API returns: short keys, and values of every type.
func (a author) order() string {
	item := func() string {
		return fmt.Sprintf(`{"sku":"%X","title":"%s","count":%d,"price":%.2f}`,
			a.Uint32(), a.prose(1, 4), 1+a.IntN(9), a.Float64()*200)
	}
	tag := func() string { return `"` + a.word() + `"` }
	return fmt.Sprintf(`{"id":%d,"created":"%s","paid":%s,"coupon":%s,`+
		`"customer":{"name":"%s","url":"%s","balance":%d},"tags":[%s],"items":[%s],"note":"%s"}`,
		a.IntN(1e9), a.date(), a.pick("true", "false"), a.pick("null", "null", tag()),
		a.prose(2, 3), a.link(), a.IntN(2000)-500, a.list(0, 4, ",", tag), a.list(1, 4, ",", item), a.jsonProse(0, 12))
}

func (a author) post() string {
	return fmt.Sprintf(`{"id":%d,"title":"%s","body":"%s"}`, a.IntN(1e6), a.jsonProse(3, 9), a.jsonProse(20, 200))
}

func (a author) jsonProse(least, most int) string {
	return a.prose(least, most, `\"so\"`, `end.\n`, `C:\\tmp`, `caf\u00e9`, `\t`)
}

// polygon is a GeoJSON feature.
func (a author) polygon() string {
	point := func() string {
		return fmt.Sprintf("[%.6f,%.6f,%d]", a.Float64()*360-180, a.Float64()*180-90, a.IntN(3000))
	}
	return fmt.Sprintf(`{"type":"Feature","properties":{"area":%.4e},"geometry":{"type":"Polygon","coordinates":[[%s]]}}`,
		a.Float64()*1e9, a.list(20, 200, ",", point))
}
