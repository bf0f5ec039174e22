package interop_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/pion/ice/v4"
	"github.com/pion/rtp"
	"github.com/pion/webrtc/v4"

	"github.com/sdpneg/sdpneg/interop/internal/loopback"
	"github.com/sdpneg/sdpneg/negotiate"
)

// A mediaStack stands for a server's own network code: pion's bare transports,
// which never see SDP and are set up from a negotiate.Stream alone.
type mediaStack struct {
	*call
	api      *webrtc.API
	codecs   *webrtc.MediaEngine
	gatherer *webrtc.ICEGatherer
	ice      *webrtc.ICETransport
	dtls     *webrtc.DTLSTransport
}

func newMediaStack(c *call) *mediaStack {
	s := &mediaStack{call: c, codecs: &webrtc.MediaEngine{}}
	s.api = loopback.API(s.codecs)
	var err error
	s.gatherer, err = s.api.NewICEGatherer(webrtc.ICEGatherOptions{})
	c.must(err)
	s.ice = s.api.NewICETransport(s.gatherer)
	s.dtls, err = s.api.NewDTLSTransport(s.ice, nil)
	c.must(err)
	c.Cleanup(func() { _, _ = s.dtls.Stop(), s.ice.Stop() })
	return s
}

// await fails the test if nothing arrives within a time that suits a busy machine.
func await[T any](t *testing.T, what string, from <-chan T) (value T) {
	t.Helper()
	select {
	case value = <-from:
	case <-time.After(time.Minute):
		t.Fatalf("timed out waiting for %s", what)
	}
	return value
}

func (s *mediaStack) transport(preferred negotiate.Setup) negotiate.Transport {
	gathered := make(chan struct{})
	s.gatherer.OnLocalCandidate(func(c *webrtc.ICECandidate) {
		if c == nil {
			close(gathered)
		}
	})
	s.must(s.gatherer.Gather())
	await(s.T, "candidates", gathered)
	candidates, err := s.gatherer.GetLocalCandidates()
	s.must(err)
	agent, err := s.gatherer.GetLocalParameters()
	s.must(err)
	certificate, err := s.dtls.GetLocalParameters()
	s.must(err)

	t := negotiate.Transport{
		ICE:  &negotiate.ICE{Ufrag: agent.UsernameFragment, Password: agent.Password, Complete: true},
		DTLS: &negotiate.DTLS{Setup: preferred},
	}
	for _, c := range candidates {
		t.ICE.Candidates = append(t.ICE.Candidates, c.ToJSON().Candidate)
	}
	for _, f := range certificate.Fingerprints {
		t.DTLS.Fingerprints = append(t.DTLS.Fingerprints, f.Algorithm+" "+f.Value)
	}
	return t
}

func (s *mediaStack) connect(remote negotiate.Endpoint, role webrtc.ICERole) {
	for _, line := range remote.ICE.Candidates {
		c, err := ice.UnmarshalCandidate(line)
		s.must(err)
		s.must(s.ice.AddRemoteCandidate(&webrtc.ICECandidate{
			Foundation: c.Foundation(), Priority: c.Priority(), Component: c.Component(),
			Address: c.Address(), Port: uint16(c.Port()), Protocol: webrtc.ICEProtocolUDP, Typ: webrtc.ICECandidateTypeHost,
		}))
	}
	roles := map[negotiate.Setup]webrtc.DTLSRole{negotiate.Active: webrtc.DTLSRoleClient, negotiate.Passive: webrtc.DTLSRoleServer}
	algorithm, digest, _ := strings.Cut(remote.DTLS.Fingerprints[0], " ")
	done := make(chan error, 1)
	go func() {
		err := s.ice.Start(nil, webrtc.ICEParameters{UsernameFragment: remote.ICE.Ufrag, Password: remote.ICE.Password}, &role)
		if err == nil {
			err = s.dtls.Start(webrtc.DTLSParameters{Role: roles[remote.Setup], Fingerprints: []webrtc.DTLSFingerprint{{Algorithm: algorithm, Value: digest}}})
		}
		done <- err
	}()
	s.must(await(s.T, "ICE and DTLS", done))
}

// send sends RTP in the stream's first format until the test ends.
func (s *mediaStack) send(stream negotiate.Stream) {
	format := stream.Formats[0]
	codec := webrtc.RTPCodecCapability{MimeType: stream.Type + "/" + format.Name, ClockRate: uint32(format.Clock)}
	s.must(s.codecs.RegisterCodec(webrtc.RTPCodecParameters{RTPCodecCapability: codec, PayloadType: webrtc.PayloadType(format.Send.PayloadType)}, webrtc.RTPCodecTypeVideo))
	track, err := webrtc.NewTrackLocalStaticRTP(codec, "unsignalled", "unsignalled")
	s.must(err)
	sender, err := s.api.NewRTPSender(track, s.dtls)
	s.must(err)
	parameters := sender.GetParameters()
	parameters.Encodings[0].SSRC = webrtc.SSRC(stream.Local.Track.SSRC)
	s.must(sender.Send(parameters))
	go func() {
		ticker := time.NewTicker(20 * time.Millisecond)
		defer ticker.Stop()
		for n := uint16(0); ; n++ {
			select {
			case <-s.Context().Done():
				return
			case <-ticker.C:
				_ = track.WriteRTP(&rtp.Packet{Header: rtp.Header{Version: 2, SequenceNumber: n}, Payload: []byte{0, 1}})
			}
		}
	}()
}

// The result is all that it takes to get through ICE and DTLS and deliver SRTP.
func TestPionConnects(t *testing.T) {
	for _, test := range []struct {
		name    string
		weOffer bool
		role    negotiate.Setup
	}{
		{"we answer active", false, negotiate.Active},
		{"we answer passive", false, negotiate.Passive},
		{"we offer", true, negotiate.Passive},
	} {
		t.Run(test.name, func(t *testing.T) {
			p := newPionPeer(t, "67")
			arrived := make(chan string, 1)
			p.OnTrack(func(track *webrtc.TrackRemote, _ *webrtc.RTPReceiver) {
				arrived <- fmt.Sprint(track.StreamID(), " ", track.ID(), " ", track.Codec().MimeType)
			})
			c := newCall(t, p, webrtcPreset(t, "H266"))
			stack := newMediaStack(c)
			const video = 1
			options := []negotiate.CallOption{
				negotiate.WithTransport(stack.transport(test.role)),
				negotiate.WithStream(video, negotiate.StreamOptions{Track: &negotiate.Track{StreamID: "room", ID: "face", SSRC: 7, CNAME: "us"}}),
			}
			iceRole := webrtc.ICERoleControlled
			if test.weOffer {
				iceRole = webrtc.ICERoleControlling
				c.weOffer(options...)
			} else {
				c.add("audio", "video")
				c.peerOffers(options...)
			}
			stream := c.streams[video]
			c.same("our DTLS role", test.role, stream.Local.Setup)
			stack.connect(stream.Remote, iceRole)
			stack.send(stream)
			c.same("the peer's track", "room face "+mimeTypeH266, await(t, "RTP", arrived))
		})
	}
}
