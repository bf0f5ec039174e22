package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/sdpneg/sdpneg/capture"
	"github.com/sdpneg/sdpneg/internal/capturetest"
	"github.com/sdpneg/sdpneg/internal/corpus"
)

type checkedPlace struct{ Frame, Line int }

type checkedFinding struct {
	ID, Sender   string
	Frame, Line  int
	RelatedFrame int `json:"related_frame"`
	RelatedLine  int `json:"related_line"`
	Also         []checkedPlace
}

type checked struct {
	code         int
	stderr       string
	Findings     []checkedFinding
	Descriptions []struct {
		Frame, Media int
		Role         string
		More         []struct{ Media int }
	}
}

func (c checked) frames() (frames []int) {
	for _, d := range c.Descriptions {
		frames = append(frames, d.Frame)
	}
	return frames
}

func checkJSON(t *testing.T, stdin io.Reader, args ...string) (c checked) {
	t.Helper()
	var stdout, stderr bytes.Buffer
	c.code = run(append([]string{"check", "--format", "json"}, args...), stdin, &stdout, &stderr)
	if c.stderr = stderr.String(); stdout.Len() > 0 {
		if err := json.Unmarshal(stdout.Bytes(), &c); err != nil {
			t.Fatalf("%v in:\n%s", err, &stdout)
		}
	}
	return c
}

func checkBytes(t *testing.T, data []byte, args ...string) checked {
	t.Helper()
	return checkJSON(t, bytes.NewReader(data), append(args, "-")...)
}

func (c checked) expect(t *testing.T, code int, want ...checkedFinding) {
	t.Helper()
	if diff := cmp.Diff(append([]checkedFinding{}, want...), c.Findings); diff != "" || c.code != code {
		t.Errorf("exit code %d, want %d; %s findings (-want +got):\n%s", c.code, code, c.stderr, diff)
	}
}

const (
	caller = capturetest.Caller
	callee = capturetest.Callee
	proxy  = "192.0.2.3:5060"
	// badLine is line 11 after capturetest.SDP.
	badLine = "a=no token\r\n"
)

func sipInvite(body string) string { return capturetest.SIP{Method: "INVITE", Body: body}.String() }

func sipOK(tag, body string) string {
	return capturetest.SIP{Method: "INVITE", Status: 200, ToTag: tag, Body: body}.String()
}

func TestCheckFoldsHopsAndRetransmissions(t *testing.T) {
	offer := strings.Replace(capturetest.SDP("a", 1), "sendrecv", "sendonly", 1) + badLine
	answer := strings.Replace(capturetest.SDP("b", 1), "sendrecv", "sendonly", 1) + badLine
	var c capturetest.Capture
	c.UDP(caller, proxy, sipInvite(offer))
	c.UDP(caller, proxy, sipInvite(offer))
	c.UDP(proxy, callee, sipInvite(strings.ReplaceAll(offer, "192.0.2.9", "192.0.2.3")))
	c.UDP(callee, proxy, sipOK("b", answer))
	c.UDP(proxy, caller, sipOK("b", answer))
	got := checkBytes(t, c.Pcap())
	got.expect(t, 1,
		checkedFinding{ID: "sdp.attribute-name", Sender: caller, Frame: 1, Line: 11, Also: []checkedPlace{{3, 11}}},
		checkedFinding{ID: "answer.direction", Sender: callee, Frame: 4, Line: 10, RelatedFrame: 3, RelatedLine: 10, Also: []checkedPlace{{5, 10}}},
		checkedFinding{ID: "sdp.attribute-name", Sender: callee, Frame: 4, Line: 11, Also: []checkedPlace{{5, 11}}})
	if !slices.Equal(got.frames(), []int{1, 2, 3, 4, 5}) {
		t.Errorf("the frames are %v", got.frames())
	}
}

func TestCheckForks(t *testing.T) {
	var c capturetest.Capture
	c.UDP(caller, proxy, sipInvite(capturetest.SDP("a", 1)+badLine))
	c.UDP(proxy, caller, sipOK("b", capturetest.SDP("b", 1)+badLine))
	c.UDP(proxy, caller, sipOK("c", capturetest.SDP("c", 1)+badLine))
	checkBytes(t, c.Pcapng()).expect(t, 1,
		checkedFinding{ID: "sdp.attribute-name", Sender: caller, Frame: 1, Line: 11},
		checkedFinding{ID: "sdp.attribute-name", Sender: proxy, Frame: 2, Line: 11},
		checkedFinding{ID: "sdp.attribute-name", Sender: proxy, Frame: 3, Line: 11})
}

func TestCheckFollowsADialog(t *testing.T) {
	var c capturetest.Capture
	c.UDP(caller, callee, sipInvite(capturetest.SDP("a", 1)))
	c.UDP(callee, caller, sipOK("b", capturetest.SDP("b", 1)))
	c.UDP(callee, caller, capturetest.SIP{Method: "UPDATE", FromTag: "b", ToTag: "a", Body: capturetest.SDP("b", 5) + "a=ptime:30\r\n"}.String())
	c.UDP(caller, callee, capturetest.SIP{Method: "UPDATE", Status: 200, FromTag: "b", ToTag: "a"}.String())
	checkBytes(t, c.Pcap()).expect(t, 1,
		checkedFinding{ID: "dialog.version-step", Sender: callee, Frame: 3, Line: 2, RelatedFrame: 2, RelatedLine: 2},
		checkedFinding{ID: "sip.answer-missing", Sender: caller, Frame: 4})
	checkBytes(t, c.Pcap(), "--ignore", "sip.answer-missing,dialog.version-step").expect(t, 0)
}

func TestCheckListsFramesInOrder(t *testing.T) {
	part := "--x\r\nContent-Type: application/sdp\r\n\r\n"
	two := part + capturetest.SDP("a", 1) + "\r\n" + part + capturetest.SDP("a", 1) + "m=audio 4 RTP/AVP 0\r\n\r\n--x--\r\n"
	var c capturetest.Capture
	c.UDP(caller, callee, capturetest.SIP{Method: "INVITE", Body: two, ContentType: "multipart/mixed;boundary=x"}.String())
	c.Call("ends first", capturetest.SDP("a", 1), capturetest.SDP("b", 1))
	c.Wait(time.Hour)
	c.UDP(callee, caller, sipOK("b", capturetest.SDP("b", 1)))
	got := checkBytes(t, c.Pcap())
	if first := got.Descriptions[0]; !slices.Equal(got.frames(), []int{1, 2, 4, 8}) || first.Media != 1 || len(first.More) != 1 || first.More[0].Media != 2 {
		t.Errorf("the descriptions are %+v", got.Descriptions)
	}
}

func TestCheckSaysWhatWasNotRead(t *testing.T) {
	var c capturetest.Capture
	c.Call("call", capturetest.SDP("a", 1)+"m=audio 4 RTP/AVP 0\r\n", "no SDP\r\n")
	checkBytes(t, c.Pcap(), "--limit", "sections=1").expect(t, 1,
		checkedFinding{ID: "capture.body-limit", Sender: caller, Frame: 1, Line: 11},
		checkedFinding{ID: "capture.body-not-sdp", Sender: callee, Frame: 3})

	c = capturetest.Capture{}
	c.Call("call", capturetest.SDP("a", 1), capturetest.SDP("b", 1))
	whole := c.Pcap()
	checkBytes(t, whole[:len(whole)-9]).expect(t, 0, checkedFinding{ID: "capture.cut-short", Frame: 5})
	checkBytes(t, whole, "--limit", "call-messages=3", "--fail-on", "warning").expect(t, 1, checkedFinding{ID: "capture.limit", Frame: 4})
	checkBytes(t, new(capturetest.Capture).Pcap()).expect(t, 0, checkedFinding{ID: "capture.no-sdp"})
}

func TestCheckTellsContentApart(t *testing.T) {
	sdp := capturetest.SDP("a", 1) + badLine
	var c capturetest.Capture
	c.UDP(caller, callee, sipInvite(sdp))
	const noise = capture.DetectSize / 4
	// The body of a message starts on its line 10.
	for name, test := range map[string]struct {
		data string
		want checkedFinding
	}{
		"SDP":       {sdp, checkedFinding{Line: 11}},
		"large SDP": {capturetest.SDP("a", 1) + strings.Repeat("a=x-noise\r\n", noise) + badLine, checkedFinding{Line: noise + 11}},
		"capture":   {string(c.Pcap()), checkedFinding{Sender: caller, Frame: 1, Line: 11}},
		"log":       {"started\r\n" + sipInvite(sdp), checkedFinding{Sender: "caller", Line: 21}},
		"late log":  {strings.Repeat("started\r\n", noise) + sipInvite(sdp), checkedFinding{Sender: "caller", Line: noise + 20}},
	} {
		t.Run(name, func(t *testing.T) {
			test.want.ID = "sdp.attribute-name"
			checkBytes(t, []byte(test.data)).expect(t, 1, test.want)
			checkBytes(t, capturetest.Gzip([]byte(test.data))).expect(t, 1, test.want)
		})
	}
}

// endless repeats a text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i], e.at = e.text[e.at], (e.at+1)%len(e.text)
	}
	return len(p), nil
}

func TestCheckRefusesUnusableInput(t *testing.T) {
	sdp := capturetest.SDP("a", 1)
	packed := capturetest.Gzip([]byte(sdp))
	for want, in := range map[string]io.Reader{
		"<stdin>: input is past the limit": io.MultiReader(strings.NewReader(sdp), &endless{text: "a=x\r\n"}),
		"plain text":                       &endless{text: "y\n"},
		"limit of 500000 bytes":            &endless{text: string(packed)},
		"gzip data is damaged":             bytes.NewReader(packed[:len(packed)/2]),
		"a gzip file":                      bytes.NewReader(capturetest.Gzip(packed)),
		"an empty file":                    strings.NewReader(""),
	} {
		if got := checkJSON(t, in, "--limit", "bytes=500000", "-"); got.code != 2 || !strings.Contains(got.stderr, want) {
			t.Errorf("exit code %d and %q, want 2 and %q", got.code, got.stderr, want)
		}
	}
}

func TestCheckCorpusFrames(t *testing.T) {
	rows := strings.Split(strings.TrimSpace(string(corpus.Read(t, "captures/SDP-FRAMES.tsv"))), "\n")
	for _, row := range rows[1:] {
		name, want, _ := strings.Cut(row, "\t")
		if got := fmt.Sprint(checkJSON(t, nil, corpus.Path(t, "captures/"+name)).frames()); got != "["+want+"]" {
			t.Errorf("%s: frames %s, want [%s]", name, got, want)
		}
	}
}

func TestCheckCorpusKeepsItsSecrets(t *testing.T) {
	var page, stderr strings.Builder
	if code := run([]string{"check", "--format", "html", corpus.Path(t, ".")}, nil, &page, &stderr); code != 1 {
		t.Fatalf("exit code %d: %s", code, &stderr)
	}
	tried := 0
	for _, name := range corpus.Glob(t, "*/*.sdp") {
		for _, word := range strings.Fields(string(corpus.Read(t, name))) {
			for _, prefix := range []string{"a=ice-pwd:", "inline:", "k=clear:"} {
				secret, isSecret := strings.CutPrefix(word, prefix)
				// The page writes + as an entity.
				if secret, _, _ = strings.Cut(secret, "+"); isSecret && len(secret) > 8 {
					if tried++; strings.Contains(page.String(), secret) {
						t.Errorf("%s: the page shows %s", name, word)
					}
				}
			}
		}
	}
	if tried == 0 {
		t.Error("the corpus has no secret")
	}
}

func TestCheckProgress(t *testing.T) {
	var out strings.Builder
	p := &progress{w: &out, due: time.Now().Add(time.Hour)}
	p.show("a.pcap", capture.Counts{Bytes: 1e6})
	if p.clear(); out.Len() > 0 {
		t.Errorf("a short run shows %q", &out)
	}
	p.due = time.Time{}
	p.show("folder/a\x07.pcap", capture.Counts{Bytes: 3e6, Messages: 7})
	if p.clear(); out.String() != eraseLine+`a\x07.pcap: 3 MB, 7 messages`+eraseLine {
		t.Errorf("a long run shows %q", &out)
	}
}
