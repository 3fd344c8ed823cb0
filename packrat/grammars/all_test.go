package grammars_test

import (
	"io/fs"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/packrat"
	"github.com/vpeg/vpeg/packrat/grammars"
	"github.com/vpeg/vpeg/packrat/internal/vtest"
	"github.com/vpeg/vpeg/packrat/packrattest"
)

const samplesDirectory = "../../testdata/grammars/"

func TestSamples(t *testing.T) {
	for name, mode := range map[string]packrat.MemoMode{"auto": packrat.MemoAuto, "all": packrat.MemoAll, "off": packrat.MemoOff} {
		t.Run(name, func(t *testing.T) {
			packrattest.Runner{Parse: []packrat.Option{packrat.Memoize(mode)}}.Run(t, samplesDirectory+"*.vtest")
		})
	}
}

func TestEveryGrammarHasSamples(t *testing.T) {
	require.NotEmpty(t, grammars.Names())
	for _, name := range grammars.Names() {
		if file, err := vtest.Read(samplesDirectory + name + ".vtest"); assert.NoError(t, err) {
			assert.Equal(t, name, file.Grammars[0].Name, "the grammar of %s", file.Name)
		}
	}
}

func TestNoGrammarHasWarnings(t *testing.T) {
	for _, name := range grammars.Names() {
		assert.Empty(t, load(t, name).Warnings(), name)
	}
}

func TestUnknownGrammar(t *testing.T) {
	_, err := grammars.Load("cobol")
	assert.ErrorIs(t, err, fs.ErrNotExist)
	assert.ErrorContains(t, err, "json")
	_, err = grammars.Source("cobol")
	assert.ErrorIs(t, err, fs.ErrNotExist)
}
