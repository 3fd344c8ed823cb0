package compare

import (
	"fmt"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

type jsonValue struct {
	Scalar *string     `parser:"  @(String | Number | Word)"`
	Object *jsonObject `parser:"| @@"`
	Array  *jsonArray  `parser:"| @@"`
}

type jsonObject struct {
	Members []jsonMember `parser:"'{' (@@ (',' @@)*)? '}'"`
}

type jsonMember struct {
	Name  string    `parser:"@String ':'"`
	Value jsonValue `parser:"@@"`
}

type jsonArray struct {
	Items []jsonValue `parser:"'[' (@@ (',' @@)*)? ']'"`
}

var jsonParser = participle.MustBuild[jsonValue](participle.Lexer(lexer.MustSimple([]lexer.SimpleRule{
	{Name: "Punctuation", Pattern: `[\[\]{}:,]`},
	{Name: "String", Pattern: `"(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"`},
	{Name: "Number", Pattern: `-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?`},
	{Name: "Word", Pattern: `true|false|null`},
	{Name: "space", Pattern: `[ \t\r\n]+`}, // the lexer drops rules named in lower case
})))

func participleJSON(input string) error {
	_, err := jsonParser.ParseString("", input)
	return err
}

// xmlDocument is the language of xml-classes.peg.
type xmlDocument struct {
	Declaration []xmlAttribute `parser:"(Declaration @@* DeclarationEnd)? Blank?"`
	Root        xmlElement     `parser:"@@ Blank?"`
}

type xmlElement struct {
	Open       string         `parser:"@Open"`
	Attributes []xmlAttribute `parser:"@@*"`
	Children   []xmlElement   `parser:"( EmptyEnd | End (Blank | Text | Reference | Comment | @@)*"`
	Close      string         `parser:"  Close @Name CloseEnd )"`
}

type xmlAttribute struct {
	Name  string `parser:"@Attribute"`
	Value string `parser:"@Value"`
}

const (
	xmlName  = `[a-zA-Z_:][a-zA-Z0-9_:.-]*`
	xmlSpace = `[ \t\r\n]`
)

var xmlParser = participle.MustBuild[xmlDocument](participle.Lexer(lexer.MustStateful(lexer.Rules{
	"Root": {
		{Name: "Blank", Pattern: xmlSpace + `+`},
		{Name: "Text", Pattern: `[^<&]+`},
		{Name: "Open", Pattern: `<` + xmlName, Action: lexer.Push("Tag")},
		{Name: "Close", Pattern: `</`, Action: lexer.Push("ClosingTag")},
		{Name: "Reference", Pattern: `&(?:` + xmlName + `|#\d+);`},
		{Name: "Comment", Pattern: `<!--(?s:.*?)-->`},
		{Name: "Declaration", Pattern: `<\?xml`, Action: lexer.Push("Tag")},
	},
	"Tag": {
		{Name: "End", Pattern: xmlSpace + `*>`, Action: lexer.Pop()},
		{Name: "Attribute", Pattern: xmlSpace + `+` + xmlName},
		{Name: "Value", Pattern: xmlSpace + `*=` + xmlSpace + `*(?:"[^<"]*"|'[^<']*')`},
		{Name: "EmptyEnd", Pattern: xmlSpace + `*/>`, Action: lexer.Pop()},
		{Name: "DeclarationEnd", Pattern: xmlSpace + `*\?>`, Action: lexer.Pop()},
	},
	"ClosingTag": {
		{Name: "Name", Pattern: xmlName},
		{Name: "CloseEnd", Pattern: xmlSpace + `*>`, Action: lexer.Pop()},
	},
})))

func participleXML(input string) error {
	document, err := xmlParser.ParseString("", input)
	if err != nil {
		return err
	}
	return document.Root.checkNames()
}

// checkNames does what participle's grammars cannot say.
func (e *xmlElement) checkNames() error {
	if e.Close != "" && e.Close != e.Open[len("<"):] {
		return fmt.Errorf("%s> is closed by </%s>", e.Open, e.Close)
	}
	for i := range e.Children {
		if err := e.Children[i].checkNames(); err != nil {
			return err
		}
	}
	return nil
}
