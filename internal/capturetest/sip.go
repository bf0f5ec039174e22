package capturetest

import (
	"cmp"
	"fmt"
	"net/http"
	"strings"
)

// The two parties of Call.
const (
	Caller = "192.0.2.1:5060"
	Callee = "192.0.2.2:5060"
)

// SIP describes a request, or with a Status a response. CallID, FromTag, CSeq
// and Branch have defaults.
type SIP struct {
	Method                         string
	Status, CSeq                   int
	CallID, FromTag, ToTag, Branch string
	// Headers are further lines, such as "RSeq: 1".
	Headers []string
	// Body is SDP unless ContentType says otherwise.
	Body, ContentType string
}

// String returns the message as it is sent.
func (s SIP) String() string {
	lines := []string{s.Method + " sip:callee@example.com SIP/2.0"}
	if s.Status != 0 {
		lines[0] = fmt.Sprintf("SIP/2.0 %d %s", s.Status, cmp.Or(http.StatusText(s.Status), "Status"))
	}
	to, cseq := "To: <sip:callee@example.com>", cmp.Or(s.CSeq, 1)
	if s.ToTag != "" {
		to += ";tag=" + s.ToTag
	}
	lines = append(lines,
		"Via: SIP/2.0/UDP client.example.com;branch=z9hG4bK"+cmp.Or(s.Branch, fmt.Sprint(s.Method, cseq)),
		"From: <sip:caller@example.com>;tag="+cmp.Or(s.FromTag, "a"), to,
		"Call-ID: "+cmp.Or(s.CallID, "call"), fmt.Sprintf("CSeq: %d %s", cseq, s.Method))
	lines = append(lines, s.Headers...)
	if s.Body != "" {
		lines = append(lines, "Content-Type: "+cmp.Or(s.ContentType, "application/sdp"))
	}
	return strings.Join(append(lines, fmt.Sprint("Content-Length: ", len(s.Body)), "", s.Body), "\r\n")
}

// SDP returns a valid description of one audio stream. Any is a valid answer to
// one of another user.
func SDP(user string, version int) string {
	return fmt.Sprintf("v=0\r\no=%s 1 %d IN IP4 192.0.2.9\r\ns=-\r\nc=IN IP4 192.0.2.9\r\nt=0 0\r\n"+
		"m=audio 40000 RTP/AVP 0 101\r\na=rtpmap:0 PCMU/8000\r\na=rtpmap:101 telephone-event/8000\r\n"+
		"a=fmtp:101 0-15\r\na=sendrecv\r\n", user, version)
}

// Call appends six frames over UDP: INVITE with the offer, 180, 200 with the
// answer, ACK, BYE and its 200.
func (c *Capture) Call(id, offer, answer string) {
	c.setUp(id, offer, answer)
	c.hangUp(id)
}

func (c *Capture) setUp(id, offer, answer string) {
	c.UDP(Caller, Callee, SIP{Method: "INVITE", CallID: id, Body: offer}.String())
	c.UDP(Callee, Caller, SIP{Method: "INVITE", Status: 180, CallID: id, ToTag: "b"}.String())
	c.UDP(Callee, Caller, SIP{Method: "INVITE", Status: 200, CallID: id, ToTag: "b", Body: answer}.String())
	c.UDP(Caller, Callee, SIP{Method: "ACK", CallID: id, ToTag: "b"}.String())
}

func (c *Capture) hangUp(id string) {
	c.UDP(Caller, Callee, SIP{Method: "BYE", CSeq: 2, CallID: id, ToTag: "b"}.String())
	c.UDP(Callee, Caller, SIP{Method: "BYE", CSeq: 2, Status: 200, CallID: id, ToTag: "b"}.String())
}
