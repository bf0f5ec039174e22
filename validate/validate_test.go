package validate_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/limit"
	"github.com/sdpneg/sdpneg/rules"
	"github.com/sdpneg/sdpneg/validate"
)

const head = "v=0\no=- 1 1 IN IP4 192.0.2.1\ns=-\nc=IN IP4 192.0.2.1\nt=0 0\n"

func ids(findings []finding.Finding) (list []string) {
	for _, f := range findings {
		list = append(list, f.ID)
	}
	return list
}

func TestUnknownProfile(t *testing.T) {
	if _, err := validate.New(validate.WithProfiles("WebRTC", "st2101")); err == nil || !strings.Contains(err.Error(), `"st2101"; did you mean "st2110"`) {
		t.Errorf("got %v", err)
	}
}

func TestProfileOfOwnRules(t *testing.T) {
	own, err := rules.Compile("own.yaml", []byte(`
version: 1
name: X-OWN
media: video
params: {mode: {type: int, role: symmetric}}
constraints: [{id: own.mode, profile: studio, require: has(mode)}]`))
	if err != nil {
		t.Fatal(err)
	}
	d := parse(t, head+"m=video 5004 RTP/AVP 96\na=rtpmap:96 X-OWN/90000\n")
	set := validate.WithRules(rules.Builtin().With(own))
	with, without := newValidator(t, set, validate.WithProfiles("studio")).Description(d), newValidator(t, set).Description(d)
	if !slices.Equal(ids(with), []string{"own.mode"}) || without != nil {
		t.Errorf("with the profile %v, without it %v", with, without)
	}
}

func TestKindsAreDistinctAndComplete(t *testing.T) {
	seen := map[string]bool{}
	for _, k := range newValidator(t).Kinds() {
		if seen[k.ID] || k.Spec == "" || k.Summary == "" || k.Fix == "" {
			t.Errorf("repeated or incomplete: %+v", k)
		}
		seen[k.ID] = true
	}
}

func TestDeclaredChecksPortZero(t *testing.T) {
	v, d := newValidator(t), parse(t, head+"m=audio 0 RTP/AVP 0\na=ptime:0\n")
	if offered, declared := v.Description(d), v.Declared(d); offered != nil || !slices.Equal(ids(declared), []string{"attribute.syntax"}) {
		t.Errorf("as an offer %v, declared %v", offered, declared)
	}
}

func TestLimitKeepsTheGravest(t *testing.T) {
	v := newValidator(t, validate.WithLimits(limit.Limits{Findings: 2}))
	warning, fault := "m=audio 5005 RTP/AVP 0\n", "a=ptime:0\n"
	for text, want := range map[string][]string{
		warning + fault:                    {"rtp.odd-port", "attribute.syntax"},
		strings.Repeat(warning, 5) + fault: {"rtp.odd-port", "attribute.syntax", "text.too-many-findings"},
		// These come from package rules, which has a limit of its own.
		strings.Repeat("m=audio 5004 RTP/AVP 9\na=rtpmap:9 G722/8000\na=fmtp:9 x=1\n", 3): {"param.unknown", "param.unknown", "text.too-many-findings"},
	} {
		if diff := cmp.Diff(want, ids(v.Description(parse(t, head+text)))); diff != "" {
			t.Errorf("%s(-want +got):\n%s", text, diff)
		}
	}
	report := v.Pair(parse(t, strings.Repeat(warning, 5)), parse(t, strings.Repeat("m=video 6004 RTP/AVP 31\n", 5)))
	if got := report.Findings; len(got) != 3 || got[2].ID != "text.too-many-findings" {
		t.Errorf("the pair has %v", got)
	}
}

func TestSavingAnotherWayIsNoChange(t *testing.T) {
	offer, answer := head+"m=audio 5004 RTP/AVP 0\na=sendrecv\n", strings.Replace(head, "- 1", "- 2", 1)+"m=audio 6004 RTP/AVP 0\n"
	dialog := newValidator(t).NewDialog()
	for _, text := range []string{offer, "\uFEFF" + strings.ReplaceAll(strings.Replace(offer, "sendrecv", "SendRecv", 1), "\n", " \r\n\r\n")} {
		if report := dialog.Exchange(validate.Exchange{Offer: parse(t, text), Answer: parse(t, answer)}); report.Findings != nil {
			t.Error(report.Findings)
		}
	}
}

func TestMessagesNeverQuoteSecrets(t *testing.T) {
	v := newValidator(t)
	for _, line := range []string{
		"a=ice-pwd=$PWD1", "a=ice-pwd $PWD1", "ice-pwd:$PWD1", "a=ice-pwd:$PWD1 x", "crypto:1 AEAD_AES_128_GCM inline:$KEY1", "k=base64:$KEY1",
		"a=crypto 1 AEAD_AES_128_GCM inline=$KEY1", "inline:$KEY1", "a=ice-pwd:$PWD1\na=ice-pwd:$PWD2",
	} {
		findings := v.Description(parse(t, head+"m=audio 5004 RTP/AVP 0\n"+expand(line)+"\n"))
		if len(findings) == 0 {
			t.Errorf("%s raises nothing", line)
		}
		for _, f := range findings {
			checkWording(t, f)
		}
	}
}

func TestFindingAsJSON(t *testing.T) {
	want := validate.ExchangeFinding{Finding: finding.Finding{ID: "x", Line: 2, Related: 3}, In: validate.InAnswer, RelatedExchange: 1}
	text, err := json.Marshal(want)
	if err != nil || !strings.Contains(string(text), `"in":"answer","related_in":"offer"`) {
		t.Fatalf("%s, %v", text, err)
	}
	var got validate.ExchangeFinding
	if err := json.Unmarshal(text, &got); err != nil || got != want {
		t.Errorf("%+v, %v", got, err)
	}
	if json.Unmarshal([]byte(`{"in":"elsewhere"}`), &got) == nil {
		t.Error("an unknown place was read")
	}
}

func TestConcurrentUse(t *testing.T) {
	v, d := newValidator(t, validate.WithProfiles("webrtc")), parse(t, generatedOffer(t, 1))
	want, wantPair := v.Declared(d), v.Pair(d, d).Findings
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			if !slices.Equal(v.Declared(d), want) || !slices.Equal(v.Pair(d, d).Findings, wantPair) {
				t.Error("the findings differ between goroutines")
			}
		})
	}
	group.Wait()
}

// large has n bundled sections, and n lines each at session level and in the tagged section.
func large(n int) string {
	var text strings.Builder
	repeat := func(format string) {
		for i := range n {
			fmt.Fprintf(&text, format, i)
		}
	}
	text.WriteString(head + "a=group:BUNDLE")
	repeat(" %d")
	text.WriteString("\n")
	repeat("a=group:LS 0 %d\n")
	repeat("a=extmap:4096 urn:example:%d\n")
	repeat("a=x-session:%d\n")
	text.WriteString(expand("a=fingerprint:$FP1\na=setup:actpass\n"))
	for i := range n {
		fmt.Fprintf(&text, "m=video 5004 UDP/TLS/RTP/SAVPF 96\na=mid:%d\na=rtcp-mux\na=rtpmap:96 H266/90000\na=fmtp:96 max-fps=%d\n", i, i+1)
		if i == 0 {
			repeat("a=ssrc:%d cname:x\n")
			repeat("a=rid:%d send\n")
		}
	}
	return text.String()
}

// BenchmarkScaling shows that ten times the input costs about ten times as much.
func BenchmarkScaling(b *testing.B) {
	v := newValidator(b, validate.WithProfiles("webrtc", "st2110"))
	for _, n := range []int{400, 4000} {
		d := parse(b, large(n))
		b.Run(fmt.Sprint("description/", n), func(b *testing.B) {
			for b.Loop() {
				v.Description(d)
			}
		})
		b.Run(fmt.Sprint("dialog/", n), func(b *testing.B) {
			for b.Loop() {
				dialog := v.NewDialog()
				dialog.Exchange(validate.Exchange{Offer: d, Answer: d})
				dialog.Exchange(validate.Exchange{Offer: d, Answer: d})
			}
		})
	}
}
