package generate

import (
	"maps"

	"pgregory.net/rapid"
)

// SetGrammars draws grammars that retry their rules under many sets, and ask about some members.
var SetGrammars = rapid.Custom(func(t *rapid.T) Grammar {
	w := &writer{t: t, shapes: maps.Clone(pegShapes)}
	maps.Copy(w.shapes, setShapes)
	return w.pegGrammar()
})

var setShapes = shapes{
	'Z': {
		`$U $Q1 '!' / $U $Q1 '!' / $U $Q1 '!' / $U $Q1 '!' / $U $Q1 '!' / $U $Q1 $Y`,
		`$U &($Q1?) $U &($Q1?) $U &($Q1?) $U &($Q1?) $U &($Q1?) $U $Q1 $Y`,
		`$U ($U $Q1 '!' / $U $Q1 '!' / isolate($U $Q1) '!' / $U $Q1 '!' / $U $Q1) $Y`,
		`($U $P1 '!' / $U $P1 '!' / $U $P1 '!' / $U $P1 $R / .)* $Y`,
	},
	'G': {
		`$S`, `$R $S`, `$U $S $R`, `$H $U`, `$X $R $U $R`,
		`#~($X $I) / $C $I / $H`,
		`#~($X $I '!') / #~($U $C $I '!') / $C $I / $S`,
		`$X $I $R '!' / $C $U $I $R / $S`,
		`($X / $H / $P)+`,
	},
	'S': {`$C`, `$X`, `$H`, `$P`, `$P`, `$S $R`, `$R $S`, `$U $S`, `$S $U`, `$S / $S`, `$S $S`, `#~($S)`, `isolate(#~$N, $S)`, `$S+`, `$C $A`},
	'O': {`$R`, `$U`, `$S?`, `$S*`, `$R $R $R $R $R`, `$U $R $U $R`, `$Q`, `$U $Q`, `#~($U $Q) $R`},
	'X': {`#~$N+=$C`, `#~$N-=$C`, `#~$N+=($C $C)`, `#~$N1+=$C #~$N1-=$K`},
	'U': {`''`, `#~$N+=$K`, `#~$N-=$K`, `#~$N+=$K #~$N+=$K`, `#~$N1-=$K #~$N1+=$K #~$N1+=$K #~$N1+=$K`, `(#~$N+=$K){5}`, `&(#~$N+=.)`},
	'H': {`#~$N?$C`, `#~$N?$C`, `(#~$N)`, `#~$N?($C $C)`, `!#~$N?$C $C`},
	'R': {`$H?`, `!$H`, `&$H`, `(#~$N?$K)?`, `(#~$N?$K x:'' / y:'')`, `(#~$N?$K x:'' / y:'')`, `(!#~$N?$K #~$N+=$K)?`},
	'Y': {`.*`, `$R $R .*`},
	'C': {`.`, `[ab]`, `[a-c]`},
	'K': {`“a”`, `“b”`, `“c”`, `“ab”`, `“aa”`, `“abc”`, `“”`},
}
