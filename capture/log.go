package capture

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"net/netip"
	"strings"

	"github.com/sdpneg/sdpneg/capture/internal/textlog"
	"github.com/sdpneg/sdpneg/internal/message"
	"github.com/sdpneg/sdpneg/internal/textenc"
)

func (rd *reader) readLog(in *bufio.Reader, head []byte) (err error) {
	text := bufio.NewReader(textenc.NewReader(in, head))
	// A read error is passed on below, because the readers under text repeat it.
	if start, err := text.Peek(textProbe); isBinary(string(start)) {
		if errors.Is(err, io.EOF) {
			return nil
		}
		return err
	}
	rd.lines, err = textlog.Scan(text, rd.limits.MessageBytes, func(entry textlog.Entry) bool {
		if parsed, ok := parseEntry(entry); ok {
			rd.logged(entry, parsed)
		}
		return rd.err == nil
	})
	return err
}

// parseEntry reports false for a log line that only mentions a start line.
func parseEntry(entry textlog.Entry) (message.Message, bool) {
	parsed := message.ParsePasted(entry.Text)
	if parsed.Header.Get("CSeq") != "" || parsed.Header.Get("Content-Type") != "" {
		return parsed, true
	}
	found, _ := parsed.Descriptions(1)
	return parsed, !entry.Prefixed && (len(found) > 0 || parsed.Header.Get("Call-ID") != "")
}

func (rd *reader) logged(entry textlog.Entry, parsed message.Message) {
	m := &Message{
		Line: entry.Line, Time: entry.Time,
		Source: loggedEndpoint(entry.Source), Destination: loggedEndpoint(entry.Destination),
	}
	found := rd.findDescriptions(m, parsed)
	if len(found) > 0 && entry.Cut && found[len(found)-1].End == len(entry.Text) {
		rd.noteOversized(0, m.Line)
		found, m.Incomplete = nil, true
	}
	line, counted := entry.Line, 0
	for _, d := range found {
		line, counted = line+strings.Count(entry.Text[counted:d.Start], "\n"), d.Start
		m.attach(unindent(entry.Text[d.Start:d.End]), d.Disposition).Line = line
	}
	if len(found) == 0 && lacksBody(parsed, entry) {
		m.Incomplete = true
	}
	// The length may only be wrong, so the SDP is kept.
	if length, _ := parsed.Header.ContentLength(); entry.Ragged && len(found) > 0 && length > parsed.Body.End-parsed.Body.Start {
		rd.note(&cutShort, 0, m.Line, "the log seems cut short: messages that end before their Content-Length: %d", noValue)
	}
	rd.route(m, parsed)
}

// lacksBody recognises a message whose SDP the logger left out, or within whose
// headers the log ends.
func lacksBody(parsed message.Message, entry textlog.Entry) bool {
	length, declared := parsed.Header.ContentLength()
	if declared && length == 0 {
		return false
	}
	hasBody := strings.TrimSpace(entry.Text[parsed.Body.Start:]) != ""
	endsInHeader := entry.Last && !strings.Contains(entry.Text, "\n\r\n")
	return parsed.Header.Token("Content-Type") == "application/sdp" || !hasBody && (declared || endsInHeader)
}

// unindent removes from each line the indentation of the first.
func unindent(text string) []byte {
	margin := len(text) - len(strings.TrimLeft(text, " \t"))
	sdp := make([]byte, 0, len(text))
	for line := range bytes.Lines([]byte(text)) {
		indent := len(line) - len(bytes.TrimLeft(line, " \t"))
		sdp = append(sdp, line[min(margin, indent):]...)
	}
	return sdp
}

func loggedEndpoint(text string) Endpoint {
	if address, err := netip.ParseAddrPort(text); err == nil {
		return endpointOf(address)
	}
	return Endpoint{Host: text}
}

func (e Endpoint) isUnknown() bool { return e.Host == Caller.String() || e.Host == Callee.String() }

// nameEnds gives the messages of a log without banners a direction.
func nameEnds(messages []*Message) {
	callerTag := messages[0].sip.fromTag
	for _, m := range messages {
		if m.Source.Host != "" {
			continue
		}
		m.Source.Host, m.Destination.Host = Caller.String(), Callee.String()
		if (m.sip.fromTag == callerTag) != (m.Status == 0) {
			m.Source, m.Destination = m.Destination, m.Source
		}
	}
}
