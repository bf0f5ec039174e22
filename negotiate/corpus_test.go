package negotiate_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/grouping"
	"github.com/sdpneg/sdpneg/internal/corpus"
	"github.com/sdpneg/sdpneg/negotiate"
	"github.com/sdpneg/sdpneg/rules"
)

// outline reduces a description to what two equivalent ones share: for each
// section its address, port, direction, codecs and negotiated attributes, and
// then the groups. Payload type numbers and the order of lines do not count.
func outline(tb testing.TB, text []byte) []string {
	tb.Helper()
	d := must(description.Parse(text))(tb)
	var lines []string
	for i := range d.Media {
		m := &d.Media[i]
		if m.Disabled() {
			lines = append(lines, m.Type+" rejected")
			continue
		}
		var codecs, attributes []string
		for _, f := range m.Formats {
			codecs = append(codecs, strings.ToLower(f.Name))
		}
		for _, a := range m.Attributes {
			if slices.Contains([]string{"extmap", "rtcp-mux", "rtcp-rsize", "setup", "ice-ufrag", "fingerprint", "sctp-port", "rtcp-fb", "rid", "simulcast", "msid"}, a.Name) {
				attributes = append(attributes, a.Name+":"+a.Value)
			}
		}
		slices.Sort(codecs)
		slices.Sort(attributes)
		lines = append(lines, fmt.Sprint(m.Type, " ", m.Proto, " ", m.Connection.Address, " ", m.Port, " ", m.Direction, " ", codecs, attributes, m.Bandwidths()))
	}
	for _, g := range grouping.Read(d) {
		lines = append(lines, fmt.Sprint(g.Semantics, g.Sections))
	}
	return lines
}

// Each RFC answer serves as the local SDP with which its offer is answered.
func TestRFCAnswers(t *testing.T) {
	for _, name := range corpus.Glob(t, "rfc4317/*.answer.sdp", "rfc9143/0[1-6]*.answer.sdp", "rfc9143/10*.answer.sdp", "rfc9429/*.answer.sdp", "fragments/*unicast.answer.frag") {
		t.Run(name, func(t *testing.T) {
			want := corpus.Read(t, name)
			result := must(engineOf(t, string(want)).Answer(corpus.Read(t, strings.Replace(name, ".answer", ".offer", 1))))(t)
			if strings.HasSuffix(name, ".frag") {
				want = append([]byte("c=IN IP4 127.0.0.1\n"), want...)
			}
			same(t, "answer", outline(t, want), outline(t, result.SDP()))
		})
	}
}

// The party that answers the second offer goes through the first exchange, moves
// to another node by its saved state, and answers. The other party makes the offer.
func TestRFCSecondExchanges(t *testing.T) {
	for _, name := range corpus.Glob(t, "rfc4317/*.offer2.sdp", "rfc9429/*.offer2.sdp") {
		t.Run(name, func(t *testing.T) {
			read := func(part string) []byte { return corpus.Read(t, strings.Replace(name, "offer2", part, 1)) }
			first, second := engineOf(t, string(read("offer"))).NewSession(), engineOf(t, string(read("answer"))).NewSession()
			same(t, "first offer", outline(t, read("offer")), outline(t, must(first.Offer())(t).SDP()))
			must(first.Apply(read("answer")))(t)
			must(second.Answer(read("offer")))(t)
			if origin(t, read("offer2")).SessionID != origin(t, read("offer")).SessionID {
				first, second = second, first
			}
			reoffer := must(moved(t, first, read("offer2")).Offer())(t)
			same(t, "second offer", outline(t, read("offer2")), outline(t, reoffer.SDP()))

			want := outline(t, read("answer2"))
			if strings.Contains(name, "10-hold-with-two-streams") {
				// The RFC answers a sendonly stream with sendrecv, which RFC 3264 §6.1
				// forbids, and lists PCMU, which this offer no longer has.
				want[0] = strings.Replace(want[0], "sendrecv [ilbc pcmu]", "recvonly [ilbc]", 1)
			}
			same(t, "second answer", want, outline(t, must(moved(t, second, read("answer2")).Answer(read("offer2")))(t).SDP()))
		})
	}
}

func origin(tb testing.TB, text []byte) description.Origin {
	tb.Helper()
	return must(description.Parse(text))(tb).Origin
}

func moved(tb testing.TB, session *negotiate.Session, caps []byte) *negotiate.Session {
	tb.Helper()
	return must(engineOf(tb, string(caps)).RestoreSession(must(json.Marshal(session))(tb)))(tb)
}

// RFC 9143 §7.3.5 and §7.4.1: the older style means the same as the newer.
func TestRFC8843Style(t *testing.T) {
	read := func(name string) []byte { return corpus.Read(t, "rfc9143/"+name+".sdp") }
	engine := engineOf(t, string(read("01-tagged-selection.answer")))
	for _, offer := range []string{"07-initial-bundle-only.offer", "08-rfc8843-style-subsequent.offer"} {
		same(t, offer, outline(t, read("01-tagged-selection.answer")), outline(t, must(engine.Answer(read(offer)))(t).SDP()))
	}
	apply := func(answer string) []negotiate.Stream {
		return must(engine.Apply(read("01-tagged-selection.offer"), read(answer)))(t).Streams()
	}
	same(t, "streams", apply("01-tagged-selection.answer"), apply("09-rfc8843-style.answer"))
}

func TestDocumentExamples(t *testing.T) {
	answer := func(engine *negotiate.Engine, name string) *negotiate.Result {
		return must(engine.Answer(corpus.Read(t, "fragments/"+name+".frag")))(t)
	}
	h266 := answer(engineOf(t, string(corpus.Read(t, "fragments/rfc9328-h266.answer.frag"))), "rfc9328-h266.offer")
	contains(t, h266.SDP(), "a=fmtp:98 profile-id=1;level-id=67\r\n")

	all := presetEngine(t, "all")
	jxsv := lines(string(corpus.Read(t, "fragments/rfc9134-jxsv.frag")))
	contains(t, answer(all, "rfc9134-jxsv").SDP(), jxsv[len(jxsv)-1]+"\r\n")

	// The draft's BUNDLE answer is in RFC 8843's style; what it agrees on is the same.
	ours := answer(all, "v3c-07-bundle.offer")
	theirs := must(all.Apply(corpus.Read(t, "fragments/v3c-07-bundle.offer.frag"), corpus.Read(t, "fragments/v3c-07-bundle.answer.frag")))(t)
	for i, want := range theirs.Streams() {
		got := ours.Streams()[i]
		same(t, "stream", fmt.Sprint(true, want.Bundle, want.Groups, want.Component, want.Extensions, 50000),
			fmt.Sprint(got.Accepted, got.Bundle, got.Groups, got.Component, got.Extensions, got.Local.Port))
	}

	faults := map[string]string{
		"v3c-01-atlas": "v3c.tier-mismatch", "v3c-02-video": "sdp.fragment", "v3c-03-packed": "sdp.fragment",
		"v3c-04-group": "v3c.codec-group", "v3c-05-two-atlases": "param.invalid-value", "v3c-06-unicast.offer": "group.spelling",
	}
	for name, id := range faults {
		result := answer(all, name)
		contains(t, fmt.Append(nil, result.Findings()), id)
		for _, s := range result.Streams() {
			if !s.Accepted || s.Component == nil {
				t.Errorf("%s: stream %d is rejected or has no component", name, s.Index)
			}
		}
	}
}

// offerOf offers the parameter sets of one conformance stream.
func offerOf(tb testing.TB, capability rules.Capability) []byte {
	tb.Helper()
	engine := must(negotiate.New(negotiate.Capabilities{Address: "192.0.2.1", Media: []negotiate.Media{
		{Type: "video", Direction: description.SendOnly, Formats: []negotiate.Format{negotiate.FormatOf(capability)}},
	}}))(tb)
	return must(engine.Offer())(tb).SDP()
}

func TestConformanceStreams(t *testing.T) {
	var file struct {
		Vectors []struct {
			Name  string
			Units []struct{ Base64 []byte } `json:"nal_units"`
		}
	}
	if err := json.Unmarshal(corpus.Read(t, "vvc-vectors.json"), &file); err != nil {
		t.Fatal(err)
	}
	offers := map[string][]byte{}
	for _, vector := range file.Vectors {
		var units [][]byte
		for _, unit := range vector.Units {
			units = append(units, unit.Base64)
		}
		offers[strings.Join(strings.Split(vector.Name, "_")[:2], "_")] = offerOf(t, must(rules.Builtin().FromNALUnits(units))(t))
	}
	for _, name := range corpus.Glob(t, "vvc/*.bit") {
		offers[name] = offerOf(t, must(rules.Builtin().FromBitstream(bytes.NewReader(corpus.Read(t, name))))(t))
	}
	for name, offer := range offers {
		if result := must(presetEngine(t, "all").Answer(offer))(t); result.Refused() || len(result.Findings()) > 0 {
			t.Errorf("%s: refused = %v, findings = %v", name, result.Refused(), result.Findings())
		}
	}
	decoder := func(params string) *negotiate.Engine {
		return engineOf(t, "{version: 1, media: [{type: video, formats: [{name: H266, params: "+params+"}]}]}")
	}
	contains(t, must(decoder("{level-id: 48}").Answer(offers["TEMPSCAL_A"]))(t).SDP(), "level-id=48;recv-sublayer-id=4\r\n")
	contains(t, must(decoder("{profile-id: 17, level-id: 35}").Answer(offers["ILRPL_A"]))(t).SDP(), "level-id=35;recv-ols-id=0\r\n")
}

func TestEveryPublicDescriptionIsAnswered(t *testing.T) {
	engine := presetEngine(t, "all")
	for _, name := range corpus.Glob(t, "*/*.sdp", "*/*.frag") {
		offer := corpus.Read(t, name)
		result := must(engine.Answer(offer, webRTCTransport("ours", ourFingerprint)))(t)
		answer := must(description.Parse(result.SDP()))(t)
		if len(answer.Findings) > 0 || len(answer.Media) != len(must(description.Parse(offer))(t).Media) {
			t.Errorf("%s: the answer has %d sections and findings %v", name, len(answer.Media), answer.Findings)
		}
	}
}
