package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vpeg/vpeg/cmd/vpeg/internal/play"
)

func TestPlayOpensWithDecodedFiles(t *testing.T) {
	grammar, file := filepath.Join(t.TempDir(), "g.pest"), filepath.Join(t.TempDir(), "in.txt")
	require.NoError(t, os.WriteFile(grammar, []byte("\uFEFFunfinished = {"), 0o666))
	require.NoError(t, os.WriteFile(file, []byte("\xFF\xFEa\x00\xE9\x00"), 0o666))
	got, err := new(playJob).document(&console{}, []string{grammar, file})
	require.NoError(t, err)
	assert.Equal(t, play.Document{GrammarName: grammar, Grammar: "unfinished = {", Pest: true, InputName: file, Input: "aé"}, got)

	got, err = new(playJob).document(&console{}, []string{"json"})
	require.NoError(t, err)
	assert.Contains(t, got.Grammar, "RFC 8259")
}
