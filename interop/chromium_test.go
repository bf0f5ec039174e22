package interop_test

import (
	"testing"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/interop/internal/browser"
	"github.com/sdpneg/sdpneg/negotiate"
)

// chromiumPeer calls the functions of testdata/peer.html.
type chromiumPeer struct{ page *browser.Page }

func newChromiumPeer(t *testing.T, b *browser.Browser, bundlePolicy string) chromiumPeer {
	t.Helper()
	page := b.Open(t, "testdata/peer.html")
	if err := page.Call(nil, "connect", bundlePolicy); err != nil {
		t.Fatal(err)
	}
	return chromiumPeer{page}
}

func (p chromiumPeer) add(mediaType string, rids ...string) error {
	return p.page.Call(nil, "add", mediaType, rids)
}

func (p chromiumPeer) stop(mid string) error      { return p.page.Call(nil, "stopMid", mid) }
func (p chromiumPeer) accept(answer string) error { return p.page.Call(nil, "accept", answer) }

func (p chromiumPeer) offer(restartICE bool) (offer string, err error) {
	err = p.page.Call(&offer, "offer", restartICE)
	return offer, err
}

func (p chromiumPeer) answer(offer string) (answer string, err error) {
	err = p.page.Call(&answer, "answer", offer)
	return answer, err
}

func (p chromiumPeer) negotiated() (state peerState, err error) {
	err = p.page.Call(&state, "negotiated")
	return state, err
}

func TestChromium(t *testing.T) {
	b := browser.Start(t)
	for _, policy := range []string{"balanced", "max-bundle"} {
		t.Run(policy, func(t *testing.T) {
			runWebRTCScenarios(t, func(t *testing.T) peer { return newChromiumPeer(t, b, policy) })

			t.Run("the peer adds and stops transceivers", func(t *testing.T) {
				p := newChromiumPeer(t, b, policy)
				c := newCall(t, p, webrtcPreset(t))
				c.add("audio", "video")
				c.peerOffers()
				c.add("video")
				c.must(p.stop(c.streams[1].Mid))
				c.peerOffers()
				c.expect("opus sendrecv", "rejected", "VP8 sendrecv")
				c.add("audio")
				c.peerOffers()
				c.expect("opus sendrecv", "opus sendrecv", "VP8 sendrecv")
				c.must(p.stop(c.streams[0].Mid))
				c.peerOffers()
				c.expect("rejected", "opus sendrecv", "VP8 sendrecv")
			})
		})
	}

	t.Run("we reject the tagged section", func(t *testing.T) {
		newCall(t, newChromiumPeer(t, b, "balanced"), webrtcPreset(t)).rejectTagged()
	})

	// Under max-bundle only the tagged section has a transport, though the offer
	// does not say so. Chromium then takes no answer that moves the tag.
	t.Run("under max-bundle the tagged section can only be made inactive", func(t *testing.T) {
		c := newCall(t, newChromiumPeer(t, b, "max-bundle"), webrtcPreset(t))
		c.add("audio", "video")
		c.peerOffers(negotiate.WithStream(0, negotiate.StreamOptions{Direction: description.Inactive}))
		c.expect("opus inactive", "VP8 sendrecv")
	})

	t.Run("simulcast outlasts the peer's re-offers while we hold", func(t *testing.T) {
		c := newCall(t, newChromiumPeer(t, b, "balanced"), webrtcPreset(t))
		c.must(c.peer.add("video", layers...))
		c.peerOffers()
		c.peerOffers(negotiate.WithHold(true))
		c.peerOffers(negotiate.WithHold(false))
		c.expectLayers()
	})

	t.Run("the peer holds and resumes", func(t *testing.T) {
		p := newChromiumPeer(t, b, "balanced")
		c := newCall(t, p, webrtcPreset(t))
		c.add("audio", "video")
		for _, step := range [][2]string{{"sendrecv", "sendrecv"}, {"sendonly", "recvonly"}, {"inactive", "inactive"}, {"recvonly", "sendonly"}, {"sendrecv", "sendrecv"}} {
			c.must(p.page.Call(nil, "setDirection", step[0]))
			c.peerOffers()
			c.expect("opus "+step[1], "VP8 "+step[1])
		}
	})

	t.Run("our re-offer keeps the codec in use", func(t *testing.T) {
		p := newChromiumPeer(t, b, "balanced")
		c := newCall(t, p, webrtcPreset(t))
		c.add("audio", "video")
		c.must(p.page.Call(nil, "prefer", []string{"audio/PCMA", "video/VP9"}))
		c.peerOffers()
		c.expect("PCMA sendrecv", "VP9 sendrecv")
		c.must(p.page.Call(nil, "prefer", []string{}))
		c.weOffer(negotiate.WithHold(true))
		c.expect("PCMA sendonly", "VP9 sendonly")
	})

	t.Run("our tracks arrive with their ids", func(t *testing.T) {
		p := newChromiumPeer(t, b, "balanced")
		c := newCall(t, p, webrtcPreset(t))
		p.page.Eval(nil, "var arrived = []; pc.ontrack = e => arrived.push(`${e.track.kind} ${e.streams[0].id} ${e.track.id}`); 0")
		c.weOffer(
			negotiate.WithStream(0, negotiate.StreamOptions{Track: &negotiate.Track{StreamID: "room", ID: "voice", SSRC: 1, CNAME: "us"}}),
			negotiate.WithStream(1, negotiate.StreamOptions{Track: &negotiate.Track{StreamID: "room", ID: "face", SSRC: 2, RepairSSRC: 3, CNAME: "us"}}),
		)
		var arrived []string
		p.page.Eval(&arrived, "arrived")
		c.same("tracks", []string{"audio room voice", "video room face"}, arrived)
	})
}
