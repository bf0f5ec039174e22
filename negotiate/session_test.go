package negotiate_test

import (
	"encoding/json"
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/negotiate"
)

const phone = `
version: 1
address: 192.0.2.2
media:
  - {type: audio, port: 40000, protos: [RTP/AVP, RTP/SAVP], formats: [opus, PCMU, telephone-event], extmap: [urn:a, urn:b]}
  - {type: video, port: 50000, formats: [VP8]}
`

// fromPeer builds a description of the peer with an o= version.
func fromPeer(version string, lines ...string) []byte {
	return []byte(strings.Replace(withSession(strings.Join(lines, "\n")+"\n"), "peer 1 1", "peer 1 "+version, 1))
}

const (
	audio = "m=audio 30000 RTP/AVP 0"
	video = "m=video 30002 RTP/AVP 100\na=rtpmap:100 VP8/90000"
)

// established returns a call in which we have answered audio, at version 1.
func established(t *testing.T, lines ...string) *negotiate.Session {
	t.Helper()
	session := engineOf(t, phone).NewSession()
	contains(t, must(session.Answer(fromPeer("1", lines...), negotiate.WithSessionID(7)))(t).SDP(), "o=- 7 1 ")
	return session
}

func TestVersionRisesOnlyWithAChange(t *testing.T) {
	session := established(t, audio)
	contains(t, must(session.Answer(fromPeer("1", audio)))(t).SDP(), "o=- 7 1 ")
	contains(t, must(session.Answer(fromPeer("2", "m=audio 31000 RTP/AVP 0")))(t).SDP(), "o=- 7 1 ")
	contains(t, must(session.Answer(fromPeer("3", audio, "a=sendonly")))(t).SDP(), "o=- 7 2 ", "a=recvonly")
	contains(t, must(session.Answer(fromPeer("4", audio)))(t).SDP(), "o=- 7 3 ", "a=sendrecv")
}

func TestFailedExchangeLeavesTheSession(t *testing.T) {
	session := established(t, audio, video)
	before := must(json.Marshal(session))(t)
	for name, offer := range map[string][]byte{
		"same version, other body": fromPeer("1", audio, "a=sendonly", video),
		"lower version":            fromPeer("0", audio, video),
		"section removed":          fromPeer("2", audio),
	} {
		if _, err := session.Answer(offer); !errors.Is(err, negotiate.ErrBadReoffer) {
			t.Errorf("%s: error = %v", name, err)
		}
	}
	same(t, "refused", true, must(session.Answer(fromPeer("2", "m=audio 30000 RTP/AVP 8", "m=video 0 RTP/AVP 100")))(t).Refused())
	same(t, "state", string(before), string(must(json.Marshal(session))(t)))
}

func TestGlareAndRollback(t *testing.T) {
	session := established(t, audio)
	if err := session.Rollback(); !errors.Is(err, negotiate.ErrNoOffer) {
		t.Errorf("Rollback with no offer = %v", err)
	}
	hold := must(session.Offer(negotiate.WithHold(true)))(t).SDP()
	contains(t, hold, "o=- 7 2 ", "a=sendonly")
	same(t, "the offer again", hold, must(session.Offer(negotiate.WithHold(true)))(t).SDP())
	if _, err := session.Offer(negotiate.WithNewStream("video")); !errors.Is(err, negotiate.ErrOfferPending) {
		t.Errorf("second offer = %v", err)
	}
	if _, err := session.Answer(fromPeer("2", audio)); !errors.Is(err, negotiate.ErrGlare) {
		t.Errorf("crossing offer = %v", err)
	}
	if err := session.Rollback(); err != nil {
		t.Fatal(err)
	}
	// The refused offer has used up version 2, and its hold is forgotten.
	contains(t, must(session.Answer(fromPeer("2", audio)))(t).SDP(), "o=- 7 3 ", "a=sendrecv")
}

func TestHoldLastsUntilResumed(t *testing.T) {
	session := established(t, audio)
	must(session.Offer(negotiate.WithHold(true)))(t)
	held := must(session.Apply(fromPeer("2", audio, "a=recvonly")))(t)
	same(t, "direction", description.SendOnly, held.Streams()[0].Direction)
	contains(t, must(session.Answer(fromPeer("3", audio)))(t).SDP(), "a=sendonly")
	contains(t, must(session.Answer(fromPeer("4", audio, "a=sendonly")))(t).SDP(), "a=inactive")
	contains(t, must(session.Offer(negotiate.WithHold(false)))(t).SDP(), "a=sendrecv")
}

func TestNullAddressHoldIsRecomputed(t *testing.T) {
	session := established(t, audio)
	same(t, "held", description.RecvOnly, must(session.Answer(fromPeer("2", audio, "c=IN IP4 0.0.0.0")))(t).Streams()[0].Direction)
	same(t, "resumed", description.SendRecv, must(session.Answer(fromPeer("3", audio)))(t).Streams()[0].Direction)
}

func TestPayloadTypesKeepTheirMeaning(t *testing.T) {
	session := established(t, "m=audio 30000 RTP/AVP 96 111", "a=rtpmap:96 speex/8000", "a=rtpmap:111 opus/48000/2")
	remapped := must(session.Answer(fromPeer("2", "m=audio 30000 RTP/AVP 96 0", "a=rtpmap:96 opus/48000/2")))(t)
	contains(t, remapped.SDP(), "m=audio 40000 RTP/AVP 0\r\n")
	offer := must(session.Offer())(t).SDP()
	contains(t, offer, "a=rtpmap:111 opus/48000/2", "a=rtpmap:97 telephone-event/48000")
	lacks(t, offer, "a=rtpmap:96 ", "m=video")
}

func TestExtensionIDsFollowTheOffer(t *testing.T) {
	session := established(t, audio, "a=extmap:3 urn:b")
	contains(t, must(session.Answer(fromPeer("2", audio, "a=extmap:1 urn:b")))(t).SDP(), "a=extmap:1 urn:b")
	contains(t, must(session.Offer())(t).SDP(), "a=extmap:1 urn:b", "a=extmap:2 urn:a")
}

func TestSectionsAreAddedRemovedAndReused(t *testing.T) {
	session := established(t, audio)
	contains(t, must(session.Offer(negotiate.WithNewStream("video")))(t).SDP(), "m=audio 40000 ", "m=video 50000 RTP/AVP 96")
	must(session.Apply(fromPeer("2", audio, "m=video 30002 RTP/AVP 96", "a=rtpmap:96 VP8/90000")))(t)

	contains(t, must(session.Offer(negotiate.WithStream(0, negotiate.StreamOptions{Reject: true})))(t).SDP(), "m=audio 0 ", "m=video 50000 ")
	must(session.Apply(fromPeer("3", "m=audio 0 RTP/AVP 0", "m=video 30002 RTP/AVP 96", "a=rtpmap:96 VP8/90000")))(t)

	var ports []int
	for _, m := range must(session.Offer(negotiate.WithNewStream("video")))(t).Description().MediaDescriptions {
		ports = append(ports, m.MediaName.Port.Value)
	}
	same(t, "ports", []int{50002, 50000}, ports)
}

func TestANewEntryIsOffered(t *testing.T) {
	audioOnly, _, _ := strings.Cut(phone, "  - {type: video")
	session := engineOf(t, audioOnly).NewSession()
	must(session.Answer(fromPeer("1", audio)))(t)
	contains(t, must(moved(t, session, []byte(phone)).Offer())(t).SDP(), "m=audio 40000 ", "m=video 50000 ")
}

func TestKeysAreRandomAndLastForTheSession(t *testing.T) {
	secure := []string{"m=audio 30000 RTP/SAVP 0", "a=crypto:1 AES_CM_128_HMAC_SHA1_80 inline:" + strings.Repeat("B", 40)}
	key := func(session *negotiate.Session) string {
		return string(must(session.Answer(fromPeer("2", secure...)))(t).Streams()[0].Local.Crypto.Key)
	}
	one, other := established(t, secure...), established(t, secure...)
	if first := key(one); len(first) != 30 || first != key(moved(t, one, []byte(phone))) || first == key(other) {
		t.Error("a key must have 30 bytes, stay within a call, and differ between calls")
	}
}

func TestWebRTCCall(t *testing.T) {
	engine := presetEngine(t, "webrtc")
	alice, bob := engine.NewSession(), engine.NewSession()
	offer := must(alice.Offer(webRTCTransport("alice", ourFingerprint)))(t)
	must(alice.Apply(must(bob.Answer(offer.SDP(), webRTCTransport("bobby", peerFingerprint)))(t).SDP()))(t)

	// RFC 8842 §5.3: the roles stay as they are when the other party offers.
	answer := must(alice.Answer(must(bob.Offer(negotiate.WithNewStream("video")))(t).SDP()))(t)
	contains(t, answer.SDP(), "a=setup:passive", "a=group:BUNDLE 0 1 2 3\r\n", "a=ice-ufrag:alice")
	must(bob.Apply(answer.SDP()))(t)

	restart := must(bob.Offer(webRTCTransport("fresh", peerFingerprint)))(t).SDP()
	if _, err := alice.Answer(restart); !errors.Is(err, negotiate.ErrICERestart) {
		t.Errorf("restart with the old credentials = %v", err)
	}
	contains(t, must(alice.Answer(restart, webRTCTransport("again", ourFingerprint)))(t).SDP(), "a=ice-ufrag:again")
}

func TestEstablishedBundleFallsWithItsTag(t *testing.T) {
	bundle := []string{"a=group:BUNDLE a v", audio, "a=mid:a", video, "a=mid:v"}
	session := established(t, bundle...)
	bundle[1] = "m=audio 30000 RTP/AVP 8"
	same(t, "refused", true, must(session.Answer(fromPeer("2", bundle...)))(t).Refused())
}

// A state saved in a released version must keep opening.
func TestSavedStateOfVersion1(t *testing.T) {
	session := must(engineOf(t, phone).RestoreSession(must(os.ReadFile("testdata/state-v1.json"))(t)))(t)
	same(t, "pending", true, session.Pending())
	must(session.Apply(fromPeer("2", "m=audio 30000 RTP/SAVP 111", "a=rtpmap:111 opus/48000/2", "a=recvonly",
		"a=crypto:1 AES_CM_128_HMAC_SHA1_80 inline:"+strings.Repeat("B", 40))))(t)
	contains(t, must(session.Offer(negotiate.WithHold(false)))(t).SDP(),
		"o=- 7 3 ", "m=audio 40000 RTP/SAVP 111 ", "a=extmap:3 urn:b", "inline:"+strings.Repeat("A", 40), "a=sendrecv")
}

func TestDamagedStateIsRefused(t *testing.T) {
	saved := string(must(os.ReadFile("testdata/state-v1.json"))(t))
	for want, state := range map[string]string{
		"not a saved session": "v=0",
		"no version":          "{}",
		"version 2":           strings.Replace(saved, `"version": 1`, `"version": 2`, 1),
		"line end":            strings.Replace(saved, `"urn:b"`, `"urn:b\r\na=inactive"`, 1),
		"out of range":        strings.Replace(saved, `"entry": 0`, `"entry": -1`, 1),
	} {
		if _, err := engineOf(t, phone).RestoreSession([]byte(state)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error = %v, want one with %q", err, want)
		}
	}
}

func TestPortsAreAllocatedOnlyForAcceptedStreams(t *testing.T) {
	var asked []int
	allocator := negotiate.WithPorts(func(s negotiate.StreamInfo) (int, error) {
		asked = append(asked, s.Index)
		return 7000 + 2*s.Index, nil
	})
	session := engineOf(t, phone).NewSession()
	contains(t, must(session.Answer(fromPeer("1", "m=audio 30004 RTP/AVP 8", audio), allocator))(t).SDP(), "m=audio 0 ", "m=audio 7002 ")
	contains(t, must(session.Answer(fromPeer("2", "m=audio 0 RTP/AVP 8", audio, video), allocator))(t).SDP(), "m=audio 7002 ", "m=video 7004 ")
	same(t, "streams asked for", []int{1, 2}, asked)
}

func TestDirectionAndTrackOutlastTheirExchange(t *testing.T) {
	engine := presetEngine(t, "webrtc")
	session := engine.NewSession()
	options := negotiate.StreamOptions{Direction: description.SendOnly, Track: &negotiate.Track{StreamID: "s", ID: "t"}}
	offer := must(session.Offer(webRTCTransport("alice", ourFingerprint), negotiate.WithStream(0, options)))(t)
	must(session.Apply(must(engine.Answer(offer.SDP(), webRTCTransport("bobby", peerFingerprint)))(t).SDP()))(t)
	contains(t, must(session.Clone().Offer())(t).SDP(), "a=sendonly\r\na=msid:s t")
	contains(t, must(session.Offer(negotiate.WithStream(0, negotiate.StreamOptions{Direction: description.Inactive})))(t).SDP(), "a=inactive\r\na=msid:s t")
}

func TestErrNamesTheCauseOfARefusal(t *testing.T) {
	engine := engineOf(t, phone)
	if err := must(engine.Answer(fromPeer("1", "m=audio 30000 RTP/SAVP 0")))(t).Err(); !errors.Is(err, negotiate.ErrRefused) || !strings.Contains(err.Error(), "a=crypto") {
		t.Errorf("refused: %v", err)
	}
	if err := must(engine.Answer(fromPeer("1", audio)))(t).Err(); err != nil {
		t.Errorf("accepted: %v", err)
	}
}
