package bench

import (
	"fmt"
	"strings"
	"testing"

	"github.com/benbjohnson/immutable"

	"github.com/vpeg/vpeg/bench/internal/timing"
	"github.com/vpeg/vpeg/bench/internal/workload"
	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/state"
)

const declareThenUse = `
	S <- ('let ' #~names+=Name ';' / #~names?Name ';')*
	Name <- [a-zA-Z]+`

// inGrammar declares all the names, and then uses them all.
func inGrammar(names []string) timing.Work {
	input := "let " + strings.Join(names, ";let ") + ";" + strings.Join(names, ";") + ";"
	return matching(packrat.MustCompile(declareThenUse), input)
}

func inStateSet(names []string) timing.Work {
	return timing.Call(func() error {
		var set state.Set
		for _, name := range names {
			set = set.Add(name)
		}
		return hasAll(names, set.Has)
	})
}

func inBareMap(names []string) timing.Work {
	return timing.Call(func() error {
		table := immutable.NewMap[string, struct{}](nil)
		for _, name := range names {
			table = table.Set(name, struct{}{})
		}
		return hasAll(names, func(name string) bool {
			_, ok := table.Get(name)
			return ok
		})
	})
}

func hasAll(names []string, has func(string) bool) error {
	for _, name := range names {
		if !has(name) {
			return fmt.Errorf("%q is missing", name)
		}
	}
	return nil
}

func words(n int) []string {
	return strings.Fields(workload.Repeat("@ ", n))
}

// collidingNames returns the 131,072 names of 17 pieces, each Aa or BB. They all have the
// same hash under h*31 + c, which is immutable's default.
func collidingNames() []string {
	pieces := strings.NewReplacer("0", "Aa", "1", "BB")
	names := make([]string, 1<<17)
	for i := range names {
		names[i] = pieces.Replace(fmt.Sprintf("%017b", i))
	}
	return names
}

// ordinaryNames are as many and as long as collidingNames.
func ordinaryNames() []string {
	names := words(1 << 17)
	for i, name := range names {
		names[i] = (name + "NameThatIsAsLongAsThoseThatCollide")[:34]
	}
	return names
}

func BenchmarkSet(b *testing.B) {
	compare := func(name string, works func() (subject, base timing.Work)) {
		b.Run(name, func(b *testing.B) {
			subject, base := works()
			best := timing.Best(b, subject, base)
			b.ReportMetric(float64(best[0]), "ns/op")
			b.ReportMetric(float64(best[1]), "base-ns/op")
		})
	}
	compare("in=grammar/base=map", func() (subject, base timing.Work) {
		return inGrammar(words(100_000)), inBareMap(words(100_000))
	})
	compare("in=grammar/base=ordinary", func() (subject, base timing.Work) {
		return inGrammar(collidingNames()), inGrammar(ordinaryNames())
	})
	compare("in=state/base=ordinary", func() (subject, base timing.Work) {
		return inStateSet(collidingNames()), inStateSet(ordinaryNames())
	})
}
