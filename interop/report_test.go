package interop_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sdpneg/sdpneg/interop/internal/browser"
)

const (
	reportMarkup = `<img/src=x><script>document.title="ran"</script>`
	reportKey    = "SECRETaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
)

// reportLog is a call through a proxy, whose answer has the direction of the offer.
func reportLog() string {
	var log strings.Builder
	for i, hop := range [][2]int{{1, 2}, {2, 3}, {3, 2}, {2, 1}} {
		start, tag, user := "INVITE sip:bob@example.com SIP/2.0", "", "a"
		if i >= 2 {
			start, tag, user = "SIP/2.0 200 OK", ";tag=b", "b"
		}
		fmt.Fprintf(&log, "2025/03/01 12:00:0%d.000000 192.0.2.%d:5060 -> 192.0.2.%d:5060\n%s\n", i, hop[0], hop[1], start)
		fmt.Fprintf(&log, "Via: SIP/2.0/UDP a;branch=z9hG4bK%d\nFrom: <sip:a>;tag=a\nTo: <sip:b>%s\n", min(hop[0], hop[1]), tag)
		fmt.Fprintf(&log, "Call-ID: %s\nCSeq: 1 INVITE\nContent-Type: application/sdp\n\n", reportMarkup)
		fmt.Fprintf(&log, "v=0\no=%s 1 1 IN IP4 192.0.2.9\ns=%s\nc=IN IP4 192.0.2.9\nt=0 0\nm=audio 4000 RTP/SAVP 0\n", user, strings.Repeat(reportMarkup, 9))
		fmt.Fprintf(&log, "a=crypto:1 AES_CM_128_HMAC_SHA1_80 inline:%s\na=sendonly\n\n", strings.ReplaceAll(reportKey, "a", user))
	}
	return log.String()
}

func writeReport(t *testing.T) string {
	t.Helper()
	cmd := exec.Command("go", "run", "./cmd/sdpneg", "check", "--format", "html", "-")
	cmd.Dir, cmd.Stdin = "..", strings.NewReader(reportLog())
	page, err := cmd.Output()
	if found := new(exec.ExitError); !errors.As(err, &found) || len(page) == 0 {
		t.Fatalf("sdpneg check printed %d bytes: %v", len(page), err)
	}
	path := filepath.Join(t.TempDir(), "report.html")
	if err := os.WriteFile(path, page, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

type reportLayout struct {
	Loaded, Active, DeadLinks       int
	ShowsMarkup, ShowsKey, Overflow bool
	SideBySide, Dark, Legible       bool
	Arrows, Marked                  []string
}

// measureReport loads the page again in a frame, which sets its width and colour scheme.
const measureReport = `async (width, scheme, markup) => {
	const frame = document.createElement("iframe");
	frame.style = "border: 0; height: 900px; width: " + width + "px; color-scheme: " + scheme;
	frame.srcdoc = window.source ??= "<!DOCTYPE html>" + document.documentElement.outerHTML;
	await new Promise(done => { frame.onload = done; document.body.append(frame) });
	const page = frame.contentDocument, all = selector => [...page.querySelectorAll(selector)];
	const box = e => e.getBoundingClientRect();
	const lanes = all(".lanes > div"), laneAt = x => lanes.findIndex(l => Math.abs((box(l).left + box(l).right) / 2 - x) < 2);
	const light = colour => {
		const [r, g, b] = colour.match(/[\d.]+/g).map(c => c / 255).map(c => c <= .04045 ? c / 12.92 : ((c + .055) / 1.055) ** 2.4);
		return .2126 * r + .7152 * g + .0722 * b + .05;
	};
	const behind = e => { const c = getComputedStyle(e).backgroundColor; return c == "rgba(0, 0, 0, 0)" ? behind(e.parentElement) : c };
	const contrast = e => { const ratio = light(getComputedStyle(e).color) / light(behind(e)); return Math.max(ratio, 1 / ratio) };
	const [offer, answer] = all("details[open] .listing").map(box);
	return {
		Loaded: performance.getEntriesByType("resource").length,
		Active: all("script, img, link, iframe, object, [src], a:not([href^='#'])").length,
		DeadLinks: all("a").filter(a => !page.getElementById(a.getAttribute("href").slice(1))).length,
		ShowsMarkup: all("h2").some(h => h.innerText.includes(markup)),
		ShowsKey: window.source.includes("SECRET"),
		Overflow: page.documentElement.scrollWidth > width,
		SideBySide: offer.top == answer.top && offer.right <= answer.left,
		Dark: light(behind(page.body)) < .5,
		Legible: all("body *").every(e => contrast(e) >= 4.5),
		Arrows: all(".arrow").map(a => laneAt(box(a).left) + (a.classList.contains("left") ? "<" : ">") + laneAt(box(a).right) + " " + a.firstChild.innerText),
		Marked: all("details[open] .line.error, details[open] .line.related").map(l => l.className + " " + l.lastChild.innerText),
	};
}`

func TestReportInChromium(t *testing.T) {
	page := browser.Start(t).Open(t, writeReport(t))
	for _, width := range []int{1280, 360} {
		for _, scheme := range []string{"light", "dark"} {
			want := reportLayout{
				ShowsMarkup: true, SideBySide: width > 1000, Dark: scheme == "dark", Legible: true,
				Arrows: []string{"0>1 INVITE", "1>2 INVITE", "1<2 200 OK (INVITE)", "0<1 200 OK (INVITE)"},
				Marked: []string{"line related a=sendonly", "line error a=sendonly"},
			}
			var got reportLayout
			if err := page.Call(&got, measureReport, width, scheme, reportMarkup); err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(want, got); diff != "" {
				t.Errorf("%d pixels wide, %s (-want +got):\n%s", width, scheme, diff)
			}
		}
	}
}
