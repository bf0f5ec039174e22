// Package corpus lets tests find the public data named by SDPNEG_CORPUS.
package corpus

import (
	"os"
	"path/filepath"
	"testing"
)

// Path returns the place of name in the corpus. It skips the test without one.
func Path(tb testing.TB, name string) string {
	tb.Helper()
	root := os.Getenv("SDPNEG_CORPUS")
	if root == "" {
		tb.Skip("set SDPNEG_CORPUS to the folder of public data to run this test")
	}
	return filepath.Join(root, name)
}

// Read returns the content of one file of the corpus.
func Read(tb testing.TB, name string) []byte {
	tb.Helper()
	data, err := os.ReadFile(Path(tb, name))
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

// Glob returns the names, relative to the corpus, that match the patterns. A
// pattern that matches nothing fails the test.
func Glob(tb testing.TB, patterns ...string) []string {
	tb.Helper()
	root := Path(tb, "")
	var names []string
	for _, pattern := range patterns {
		paths, err := filepath.Glob(filepath.Join(root, pattern))
		if err != nil || len(paths) == 0 {
			tb.Fatalf("nothing in the corpus matches %s (%v)", pattern, err)
		}
		for _, path := range paths {
			name, err := filepath.Rel(root, path)
			if err != nil {
				tb.Fatal(err)
			}
			names = append(names, name)
		}
	}
	return names
}
