package rules_test

import (
	"slices"
	"testing"

	"github.com/sdpneg/sdpneg/rules"
)

func TestBuiltinRulesAreDocumented(t *testing.T) {
	set := rules.Builtin()
	for _, mediaType := range set.Types() {
		if set.Lookup(mediaType.Name()) != mediaType {
			t.Errorf("%s is not found by its name", mediaType.Name())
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

// A type's name and media are read from its file before the file is compiled.
func TestEverythingAgreesWithTheCompiledTypes(t *testing.T) {
	set := rules.Builtin()
	for _, media := range []string{"audio", "video", "text", "application", "image"} {
		var want, got []string
		for _, mediaType := range set.Types() {
			if slices.Contains(mediaType.Media(), media) {
				want = append(want, mediaType.Name(), mediaType.Name())
			}
		}
		for _, support := range set.Everything(media) {
			got = append(got, support.Name(), support.Type().Name())
		}
		if !slices.Equal(want, got) {
			t.Errorf("%s: got %q, want %q", media, got, want)
		}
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
