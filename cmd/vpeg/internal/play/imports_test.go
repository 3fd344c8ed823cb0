package play

import (
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOnlyTheImportsOfTheGivenGrammarAreRead(t *testing.T) {
	dir := t.TempDir()
	write := func(name, text string) {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	write("list.peg", "%import 'item.peg'\nList <- Item+")
	write("item.peg", "\nItem <- 'a' / 'ab'")
	write("other.peg", "Other <- .")
	const grammar = "%import 'list.peg'\nS <- List"
	c := client{t, httptest.NewServer(newHandler(Document{GrammarName: filepath.Join(dir, "g.peg"), Grammar: grammar}, defaultLimits))}
	defer c.server.Close()
	write("item.peg", "Item <- 'changed'")

	got := c.parse(newJob(grammar, "aa"))
	assert.Equal(t, 4, got.Tree.Total)
	require.Len(t, got.Grammar, 1)
	item := filepath.ToSlash(filepath.Join(dir, "item.peg"))
	assert.Equal(t, item+":2:15", got.Grammar[0].Elsewhere)
	events := c.events(newJob(grammar, "aa"), 0)
	assert.Equal(t, []string{"", item}, []string{events[0].File, events[2].File})

	assert.NotNil(t, c.parse(newJob("%import 'item.peg'\n%import Number from 'json'\nS <- Item Number", "a1")).Tree)
	for _, path := range []string{"other.peg", "absent.peg", filepath.ToSlash(filepath.Join(dir, "other.peg"))} {
		refused := c.parse(newJob("%import '"+path+"'", "x")).Grammar
		require.Len(t, refused, 1, path)
		assert.Contains(t, refused[0].Message, errNotImported.Error())
		assert.Empty(t, refused[0].Elsewhere)
	}
}
