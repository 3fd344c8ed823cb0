package roles

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"
)

// commonNouns maps the last word of a rule's name to one that users know. Other names
// may mean something to the grammar's author alone.
var commonNouns = func() map[string]string {
	nouns := map[string]string{}
	for _, spellings := range strings.Fields(`
		argument,arg attribute,attr block boolean,bool character,char command,cmd condition,cond constant,const
		declaration,decl definition,def digit element,elem entry expression,expr,exp field identifier,ident,id
		integer,int item key letter literal,lit member name number,num,numeral operand operator,op parameter,param
		pattern,pat statement,stmt,stat,stm string,str type value,val variable,var word`) {
		words := strings.Split(spellings, ",")
		for _, word := range words {
			nouns[word] = words[0]
		}
	}
	return nouns
}()

// A noun is a rule's name in English.
type noun struct {
	phrase string // or "", if the name is too short to mean anything
	common bool   // the name is just one of commonNouns
}

// nounOf turns FuncParam or func_param into "a func parameter".
func nounOf(title string) noun {
	words := splitName(title)
	if len(words) == 0 || len(title) > maxItems {
		return noun{}
	}
	last := &words[len(words)-1]
	known := cmp.Or(commonNouns[*last], commonNouns[strings.TrimSuffix(*last, "s")])
	*last = cmp.Or(known, *last)
	phrase, common := strings.Join(words, " "), known != "" && len(words) == 1
	switch {
	case len(phrase) < len("key"):
		return noun{}
	case plural.MatchString(phrase):
		return noun{phrase, common}
	case vowelSound.MatchString(phrase):
		return noun{"an " + phrase, common}
	}
	return noun{"a " + phrase, common}
}

var (
	plural     = regexp.MustCompile(`[^aisu]s$`)
	vowelSound = regexp.MustCompile(`^([aeio]|u[^nrst]|un[^ai])`)
)

func splitName(title string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, c := range title {
		if c == '_' {
			c = ' '
		} else if unicode.IsUpper(c) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(c))
		previous = c
	}
	return strings.Fields(spaced.String())
}
