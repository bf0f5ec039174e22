package description_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/pion/sdp/v3"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/internal/corpus"
	"github.com/sdpneg/sdpneg/limit"
)

const session = "v=0\r\no=- 1 1 IN IP4 192.0.2.1\r\ns=-\r\nc=IN IP4 192.0.2.1\r\nt=0 0\r\n"

var clean = strings.Replace(session, "s=-", "s=café", 1) + "m=video 5004 RTP/AVP 96\r\nb=AS:900\r\na=rtpmap:96 H266/90000\r\n" +
	"a=fmtp:96 level-id=83;sprop-sps=AHkATQJTgMBDMwAACgIAtEc=;sprop-pps=AIEAAAUBAFow\r\na=sendonly\r\nm=image 6000 udptl t38\r\n"

func parse(tb testing.TB, text string) *description.Description {
	tb.Helper()
	d, err := description.Parse([]byte(text))
	if err != nil {
		tb.Fatal(err)
	}
	return d
}

func rewritten(tb testing.TB, d *description.Description) string {
	tb.Helper()
	text, err := description.Marshal(d.Pion())
	if err != nil {
		tb.Fatal(err)
	}
	return string(text)
}

func located(findings []finding.Finding) (list []string) {
	for _, f := range findings {
		list = append(list, fmt.Sprint(f.Line, " ", f.ID))
	}
	return list
}

func wide(text string, bigEndian bool) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		if bigEndian {
			unit = unit<<8 | unit>>8
		}
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

func TestEveryWayOfSavingReadsTheSame(t *testing.T) {
	quoted, _ := json.Marshal(clean)
	swap := func(old, with string) string { return strings.ReplaceAll(clean, old, with) }
	headers := "INVITE sip:b@example.com SIP/2.0\r\nCall-ID: 1\r\n"
	for _, c := range []struct{ name, text, findings string }{
		{"clean", clean, ""},
		{"LF", swap("\r\n", "\n"), ""},
		{"CR CR LF", swap("\r\n", "\r\r\n"), ""},
		{"CR", swap("\r\n", "\r"), "1 text.line-end"},
		{"no last line end", strings.TrimSpace(clean), "11 text.line-end"},
		{"BOM", "\uFEFF" + clean, "1 text.encoding"},
		{"UTF-16LE", wide("\uFEFF"+clean, false), "1 text.encoding"},
		{"UTF-16BE with no BOM", wide(clean, true), "1 text.encoding"},
		{"Latin-1", swap("é", "\xe9"), "3 text.encoding"},
		{"indented", "  " + strings.TrimRight(swap("\n", "\n  "), " "), "1 text.white-space"},
		{"spaces", swap("96 H266/90000", "96 \tH266/90000\u00a0"), "8 text.white-space"},
		{"blank lines", swap("\r\n", "\r\n\r\n"), "2 text.blank-line"},
		{"letter case", swap("a=rtpmap", "A=RtpMap"), "8 text.letter-case, 8 text.letter-case"},
		{"folded at a parameter", swap(";sprop", ";\r\n   sprop"), "9 text.folded-line"},
		{"folded after the format", swap("fmtp:96 ", "fmtp:96\r\n   "), "9 text.folded-line"},
		{"folded inside base64", swap("MBDMwAACgI", "MBDMwAACgI\r\n"), "9 text.folded-line"},
		{"folded before the last letter of base64", swap("tEc=", "tE\r\nc="), "9 text.folded-line"},
		{"a title and a fence", "Offer from the camera\n```\n" + clean + "```\n", "1 text.surrounding, 2 text.surrounding, 14 text.surrounding"},
		{"JSON", `{"type": "offer", "sdp": ` + string(quoted) + `}`, "1 text.wrapped"},
		{"JSON in a fence", "```json\n{\"sdp\": " + string(quoted) + "}\n```\n", "1 text.wrapped"},
		{"JSON in an envelope", `{"jsep": {"sdp": ` + string(quoted) + `}}`, "1 text.wrapped"},
		{"escaped line ends", swap("\r\n", `\r\n`), "1 text.wrapped"},
		{"SIP", headers + "Content-Type: application/sdp\r\nContent-Length: 9\r\n\r\n" + clean, "6 text.wrapped"},
		{"RTSP", "RTSP/1.0 200 OK\nCSeq: 2\n\n" + clean, "4 text.wrapped"},
		{"multipart", headers + "c: multipart/mixed;boundary=b\r\n\r\n--b\r\nContent-Type: text/plain\r\n\r\nhello\r\n--b\r\nContent-Type: application/sdp\r\n\r\n" + clean + "--b--\r\n", "12 text.wrapped"},
		{"b= after a=", strings.Replace(swap("b=AS:900\r\n", ""), "m=image", "b=AS:900\r\nm=image", 1), "10 sdp.line-order"},
		{"t= at the end", swap("t=0 0\r\n", "") + "t=0 0\r\n", "11 sdp.line-order"},
		{"no t=", swap("t=0 0\r\n", ""), "1 sdp.missing-line"},
		{"a second description", clean + clean, "12 text.more-descriptions"},
	} {
		d := parse(t, c.text)
		if diff := cmp.Diff(clean, rewritten(t, d)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", c.name, diff)
		}
		if got := strings.Join(located(d.Findings), ", "); got != c.findings {
			t.Errorf("%s: findings are %q, want %q", c.name, got, c.findings)
		}
	}
}

func TestEachFaultIsReportedOnItsLine(t *testing.T) {
	const audio = "m=audio 1 RTP/AVP 0\n"
	for text, want := range map[string]string{
		audio: "1 sdp.fragment",
		strings.Replace(session, "v=0", "v=1", 1):                        "1 sdp.version",
		strings.Replace(session, "- 1 1", "1 1", 1):                      "2 sdp.origin",
		strings.Replace(session, "- 1 1", "- 18446744073709551616 1", 1): "2 sdp.origin-range",
		strings.Replace(session, "s=-", "s=", 1):                         "3 sdp.empty-name",
		strings.Replace(session, "s=-", "s= ", 1):                        "",
		strings.Replace(session, "s=-", "s=-\ns=again", 1):               "4 sdp.repeated-line",
		strings.Replace(session, "c=IN IP4", "c=IN", 1):                  "4 sdp.connection",
		session + "r=1w 0 0\n":                                           "6 sdp.timing",
		session + "r=1d 1h 0\nt=1 2\n":                                   "",
		session + "y=1\n":                                                "6 sdp.unknown-line-type",
		session + "some words\n":                                         "6 sdp.not-a-line",
		session + "a=two words\n":                                        "6 sdp.attribute-name",
		session + "a=x:\x1b[2J\n":                                        "6 text.control-character",
		session + "m=audio 65536 RTP/AVP 0\n":                            "6 sdp.media-line",
		session + "m=audio 1 RTP/AVP\n":                                  "6 sdp.media-line",
		session + "m=audio 1 RTP/AVP 128\n":                              "6 sdp.payload-type",
		session + "m=audio 1 RTP/AVP 0 0\n":                              "6 sdp.repeated-format",
		session + "m=audio 1 RTP/AVP 96\n":                               "6 sdp.rtpmap-missing",
		session + "m=audio 0 RTP/AVP 96\n":                               "",
		session + "m=audio 1 RTP/AVP 50\n":                               "6 sdp.payload-type-unassigned",
		session + audio + "b=AS:1.5\n":                                   "7 sdp.bandwidth",
		session + audio + "a=rtpmap:0 PCMU\n":                            "7 sdp.rtpmap",
		session + audio + "a=fmtp:8 x\n":                                 "7 sdp.format-unlisted",
		session + audio + "a=fmtp:0 x\na=fmtp:0 y\n":                     "8 sdp.format-redefined",
		session + audio + "a=sendonly\na=recvonly\n":                     "8 sdp.several-directions",
		session + audio + "a=fmtp:0 x=1\nThanks\n":                       "8 sdp.not-a-line",
		session + "a=tool:x\n" + audio + "a=group:LS\na=mid:1\n" + audio: "8 sdp.line-order",
	} {
		if got := strings.Join(located(parse(t, text).Findings), ", "); got != want {
			t.Errorf("findings are %q, want %q, for:\n%s", got, want, text)
		}
	}
}

func TestOtherInputIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		" \n": "an empty file", "\xd4\xc3\xb2\xa1\x02\x00": "packet capture", "\x1f\x8b\x08": "gzip", "<html></html>": "HTML",
		`{"type": "offer"}`: `no "sdp"`, `{"sdp": "v=0`: "malformed JSON", "version: 1\nmedia: []": "YAML",
		"SIP/2.0 180 Ringing\r\nCSeq: 1 INVITE\r\n\r\n": "no SDP body", "Dear Sir\nm=5\n": "plain text", "\x01\x00\x00\x02": "binary",
	} {
		var notSDP *description.NotSDPError
		if _, err := description.Parse([]byte(text)); !errors.As(err, &notSDP) || !strings.Contains(notSDP.LooksLike, want) {
			t.Errorf("%q: error = %v, want one with %q", text, err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	text := session + "m=audio 1 RTP/AVP 0 8 9\na=fmtp:0 a;b;c=1,2,3\nm=audio 1 RTP/AVP 0\n"
	for _, c := range []struct{ within, past limit.Limits }{
		{limit.Limits{Bytes: len(text)}, limit.Limits{Bytes: len(text) - 1}}, {limit.Limits{Lines: 8}, limit.Limits{Lines: 7}},
		{limit.Limits{Sections: 2}, limit.Limits{Sections: 1}}, {limit.Limits{Formats: 3}, limit.Limits{Formats: 2}},
		{limit.Limits{Parameters: 3}, limit.Limits{Parameters: 2}}, {limit.Limits{ListItems: 3}, limit.Limits{ListItems: 2}},
	} {
		if _, err := description.ParseWithin([]byte(text), c.within); err != nil {
			t.Errorf("%+v: %v", c.within, err)
		}
		if _, err := description.ParseWithin([]byte(text), c.past); !errors.As(err, new(*limit.Error)) {
			t.Errorf("%+v: error = %v", c.past, err)
		}
	}
	d, _ := description.ParseWithin([]byte(session+strings.Repeat("junk\n", 9)), limit.Limits{Findings: 2})
	if diff := cmp.Diff([]string{"6 sdp.not-a-line", "7 sdp.not-a-line", "0 text.too-many-findings"}, located(d.Findings)); diff != "" {
		t.Error(diff)
	}
}

// pion is the independent reader, for the descriptions that it takes.
func TestCorpus(t *testing.T) {
	mediaLine := regexp.MustCompile(`(?m)^\s*m=`)
	for _, name := range corpus.Glob(t, "*/*.sdp", "*/*.frag") {
		data := corpus.Read(t, name)
		d := parse(t, string(data))
		if want := len(mediaLine.FindAll(data, -1)); len(d.Media) != want {
			t.Errorf("%s: %d sections, want %d", name, len(d.Media), want)
		}
		var theirs sdp.SessionDescription
		if len(d.Findings) > 0 || bytes.Contains(data, []byte(": ")) || theirs.Unmarshal(data) != nil {
			continue
		}
		if diff := cmp.Diff(theirs.MediaDescriptions, d.Pion().MediaDescriptions, cmpopts.EquateEmpty()); diff != "" {
			t.Errorf("%s (-pion +ours):\n%s", name, diff)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{clean, wide(clean, true), `{"sdp":"m=audio 1 RTP/AVP 0"}`, "SIP/2.0 200 OK\n\n" + clean,
		session + "r=1d 1h 0\nz=1 -1h\nm=a 1/2 RTP/x 0\nc=IN IP6 ff00::1/2\na=fmtp:0\n a=AA\nA==\na=ssrc:1 fmtp:0 x\n"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		d, err := description.Parse(data)
		if err != nil {
			return
		}
		lines := len(d.Lines())
		for _, found := range d.Findings {
			if found.Line > lines || found.Related > lines {
				t.Fatalf("%v is past the last line, %d", found, lines)
			}
		}
		if again, err := description.Parse([]byte(rewritten(t, d))); err != nil || len(again.Media) != len(d.Media) {
			t.Fatalf("the rewritten text reads differently (%v):\n%s", err, rewritten(t, d))
		}
	})
}

func ExampleParse() {
	d, _ := description.Parse([]byte("m=audio 5004 RTP/AVP 8\n  a=sendonly\n"))
	fmt.Println(d.Media[0].Formats[0].Encoding, d.Media[0].Direction)
	for _, f := range d.Findings {
		fmt.Println(f.Line, f.ID)
	}
	// Output:
	// PCMA/8000 sendonly
	// 1 sdp.fragment
	// 2 text.white-space
}
