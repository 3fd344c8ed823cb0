package grammars_test

import (
	"regexp"
	"strings"

	"github.com/vpeg/vpeg/packrat"
)

// A yamlEvent is what both a tree and the test suite's notation say of an event.
type yamlEvent struct {
	kind   string // "+MAP", "=VAL" and so on
	anchor string // or the name in an alias
	tagged bool
	style  string // of a scalar: its quote, "|", ">", or ":" if it is plain
	text   string // of a scalar, without its white space, which the grammar does not fold
}

func (e yamlEvent) scalar(style, text string) yamlEvent {
	e.kind, e.style = "=VAL", style
	if style != `"` { // nor does it decode escapes
		e.text = strings.Join(strings.Fields(text), "")
	}
	return e
}

var (
	yamlEventLine = regexp.MustCompile(`(?m)^ *([-+=](?:DOC|MAP|SEQ|VAL|ALI))(?: \[\]| \{\})?(?: [&*](\S+))?( <.*?>)?(?: (.)(.*))?$`)
	yamlUnescape  = strings.NewReplacer(`\\`, `\`, `\n`, " ", `\t`, " ", `\r`, " ", `\_`, " ", `\N`, " ", `\L`, " ", `\P`, " ")
	yamlNestings  = map[string]string{"Document": "DOC", "Mapping": "MAP", "Sequence": "SEQ"}
)

// readYAMLEvents reads the test suite's notation.
func readYAMLEvents(notation string) (events []yamlEvent) {
	for _, m := range yamlEventLine.FindAllStringSubmatch(notation, -1) {
		e := yamlEvent{kind: m[1], anchor: m[2], tagged: m[3] != ""}
		if e.kind == "=VAL" {
			e = e.scalar(m[4], yamlUnescape.Replace(m[5]))
		}
		events = append(events, e)
	}
	return events
}

// appendYAMLEvents adds the events of a node's children.
func appendYAMLEvents(events []yamlEvent, parent packrat.Node) []yamlEvent {
	var e yamlEvent // gathers the properties in an Annotated
	for n := range parent.Children() {
		switch name, text := n.Name(), n.Text(); name {
		case "Anchor":
			e.anchor = text[1:]
		case "Tag":
			e.tagged = true
		case "Pair", "Annotated":
			events = appendYAMLEvents(events, n)
		case "Document", "Mapping", "Sequence":
			e.kind = "+" + yamlNestings[name]
			events = append(appendYAMLEvents(append(events, e), n), yamlEvent{kind: "-" + yamlNestings[name]})
		case "Alias":
			events = append(events, yamlEvent{kind: "=ALI", anchor: text[1:]})
		case "Plain", "Empty":
			events = append(events, e.scalar(":", text))
		case "SingleQuoted", "DoubleQuoted":
			events = append(events, e.scalar(text[:1], strings.ReplaceAll(text[1:len(text)-1], "''", "'")))
		case "Literal", "Folded":
			events = append(events, e.scalar(text[:1], text[strings.IndexAny(text+"\n", "\r\n"):]))
		}
	}
	return events
}
