package interop_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/pion/webrtc/v4"

	"github.com/sdpneg/sdpneg/interop/internal/loopback"
)

const mimeTypeH266 = "video/H266"

type pionPeer struct{ *webrtc.PeerConnection }

// newPionPeer has pion's default codecs and H266 at a level. Where any codec
// comes back with its parameters unchanged, pion drops those that do not.
func newPionPeer(t *testing.T, level string) pionPeer {
	t.Helper()
	var codecs webrtc.MediaEngine
	h266 := webrtc.RTPCodecCapability{MimeType: mimeTypeH266, ClockRate: 90000, SDPFmtpLine: "profile-id=1;level-id=" + level}
	if err := errors.Join(
		codecs.RegisterDefaultCodecs(),
		codecs.RegisterCodec(webrtc.RTPCodecParameters{RTPCodecCapability: h266, PayloadType: 120}, webrtc.RTPCodecTypeVideo),
	); err != nil {
		t.Fatal(err)
	}
	pc, err := loopback.API(&codecs).NewPeerConnection(webrtc.Configuration{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = pc.Close() })
	return pionPeer{pc}
}

// anyCodec is a track that takes whatever is negotiated, as a browser's does.
type anyCodec struct {
	kind    webrtc.RTPCodecType
	id, rid string
}

func (t anyCodec) Bind(c webrtc.TrackLocalContext) (webrtc.RTPCodecParameters, error) {
	if codecs := c.CodecParameters(); len(codecs) > 0 {
		return codecs[0], nil
	}
	return webrtc.RTPCodecParameters{}, webrtc.ErrUnsupportedCodec
}

func (t anyCodec) Unbind(webrtc.TrackLocalContext) error { return nil }
func (t anyCodec) ID() string                            { return t.id }
func (t anyCodec) RID() string                           { return t.rid }
func (t anyCodec) StreamID() string                      { return "pion" }
func (t anyCodec) Kind() webrtc.RTPCodecType             { return t.kind }

func (p pionPeer) add(mediaType string, rids ...string) error {
	if mediaType == "application" {
		_, err := p.CreateDataChannel("data", nil)
		return err
	}
	track := anyCodec{kind: webrtc.NewRTPCodecType(mediaType), id: fmt.Sprint("track", len(p.GetTransceivers()))}
	if len(rids) > 0 {
		track.rid, rids = rids[0], rids[1:]
	}
	added, err := p.AddTransceiverFromTrack(track)
	for i := 0; err == nil && i < len(rids); i++ {
		track.rid = rids[i]
		err = added.Sender().AddEncoding(track)
	}
	return err
}

func (p pionPeer) offer(restartICE bool) (string, error) {
	return p.setLocal(p.CreateOffer(&webrtc.OfferOptions{ICERestart: restartICE}))
}

func (p pionPeer) accept(answer string) error {
	return p.SetRemoteDescription(webrtc.SessionDescription{Type: webrtc.SDPTypeAnswer, SDP: answer})
}

func (p pionPeer) answer(offer string) (string, error) {
	known := len(p.GetTransceivers())
	if err := p.SetRemoteDescription(webrtc.SessionDescription{Type: webrtc.SDPTypeOffer, SDP: offer}); err != nil {
		return "", err
	}
	for _, t := range p.GetTransceivers()[known:] {
		if _, err := p.AddTrack(anyCodec{kind: t.Kind(), id: "mid" + t.Mid()}); err != nil {
			return "", err
		}
	}
	return p.setLocal(p.CreateAnswer(nil))
}

// setLocal returns the description with its candidates.
func (p pionPeer) setLocal(d webrtc.SessionDescription, err error) (string, error) {
	if err != nil {
		return "", err
	}
	gathered := webrtc.GatheringCompletePromise(p.PeerConnection)
	if err := p.SetLocalDescription(d); err != nil {
		return "", err
	}
	<-gathered
	return p.LocalDescription().SDP, nil
}

func (p pionPeer) negotiated() (peerState, error) {
	state := peerState{Media: map[string]transceiver{}}
	for _, t := range p.GetTransceivers() {
		var reported transceiver
		if sender := t.Sender(); sender != nil {
			parameters := sender.GetParameters()
			reported.Send = pionParameters(parameters.RTPParameters)
			for _, encoding := range parameters.Encodings {
				reported.Send.Encodings = append(reported.Send.Encodings, struct{ RID string }{encoding.RID})
			}
		}
		if receiver := t.Receiver(); receiver != nil {
			reported.Receive = pionParameters(receiver.GetParameters())
		}
		state.Media[t.Mid()] = reported
	}
	return state, nil
}

func pionParameters(from webrtc.RTPParameters) (to rtpParameters) {
	for _, c := range from.Codecs {
		to.Codecs = append(to.Codecs, rtpCodec{int(c.PayloadType), int(c.ClockRate), c.MimeType, c.SDPFmtpLine})
	}
	for _, x := range from.HeaderExtensions {
		to.HeaderExtensions = append(to.HeaderExtensions, rtpExtension{x.ID, x.URI})
	}
	return to
}

func TestPion(t *testing.T) {
	runWebRTCScenarios(t, func(t *testing.T) peer { return newPionPeer(t, "67") })

	t.Run("we reject the tagged section", func(t *testing.T) {
		newCall(t, newPionPeer(t, "67"), webrtcPreset(t)).rejectTagged()
	})

	// pion makes a stopped transceiver inactive, where a browser gives it port zero.
	t.Run("the peer adds and stops transceivers", func(t *testing.T) {
		p := newPionPeer(t, "67")
		c := newCall(t, p, webrtcPreset(t))
		c.add("audio", "video")
		c.peerOffers()
		c.add("video")
		c.must(p.GetTransceivers()[1].Stop())
		c.peerOffers()
		c.expect("opus sendrecv", "VP8 inactive", "VP8 sendrecv")
	})

	t.Run("we answer H266 at a lower level", func(t *testing.T) {
		c := newCall(t, newPionPeer(t, "83"), webrtcPreset(t, "H266"))
		c.add("video")
		c.peerOffers()
		c.expect("H266 sendrecv")
		level, _ := c.streams[0].Formats[0].Receive.Params.Get("level-id")
		c.same("level-id", "67", level)
	})

	t.Run("we offer H266", func(t *testing.T) {
		c := newCall(t, newPionPeer(t, "67"), webrtcPreset(t, "H266"))
		c.weOffer()
		c.expect("opus sendrecv", "H266 sendrecv", "data")
	})
}
