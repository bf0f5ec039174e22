package negotiate_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/sdpneg/sdpneg/negotiate"
)

// must returns a function so that it can wrap a call with two results.
func must[T any](value T, err error) func(testing.TB) T {
	return func(tb testing.TB) T {
		tb.Helper()
		if err != nil {
			tb.Fatal(err)
		}
		return value
	}
}

func engineOf(tb testing.TB, caps string) *negotiate.Engine {
	tb.Helper()
	return must(negotiate.New(must(negotiate.ParseCapabilities([]byte(caps)))(tb)))(tb)
}

func presetEngine(tb testing.TB, name string) *negotiate.Engine {
	tb.Helper()
	return must(negotiate.New(must(negotiate.Preset(name))(tb)))(tb)
}

func webRTCTransport(ufrag, fingerprint string) negotiate.CallOption {
	return negotiate.WithTransport(negotiate.Transport{
		ICE:  &negotiate.ICE{Ufrag: ufrag, Password: strings.Repeat(ufrag, 6)},
		DTLS: &negotiate.DTLS{Fingerprints: []string{fingerprint}},
	})
}

func contains(tb testing.TB, text []byte, parts ...string) {
	tb.Helper()
	for _, part := range parts {
		if !bytes.Contains(text, []byte(part)) {
			tb.Errorf("no %q in:\n%s", part, text)
		}
	}
}

func lacks(tb testing.TB, text []byte, parts ...string) {
	tb.Helper()
	for _, part := range parts {
		if bytes.Contains(text, []byte(part)) {
			tb.Errorf("%q is in:\n%s", part, text)
		}
	}
}
