package charset

import "unicode"

// derived holds the properties that Unicode defines in terms of others (UAX #44
// and #31). C, Cn and LC are here because Go's own differ between releases.
var derived = map[string]func() Set{
	"Any":      func() Set { return Any },
	"ASCII":    func() Set { return Set{{0, unicode.MaxASCII}} },
	"Assigned": assigned,
	"Cn":       func() Set { return assigned().Negate() },
	"C":        func() Set { return graphicOrSeparator().Negate() },
	"LC":       func() Set { return union(unicode.Lu, unicode.Ll, unicode.Lt) },

	"Lowercase":  lowercase,
	"Uppercase":  uppercase,
	"Cased":      cased,
	"Alphabetic": func() Set { return union(unicode.L, unicode.Nl, unicode.Other_Alphabetic).Union(cased()) },
	"Math":       func() Set { return union(unicode.Sm, unicode.Other_Math) },

	"ID_Start":     idStart,
	"ID_Continue":  idContinue,
	"XID_Start":    func() Set { return idStart().Minus(unstableAnywhere).Minus(unstableAtStart) },
	"XID_Continue": func() Set { return idContinue().Minus(unstableAnywhere) },

	"Grapheme_Extend":              graphemeExtend,
	"Grapheme_Base":                graphemeBase,
	"Default_Ignorable_Code_Point": defaultIgnorable,
}

// The XID properties leave out the characters whose NFKC form would not be
// allowed in their place.
var (
	unstableAnywhere = Set{
		{0x037A, 0x037A}, {0x309B, 0x309C}, {0xFC5E, 0xFC63}, {0xFDFA, 0xFDFB},
		{0xFE70, 0xFE70}, {0xFE72, 0xFE72}, {0xFE74, 0xFE74}, {0xFE76, 0xFE76},
		{0xFE78, 0xFE78}, {0xFE7A, 0xFE7A}, {0xFE7C, 0xFE7C}, {0xFE7E, 0xFE7E},
	}
	unstableAtStart = Set{{0x0E33, 0x0E33}, {0x0EB3, 0x0EB3}, {0xFF9E, 0xFF9F}}
)

func graphicOrSeparator() Set {
	return union(unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Z)
}

func assigned() Set {
	return graphicOrSeparator().Union(union(unicode.Cc, unicode.Cf, unicode.Co, unicode.Cs))
}

func lowercase() Set { return union(unicode.Ll, unicode.Other_Lowercase) }

func uppercase() Set { return union(unicode.Lu, unicode.Other_Uppercase) }

func cased() Set { return union(unicode.Lt).Union(lowercase()).Union(uppercase()) }

func pattern() Set { return union(unicode.Pattern_Syntax, unicode.Pattern_White_Space) }

func idStart() Set { return union(unicode.L, unicode.Nl, unicode.Other_ID_Start).Minus(pattern()) }

func idContinue() Set {
	rest := union(unicode.Mn, unicode.Mc, unicode.Nd, unicode.Pc, unicode.Other_ID_Continue)
	return idStart().Union(rest).Minus(pattern())
}

func graphemeExtend() Set { return union(unicode.Me, unicode.Mn, unicode.Other_Grapheme_Extend) }

func graphemeBase() Set {
	return graphicOrSeparator().Minus(union(unicode.Zl, unicode.Zp)).Minus(graphemeExtend())
}

func defaultIgnorable() Set {
	annotationAndHieroglyphControls := Set{{0xFFF9, 0xFFFB}, {0x13430, 0x13440}}
	return union(unicode.Other_Default_Ignorable_Code_Point, unicode.Cf, unicode.Variation_Selector).
		Minus(union(unicode.White_Space, unicode.Prepended_Concatenation_Mark)).
		Minus(annotationAndHieroglyphControls)
}
