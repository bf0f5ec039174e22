package rules

import "testing"

func TestNumberSetsAreWrittenInShortestForm(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0", "255": "255", "0-255": "0-255", "3,2,1": "1-3", "63,64": "63-64", "0-63": "0-63", "64-127,129": "64-127,129",
		"60-200, 66, 254-255": "60-200,254-255", "191,0-15,192": "0-15,191-192",
		"": "invalid", "1,": "invalid", "2-1": "invalid", "0-256": "invalid", "-1": "invalid",
	} {
		got := "invalid"
		if set, ok := readNumberSet(text); ok {
			got = set.value().text
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
