// Package browser drives a headless Chromium for tests.
package browser

import (
	"context"
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/sdpneg/sdpneg/interop/internal/installed"
)

// patience bounds each step. It is generous, for busy machines.
const patience = 2 * time.Minute

// A Browser is one Chromium process.
type Browser struct{ ctx context.Context }

// Start runs Chromium until the test ends. Where it is not installed, the test
// is skipped, or fails when CI=true.
func Start(t testing.TB) *Browser {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(installed.Program(t, "chromium", "chromium", "chromium-browser")),
		chromedp.StartTimeout(patience),
		chromedp.DisableGPU,
		chromedp.ModifyCmdFunc(isolate),
		// Chromium does not start as root with its sandbox on.
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		// No updates, name look-ups, mDNS or ICE over UDP.
		chromedp.Flag("disable-background-networking", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-sync", true),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"),
		chromedp.Flag("disable-features", "Translate,MediaRouter,WebRtcHideLocalIpsWithMdns"),
		chromedp.Flag("webrtc-ip-handling-policy", "disable_non_proxied_udp"),
	)
	allocator, release := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(release)
	return &Browser{newTab(allocator, t)}
}

func newTab(parent context.Context, t testing.TB) context.Context {
	t.Helper()
	ctx, cancel := chromedp.NewContext(parent)
	t.Cleanup(cancel)
	// The tab lives as long as the context of its first action, so that has no timeout.
	if err := chromedp.Do(ctx); err != nil {
		t.Fatalf("starting Chromium: %v", err)
	}
	return ctx
}

// A Page is one tab. Its methods fail the test that opened it.
type Page struct {
	t   testing.TB
	ctx context.Context
}

// Open loads a local file in a new tab, which closes when the test ends.
func (b *Browser) Open(t testing.TB, path string) *Page {
	t.Helper()
	path, err := filepath.Abs(path)
	if err != nil {
		t.Fatal(err)
	}
	p := &Page{t, newTab(b.ctx, t)}
	address := url.URL{Scheme: "file", Path: filepath.ToSlash(path)}
	if err := chromedp.Do(p.Context(), chromedp.Navigate(address.String())); err != nil {
		t.Fatalf("opening %s: %v", path, err)
	}
	return p
}

// Context returns a context for one step of other chromedp actions, such as a click.
func (p *Page) Context() context.Context {
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	p.t.Cleanup(cancel)
	return ctx
}

// Eval evaluates a script, awaits its value, and decodes that as JSON into
// result, which may be nil. An exception fails the test.
func (p *Page) Eval(result any, script string) {
	p.t.Helper()
	if err := p.eval(result, script); err != nil {
		p.t.Fatalf("%s: %v", script, err)
	}
}

// Call is Eval for a function and its arguments, which are passed as JSON. It
// returns an exception as an error.
func (p *Page) Call(result any, function string, arguments ...any) error {
	list, err := json.Marshal(append([]any{}, arguments...))
	if err != nil {
		return err
	}
	return p.eval(result, fmt.Sprintf("(%s)(...%s)", function, list))
}

func (p *Page) eval(result any, script string) error {
	value, err := chromedp.Run(p.Context(), chromedp.Evaluate[[]byte](script, chromedp.EvalAwaitPromise))
	if err != nil || result == nil {
		return err
	}
	return json.Unmarshal(value, result)
}
