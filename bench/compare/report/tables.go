package main

import (
	"fmt"
	"slices"
)

var tables = map[string]func(*results) table{
	"headline":   headlineTable,
	"languages":  languagesTable,
	"ordinary":   besideTable(ordinary, "The first release", code),
	"treeSitter": besideTable(treeSitter, "tree-sitter", code),
	"pest":       besideTable(besidePest, "pest", pestName),
	"start":      startTable,
	"walk":       walkTable,
	"peers":      peersTable,
	"typed":      typedTable,
	"server":     serverTable,
	"jsonMatch":  stylesTable("JSONMatch"),
	"jsonParse":  stylesTable("JSONParse"),
	"xmlMatch":   stylesTable("XMLMatch"),
	"corpora":    corporaTable,
	"yaml":       yamlTable,
	"raw":        rawTable,
	"families":   familiesTable,
	"variants":   variantsTable,
	"key":        keyTable,
	"tree":       treeTable,
	"reparse":    reparseTable,
	"keeping":    keepingTable,
	"typing":     typingTable,
	"recovery":   recoveryTable,
	"streams":    streamsTable,
	"scale":      scaleTable,
	"sets":       setsTable,
	"machine":    machineTable,
}

// A headline is a job that the standard library does too.
type headline struct {
	work, beside       string
	benchmark, grammar string
	goal               float64
}

var headlines = []headline{
	{"JSON, `Match`", "`json.Valid`", "JSONMatch", "json", 1},
	{"JSON, `Parse`", "`json.Unmarshal` into `any`", "JSONParse", "json", 2.5},
	{"XML with scoped backrefs, `Match`", "an `xml.Decoder.Token` loop", "XMLMatch", "xml-classes.peg", 5},
}

// speedups returns the least and the greatest over the kinds of input.
func (h headline) speedups(r *results) (least, most float64) {
	prefix := h.benchmark + "/grammar=" + h.grammar + "/input="
	for i, input := range r.after(prefix) {
		speedup := r.get(prefix+input, "speedup")
		if i == 0 {
			least = speedup
		}
		least, most = min(least, speedup), max(most, speedup)
	}
	return least, most
}

func headlineTable(r *results) table {
	t := table{{"Work", "Beside", "Worst input", "Best input"}}
	inPython, inC := r.get(treeSitter+"python", "speedup"), r.get(treeSitter+"c", "speedup")
	t.add("Python and C, `Parse`", "tree-sitter", times(min(inPython, inC)), times(max(inPython, inC)))
	for _, h := range headlines {
		least, most := h.speedups(r)
		t.add(h.work, h.beside, times(least), times(most))
	}
	return t
}

func stylesTable(benchmark string) func(*results) table {
	return func(r *results) table {
		t := table{{"Grammar"}}
		for i, grammar := range r.after(benchmark + "/grammar=") {
			row, prefix := []string{code(grammar)}, benchmark+"/grammar="+grammar+"/input="
			for _, input := range r.after(prefix) {
				row = append(row, times(r.get(prefix+input, "speedup")))
				if i == 0 {
					t[0] = append(t[0], input)
				}
			}
			t.add(row...)
		}
		return t
	}
}

// contestants are the engines of BenchmarkPeers, by the names in its units.
var contestants = []struct{ name, label string }{
	{"vpeg", "vpeg"}, {"vpeg.pest", "vpeg, pest notation"},
	{"LPeg", "LPeg"}, {"pest", "pest"}, {"participle", "participle"}, {"standard", "standard library"},
}

var jobLabels = map[string]string{"json-match": "JSON, match", "json-tree": "JSON, tree", "xml-match": "XML, match"}

func peersTable(r *results) table {
	t := table{{"Work", "Input"}}
	for _, c := range contestants {
		t[0] = append(t[0], c.label)
	}
	for _, job := range r.after("Peers/job=") {
		prefix := "Peers/job=" + job + "/input="
		for _, input := range r.after(prefix) {
			row := []string{jobLabels[job], input}
			for _, c := range contestants {
				row = append(row, r.cell(prefix+input, c.name+"-MB/s"))
			}
			t.add(row...)
		}
	}
	return t
}

const python = "Corpus/grammar=python"

func corporaTable(r *results) table {
	t := table{{"Grammar", "Files", "MB", "`Match`, MB/s", "`Parse`, MB/s", "`ast.parse`, MB/s", "`Parse` ÷ `ast.parse`"}}
	for _, grammar := range r.after("Corpus/grammar=") {
		name, speedup := "Corpus/grammar="+grammar, absent
		if name == python {
			speedup = times(r.ratio(name, "Parse-MB/s", "ast.parse-MB/s"))
		}
		t.add(code(grammar), count(r.get(name, "files")), figure(r.get(name, "bytes")/1e6),
			figure(r.get(name, "Match-MB/s")), figure(r.get(name, "Parse-MB/s")), r.cell(name, "ast.parse-MB/s"), speedup)
	}
	return t
}

func rawTable(r *results) table {
	t := table{{"Way", "0 to 3 hashes, MB/s", "0 to 255 hashes, MB/s", "Compiling, ms"}}
	for _, way := range r.after("RawCompile/way=") {
		t.add(way, figure(r.get("Raw/fences=short", way+"-MB/s")), figure(r.get("Raw/fences=any", way+"-MB/s")),
			figure(r.get("RawCompile/way="+way, "ns/op")/1e6))
	}
	return t
}

func sized(benchmark, family string, n int, mode string) string {
	return fmt.Sprintf("%s/name=%s/n=%d/%s", benchmark, family, n, mode)
}

func atLargest(benchmark, family string) string {
	return sized(benchmark, family, 100_000, "memo=auto")
}

func familiesTable(r *results) table {
	t := table{{"Family", "Steps, 1,000", "Steps, 100,000", "Entries, 1,000", "Entries, 100,000",
		"ns, 100,000", "Growth", "Steps, no memo, 10", "Steps, no memo, 1,000"}}
	for _, family := range r.after("Family/name=") {
		small, large := sized("Family", family, 1_000, "memo=auto"), atLargest("Family", family)
		t.add(family, figure(r.get(small, "steps/byte")), figure(r.get(large, "steps/byte")),
			figure(r.get(small, "entries/byte")), figure(r.get(large, "entries/byte")),
			figure(r.get(large, "ns/byte")), times(r.get(large, "growth")),
			r.cell(sized("Family", family, 10, "memo=off"), "steps/byte"),
			r.cell(sized("Family", family, 1_000, "memo=off"), "steps/byte"))
	}
	return t
}

func variantsTable(r *results) table {
	t := table{{"Family", "Steps", "Entries", "ns", "Growth"}}
	for _, family := range r.after("Variant/name=") {
		name := atLargest("Variant", family)
		t.add(slices.Concat([]string{family}, r.figures(name, "steps/byte", "entries/byte", "ns/byte"),
			[]string{times(r.get(name, "growth"))})...)
	}
	return t
}

func treeTable(r *results) table {
	t := table{{"Grammar", "Input", "`Parse`, MB/s", "Bytes allocated per node", "Bytes kept per node"}}
	for _, grammar := range r.after("Tree/grammar=") {
		prefix := "Tree/grammar=" + grammar + "/input="
		for _, input := range r.after(prefix) {
			t.add(append([]string{code(grammar), input}, r.figures(prefix+input, "MB/s", "allocated-B/node", "kept-B/node")...)...)
		}
	}
	return t
}

func scaleTable(r *results) table {
	t := table{{"Grammar", "Call", "2 MB, MB/s", "20 MB, MB/s", "2 MB, bytes allocated per byte", "20 MB, bytes allocated per byte"}}
	for _, grammar := range r.after("Scale/grammar=") {
		prefix := "Scale/grammar=" + grammar + "/call="
		for _, call := range r.after(prefix) {
			t.add(append([]string{code(grammar), code(call)}, r.figures(prefix+call, "base-MB/s", "MB/s", "base-B/byte", "B/byte")...)...)
		}
	}
	return t
}

func streamsTable(r *results) table {
	t := table{{"Call", "MB/s", "Peak memory, MB"}}
	t.add("`Parse` of each line", figure(r.get("Records", "each-MB/s")), absent)
	t.add("`Parse` of all the lines at once", figure(r.get("Records", "all-MB/s")), absent)
	t.add("`Records`", figure(r.get("Records", "Records-MB/s")), absent)
	t.add("`Records`, 2.5 GB of them", figure(r.get("LongStream", "MB/s")), figure(r.get("LongStream", "peak-MB")))
	return t
}

// setRows have as goal the most that the subject may take, over what the base takes.
var setRows = []struct {
	name, work, beside string
	goal               float64
}{
	{"Set/in=grammar/base=map", "100,000 names, in a grammar", "bare `immutable.Map` calls", 2},
	{"Set/in=grammar/base=ordinary", "131,072 colliding names, in a grammar", "ordinary names", noise},
	{"Set/in=state/base=ordinary", "131,072 colliding names, in a `state.Set`", "ordinary names", noise},
}

func setsTable(r *results) table {
	t := table{{"Work", "ms", "Beside", "ms", "Time taken"}}
	for _, row := range setRows {
		took, base := r.get(row.name, "ns/op"), r.get(row.name, "base-ns/op")
		t.add(row.work, figure(took/1e6), row.beside, figure(base/1e6), times(took/base))
	}
	return t
}

func machineTable(r *results) table {
	c := r.setting
	return table{
		{"Measured with", "Version"},
		{"Machine", fmt.Sprintf("%s, %s cores, %s/%s", r.config["cpu"], c("cores"), c("goos"), c("goarch"))},
		{"Go", c("go")},
		{"LPeg", c("lpeg")},
		{"pest", c("pest") + ", built by " + c("rustc")},
		{"tree-sitter", c("tree-sitter")},
		{"participle", c("participle")},
		{"yaml v4", c("yaml")},
		{"`ast.parse`", c("python")},
		{"Rounds", c("rounds")},
	}
}
