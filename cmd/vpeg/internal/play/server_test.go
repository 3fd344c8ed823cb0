package play

import (
	"context"
	"math"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func listen(t *testing.T) net.Listener {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	return listener
}

func TestServeUntilDone(t *testing.T) {
	listener := listen(t)
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	served := make(chan error, 1)
	go func() { served <- Serve(ctx, listener, Document{}) }()

	response, err := http.Get("http://" + listener.Addr().String())
	require.NoError(t, err)
	response.Body.Close()
	assert.Equal(t, http.StatusOK, response.StatusCode)
	assert.Equal(t, contentPolicy, response.Header.Get("Content-Security-Policy"))
	stop()
	assert.NoError(t, <-served)
}

// exposed claims to listen on every interface.
type exposed struct{ net.Listener }

func (exposed) Addr() net.Addr { return &net.TCPAddr{IP: net.IPv4zero, Port: 80} }

func TestServeRefusesToStart(t *testing.T) {
	assert.EqualError(t, Serve(context.Background(), exposed{listen(t)}, Document{}),
		"the playground is served only on loopback, and 0.0.0.0:80 is not")
	assert.EqualError(t, Serve(context.Background(), listen(t), Document{Input: strings.Repeat("a", 1<<20+1)}),
		"the input has 1048577 bytes, and the playground takes at most 1048576")
	assert.ErrorContains(t, Serve(context.Background(), listen(t), Document{Input: "\xFF"}), "not UTF-8")
}

func TestOtherOriginsAndHostsAreRefused(t *testing.T) {
	c := newClient(t, defaultLimits)
	for _, test := range []struct {
		want    int
		headers []string
	}{
		{http.StatusOK, nil},
		{http.StatusOK, []string{"Origin", c.server.URL, "Sec-Fetch-Site", "same-origin"}},
		{http.StatusOK, []string{"Host", "localhost:9", "Origin", "http://localhost:9"}},
		{http.StatusOK, []string{"Host", "[::1]:9"}},
		{http.StatusForbidden, []string{"Host", "other.example"}},
		{http.StatusForbidden, []string{"Host", "other.example:9", "Origin", "http://other.example:9"}},
		{http.StatusForbidden, []string{"Host", "localhost.example"}},
		{http.StatusForbidden, []string{"Host", "127.0.0.1.example"}},
		{http.StatusForbidden, []string{"Origin", "http://other.example"}},
		{http.StatusForbidden, []string{"Origin", "http://127.0.0.1:9"}},
		{http.StatusForbidden, []string{"Origin", "null"}},
		{http.StatusForbidden, []string{"Sec-Fetch-Site", "same-site"}},
		{http.StatusForbidden, []string{"Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "document"}},
	} {
		status, _ := c.send(http.MethodGet, "/api/documents", "", test.headers...)
		assert.Equal(t, test.want, status, "GET with %q", test.headers)
		status, _ = c.send(http.MethodPost, "/api/parse", toJSON(newJob(tags, "")), test.headers...)
		assert.Equal(t, test.want, status, "POST with %q", test.headers)
	}

	status, _ := c.send(http.MethodGet, "/", "", "Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "document")
	assert.Equal(t, http.StatusOK, status, "a link to the page may be followed")
}

func TestOnlyThePageIsServed(t *testing.T) {
	c := newClient(t, defaultLimits)
	for path, want := range map[string]int{
		"/main.js": http.StatusOK, "/play.go": http.StatusNotFound, "/../play.go": http.StatusNotFound,
		"/%2e%2e/play.go": http.StatusNotFound, "/examples/tour.peg": http.StatusNotFound,
	} {
		status, _ := c.send(http.MethodGet, path, "")
		assert.Equal(t, want, status, path)
	}
}

func TestBadRequests(t *testing.T) {
	small := defaultLimits
	small.grammarBytes, small.inputBytes = 10, 20
	c := newClient(t, small)
	valid := newJob("A <- .*", "")
	for _, test := range []struct {
		name, body string
		status     int
		message    string
	}{
		{"parse", "{", http.StatusBadRequest, "cannot read the request"},
		{"parse", `{"memo": "some"}`, http.StatusBadRequest, `must be auto, all or off, not "some"`},
		{"parse", toJSON(newJob("A <- .* 'a'", "")), http.StatusBadRequest, "the grammar has 11 bytes, and the playground takes at most 10"},
		{"rules", toJSON(newJob("", strings.Repeat("a", 21))), http.StatusBadRequest, "the input has 21 bytes"},
		{"parse", toJSON(newJob("", strings.Repeat("a", 5000))), http.StatusRequestEntityTooLarge, "at most 4276 bytes"},
		{"step", toJSON(traceRequest{Job: valid, Move: move{To: "up"}}), http.StatusBadRequest, `no move called "up"`},
		{"events", toJSON(traceRequest{Job: newJob("A <- B", "")}), http.StatusBadRequest, "1:6: "},
	} {
		status, message := c.send(http.MethodPost, "/api/"+test.name, test.body)
		assert.Equal(t, test.status, status, test.message)
		assert.Contains(t, message, test.message)
	}

	status, _ := c.send(http.MethodPost, "/api/parse", toJSON(valid), "Content-Type", "text/plain")
	assert.Equal(t, http.StatusUnsupportedMediaType, status)
}

func endlessJob() job {
	j := newJob(exponential, strings.Repeat("a", 100))
	j.Memo = "off"
	return j
}

func TestWorkIsBounded(t *testing.T) {
	l := defaultLimits
	l.steps, l.expansion = 100_000, 10
	c := newClient(t, l)

	stopped := c.parse(endlessJob()).Input[0]
	assert.Equal(t, "limit", stopped.Severity)
	assert.Equal(t, "the parse takes more than 100000 steps, in rule S", stopped.Message)
	assert.Contains(t, c.step(endlessJob(), 0, move{}).CutShort, "more than 100000 steps")
	l.memory = 100_000
	assert.Contains(t, newClient(t, l).parse(newJob("S <- A*; A <- .", strings.Repeat("a", 50_000))).Input[0].Message, "more than 100000 bytes")
	assert.Equal(t, "template T takes the expansion of templates past 10 expressions",
		c.parse(newJob("S <- T<T<T<T<'a'>>>>; T<x> <- x x x x", "")).Grammar[0].Message)
}

func TestTimeIsBounded(t *testing.T) {
	l := defaultLimits
	l.steps, l.time = math.MaxInt64, time.Millisecond
	status, message := newClient(t, l).send(http.MethodPost, "/api/parse", toJSON(endlessJob()))
	assert.Equal(t, http.StatusServiceUnavailable, status)
	assert.Equal(t, "the playground gives up after 1ms", message)
}

func TestDroppedRequestStopsItsParse(t *testing.T) {
	l := defaultLimits
	l.steps, l.time, l.workers = math.MaxInt64, time.Hour, 1
	s := &server{limits: l, workers: make(chan struct{}, l.workers)}
	ctx, drop := context.WithCancel(context.Background())
	defer drop()
	c := client{t, httptest.NewServer(endpoint(s, func(ctx context.Context, j job) (outcome, error) {
		drop()
		return s.parse(ctx, j)
	}))}
	defer c.server.Close()

	request, err := http.NewRequestWithContext(ctx, http.MethodPost, c.server.URL, strings.NewReader(toJSON(endlessJob())))
	require.NoError(t, err)
	request.Header.Set("Content-Type", "application/json")
	_, err = c.server.Client().Do(request)
	require.ErrorIs(t, err, context.Canceled)
	assert.NotNil(t, c.parse(newJob(tags, "<a></a>")).Tree, "the only worker is free again")
}

// stalled is a page that does not read its reply.
type stalled struct {
	http.ResponseWriter
	meanwhile func()
}

func (w stalled) Write(p []byte) (int, error) {
	w.meanwhile()
	return len(p), nil
}

func TestReplyHoldsNoWorker(t *testing.T) {
	s := &server{limits: defaultLimits, workers: make(chan struct{}, 1)}
	request := httptest.NewRequest(http.MethodPost, "/", strings.NewReader(toJSON(newJob(tags, ""))))
	request.Header.Set("Content-Type", "application/json")
	busy := -1
	endpoint(s, s.parse).ServeHTTP(stalled{httptest.NewRecorder(), func() { busy = len(s.workers) }}, request)
	assert.Zero(t, busy)
}

// piped is a listener whose connections have no buffers.
type piped struct {
	net.Listener
	next chan net.Conn
}

func (l piped) Accept() (net.Conn, error) {
	if conn, ok := <-l.next; ok {
		return conn, nil
	}
	return nil, net.ErrClosed
}

func TestReplyThatIsNotReadTimesOut(t *testing.T) {
	l := defaultLimits
	l.time, l.transfer = time.Millisecond, time.Millisecond
	server, closed := newHTTPServer(Document{}, l), make(chan struct{})
	server.ConnState = func(_ net.Conn, state http.ConnState) {
		if state == http.StateClosed {
			close(closed)
		}
	}
	ours, theirs := net.Pipe()
	defer ours.Close()
	listener := piped{listen(t), make(chan net.Conn, 1)}
	listener.next <- theirs
	close(listener.next)
	require.ErrorIs(t, server.Serve(listener), net.ErrClosed)
	_, err := ours.Write([]byte("GET /api/documents HTTP/1.1\r\nHost: localhost\r\n\r\n"))
	require.NoError(t, err)
	select {
	case <-closed:
	case <-time.After(time.Minute):
		t.Fatal("the server still waits for its reply to be read")
	}
}
