// Package need skips the tests and benchmarks that need what is not installed.
//
// It stands in testdata so that every test can import it, though it is no part of the API.
package need

import (
	"os"
	"os/exec"
	"testing"
)

// Missing skips a test for want of something, except in CI, which must have it.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatalf("%s is not installed", what)
	}
	t.Skipf("%s is not installed", what)
}

// Tool returns the path of the first of the programs that is installed.
func Tool(t testing.TB, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	Missing(t, names[0])
	return ""
}
