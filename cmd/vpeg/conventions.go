package main

import (
	"errors"
	"regexp"
)

// A convention is how the files of a language are saved.
type convention struct {
	// include has patterns for their names.
	include []string
	// declaration finds, as its first group, the encoding that a file says it is in.
	declaration *regexp.Regexp
	// binary is whether they are bytes, and not text in any encoding.
	binary bool
	// markers is whether they have a preprocessor's line markers.
	markers bool
}

// conventions holds those of the ready grammars. The flags -include, -declared,
// -raw and -line-markers give any other grammar the same.
var conventions = map[string]convention{
	"c":              {include: []string{"*.c", "*.h", "*.i"}, markers: true},
	"csharp-strings": {include: []string{"*.cs"}},
	"json":           {include: []string{"*.json"}},
	"lua":            {include: []string{"*.lua"}},
	"python": {
		include:     []string{"*.py", "*.pyi", "*.pyw"},
		declaration: regexp.MustCompile(`\A(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)`),
	},
	"resp":        {include: []string{"*.resp", "*.aof"}, binary: true},
	"rust-tokens": {include: []string{"*.rs"}},
	"xml": {
		include:     []string{"*.xml", "*.xsd", "*.xsl", "*.xslt", "*.svg", "*.xhtml"},
		declaration: regexp.MustCompile(`\A<\?xml\s[^>]*?\bencoding\s*=\s*["']([A-Za-z][-\w.]*)["']`),
	},
	"yaml": {include: []string{"*.yaml", "*.yml"}},
}

// declarationPattern reads the value of -declared.
func declarationPattern(value string) (*regexp.Regexp, error) {
	if pattern := conventions[value].declaration; pattern != nil {
		return pattern, nil
	}
	pattern, err := regexp.Compile(value)
	if err == nil && pattern.NumSubexp() == 0 {
		err = errors.New("give xml, python, or a regular expression whose first group is the encoding's name")
	}
	return pattern, err
}
