package workload

// Members are families that retry a rule under exponentially many sets. They are linear
// because a result is keyed on the members that it asked about.
var Members = []Family{
	{
		Name: "arrows",
		source: `
			S <- #~vars+=` + "`x0`" + ` E
			E <- #~( '(' #~vars+=Name '=' E ')=>' E ) / '(' Name '=' E ')' / #~vars?Name
			Name <- [a-z][a-z0-9]*`,
		Input: nested("(@=", "x0", ")"),
	},
	{
		Name:   "subsets",
		source: `S <- #~(#~d+=Name ';' S) / Name ';' S / #~d?Name` + nameRule,
		Input:  nested("@;", "undeclared", ""),
		Fails:  true,
	},
	{
		Name: "subsets-longest",
		source: `
			S <- L / .*
			L <- #~(#~d+=Name ';' L) / Name ';' L / #~d '!'
			Name <- [a-z0-9]+`,
		Input: nested("@0;", "Z", ""),
	},
	{
		Name: "subsets-removed",
		source: `
			S <- (#~d+=Name ',')* (L / .*)
			L <- #~(#~d-=Name ';' L) / Name ';' L / '?' !#~d?Name Name` + nameRule,
		Input: func(n int) string { return "declared," + Repeat("@,", n) + Repeat("@;", n) + "?declared" },
	},
	{
		Name: "subsets-negated",
		source: `
			S <- #~(!#~d?Name #~d+=Name ';' S '!') / !#~d?Name Name ';' S / '.'` + nameRule,
		Input: nested("@;", ".", ""),
	},
	{
		Name: "two-sets",
		source: `
			S <- #~(#~types+=Name ';' S '!') / #~(#~values+=Name ';' S '?') / Name ';' S / Use
			Use <- '.' !#~types?Name !#~values?Name Name` + nameRule,
		Input: nested("@;", ".undeclared", ""),
	},
	{
		// Each name is declared again and again, but only used by the level that declares it.
		Name: "own-answers",
		source: `
			S <- #~(#~d+=Name '=' #~d?Name ';' S '!') / Name '=' Name ';' S / '.'` + nameRule,
		Input: func(n int) string { return Repeat(Repeat("@=@;", 20), n/20) + Repeat("@=@;", n%20) + "." },
	},
	{
		// Each level asks about a set after a hit has replayed all the writes within it.
		Name: "replayed-and-read",
		source: `
			L <- #~d+=Name ';' L #~d?Name '!' / '+'? #~d+=(Name ';') L #~d?Name ',' / '.' #~d+=Name ','` + nameRule,
		Input: nested("@;", ".last,", "last,"),
	},
}
