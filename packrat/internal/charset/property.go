package charset

import (
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// Property returns the code points of a Unicode general category (Lu or
// Uppercase_Letter), script (Greek) or binary property (XID_Start). As Unicode
// recommends, case, spaces, hyphens and underscores in the name do not count.
// The tables are those of package unicode.
func Property(name string) (Set, bool) {
	set, ok := properties()[looseName(name)]
	if !ok {
		return nil, false
	}
	return set(), true
}

// FullNames returns the names that Property knows, as Unicode spells them out:
// Uppercase_Letter, but neither Lu nor Upper. They are in no order.
func FullNames() []string {
	names := slices.Collect(maps.Keys(categoryNames))
	names = slices.AppendSeq(names, maps.Keys(unicode.Scripts))
	names = slices.AppendSeq(names, maps.Keys(unicode.Properties))
	names = slices.AppendSeq(names, maps.Keys(derived))
	return slices.DeleteFunc(names, func(name string) bool {
		return slices.Contains([]string{"Any", "ASCII", "Assigned", "C", "Cn", "LC", "STerm"}, name)
	})
}

func looseName(name string) string {
	return strings.Map(func(c rune) rune {
		switch {
		case c == '_' || c == '-' || c == ' ':
			return -1
		case 'A' <= c && c <= 'Z':
			return c - 'A' + 'a'
		}
		return c
	}, name)
}

// properties maps loose names to sets, each of which is built on first use.
var properties = sync.OnceValue(func() map[string]func() Set {
	byName := map[string]func() Set{}
	add := func(name string, build func() Set) {
		byName[looseName(name)] = sync.OnceValue(func() Set { return slices.Clip(build()) })
	}
	for _, tables := range []map[string]*unicode.RangeTable{unicode.Categories, unicode.Scripts, unicode.Properties} {
		for name, table := range tables {
			add(name, func() Set { return union(table) })
		}
	}
	for name, build := range derived {
		add(name, build)
	}
	for _, aliases := range []map[string]string{categoryNames, nicknames} {
		for alias, name := range aliases {
			byName[looseName(alias)] = byName[looseName(name)]
		}
	}
	return byName
})

// union returns the code points that are in any of the tables.
func union(tables ...*unicode.RangeTable) Set {
	var ranges []Range
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			ranges = append(ranges, Range{lo, hi})
			return
		}
		for c := lo; c <= hi; c += stride {
			ranges = append(ranges, Range{c, c})
		}
	}
	for _, table := range tables {
		for _, r := range table.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range table.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return Of(ranges...)
}

// categoryNames are the long names of the general categories.
var categoryNames = map[string]string{
	"Letter": "L", "Cased_Letter": "LC", "Uppercase_Letter": "Lu", "Lowercase_Letter": "Ll",
	"Titlecase_Letter": "Lt", "Modifier_Letter": "Lm", "Other_Letter": "Lo",

	"Mark": "M", "Nonspacing_Mark": "Mn", "Spacing_Mark": "Mc", "Enclosing_Mark": "Me",

	"Number": "N", "Decimal_Number": "Nd", "Letter_Number": "Nl", "Other_Number": "No",

	"Punctuation": "P", "Connector_Punctuation": "Pc", "Dash_Punctuation": "Pd", "Open_Punctuation": "Ps",
	"Close_Punctuation": "Pe", "Initial_Punctuation": "Pi", "Final_Punctuation": "Pf", "Other_Punctuation": "Po",

	"Symbol": "S", "Math_Symbol": "Sm", "Currency_Symbol": "Sc", "Modifier_Symbol": "Sk", "Other_Symbol": "So",

	"Separator": "Z", "Space_Separator": "Zs", "Line_Separator": "Zl", "Paragraph_Separator": "Zp",

	"Other": "C", "Control": "Cc", "Format": "Cf", "Surrogate": "Cs", "Private_Use": "Co", "Unassigned": "Cn",
}

// nicknames are other names in common use.
var nicknames = map[string]string{
	"Alpha": "Alphabetic", "Lower": "Lowercase", "Upper": "Uppercase", "Digit": "Nd", "Punct": "P", "Cntrl": "Cc",
	"Space": "White_Space", "WSpace": "White_Space", "Combining_Mark": "M",
	"IDS": "ID_Start", "IDC": "ID_Continue", "XIDS": "XID_Start", "XIDC": "XID_Continue",
}
