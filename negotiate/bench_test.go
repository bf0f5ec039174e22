package negotiate_test

import (
	"testing"

	"github.com/pion/sdp/v3"

	"github.com/sdpneg/sdpneg/internal/corpus"
)

// BenchmarkChromium is for profiling; interop/ holds the comparisons.
func BenchmarkChromium(b *testing.B) {
	offer := corpus.Read(b, "webrtc/chromium-156-offer.sdp")
	engine, transport := presetEngine(b, "webrtc"), webRTCTransport("ours", ourFingerprint)
	b.Run("answer", func(b *testing.B) {
		for b.Loop() {
			must(engine.Answer(offer, transport))(b).SDP()
		}
	})
	b.Run("answer and streams", func(b *testing.B) {
		for b.Loop() {
			must(engine.Answer(offer, transport))(b).Streams()
		}
	})
	b.Run("pion unmarshal and marshal", func(b *testing.B) {
		for b.Loop() {
			var session sdp.SessionDescription
			if err := session.Unmarshal(offer); err != nil {
				b.Fatal(err)
			}
			must(session.Marshal())(b)
		}
	})
}
