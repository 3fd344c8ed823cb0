package workload

// Variants are more families of the same kinds.
var Variants = []Family{
	{
		Name: "tags-unclosed-pest",
		pest: true,
		source: `
			document = { SOI ~ element* ~ EOI }
			element = { "<" ~ PUSH(name) ~ ">" ~ element* ~ "</" ~ POP ~ ">" | "<" ~ name ~ ">" }
			name = @{ ASCII_ALPHA_LOWER+ }`,
		Input: repeated("<@>"),
	},
}
