// Package installed finds the programs that tests use as peers.
package installed

import (
	"os"
	"os/exec"
	"testing"
)

// Program returns the path of the first of the names that is on PATH. Without
// one it skips the test, or fails it when CI=true, where a skip would go unseen.
func Program(t testing.TB, debianPackage string, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	stop := t.Skipf
	if os.Getenv("CI") == "true" {
		stop = t.Fatalf
	}
	stop("%s is not on PATH; on Debian, install the package %s", names[0], debianPackage)
	return ""
}
