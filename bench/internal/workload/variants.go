package workload

import _ "embed"

//go:embed grammars/tags.pest
var unclosedTagsInPest string

const (
	// The alternatives of these begin differently, so that no rewriting of the
	// grammar can stand in for the memo table.
	unfactored = `A <- 'a' A 'b' / [ax] A 'c' / ''`
	replayed   = `
		L <- D L '!' / '+'? D L / ''` + nameRule
	unclosedTags = `
		S <- E*
		E <- #\( '<' #\t=Name '>' E* '</' #\t '>' ) / '<' Name '>'` + nameRule
)

// Variants are more families of the same kinds. The optimiser makes some of
// Families linear by itself, but each of these needs the memo table.
var Variants = []Family{
	{Name: "tags-unclosed-pest", pest: true, source: unclosedTagsInPest, Input: repeated("<@>")},
	{
		Name: "tags-unclosed-mark",
		source: `
			S <- E*
			E <- isolate('<' Name¹ '>' E* '</' Name² '>') / '<' Name '>'` + nameRule,
		Input: repeated("<@>"),
	},
	{
		Name: "tags-unclosed-html",
		source: `
			S <- (E / Text)*
			E <- scope('<' bind(t{lower}, Name) Attributes '>' (E / Text)* '</' match(t{lower}, Name) '>')
			   / '<' Name Attributes '>'
			Attributes <- #~((' ' !#~seen?Name #~seen+=Name)*)
			Text <- [^<]+` + nameRule,
		Input: repeated("<@ x y>text<b>bold</b>"),
	},
	{Name: "tags-unclosed-fails", source: unclosedTags, Input: nested("<@>", "<", ""), Fails: true},
	{
		Name: "declarations-nested",
		source: `
			Stmt <- Block '!' / '+'? Block / 'let ' #~v+=Name ';' / #~v?Name ';'
			Block <- '{' #~(Stmt*) '}'` + nameRule,
		Input: nested("{let @;@;", "a;", "}"),
	},
	{
		Name: "set-replayed-unfactored",
		source: `
			S <- L '.' #~d?Name
			D <- #~d+=Name ';'` + replayed,
		Input: nested("@;", ".a", ""),
	},
	{
		Name: "set-removed",
		source: `
			S <- L '.' !#~d?Name Name
			D <- #~d+=Name ';' / '-' #~d-=Name ';'` + replayed,
		Input: nested("@;-@;", ".a", ""),
	},
	{
		Name: "set-longest",
		source: `
			S <- L
			D <- #~d+=Name '=' #~d ';'` + replayed,
		Input: repeated("@=@;"),
	},
	{
		Name: "backref-replayed",
		source: `
			S <- L '.' #\t
			D <- #\t=Name ';'` + replayed,
		Input: nested("@;", "z;.z", ""),
	},
	{
		Name: "stack-replayed",
		source: `
			S <- L ('.' DROP)*
			D <- PUSH(Name) ';'` + replayed,
		Input: nested("@;", "", "."),
	},
	{
		Name: "flags-read",
		source: `
			E <- #?a+('(' E ')') '!' / #?b+('(' E ')') '?' / #?a-('(' E ')') ';' / '(' E ')' / Leaf
			Leaf <- #?a? 'y' / #?b? 'z' / 'x'`,
		Input: nested("(", "x", ")"),
	},
	{
		Name: "raw-unterminated-stack",
		source: `
			S <- (Raw / .)*
			Raw <- 'r' PUSH('#'+) '"' (!('"' PEEK) .)* '"' POP`,
		Input: repeated(`r#" `),
	},
	{
		Name: "heredocs-unterminated",
		source: `
			S <- (Heredoc / .)*
			Heredoc <- #\( '<<' #\end=Name '\n' (!(#\end '\n') Line)* #\end '\n' )
			Line <- [^\n]* '\n'` + nameRule,
		Input: repeated("<<eof\n<<end\n"),
	},
	{
		Name: "quotes-unterminated",
		source: `
			S <- (Quoted / .)*
			Quoted <- #\( 'q' #\open=[([] (!#\open{mirror} .)* #\open{mirror} )`,
		Input: repeated("q(é q["),
	},
	{
		Name: "comments-nested",
		source: `
			S <- (C / .)*
			C <- '/*' (C / !'*/' .)* '*/'`,
		Input: repeated("/* "),
	},
	{
		Name: "comments-unterminated-pest",
		pest: true,
		source: `
			WHITESPACE = _{ " " }
			COMMENT = _{ "/*" ~ (!"*/" ~ ANY)* ~ "*/" }
			document = { SOI ~ symbol* ~ EOI }
			symbol = { "/" | "*" }`,
		Input: repeated("/* "),
	},
	{
		Name: "strings-unterminated",
		source: `
			S <- (String / .)*
			String <- '"' ('\\' . / [^"\\])* '"'`,
		Input: repeated(`\"x`),
	},
	{Name: "letters-rescan", source: `S <- ([\p{L}]+ '!' / .)*`, Input: repeated("aé語")},
	{Name: "lookahead-rescan", source: `S <- (!([a-z]* '!') .)*`, Input: repeated("a")},
	{
		Name: "nodes-rescan",
		source: `
			S <- (&(Item+ '.') Item)* '.'
			Item <- Name ';'` + nameRule,
		Input: nested("@;", ".", ""),
	},
	{Name: "backtracking-unfactored", source: unfactored, Input: nested("a", "", "c")},
	{Name: "backtracking-unfactored-fails", source: unfactored, Input: lastWrong("a", "c"), Fails: true},
	{
		Name: "backtracking-lookahead",
		source: `
			A <- &(B 'c') B 'c' / ''
			B <- 'a' A`,
		Input: nested("a", "", "c"),
	},
	{
		Name: "left-indirect",
		source: `
			E <- Call / Index / Atom
			Call <- E '(' E ')'
			Index <- E '[' E ']'
			Atom <- '(' E ')' '!' / '-'? '(' E ')' / [a-z]`,
		Input: nested("(f[", "x", "](y))"),
	},
	{
		Name: "left-with-state",
		source: `
			S <- S '+' A / A
			A <- '(' S ')' '!' / '-'? '(' S ')' / #~v+=Name '=' #~v?Name` + nameRule,
		Input: nested("(@=a+", "a=a", ")"),
	},
	{
		Name: "left-rescan",
		source: `
			S <- (Sum '!' / .)*
			Sum <- Sum '+' [0-9] / [0-9]`,
		Input: repeated("1+"),
	},
}
