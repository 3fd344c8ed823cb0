package packrat_test

import (
	"testing"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/packrattest"
)

func TestPestCases(t *testing.T) {
	for name, mode := range map[string]packrat.MemoMode{"auto": packrat.MemoAuto, "all": packrat.MemoAll, "off": packrat.MemoOff} {
		t.Run(name, func(t *testing.T) {
			packrattest.Runner{Parse: []packrat.Option{packrat.Memoize(mode)}}.Run(t, "../testdata/pest/*.vtest")
		})
	}
}
