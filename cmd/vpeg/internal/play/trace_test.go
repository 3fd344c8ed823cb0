package play

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/state"
)

func backtracking() job {
	j := newJob(`S <- A '!' / A '?' C; A <- #\x=B; B <- 'b'; C <- #\x`, "b?b")
	j.Memo = "all"
	return j
}

func TestEvents(t *testing.T) {
	var lines []string
	for _, e := range newClient(t, defaultLimits).events(backtracking(), 0) {
		lines = append(lines, fmt.Sprintf("%d %*s%s %s %d-%d %v %v", e.Index, e.Depth, "", e.Kind, e.Rule, e.Start, e.End, e.Hit, e.Changes))
	}
	assert.Equal(t, []string{
		`0 enter S 0-0 false []`,
		`1  enter A 0-0 false []`,
		`2   enter B 0-0 false []`,
		`3   match B 0-1 false []`,
		`4  match A 0-1 false [{#\x = "b"}]`,
		`5  enter A 0-0 false [{#\x unbound}]`,
		`6  match A 0-1 true [{#\x = "b"}]`,
		`7  enter C 2-2 false []`,
		`8  match C 2-3 false []`,
		`9 match S 0-3 false []`,
	}, lines)
}

func TestMoves(t *testing.T) {
	c := newClient(t, defaultLimits)
	for _, test := range []struct {
		from int
		move move
		want int
	}{
		{-5, move{}, 0},
		{math.MaxInt, move{}, 9},
		{1, move{To: "over"}, 4},
		{4, move{To: "over"}, 5},
		{9, move{To: "over"}, nowhere},
		{4, move{To: "over", Back: true}, 1},
		{5, move{To: "over", Back: true}, 4},
		{2, move{To: "out"}, 4},
		{8, move{To: "out", Back: true}, 0},
		{0, move{To: "out"}, nowhere},
		{0, move{To: "change"}, 4},
		{9, move{To: "change", Back: true}, 6},
		{0, move{To: "hit"}, 6},
		{6, move{To: "hit"}, nowhere},
		{0, move{To: "failure"}, nowhere},
		{1, move{To: "call", Rule: "A"}, 5},
		{9, move{To: "offset", Offset: 2}, 7},
		{0, move{To: "error", Offset: 1}, 6},
	} {
		got := c.step(backtracking(), test.from, test.move)
		assert.Equal(t, test.want != nowhere, got.Found, "%+v", test)
		if got.Found {
			assert.Equal(t, test.want, got.Event.Index, "%+v", test)
		} else {
			assert.Equal(t, test.from, got.Event.Index, "%+v", test)
		}
	}
}

func TestRules(t *testing.T) {
	x := []string{`#\x`}
	got := post[[]ruleView](newClient(t, defaultLimits), "rules", backtracking())
	for i := range got {
		got[i].Steps = 0
	}
	assert.Equal(t, []ruleView{
		{"S", 0, 1, 1, 1, 0, nil, x}, {"A", 0, 2, 2, 1, 1, nil, x}, {"B", 0, 1, 1, 1, 0, nil, nil}, {"C", 0, 1, 1, 1, 0, x, nil},
	}, got)
}

func TestStepsGoToTheRuleThatTookThem(t *testing.T) {
	got := post[[]ruleView](newClient(t, defaultLimits), "rules", newJob("S <- Scan / .; Scan <- 'a'* 'b'", strings.Repeat("a", 1000)))
	assert.Less(t, got[0].Steps, int64(100))
	assert.GreaterOrEqual(t, got[1].Steps, int64(1000))
}

func TestStateOfEveryKind(t *testing.T) {
	j := newJob(`S <- #\n=. .¹ #~s+=. #~s+=. PUSH(.) PUSH(.) #?b+(T); T <- ''`, "\nmzy12")
	got := newClient(t, defaultLimits).step(j, 1, move{})
	assert.ElementsMatch(t, []variable{
		{"backref", `#\n`, []string{`"\n"`}, 1},
		{"backref", `#\¹`, []string{`"m"`}, 1},
		{"set", "#~s", []string{`"y"`, `"z"`}, 2},
		{"bool", "#?b", []string{"on"}, 1},
		{"stack", "stack", []string{`"2"`, `"1"`}, 2},
	}, got.State)
	require.Len(t, got.Callers, 1)
	assert.Equal(t, "S", got.Callers[0].Rule)
}

func TestChanges(t *testing.T) {
	var empty state.State
	before := empty.WithMembers("s", "a", "b").WithMembers("t", "a").WithBool("p", true).Push("1").Push("2")
	after := empty.WithMembers("s", "b", "c", "d", "e", "f").WithBool("q", true).Push("1").Push("3").Push("4")
	assert.Equal(t, []change{
		{"#~s", `+= "c" "d" "e" and 1 more -= "a"`}, {"#~t", "emptied"}, {"#?q", "on"}, {"#?p", "off"}, {"stack", `pop "2" push "3" "4"`},
	}, changes(before, after))
	assert.Empty(t, changes(after, after))
}

func TestLargeStateIsAbridged(t *testing.T) {
	s := state.State{}.WithBackref("n", strings.Repeat("é", 201))
	for i := range 1001 {
		s = s.WithMembers("s", fmt.Sprint(i))
	}
	got := variables(s)
	assert.Equal(t, []string{`"` + strings.Repeat("é", 200) + `"…`}, got[0].Values)
	assert.Equal(t, []int{100, 1001}, []int{len(got[1].Values), got[1].Total})
	assert.Equal(t, change{"#~s", "has 1001 members"}, changes(state.State{}, s)[1])
}

func TestLongTraceIsPagedAndCutShort(t *testing.T) {
	l := defaultLimits
	l.events, l.states = 250, 10
	c := newClient(t, l)
	deep := newJob("S <- 'a' S?", strings.Repeat("a", 1000))

	last := c.step(deep, 1000, move{To: "out"})
	assert.Equal(t, []any{250, "the playground keeps 250 events", false}, []any{last.Total, last.CutShort, last.Found})
	assert.Len(t, last.Callers, mostCallers)
	assert.Len(t, c.events(deep, 0), eventsPerPage)
	assert.Len(t, c.events(deep, eventsPerPage), 50)
	assert.Empty(t, c.events(deep, math.MaxInt))
	assert.Equal(t, "the playground keeps 10 different states", c.step(newJob("S <- PUSH('a') S?", deep.Input), 0, move{}).CutShort)
}
