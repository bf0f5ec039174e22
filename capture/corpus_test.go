package capture_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/sdpneg/sdpneg/internal/corpus"
)

func TestFramesAgreeWithTshark(t *testing.T) {
	table := strings.TrimSpace(string(corpus.Read(t, "captures/SDP-FRAMES.tsv")))
	for _, row := range strings.Split(table, "\n")[1:] {
		name, want, _ := strings.Cut(row, "\t")
		t.Run(name, func(t *testing.T) {
			r := read(t, corpus.Read(t, "captures/"+name))
			var frames []string
			for _, d := range r.descriptions() {
				frames = append(frames, strconv.Itoa(d.Message.Frame))
			}
			expect(t, slices.Compact(frames), strings.Fields(want)...)
			for _, id := range r.findingIDs() {
				if strings.HasPrefix(id, "sip.") {
					t.Errorf("false alarm: %s", id)
				}
			}
		})
	}
}
