package play

import (
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const tags = `Element <- #\( '<' #\tag=Name '>' (Element / Text)* '</' #\tag '>' )
Name <- [a-z]+
Text <- [^<]+
`

// exponential takes twice the steps for each "a" unless it is memoized.
const exponential = "S <- 'a' S 'b' / . S 'c' / 'a'"

func newJob(grammar, input string) job {
	return job{source: source{Grammar: grammar}, Input: input, Memo: "auto"}
}

func toJSON(value any) string {
	encoded, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return string(encoded)
}

// client talks to a server of its own, as the page does.
type client struct {
	t      *testing.T
	server *httptest.Server
}

func newClient(t *testing.T, l limits) client {
	server := httptest.NewServer(newHandler(Document{}, l))
	t.Cleanup(server.Close)
	return client{t, server}
}

// send takes headers as names and values in turn.
func (c client) send(method, path, body string, headers ...string) (status int, reply string) {
	c.t.Helper()
	request, err := http.NewRequest(method, c.server.URL+path, strings.NewReader(body))
	require.NoError(c.t, err)
	request.Header.Set("Content-Type", "application/json")
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	request.Host = request.Header.Get("Host")
	response, err := c.server.Client().Do(request)
	require.NoError(c.t, err)
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	require.NoError(c.t, err)
	return response.StatusCode, strings.TrimSpace(string(text))
}

func post[Reply any](c client, name string, request any) (reply Reply) {
	c.t.Helper()
	status, text := c.send(http.MethodPost, "/api/"+name, toJSON(request))
	require.Equal(c.t, http.StatusOK, status, text)
	require.NoError(c.t, json.Unmarshal([]byte(text), &reply))
	return reply
}

func (c client) parse(j job) outcome { c.t.Helper(); return post[outcome](c, "parse", j) }

func (c client) step(j job, from int, m move) stepView {
	c.t.Helper()
	return post[stepView](c, "step", traceRequest{j, from, m})
}

func (c client) events(j job, from int) []eventView {
	c.t.Helper()
	return post[[]eventView](c, "events", traceRequest{Job: j, From: from})
}
