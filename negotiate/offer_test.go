package negotiate_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/negotiate"
)

func offerFrom(t *testing.T, caps string) *negotiate.Offer {
	t.Helper()
	return must(engineOf(t, "version: 1\naddress: 192.0.2.2\n"+caps).Offer())(t)
}

// RFC 9328 §7.3.2.3: each configuration needs its own payload type.
func TestOfferHasAPayloadTypeForEachConfiguration(t *testing.T) {
	offer := offerFrom(t, `media:
- type: video
  direction: recvonly
  formats:
  - {name: H266, params: {profile-id: [1, 17], level-id: 67, max-fps: 3000, sprop-sublayer-id: 1, recv-sublayer-id: 0}}
  - {name: jxsv, params: {transmode: 0, width: {max: 1920}, interlace: true, TP: 2110TPN}}
  - rtx`)
	contains(t, offer.SDP(), "m=video 5004 RTP/AVP 96 97 98 99 100 101\r\n", "a=recvonly",
		"a=fmtp:96 profile-id=1;level-id=67;max-fps=3000\r\n", "a=fmtp:97 profile-id=17;level-id=67;max-fps=3000\r\n",
		"a=fmtp:98 packetmode=1;transmode=0;width=1920;interlace;TP=2110TPN\r\n", "a=fmtp:101 apt=98\r\n")
}

// RFC 3551 §3 and RFC 5761 §4.
func TestOfferOfManyCodecsStaysInRange(t *testing.T) {
	var formats []string
	for i := range 100 {
		formats = append(formats, fmt.Sprintf("X%d/8000", i))
	}
	offer := offerFrom(t, "rtcp-mux: always\nmedia: [{type: audio, formats: ["+strings.Join(formats, ",")+"]}]")
	listed := must(description.Parse(offer.SDP()))(t).Media[0].Formats
	for _, f := range listed {
		if f.PayloadType < 35 || f.PayloadType >= 64 && f.PayloadType <= 95 {
			t.Errorf("payload type %s is offered", f.ID)
		}
	}
	same(t, "formats offered or reported", 100, len(listed)+len(offer.Reasons()))
}

func TestOfferGroupsV3CComponents(t *testing.T) {
	offer := offerFrom(t, `media:
- {type: audio, formats: PCMU}
- {type: video, direction: sendonly, formats: H265, components: [geometry, attribute 1]}
- {type: application, direction: sendonly, formats: [{name: v3c, params: {v3c-ptl-level-idc: 60}}]}`)
	contains(t, offer.SDP(), "a=group:V3C 1 2 3\r\n", "a=mid:0\r\n", "a=v3cfmtp:v3c-ptl-level-idc=60\r\n")
	var components []string
	for _, s := range must(presetEngine(t, "all").Answer(offer.SDP()))(t).Streams()[1:] {
		components = append(components, s.Component.String())
	}
	same(t, "components", []string{"geometry of atlas 0", "attribute 1 of atlas 0", "atlas-data"}, components)
}

// RFC 9143 §7.2 and §7.5.
func TestBundledSectionsShareAPortOnceAgreed(t *testing.T) {
	session := engineOf(t, phone+"bundle: always\n").NewSession()
	first := must(session.Offer())(t).SDP()
	contains(t, first, "a=group:BUNDLE 0 1\r\n", "m=audio 40000 RTP/AVP 96 0 97 98\r\n", "m=video 50000 RTP/AVP 99\r\n", "sdes:mid")
	same(t, "a=rtcp-mux lines", 2, strings.Count(string(first), "a=rtcp-mux"))
	must(session.Apply(must(presetEngine(t, "all").Answer(first))(t).SDP()))(t)
	second := must(session.Offer())(t).SDP()
	contains(t, second, "m=video 40000 RTP/AVP 99\r\n")
	same(t, "a=rtcp-mux lines", 1, strings.Count(string(second), "a=rtcp-mux"))
}

func TestOfferInventsNoFingerprint(t *testing.T) {
	if _, err := presetEngine(t, "webrtc").Offer(); err == nil || !strings.Contains(err.Error(), "fingerprint") {
		t.Errorf("error = %v", err)
	}
}

func TestApplyMirrorsAnswer(t *testing.T) {
	for _, preset := range negotiate.Presets() {
		engine := presetEngine(t, preset)
		offer := must(engine.Offer(webRTCTransport("alice", ourFingerprint), negotiate.WithHold(true)))(t).SDP()
		answered := must(engine.Answer(offer, webRTCTransport("bobby", peerFingerprint)))(t)
		mirrored := must(engine.Apply(offer, answered.SDP()))(t).Streams()
		for i := range mirrored {
			s := &mirrored[i]
			s.Local, s.Remote, s.Direction = s.Remote, s.Local, s.Direction.Reverse()
			for j := range s.Formats {
				s.Formats[j].Send, s.Formats[j].Receive = s.Formats[j].Receive, s.Formats[j].Send
			}
			same(t, preset+": formats", len(must(description.Parse(offer))(t).Media[i].Formats), len(s.Formats))
		}
		same(t, preset, answered.Streams(), mirrored)
	}
}

// RFC 3264 §5.1 and §6.1.
func TestApplyKeepsRenumberedPayloadTypesApart(t *testing.T) {
	result := must(engineOf(t, phone).Apply(
		fromPeer("1", "m=audio 40000 RTP/AVP 0 101", "a=rtpmap:101 telephone-event/8000"),
		fromPeer("1", "m=audio 30000 RTP/AVP 0 96", "a=rtpmap:96 telephone-event/8000")))(t)
	events := result.Streams()[0].Formats[1]
	same(t, "send and receive", []int{96, 101}, []int{events.Send.PayloadType, events.Receive.PayloadType})
	contains(t, fmt.Append(nil, result.Reasons()), "format.renumbered")
}

func TestApplyDistrustsABadAnswer(t *testing.T) {
	const key = " inline:BBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBB"
	secure := "m=audio 1 RTP/SAVP 0\na=crypto:1 AES_CM_128_HMAC_SHA1_80" + key
	dtls := "m=audio 1 UDP/TLS/RTP/SAVP 0\na=setup:actpass\na=fingerprint:" + peerFingerprint
	h266 := "m=video 1 RTP/AVP 96\na=rtpmap:96 H266/90000"
	for _, c := range []struct{ offer, answer, reason string }{
		{secure, "m=audio 2 RTP/AVP 0", "security.downgraded"},
		{secure, "m=audio 2 RTP/SAVP 0", "security.downgraded"},
		{secure, "m=audio 2 RTP/SAVP 0\na=crypto:1 AES_CM_128_HMAC_SHA1_32" + key, "security.downgraded"},
		{secure, secure + " UNENCRYPTED_SRTP", "security.downgraded"},
		{secure, secure, "security.key-echoed"},
		{dtls, dtls, "transport.role"},
		{audio, "m=audio 2 RTP/AVP 8", "format.not-in-offer"},
		{h266, h266 + "\na=fmtp:96 profile-id=33", "format.bad-answer"},
	} {
		result := must(engineOf(t, phone).Apply(fromPeer("1", c.offer), fromPeer("1", c.answer)))(t)
		same(t, c.answer, true, result.Refused())
		contains(t, fmt.Append(nil, result.Reasons()), c.reason)
	}
	sections := []string{audio, "a=mid:a", video, "a=mid:v"}
	grown := must(engineOf(t, phone).Apply(fromPeer("1", append([]string{"a=group:BUNDLE a"}, sections...)...), fromPeer("1", append([]string{"a=group:BUNDLE a v"}, sections...)...)))(t)
	same(t, "a section that the answer adds to a bundle", false, grown.Streams()[1].Accepted)
	if _, err := engineOf(t, phone).Apply(fromPeer("1", audio, video), fromPeer("1", audio)); !errors.Is(err, negotiate.ErrNotAnAnswer) {
		t.Errorf("a missing section gives %v", err)
	}
}

// ISO/IEC 21122-2: level 2k-1 has 2048 samples a line and 133,693,440 a second.
func TestOfferStaysWithinItsOwnLevel(t *testing.T) {
	caps := func(params string) string {
		return "media:\n- type: video\n  formats: [{name: jxsv, params: {level: 2k-1, " + params + "}}]"
	}
	for params, want := range map[string]string{
		"width: {max: 1920}, height: {max: 1080}, exactframerate: {max: 60}":  ";width=1920;height=1080;exactframerate=60",
		"width: {max: 1920}, height: {max: 1080}, exactframerate: {max: 120}": "",
		"width: {max: 3840}, depth: 10":                                       ";depth=10",
	} {
		contains(t, offerFrom(t, caps(params)).SDP(), "a=fmtp:96 packetmode=0;level=2k-1"+want+"\r\n")
	}
	for text, want := range map[string]string{
		caps("width: 3840"):                        "line 5: the video entry has nothing to offer: The picture is wider",
		"media: [{type: video, formats: [H2666]}]": "did you mean H266?",
	} {
		_, err := engineOf(t, "version: 1\naddress: 192.0.2.2\n"+text).Offer()
		contains(t, fmt.Append(nil, err), want)
	}
}

// RFC 3264 §6.1 and RFC 9328 §7.3.2.1.
func TestApplyNotesFaultsThatLeaveAStream(t *testing.T) {
	const h266 = "m=video 1 RTP/AVP 96\na=rtpmap:96 H266/90000\na=fmtp:96 level-id="
	result := must(engineOf(t, phone).Apply(fromPeer("1", h266+"67", "a=sendonly"), fromPeer("1", h266+"83")))(t)
	same(t, "direction", "sendonly", result.Streams()[0].Direction.String())
	contains(t, fmt.Append(nil, result.Reasons()), "raised from 67", "stream.bad-direction")
}
