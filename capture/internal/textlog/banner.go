package textlog

import (
	"net/netip"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/sdpneg/sdpneg/internal/message"
)

// The names of the two ends in a log that tells only the direction.
const (
	local  = "local"
	remote = "remote"
)

// A Banner is what the lines before a message say about it. Source and
// Destination are an address with a port, "local", "remote" or "".
type Banner struct {
	Time                time.Time
	Source, Destination string
}

// A bannerReader holds the patterns, which are compiled only when a log is read.
type bannerReader struct {
	arrow, peer, received, sent, clock *regexp.Regexp
}

func newBannerReader() *bannerReader {
	return &bannerReader{
		// sngrep, ngrep, tcpdump
		arrow: regexp.MustCompile(`(\S+)\s+-{0,2}>\s+(\S+)`),
		// Asterisk, FreeSWITCH, pjsip
		peer: regexp.MustCompile(`(?i)\b(from|to)\s+(?:(?:udp|tcp|tls|wss?|sctp)6?[:/ ]\s*)?([\[\]0-9a-f.:]{3,})`),
		// SIPp
		received: regexp.MustCompile(`(?i)\b(received|recv|rx|incoming)\b`),
		sent:     regexp.MustCompile(`(?i)\b(sent|send|sending|tx|outgoing|(re)?transmitting)\b`),
		clock:    regexp.MustCompile(`(?:(\d{4})[-/](\d\d)[-/](\d\d)[T\s]+)?(\d\d:\d\d:\d\d(?:[.,]\d+)?)`),
	}
}

// read takes the direction and the time each from the nearest line that has it.
func (r *bannerReader) read(lines []string) (b Banner) {
	for _, line := range slices.Backward(lines) {
		if b.Source == "" {
			b.Source, b.Destination = r.direction(line)
		}
		if b.Time.IsZero() && message.HasClock(line) {
			b.Time = r.time(line)
		}
	}
	return b
}

func (r *bannerReader) direction(line string) (source, destination string) {
	for _, match := range r.arrow.FindAllStringSubmatch(line, -1) {
		if source, destination = address(match[1]), address(match[2]); source != "" && destination != "" {
			return source, destination
		}
	}
	source, destination = local, local
	for _, match := range r.peer.FindAllStringSubmatch(line, -1) {
		switch peer := address(match[2]); {
		case peer == "":
		case strings.EqualFold(match[1], "from"):
			source = peer
		default:
			destination = peer
		}
	}
	switch {
	case source != local || destination != local:
		return source, destination
	case r.received.MatchString(line):
		return remote, local
	case r.sent.MatchString(line):
		return local, remote
	}
	return "", ""
}

// address returns text as netip writes an address and a port, or "". The port
// follows a colon, or in tcpdump a dot, and brackets may stand around any host.
func address(text string) string {
	text = strings.NewReplacer("[", "", "]", "").Replace(strings.TrimRight(text, ":,."))
	if cut := strings.LastIndexAny(text, ":."); cut > 0 {
		for _, candidate := range [...]string{text[:cut] + ":" + text[cut+1:], "[" + text[:cut] + "]:" + text[cut+1:]} {
			if parsed, err := netip.ParseAddrPort(candidate); err == nil {
				return parsed.String()
			}
		}
	}
	if host, err := netip.ParseAddr(text); err == nil {
		return netip.AddrPortFrom(host, 0).String()
	}
	return ""
}

// time returns a time in UTC, which is in the year 0 when the line has no date.
func (r *bannerReader) time(line string) time.Time {
	match := r.clock.FindStringSubmatch(line)
	layout, text := time.TimeOnly, match[4]
	if match[1] != "" {
		layout, text = time.DateTime, strings.Join(match[1:4], "-")+" "+text
	}
	parsed, _ := time.Parse(layout, text)
	return parsed
}
