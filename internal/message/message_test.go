package message

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sdpneg/sdpneg/limit"
)

const (
	offer  = "v=0\no=ann 1 1 IN IP4 192.0.2.1\ns=-\nt=0 0\nm=audio 4000 RTP/AVP 0\n"
	answer = "v=0\no=ben 7 7 IN IP4 192.0.2.2\ns=-\nt=0 0\nm=audio 5000 RTP/AVP 0\n"
	invite = "INVITE sip:ben@example.com SIP/2.0\nCall-ID: a\nCSeq: 1 INVITE\n"
	ok     = "SIP/2.0 200 OK\nCall-ID: a\nCSeq: 1 INVITE\n"
	typed  = "Content-Type: application/sdp\n"
)

var pastedCases = []struct {
	name, text string
	want       []string
}{
	{"plain", invite + typed + "\n" + offer, []string{offer}},
	{"short length", invite + typed + "Content-Length: 9\n\n" + offer, []string{offer}},
	{"zero length", invite + "Content-Length: 0\n\n" + offer, []string{offer}},
	{"wrong type", invite + "Content-Type: text/plain\n\n" + offer, []string{offer}},
	{"no blank line", invite + typed + offer, []string{offer}},
	{"headers only", typed + "\n" + offer, []string{offer}},
	{"no version line", invite + typed + "\n" + offer[4:], []string{offer[4:]}},
	{"faulty lines stay", invite + typed + "\n" + offer + "oops\na=x\nwrapped\n", []string{offer + "oops\na=x\nwrapped\n"}},
	{"remark after", invite + typed + "\n" + offer + "\nAny idea?\n", []string{offer}},
	{"exact length", invite + fmt.Sprintf("l: %d\n\n", len(offer)+5) + offer + "Sent\n", []string{offer}},
	{"two in a row", invite + typed + "\n" + offer + ok + typed + "\n" + answer, []string{offer, answer}},
	{"banners", invite + "\n" + offer + "<------>\n[12:00:01] dump:\n" + offer + ok + "\n" + answer, []string{offer, answer}},
	{"no body", ok + typed + "Content-Length: 0\n\n", nil},
	{"other body", invite + "Content-Type: application/dtmf-relay\n\nSignal=5\n", nil},
	{"WHIP", "POST /whip HTTP/1.1\n" + typed + "\n" + offer + "\nHTTP/2 201\n" + typed + "\n" + answer, []string{offer, answer}},
	{"curl", "HTTP/1.1 201 Created\n\n* Connection left intact\n" + answer, []string{answer}},
	{"RTSP", "RTSP/1.0 200 OK\nCSeq: 2\n" + typed + "\n" + offer, []string{offer}},
	{"bare multipart", "--b1\n" + typed + "\n" + offer + "--b1--\n", []string{offer}},
	{"wrong boundary", invite + "c: multipart/mixed;boundary=x\n\n--b1\n" + typed + "\n" + offer + "--b1--\n", []string{offer}},
	{"nested multipart", invite + "c: Multipart/Mixed;\n boundary=\"a;b c\"\n\npreamble\n" +
		"--a;b c\nContent-Type: message/sipfrag\n\nSIP/2.0 180 Ringing\n" +
		"--a;b c\nContent-Type: multipart/alternative; boundary=in\n\n--in\n" + typed + "\n" + offer + "\n--in--\n" +
		"--a;b c\nContent-Type: application/rs-metadata+xml\n\n<recording/>\n" +
		"--a;b c\n" + typed + "\n" + answer + "--a;b c--\n", []string{offer, answer}},
}

func TestFindSDP(t *testing.T) {
	for _, c := range pastedCases {
		for _, lineEnd := range []string{"\n", "\r\n", "\r", "\r\r\n", "\n   ", " \n\t"} {
			text := "\n" + strings.ReplaceAll(c.text, "\n", lineEnd)
			spans, err := FindSDP(text, 2)
			if err != nil || !Starts(text) {
				t.Fatalf("%s, %q: Starts = %v, error %v", c.name, lineEnd, Starts(text), err)
			}
			var got []string
			for _, span := range spans {
				got = append(got, tidy(text, span))
			}
			if diff := cmp.Diff(c.want, got); diff != "" {
				t.Errorf("%s, %q (-want +got):\n%s", c.name, lineEnd, diff)
			}
		}
	}
}

func tidy(text string, span Span) string {
	var out string
	for l := range lines(text, span) {
		out += l.text + "\n"
	}
	return out
}

func TestDoubleSpacedMessage(t *testing.T) {
	text := strings.ReplaceAll(invite+"Allow: ACK\n"+typed+"\n"+offer, "\n", "\n\n")
	m := ParsePasted(text)
	found, _ := m.Descriptions(1)
	if len(m.Header) != 4 || len(found) != 1 || strings.ReplaceAll(tidy(text, found[0].Span), "\n\n", "\n") != offer {
		t.Errorf("header %v, descriptions %v", m.Header, found)
	}
}

func TestNestingLimit(t *testing.T) {
	text := invite
	for depth := range 3 {
		text += fmt.Sprintf("Content-Type: multipart/mixed;boundary=b%d\n\n--b%[1]d\n", depth)
	}
	text += typed + "\n" + offer
	if spans, err := FindSDP(text, 3); len(spans) != 1 || err != nil {
		t.Errorf("at the limit: %v, %v", spans, err)
	}
	var past *limit.Error
	if _, err := FindSDP(text, 2); !errors.As(err, &past) || past.Max != 2 {
		t.Errorf("past the limit: %v", err)
	}
}

func TestStartsLeavesOtherTextAlone(t *testing.T) {
	for _, text := range []string{
		"", offer, "\r\n  " + offer, "a=x sip:y SIP/2.0", "Offer:\n" + offer, "type: offer, sdp: " + offer,
		`{"sdp": "v=0"}`, "-----\n" + offer, "--- offer ---\n" + offer, "version: 1\nmedia:\n", "Sent with SIP/2.0",
	} {
		if Starts(text) {
			t.Errorf("Starts(%q) = true", text)
		}
	}
	if allocations := testing.AllocsPerRun(10, func() { Starts(offer) }); allocations != 0 {
		t.Errorf("Starts allocates %v times on SDP", allocations)
	}
}

func TestParse(t *testing.T) {
	text := "SIP/2.0 183 Session Progress\r\nI : abc\r\nt: \"B;tag=no \\\" x\" <sip:b@h;tag=no>\r\n\t; TAG = yes\r\n" +
		"v: SIP/2.0/UDP a, SIP/2.0/UDP b;branch=second\r\nc: Application/SDP;x=1\r\nContent-Disposition: Session;handling=required\r\nl: 3\r\n\r\nbad"
	m, isMessage := Parse(text)
	if want := (StartLine{Protocol: SIP, Status: 183, Reason: "Session Progress"}); !isMessage || m.StartLine != want {
		t.Fatalf("start line %+v", m.StartLine)
	}
	length, _ := m.Header.ContentLength()
	found, _ := m.Descriptions(1)
	got := []any{m.Header.Get("call-id"), Param(m.Header.Get("To"), "tag"), Param(m.Header.Get("Via"), "branch"), length, found}
	want := []any{"abc", "yes", "", 3, []Description{{Span{len(text) - 3, len(text)}, "session"}}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func FuzzMessage(f *testing.F) {
	for _, c := range pastedCases {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		inOrder := func(spans []Span) {
			end := 0
			for _, span := range spans {
				if span.Start < end || span.End <= span.Start || span.End > len(text) {
					t.Fatalf("spans %v in %d bytes", spans, len(text))
				}
				end = span.End
			}
		}
		Starts(text)
		spans, _ := FindSDP(text, 4)
		inOrder(spans)
		m, _ := Parse(text)
		found, _ := m.Descriptions(4)
		spans = nil
		for _, description := range found {
			spans = append(spans, description.Span)
		}
		inOrder(spans)
	})
}
