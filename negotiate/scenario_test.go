package negotiate_test

import (
	"bytes"
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/pion/sdp/v3"
	"gopkg.in/yaml.v3"

	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/negotiate"
	"github.com/sdpneg/sdpneg/rules"
)

const scenarioFolder = "../testdata/scenarios"

// scenario is one case of testdata/scenarios, whose README describes the keys.
type scenario struct {
	Name, Clause, Media, Encoding string

	Local, Formats          yaml.Node
	Direction, Caps, Preset string
	Call                    struct{ ICE, DTLS, Keys, Tracks bool }

	Offered        *string
	OfferDirection string `yaml:"offer-direction"`
	Multicast      bool
	Offer          string

	Answered, Answer *string
	Dropped          bool
	Supported        *bool
	Reasons          *[]string
	Findings         []string
	Send, Receive    map[string]string
	Components       []string
	Error            string
}

func loadScenarios(tb testing.TB) map[string][]scenario {
	tb.Helper()
	files := map[string][]scenario{}
	err := filepath.WalkDir(scenarioFolder, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".yaml" {
			return err
		}
		data, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		var file struct {
			Media, Encoding string
			// Values is a place for anchors.
			Values yaml.Node
			Cases  []scenario
		}
		decoder := yaml.NewDecoder(bytes.NewReader(data))
		decoder.KnownFields(true)
		if err := decoder.Decode(&file); err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		for i := range file.Cases {
			c := &file.Cases[i]
			c.Media, c.Encoding = cmp.Or(c.Media, file.Media), cmp.Or(c.Encoding, file.Encoding)
		}
		files[strings.TrimSuffix(filepath.ToSlash(path[len(scenarioFolder)+1:]), ".yaml")] = file.Cases
		return nil
	})
	if err != nil || len(files) == 0 {
		tb.Fatalf("no scenarios: %v", err)
	}
	return files
}

func TestScenarios(t *testing.T) {
	for file, cases := range loadScenarios(t) {
		for _, c := range cases {
			t.Run(file+"/"+c.Name, c.run)
		}
	}
}

func (c scenario) capabilities(tb testing.TB) []byte {
	tb.Helper()
	if c.Caps != "" {
		return []byte(c.Caps)
	}
	var formats any = &c.Formats
	if c.Formats.IsZero() {
		name, _, _ := strings.Cut(c.Encoding, "/")
		format := map[string]any{"name": name}
		if !c.Local.IsZero() {
			format["params"] = resolved(&c.Local)
		}
		formats = []any{format}
	}
	entry := map[string]any{"type": c.Media, "port": 50000, "direction": cmp.Or(c.Direction, "sendrecv"), "formats": formats}
	data, err := yaml.Marshal(map[string]any{"version": 1, "address": "192.0.2.2", "media": []any{entry}})
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

// resolved replaces aliases, whose anchors are not in the text that is written.
func resolved(node *yaml.Node) *yaml.Node {
	if node.Alias != nil {
		return resolved(node.Alias)
	}
	plain := *node
	plain.Anchor, plain.Content = "", nil
	for _, child := range node.Content {
		plain.Content = append(plain.Content, resolved(child))
	}
	return &plain
}

func (c scenario) offer() []byte {
	text := c.Offer
	if text == "" {
		text = fmt.Sprintf("m=%s 30000 RTP/AVP 96\n", c.Media)
		if c.Multicast {
			text += "c=IN IP4 233.252.0.1/32\n"
		}
		text += "a=rtpmap:96 " + c.Encoding + "\n"
		if c.Offered != nil && *c.Offered != "" {
			text += "a=fmtp:96 " + *c.Offered + "\n"
		}
		if c.OfferDirection != "" {
			text += "a=" + c.OfferDirection + "\n"
		}
	}
	return []byte(withSession(text))
}

func withSession(text string) string {
	if strings.HasPrefix(text, "v=") {
		return text
	}
	return "v=0\no=peer 1 1 IN IP4 192.0.2.1\ns=-\nc=IN IP4 192.0.2.1\nt=0 0\n" + text
}

const (
	ourFingerprint  = "sha-1 0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A"
	peerFingerprint = "sha-1 0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B"
)

func ourICE() *negotiate.ICE {
	return &negotiate.ICE{Ufrag: "ours", Password: "ourpasswordourpassword", Options: []string{"trickle"},
		Candidates: []string{"1 1 udp 2130706431 192.0.2.2 50000 typ host"}}
}

func (c scenario) options() []negotiate.CallOption {
	var transport negotiate.Transport
	var stream negotiate.StreamOptions
	if c.Call.ICE {
		transport.ICE = ourICE()
	}
	if c.Call.DTLS {
		transport.DTLS = &negotiate.DTLS{Fingerprints: []string{ourFingerprint}, ID: "ourtlsidourtlsidourtlsid"}
	}
	if c.Call.Keys {
		stream.Key = make([]byte, 30)
	}
	if c.Call.Tracks {
		stream.Track = &negotiate.Track{StreamID: "stream", ID: "track", SSRC: 11, RepairSSRC: 12, CNAME: "us"}
	}
	return []negotiate.CallOption{
		negotiate.WithTransport(transport),
		negotiate.WithStreams(func(negotiate.StreamInfo) negotiate.StreamOptions { return stream }),
	}
}

func (c scenario) engine(tb testing.TB) (*negotiate.Engine, error) {
	tb.Helper()
	caps, err := negotiate.Preset(c.Preset)
	if c.Preset == "" {
		caps, err = negotiate.ParseCapabilities(c.capabilities(tb))
	}
	if err != nil {
		return nil, err
	}
	return negotiate.New(caps)
}

func (c scenario) run(t *testing.T) {
	if c.Clause == "" {
		t.Error("the case cites no clause")
	}
	engine, err := c.engine(t)
	if c.Error != "" {
		if err == nil || !strings.Contains(err.Error(), c.Error) {
			t.Fatalf("error = %v, want one with %q", err, c.Error)
		}
		return
	}
	if err != nil {
		t.Fatal(err)
	}
	if c.Supported != nil {
		c.runDeclarative(t, engine)
		return
	}
	result, err := engine.Answer(c.offer(), c.options()...)
	if err != nil {
		t.Fatal(err)
	}
	c.checkAnswer(t, result)
	c.checkExplanation(t, result.Reasons(), result.Findings())
	c.checkStreams(t, result.Streams())
	if t.Failed() {
		t.Logf("answer:\n%s\nreasons: %v\nfindings: %v", result.SDP(), result.Reasons(), result.Findings())
	}
}

func (c scenario) runDeclarative(t *testing.T, engine *negotiate.Engine) {
	verdict, err := engine.Supports(c.offer())
	if err != nil {
		t.Fatal(err)
	}
	if verdict.Supported != *c.Supported {
		t.Errorf("supported = %v; reasons: %v", verdict.Supported, verdict.Reasons)
	}
	c.checkExplanation(t, verdict.Reasons, verdict.Findings)
}

func lines(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == '\r' || r == '\n' })
}

func (c scenario) checkAnswer(t *testing.T, result *negotiate.Result) {
	text := string(result.SDP())
	_, afterTime, _ := strings.Cut(text, "\r\nt=")
	switch {
	case c.Answer != nil && strings.HasPrefix(*c.Answer, "c="):
		same(t, "answer", lines(*c.Answer), lines(text)[3:])
	case c.Answer != nil:
		same(t, "answer", lines(*c.Answer), lines(afterTime)[1:])
	case c.Dropped:
		same(t, "refused", true, result.Refused())
	case c.Answered != nil:
		same(t, "refused", false, result.Refused())
		params, _ := result.Description().MediaDescriptions[0].Attribute("fmtp")
		_, params, _ = strings.Cut(params, " ")
		same(t, "a=fmtp", *c.Answered, params)
	default:
		t.Error("the case expects no answer")
	}
	// pion is an independent reader, though of fewer protos and media types.
	if !strings.Contains(text, "m=image") && !strings.Contains(text, "MSRP") && !strings.Contains(text, "rtp/") {
		if err := new(sdp.SessionDescription).UnmarshalString(text); err != nil {
			t.Errorf("pion cannot read the answer: %v", err)
		}
	}
}

func (c scenario) checkExplanation(t *testing.T, reasons []negotiate.Reason, findings []finding.Finding) {
	var ids []string
	for _, r := range reasons {
		if r.Message == "" || r.Spec == "" {
			t.Errorf("reason %s has no message or no citation", r.ID)
		}
		if r.ID == "format.kept" || r.ID == "stream.no-format" || r.ID == "format.stream-rejected" {
			continue
		}
		if c.Reasons != nil && len(ids) < len(*c.Reasons) && strings.Contains((*c.Reasons)[len(ids)], " ") {
			r.ID += " " + r.Parameter
		}
		ids = append(ids, r.ID)
	}
	if c.Reasons != nil {
		same(t, "reasons", *c.Reasons, ids)
	}
	ids = nil
	for _, f := range findings {
		if f.Severity >= finding.Warning {
			ids = append(ids, f.ID)
		}
	}
	same(t, "findings", c.Findings, ids)
}

func (c scenario) checkStreams(t *testing.T, streams []negotiate.Stream) {
	check := func(name string, want map[string]string, flow func(negotiate.AgreedFormat) rules.Flow) {
		if want == nil {
			return
		}
		if len(streams[0].Formats) == 0 {
			t.Fatal("the first stream has no format")
		}
		first, got := flow(streams[0].Formats[0]), map[string]string{}
		for key := range want {
			if got[key], _ = first.Params.Get(key); key == "parameter-sets" {
				got[key] = string(first.ParameterSets)
			}
		}
		same(t, name, want, got)
	}
	check("send", c.Send, func(f negotiate.AgreedFormat) rules.Flow { return f.Send })
	check("receive", c.Receive, func(f negotiate.AgreedFormat) rules.Flow { return f.Receive })
	if c.Components == nil {
		return
	}
	got := make([]string, len(streams))
	for i, s := range streams {
		if s.Component != nil {
			got[i] = s.Component.String()
		}
	}
	same(t, "components", c.Components, got)
}

func same[T any](tb testing.TB, what string, want, got T) {
	tb.Helper()
	if diff := gocmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		tb.Errorf("%s (-want +got):\n%s", what, diff)
	}
}
