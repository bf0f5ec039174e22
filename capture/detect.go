package capture

import (
	"bufio"
	"bytes"
	"strings"

	"github.com/sdpneg/sdpneg/capture/internal/packet"
	"github.com/sdpneg/sdpneg/capture/internal/textlog"
	"github.com/sdpneg/sdpneg/internal/message"
	"github.com/sdpneg/sdpneg/internal/textenc"
)

// A Format is a kind of input.
type Format string

// The formats that Detect tells apart.
const (
	// None is anything else, such as SDP, JSON, or one message by itself.
	None   Format = ""
	Pcap   Format = "pcap"
	Pcapng Format = "pcapng"
	Gzip   Format = "gzip"
	// Log is text with several messages, or with one among other lines.
	Log Format = "log"
)

// DetectSize is how much of the start of an input Detect looks at.
const DetectSize = 256 << 10

// Detect judges an input by its first DetectSize bytes, or by all of a shorter
// one. A log whose first message comes later is None, though Read can read it.
func Detect(head []byte) Format {
	head = head[:min(len(head), DetectSize)]
	if format := binaryFormat(head); format != None {
		return format
	}
	if text, _ := textenc.Decode(head); isLog(text) {
		return Log
	}
	return None
}

func binaryFormat(head []byte) Format {
	switch {
	case packet.IsPcap(head):
		return Pcap
	case packet.IsPcapng(head):
		return Pcapng
	case bytes.HasPrefix(head, []byte{0x1F, 0x8B}):
		return Gzip
	}
	return None
}

// textProbe is how far into a file any binary header shows.
const textProbe = 64

// isBinary keeps a capture in another format from being read as a log, with
// packet headers in its SDP. A rotated log may begin with zero bytes.
func isBinary(text string) bool {
	return strings.Contains(strings.TrimLeft(text[:min(len(text), textProbe)], "\x00"), "\x00")
}

func isLog(text string) bool {
	if isBinary(text) || !strings.Contains(text, "P/1.") && !strings.Contains(text, "P/2") {
		return false
	}
	needed := 1
	if message.Starts(text) {
		needed = 2
	}
	_, _ = textlog.Scan(bufio.NewReader(strings.NewReader(text)), DetectSize, func(entry textlog.Entry) bool {
		if _, ok := parseEntry(entry); ok {
			needed--
		}
		return needed > 0
	})
	return needed <= 0
}
