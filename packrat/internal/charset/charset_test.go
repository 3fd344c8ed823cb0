package charset

import (
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"
)

func drawSet(t *rapid.T, limit rune) Set {
	var ranges []Range
	for range rapid.IntRange(0, 5).Draw(t, "ranges") {
		lo := rapid.Int32Range(0, limit).Draw(t, "lo")
		ranges = append(ranges, Range{lo, rapid.Int32Range(lo, limit).Draw(t, "hi")})
	}
	return Of(ranges...)
}

func TestAlgebra(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := drawSet(t, 30), drawSet(t, 30)
		for c := range rune(32) {
			inA, inB := a.Contains(c), b.Contains(c)
			require.Equal(t, inA || inB, a.Union(b).Contains(c))
			require.Equal(t, inA && inB, a.Intersect(b).Contains(c))
			require.Equal(t, inA && !inB, a.Minus(b).Contains(c))
			require.Equal(t, !inA, a.Negate().Contains(c))
		}
		require.Equal(t, Any, a.Union(a.Negate()))
	})
}

func orbit(c rune) []Range {
	members := []Range{{c, c}}
	for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
		members = append(members, Range{other, other})
	}
	return members
}

func TestFoldOfEveryCasedCharacter(t *testing.T) {
	for c := range rune(unicode.MaxRune + 1) {
		if unicode.SimpleFold(c) != c {
			require.Equal(t, Of(orbit(c)...), Set{{c, c}}.Fold())
		}
	}
}

func TestFoldOfRanges(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		set := drawSet(t, 0x2200)
		var want []Range
		for _, r := range set {
			for c := r.Lo; c <= r.Hi; c++ {
				want = append(want, orbit(c)...)
			}
		}
		require.Equal(t, Of(want...), set.Fold())
	})
}

func property(t *testing.T, name string) Set {
	t.Helper()
	set, ok := Property(name)
	require.True(t, ok, name)
	return set
}

func TestProperty(t *testing.T) {
	for _, c := range []struct{ name, in, out string }{
		{"Lu", "AĀĂ", "aāⒶ"},
		{"uppercase letter", "A", "a"},
		{"Uppercase", "AⒶ", "a"},
		{"Lowercase", "aª", "A"},
		{"LC", "aAǅ", "ª"},
		{"Alphabetic", "aⅣ\u0345", "1_"},
		{"HAN", "東", "あ"},
		{"White_Space", " \u00A0", "\u200B"},
		{"Math", "+^", "-"},
		{"ID_Start", "a℘\u037A", "1_\u2E2F"},
		{"XID_Continue", "a1_·", "-\u037A"},
		{"ASCII", "\x00\x7F", "\u0080"},
		{"Any", "\x00\U0010FFFF", ""},
		{"Cn", "\u0378\uFFFF", "a\x00\uE000"},
		{"C", "\u0378\x00\uE000", "a "},
		{"Grapheme_Base", "a ", "\u0301\u2028\n"},
		{"Default_Ignorable_Code_Point", "\u00AD\uFE0F", "\u0600\uFFF9 "},
	} {
		set := property(t, c.name)
		for _, r := range c.in {
			assert.True(t, set.Contains(r), "%s has %U", c.name, r)
		}
		for _, r := range c.out {
			assert.False(t, set.Contains(r), "%s lacks %U", c.name, r)
		}
	}
	_, ok := Property("Klingon")
	assert.False(t, ok)
}

func TestEveryAliasNamesAProperty(t *testing.T) {
	for _, aliases := range []map[string]string{categoryNames, nicknames} {
		for alias, name := range aliases {
			assert.Equal(t, property(t, name), property(t, alias), alias)
		}
	}
}

func TestFullNames(t *testing.T) {
	names := FullNames()
	assert.Subset(t, names, []string{"Uppercase_Letter", "Han", "White_Space", "XID_Start"})
	for _, short := range []string{"Lu", "LC", "Upper", "Digit"} {
		assert.NotContains(t, names, short)
	}
	for _, name := range names {
		assert.NotEmpty(t, property(t, name), name)
	}
}

// The XID properties are the ID properties, closed under NFKC.
func TestXIDAgreesWithNormalization(t *testing.T) {
	idContinue := property(t, "ID_Continue")
	for _, name := range []string{"ID_Start", "ID_Continue"} {
		id := property(t, name)
		var unstable []Range
		for _, r := range id {
			for c := r.Lo; c <= r.Hi; c++ {
				for i, d := range norm.NFKC.String(string(c)) {
					if !idContinue.Contains(d) || i == 0 && !id.Contains(d) {
						unstable = append(unstable, Range{c, c})
					}
				}
			}
		}
		assert.Equal(t, Of(unstable...), id.Minus(property(t, "X"+name)), name)
	}
}
