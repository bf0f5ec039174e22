package description

import (
	"math/rand/v2"
	"regexp"
	"testing"
)

// The word-at-a-time scan must agree with the plain statement of its rule.
func TestScanLineAgreesWithItsDefinition(t *testing.T) {
	firstLine, ordinary := regexp.MustCompile(`^([^\r\n]*)(\r\n|\r\r\n|\r|\n|$)`), regexp.MustCompile(`^([!-~]+( [!-~]+)*)?$`)
	random := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		text := make([]byte, 1+random.IntN(40))
		for i := range text {
			if text[i] = "a!~ "[random.IntN(4)]; random.IntN(12) == 0 {
				text[i] = "\r\n\t\x00\x1f\x7f\x80\xa0\xff"[random.IntN(9)]
			}
		}
		match := firstLine.FindSubmatch(text)
		line, rest, plain := scanLine(string(text))
		if line != string(match[1]) || rest != string(text[len(match[0]):]) || plain != ordinary.Match(match[1]) {
			t.Fatalf("scanLine(%q) = %q, %q, %v", text, line, rest, plain)
		}
	}
}
