package capture

import (
	"bytes"
	"slices"
	"strings"

	"github.com/sdpneg/sdpneg/capture/internal/packet"
)

// Media gateways are controlled with Megaco (H.248) or MGCP. Of these, only the
// messages that carry SDP are kept, and they are listed but not paired.

func isMegaco(data []byte) bool {
	return bytes.HasPrefix(data, []byte("!/")) || bytes.EqualFold(data[:7], []byte("MEGACO/"))
}

// megaco takes the SDP from the Local and Remote descriptors of a text message.
func (w *wire) megaco(at packet.Origin, data []byte) {
	m := newMessage(at)
	m.Method, m.CSeq = megacoTransaction(data)
	for {
		before, rest, found := bytes.Cut(data, []byte("{"))
		if data = rest; !found {
			break
		}
		name := bytes.TrimSpace(before[bytes.LastIndexAny(before, ",}")+1:])
		if !slices.Contains([]string{"l", "local", "r", "remote"}, strings.ToLower(string(name))) {
			continue
		}
		var content []byte
		content, data, _ = bytes.Cut(rest, []byte("}"))
		m.attachAlternatives(content)
	}
	if len(m.Descriptions) > 0 {
		w.addMessage(callKey{Megaco, connectionID(m)}, m)
	}
}

// megacoTransaction reads the "T=1" or "Reply = 1" before the first brace.
func megacoTransaction(data []byte) (kind string, id uint32) {
	head, _, _ := bytes.Cut(data, []byte("{"))
	name, value, _ := strings.Cut(strings.ToLower(string(head)), "=")
	kind = "Request"
	if name = strings.TrimSpace(name); strings.HasSuffix(name, "p") || strings.HasSuffix(name, "reply") {
		kind = "Reply"
	}
	return kind, number(strings.TrimSpace(value))
}

// attachAlternatives adds each description of a text in which a v= line begins another.
func (m *Message) attachAlternatives(text []byte) {
	var current *Description
	for line := range bytes.Lines(text) {
		if line = bytes.TrimLeft(line, " \t\r\n"); len(line) == 0 {
			continue
		}
		if current == nil || bytes.HasPrefix(line, []byte("v=")) {
			current = m.attach(nil, "")
		}
		current.SDP = append(current.SDP, line...)
	}
}

// isMGCP looks for a verb or a response code, then a transaction number.
func isMGCP(data []byte) bool {
	space := bytes.IndexByte(data[:5], ' ')
	if space < 3 || data[space+1] < '0' || data[space+1] > '9' {
		return false
	}
	if space == 3 {
		return len(bytes.TrimLeft(data[:3], "0123456789")) == 0
	}
	line, _, _ := bytes.Cut(data, []byte("\n"))
	return bytes.Contains(line, []byte(" MGCP ")) || bytes.Contains(line, []byte(" mgcp "))
}

// mgcp reads the messages of a datagram, which a line with a dot keeps apart.
func (w *wire) mgcp(at packet.Origin, data []byte) {
	for text := range strings.SplitSeq(strings.ReplaceAll(string(data), "\n.\r\n", "\n.\n"), "\n.\n") {
		line, _, _ := strings.Cut(text, "\n")
		words, start := strings.Fields(line), strings.Index(text, "\nv=")
		if start < 0 || len(words) < 2 {
			continue
		}
		m := newMessage(at)
		if m.Status, m.CSeq = int(number(words[0])), number(words[1]); m.Status == 0 {
			m.Method = strings.Clone(strings.ToUpper(words[0]))
		}
		m.attachAlternatives([]byte(text[start:] + "\n"))
		w.addMessage(callKey{MGCP, connectionID(m)}, m)
	}
}
