package rules_test

import (
	"testing"

	"github.com/sdpneg/sdpneg/rules"
)

func TestBuiltinRulesAreDocumented(t *testing.T) {
	set := rules.Builtin()
	for _, mediaType := range set.Types() {
		if set.Lookup(mediaType.Name()) != mediaType {
			t.Errorf("the file of %s is not named after it", mediaType.Name())
		}
		if mediaType.Title() == "" || mediaType.Spec() == "" {
			t.Errorf("%s has no title or no specification", mediaType.Name())
		}
	}
	seen := map[string]bool{}
	for _, kind := range set.Kinds() {
		if kind.Summary == "" || kind.Fix == "" || seen[kind.ID] {
			t.Errorf("%s has no summary, has no fix, or is declared twice", kind.ID)
		}
		seen[kind.ID] = true
	}
}

func BenchmarkCompileBuiltin(b *testing.B) {
	types := rules.Builtin().Types()
	for b.Loop() {
		for _, mediaType := range types {
			if _, err := rules.Compile(mediaType.Name(), []byte(mediaType.Source())); err != nil {
				b.Fatal(err)
			}
		}
	}
}
