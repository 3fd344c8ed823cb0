package generate

// Random grammars are grown from shapes, since unshaped ones hardly ever hit
// the memo table or suit the optimiser. In a shape, $X is replaced by one of
// the shapes listed under X, and every $X1 by the same one. A few letters are
// built in:
//
//	$E  any expression: a $S or an $O
//	$P  a later rule that must consume
//	$Q  any later rule
//	$A  any rule, so only after something was consumed
//	$I  this rule
//	$J  any rule, wherever it stands: may be left-recursive
//
// The first shape of each list is the simplest, and is what failures shrink to.
// Quotes stand for backticks in “constants”.
type shapes map[byte][]string

var pegShapes = shapes{
	// The start rule tries one thing at one place under several states.
	'Z': {
		`$E`,
		`$U $Q1 '!' / $U $Q1 '!' / $U $Q1 $R / $U $Q1 $Y`,
		`$U $U ($U $Q1 '!' / $U $Q1 '!' / $Q1 '!' / $U $Q1) $Y`,
		`$U $E1 '!' / $U $E1 '!' / $U $E1 '!' / $U $E1 $Y`,
		`$W (#?$B+($Q1) '!' / #?$B-($Q1) '!' / isolate($Q1) '!' / $Q1) $Y`,
		`$U &($Q1?) $U &($Q1?) $U &($Q1?) $U $Q1 $Y`,
		`($U $P1 '!' / $U $P1 '!' / $U $P1 $R / $W $P1 / .)* $Y`,
		`$U ($P '!' / $W $P '!' / $W $P / .)* $Y`,
		`$D ($U $Q1 '!' / DROP $Q1 '!' / DROP $U $Q1 '!' / $Q1 '!' / $U $Q1) POP? POP?`,
		`PUSH($K) $D1 $Q1 '!' / PUSH($K) $D1 $Q1 '!' / PUSH($K) $D1 $Q1 '!' / PUSH($K) $D1 $Q1 $Y`,
		`#\$V1=$K $Q1 '!' / #\$V1=$K $Q1 '!' / #\$V1=$K $Q1 '!' / #\$V1=$K $Q1 #\$V1?`,
		`#~$N1+=$K $Q1 '!' / #~$N1+=$K $Q1 '!' / #~$N1+=$K $Q1 '!' / #~$N1+=$K $Q1 (#~$N1)*`,
		`$Q1 '!' / $Q1 '!' / $Q1 '!' / $Q1 $Y`,
		`$U $U $U $Q $Y`,
		`#\n=$M $Q1 '!' / #\n=$M $Q1 '!' / #\n=$M $Q1 '!' / #\n=$M $Q1 $Y`,
		`#\n=$M #\v=$K PUSH($K) PUSH($K) ($Q1 '!' / $U $Q1 '!' / $U $Q1) $Y`,
		`$F`,
		`#?f+((_Ws '!')? _Then<$L1>) '!' / #?f+((_Ws '!')? _Then<$L1>) '!' / (_Ws '!')? _Then<$L1> _Ws $Y`,
		`(_Ws '!')? _Then<$L1> '!' / (_Ws '!')? $U _Then<$L1> '!' / $U (_Ws '!')? _Then<$L1> '!' / #?f+(_Then<$L1>) .*`,
	},
	// Rule bodies that must consume.
	'G': {
		`$S`, `$S`, `$S $R`, `$R $S`, `$W $S`, `$S $W`, `$F`,
		`$L1 $I $L / $L1 $I $L / $S`,
		`#\( $L1 #\$V1=$C $I* #\$V1 ) / $L1 $C`,
		`$L1 PUSH($C) $I* POP / $L1 $C`,
		`$X $I '!' / $X $I / $S`,
		`#?$B+($L1 $I) '!' / #?$B+($L1 $I) '!' / $L1 $I / $R $S`,
		`($X / $H / $S)+`,
	},
	// Left recursion.
	'F': {
		`$I $S / $S`, `$I $L $P / $P`, `$I $L $S / $I $L $E / $S / $S`, `$I $L $I / $S`,
		`$I $X / $X`, `$I ($H / $X) / $S`, `$I $E / $S`, `$I $S`, `$S / $I $S`, `$I? $S`,
		`$L? $I $S / $S`, `(x:$I $S) / y:$S`, `#\$V=$I $S / $S`, `#\($I $X) / $S`,
		`&$I $S $S / $S`, `!$I $S / $I $S`, `$I $S / $S / $I $S`, `($I / $S) $L?`,
		`$J $S / $S`, `$J $S / $J $S / $S`, `($J $L)+ / $S`, `($J $L)* $S`, `$H $J $S / $S`,
		`#\v=“” _Reentered<$U, $S> $R`, `#\v=“” #?f+(_Reentered<$U $R, $X>) $R`, `$Q $S / $S`, `$J $S / $P`, `#~$N?$I $S / $X`,
		`x:($I $S) / $S`, `x:($I $L $P) / y:(x:($I $S) $L) !$E / $P`, `x:($I $S) / $I $S / $S`, `x:($I $L) $S / $S`,
	},
	// Expressions that must consume.
	'S': {
		`$L`, `$L`, `$C`, `$C`, `$C+`, `$P`, `$P`, `$P`, `$X`, `$X`, `$H`, `$H`,
		`$S $E`, `$E $S`, `$E $S $E`, `$L $A`, `$L $A? $L`, `$C $A*`,
		`$S / $S`, `$S / $S / $S`, `$L $E / $L $E / $C $E`, `$L / $L / $L / $L`,
		`'abc' $E / 'aab' / 'ab' !$C / 'aa' $E / 'abb' / 'aaa' / $L`, `('abc' / 'aba' $E / 'abb' / 'abca' / 'ab') $E`,
		`$S1 $E / $S1 $E / $S`, `$E1 $S / $E1 $S`, `$S1 $S2 $E / $S1 $S2 / $S1`,
		`$S+`, `$S{2}`, `$S{1,3}`, `$S{2,}`, `$C{2,5}`, `$C{9,10} / $S`, `$S ($C* $L $E)* $C*`, `$S ($C* $L $E)? $E`,
		`x:$S`, `y:$S`, `_z:$S`,
		`!$C $C`, `!$L $C`, `&$C $C`, `!($L / $C) .`, `!$E $S`, `&$E $S`,
		`$L? $L`, `$S? $C`, `$C* $L`, `$S* $L`, `$L1 (!$L2 .)* $L2`,
		`#\($S)`, `#~($S)`, `scope($S)`, `isolate($S)`, `#?$B+($S)`, `#?$B-($S)`,
		`#\$V1=$S $E #\$V1$T`, `#~$N1+=$S $E #~$N1?$S`, `PUSH($S) $E POP`, `$S1¹ $E $S1²`,
		`$0`, `$0`, `$0+`, `$0{2}`, `$0{1,10}`, `$0 $C`, `$0 $C* $L`, `$S^"message"`, `$S{1,@n}`,
		`scope(#\$V, $S)`, `scope(#~$N, #\$V, $S)`, `isolate(#\$V, $S)`, `isolate(#~$N, #?$B, $S)`,
		`ahead($W) $S`, `ahead($S) $C`, `#\n=[0-2] $S{@n}`, `_Again<#\$V, $S>`, `_Member<#~$N, #?$B, $S>`,
		`List<$S, $L>`, `_Twice<$S>`, `Nest<$S>`, `Chain<$S, $L>`,
		`_Infix<$S, $L>`, `_Infix<_Infix<$S, $L>, $C>`, `($L $C+)? $S`, `($L $L)? $L _Gap<$S> $L`,
	},
	// Expressions that need not.
	'O': {
		`$S?`, `$S*`, `$S*`, `$C*`, `$E?`, `$E{2}`, `$E{,2}`, `$E{0}`, `''`, `$Q`, `$Q`, `$W`, `$W`, `$R`, `$R`,
		`$E $E`, `$E / $E`, `$S / ''`, `&$E`, `!$E`, `!.`, `x:$E`,
		`(!$L .)*`, `(!$S .)*`, `(!($L $H) .)*`, `(!$H $C)*`, `($S / $C)*`, `($S / $C+ / $S)*`, `(($C / $S)+ / $S)*`, `(!$L ($C / $S) / $S)*`, `($C / $S)*`, `($L $C / !$C .)*`,
		`($C1* $S)* $C1*`, `$C1* ($S)? $C1*`, `(_ $S)* _`, `_ $S? _`, `_ _ $S`, `$S1 (_ $L _ $S1)*`,
		`#\($E)`, `#~($E)`, `scope($E)`, `isolate($E)`, `#?$B+($E)`, `#?$B-($E)`, `#?$B? $E / $E`,
		`#\$V$T=$E`, `#~$N+=$E`, `PUSH($E)`, `match($V, $E)`, `_Twice<$E>`, `Set<$K>`, `Set<$E>`,
		`(_Ws $L)? $U (_Ws $L)* #?$B+((_Ws $L)?) (_Ws $L)? _Ws $L`,
		`(#?f+(_Ws) '!')? (_Ws $L)? ($U _Ws '!')? (_Ws $L)? _Ws`, `(_Ws $L)? _Then<$L> _Ws`,
		`#\$V1=$S (!#\$V1$T $C)* #\$V1?`, `PUSH($E) (!(PEEK $E) !$L . / $S)+ POP?`, `$U ($S / !($H / $L) .)* $H?`,
		`#\$V1=$C (!#\$V1 $C / #\$V1=$C)*`,
		`ahead($E)`, `ahead($S $W $E)`, `scope(#\$V, $E)`, `isolate(#~$N, $E)`, `each($V, $E)`, `each($V1, #\$V1)`, `$D each($V1, #\$V1? $U)`,
		`#\n=$M $E{@n}`, `#\n=$M ($S $E){@n,}`, `#\n=$M $C{@n,}`, `#\n=$M $O{,@n}`, `#\n=$M $0{@n}`, `#\n=$M $0{1,@n}`,
		`(#\v+=$C '!' / #\v+=$C / #\(#\v+=$K) $L)+ #\v?`, `$E{@n}`, `$C{@n}`, `$0{,@v{length}}`, `$S{@n,@w{length}}`, `$C{2,@n{hex}}`, `$E{@v{be},99}`,
		`$0*`, `(!$0 .)*`, `(!$L $0)*`, `($0 / $C)*`, `($C / $0)*`, `$0 (!#\$V .)*`, `(&. ($S / !.))*`,
		`($L / $C)*`, `('ab' / $C / $L / [bc])+`,
		`_Gap<$S>`, `_Gap<$H / $X>`, `($P1 $L)* $P1`, `($P1 $L $U)* ($P1 $E?)?`, `($S1 $S1*)?`,
	},
	// Writes that consume.
	'X': {
		`#\$V=$C`, `#\$V$T=$S`, `bind($V, $C+)`, `#~$N+=$C`, `#~$N$T+=$S`, `binde($N, $L)`, `#~$N-=$C`,
		`PUSH($C)`, `PUSH($S)`, `$C¹`, `DROP $C`, `#\$V$T+=$C`, `#\$V=$0`, `#\n{length}=$S`, `#\n{columns}=$C+`, `#\n=[0-2]+`,
	},
	// Writes that do not.
	'U': {
		`''`, `#\$V=$K`, `#\$V=$K`, `#\$V$T=$K`, `#~$N+=$K`, `#~$N+=$K`, `#~$N-=$K`,
		`#\$V+=$K`, `#\n=$M`, `(#\$V=@$V$T)?`, `(#~$N+=@$V)?`, `PUSH(@$V)?`, `ahead(#\$V=.)?`,
		`PUSH($K)`, `PUSH($K)`, `DROP?`, `&(#\$V=.)`, `#\v=$K #\w=$K #~s+=$K #~t+=$K PUSH($K)`,
	},
	'W': {`$U`, `$X`},
	// A deep stack.
	'D': {`PUSH($K){3}`, `PUSH($K){15}`, `PUSH($K){16}`, `PUSH($K){20}`},
	// Reads that count as consuming.
	'H': {
		`#\$V`, `#\$V`, `#\$V$T`, `(#~$N)`, `#~$N?$C`, `#~$N$T?$S`, `exists($N, $C+)`, `match($V$T, $S)`, `$C²`,
		`PEEK`, `POP`, `POP POP`, `DROP PEEK`, `DROP{15,20} PEEK`, `&(DROP{16} PEEK) .`,
		`above(n, [0-2]+)`, `below(n{length}, $S)`, `where(odd, $S)`,
	},
	'R': {`$H`, `$H`, `$H?`, `$H*`, `!$H`, `&$H`, `#?$B?`, `!#?$B?`, `DROP`, `#~$N?$K`, `match($V, $K)`, `$H / $S`,
		`match($V, @$V)`, `#~$N?@$V$T`, `#\$V+=@$V`, `below(n, @v{le})`, `each($V1, #\$V1)`, `$C{@n}`},
	// What follows a retry, and sees its writes.
	'Y': {`''`, `$R`, `$R $R`, `$H? $H? .*`, `$E`, `.*`},

	'L': {`'a'`, `'b'`, `'c'`, `'a'`, `'b'`, `'ab'`, `'aa'`, `'abc'`, `'('`, `' '`, `'é'`, `'a'i`, `'Kb'i`, `'éa'i`, `'\u{FFFD}'`},
	'C': {`.`, `[ab]`, `[a-c]`, `[a]`, `[bc]`, `[^a]`, `[^b(]`, `[ (]`, `[aé]`, `[^é]`, `[a-k]i`, `[\p{L}]`, `[\u{80}-\u{FFFF}]`},
	'K': {`“a”`, `“b”`, `“a”`, `“b”`, `“c”`, `“ab”`, `“”`, `“é”`},
	'0': {`%x00-FF`, `%x00-FF`, `%xC3`, `%xA9`, `%x80-BF`, `%x61-C3`, `%xC3.A9`, `%xA9.61`, `%x61.C3`},
	'M': {`“2”`, `“0”`, `“1”`, `“03”`, `“”`, `“a”`, `“99999999999999999999”`},
	'T': {``, ``, `{lower}`, `{upper}`, `{trim | reverse}`, `{mirror}`, `{replace 'a' 'bb'}`},
	'V': {`v`, `v`, `w`},
	'N': {`s`, `s`, `t`},
	'B': {`f`, `f`, `g`},
}

const pegLibrary = `
List<item, sep> <- item (sep item)*
_Twice<e> <- e e
_Reentered<change, e> <- #\v change #?g+(_Reentered<change, e>) e / #\v scope(change isolate(#~s, _Reentered<change, e> change)) 'c' / e
Nest<e> <- #\( #\v=e ('(' Nest<e>)? #\v )
Chain<e, op> <- Chain<e, op> op e / e
_Infix<e, op> <- Binary:(_Infix<e, op> op e) / e
_Ws <- (' ' / x:'é' / #\w='K' / #?f? 'c' / #\v / '(' _Ws 'b')*
_Then<e> <- (_Ws e)? ('!' _Then<e>)?
_Gap<e> <- (' ' / e / '(' _Gap<e> 'c')*
_Again<#\v, e> <- #\v=e #\v+=#\v
_Member<#~t, #?f, e> <- #?f+(#~t+=e) (#~t)?
Set<e> <- #\v=e
_ <- ' '*
`

// pestShapes covers what only pest's notation can say.
var pestShapes = shapes{
	'Z': {
		`$E`, `SOI ~ $E ~ EOI`,
		`$U ~ $Q1 ~ "!" | $U ~ $Q1 ~ "!" | $U ~ $Q1 ~ $H | $U ~ $Q1 ~ $H?`,
		`$U ~ $U ~ $U ~ ($Q1 ~ "!" | DROP ~ $Q1 ~ "!" | DROP ~ $U ~ $Q1 ~ "!" | $U ~ $Q1 ~ "!" | $Q1) ~ $H?`,
		`$U ~ $U1 ~ $Q1 ~ "!" | $U ~ $U1 ~ $Q1 ~ "!" | $U ~ $U1 ~ $Q1 ~ "!" | $U ~ $U1 ~ $Q1 ~ $H?`,
	},
	'G': {`$S`, `$S ~ $H`, `$H ~ $S`, `$L ~ $I? ~ $S`},
	'S': {
		`$L`, `$L`, `$C`, `$P`, `$P`, `$H`, `$H`, `PUSH($S)`, `$S ~ $E`, `$E ~ $S`, `$S | $S`, `$L ~ $A`,
		`$S+`, `$S{2}`, `$S{1,3}`, `!$E ~ $C`, `$S1 ~ $E | $S1`,
	},
	'O': {`$S?`, `$S*`, `$S{,2}`, `&$E`, `!$E`, `SOI`, `EOI`, `DROP`, `$Q`, `(!$S ~ ANY)*`, `PUSH($E)`},
	'U': {`PUSH("")`, `PUSH_LITERAL("a")`, `PUSH_LITERAL("b")`, `PUSH_LITERAL("ab")`, `PUSH_LITERAL("a"){17}`},
	'H': {`PEEK`, `POP`, `PEEK_ALL`, `POP_ALL`, `PEEK[..]`, `PEEK[1..]`, `PEEK[..1]`, `PEEK[-2..]`, `PEEK[..-1]`, `PEEK[1..-1]`, `PEEK[-2..-1]`, `PEEK[-1..2]`},
	'L': {`"a"`, `"b"`, `"ab"`, `^"k"`, `^"éa"`, `" "`},
	'C': {`ANY`, `'a'..'c'`, `ASCII_ALPHA`, `LETTER`},
}
