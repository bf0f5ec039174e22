package negotiate_test

import (
	"encoding/json"
	"testing"

	"github.com/sdpneg/sdpneg/negotiate"
)

// fromBrowser builds a description with one video section.
func fromBrowser(version, port string, lines ...string) []byte {
	return fromPeer(version, append([]string{
		"m=video " + port + " UDP/TLS/RTP/SAVPF 98 96", "a=mid:0", "a=rtcp-mux", "a=rtpmap:98 VP9/90000", "a=rtpmap:96 VP8/90000",
		"a=ice-ufrag:peer", "a=ice-pwd:peerpeerpeerpeerpeerpeer", "a=fingerprint:" + peerFingerprint, "a=setup:active",
	}, lines...)...)
}

// browserCall returns a call in which we have answered video, saved and restored.
func browserCall(t *testing.T, lines ...string) *negotiate.Session {
	t.Helper()
	engine := presetEngine(t, "webrtc")
	session := engine.NewSession()
	must(session.Answer(fromBrowser("1", "9", lines...), webRTCTransport("ours", ourFingerprint)))(t)
	return must(engine.RestoreSession(must(json.Marshal(session))(t)))(t)
}

func TestRemovedSectionKeepsItsRtpmap(t *testing.T) {
	session := browserCall(t)
	removed := []string{"m=video 0 UDP/TLS/RTP/SAVPF 98\r\n", "a=rtpmap:98 VP9/90000"}
	contains(t, must(session.Offer(negotiate.WithStream(0, negotiate.StreamOptions{Reject: true})))(t).SDP(), removed...)
	must(session.Apply(fromBrowser("2", "0")))(t)
	contains(t, must(session.Offer())(t).SDP(), removed...)
}

// RFC 9429 §5.2.2.
func TestReofferFollowsTheOrderOfTheLastAnswer(t *testing.T) {
	contains(t, must(browserCall(t).Offer())(t).SDP(), "m=video 9 UDP/TLS/RTP/SAVPF 98 96 ")
}
