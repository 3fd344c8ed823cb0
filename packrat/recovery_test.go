package packrat_test

import (
	"testing"

	"github.com/vpeg/vpeg/packrat/packrattest"
)

func TestRecoveredTrees(t *testing.T) { packrattest.Runner{}.Run(t, "../testdata/recovery/*.vtest") }
