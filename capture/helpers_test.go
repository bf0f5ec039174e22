package capture_test

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/sdpneg/sdpneg/capture"
	"github.com/sdpneg/sdpneg/internal/capturetest"
)

const (
	caller = capturetest.Caller
	callee = capturetest.Callee
)

var (
	offer  = capturetest.SDP("caller", 1)
	answer = capturetest.SDP("callee", 1)
	invite = capturetest.SIP{Method: "INVITE", Body: offer}.String()
	accept = capturetest.SIP{Method: "INVITE", Status: 200, ToTag: "b", Body: answer}.String()
)

type result struct {
	capture.Summary
	calls []*capture.Call
}

func read(t *testing.T, data []byte) result { return readLimited(t, data, capture.Limits{}) }

func readLimited(t *testing.T, data []byte, limits capture.Limits) (r result) {
	t.Helper()
	var err error
	r.Summary, err = capture.Read(bytes.NewReader(data), capture.Options{Limits: limits}, func(c *capture.Call) error {
		r.calls = append(r.calls, c)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func (r result) descriptions() (all []*capture.Description) {
	for _, c := range r.calls {
		for _, m := range c.Messages {
			all = append(all, m.Descriptions...)
		}
	}
	slices.SortStableFunc(all, func(a, b *capture.Description) int { return a.Message.Frame - b.Message.Frame })
	return all
}

// outline lists each description as "frame role", naming the SDP if it is neither
// offer nor answer, and then the ids of all findings.
func (r result) outline() (lines []string) {
	for _, d := range r.descriptions() {
		line := fmt.Sprint(d.Message.Frame, " ", d.Role)
		if sdp := string(d.SDP); sdp != offer && sdp != answer {
			line += " " + sdp
		}
		lines = append(lines, line)
	}
	return append(lines, r.findingIDs()...)
}

func (r result) findingIDs() (ids []string) {
	for _, c := range r.calls {
		for _, f := range c.Findings {
			ids = append(ids, f.ID)
		}
	}
	for _, f := range r.Findings {
		ids = append(ids, f.ID)
	}
	return ids
}

func expect[T any](t *testing.T, got []T, want ...T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
