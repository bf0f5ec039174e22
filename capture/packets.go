package capture

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"net/netip"

	"github.com/sdpneg/sdpneg/capture/internal/packet"
	"github.com/sdpneg/sdpneg/capture/internal/stream"
	"github.com/sdpneg/sdpneg/internal/message"
)

// A wire takes the datagrams and the TCP messages of a capture to the reader.
type wire struct {
	*reader
	streams *stream.Assembler
}

func (rd *reader) readPackets(in *bufio.Reader) (err error) {
	limits := rd.limits
	w := &wire{reader: rd}
	w.streams = stream.NewAssembler(w, stream.Limits{Streams: limits.Streams, MessageBytes: limits.MessageBytes, HeldBytes: limits.HeldBytes})
	decoder := packet.NewDecoder(w, limits.Fragmented)
	file := packet.NewFile(in, limits.PacketBytes, func(frame int) {
		rd.note(&pastLimit, frame, 0, "packets skipped: %d, past the limit of %d bytes", limits.PacketBytes)
	})
	var frame packet.Frame
	for rd.err == nil {
		err = file.Next(&frame)
		if rd.counts.Frames = file.Frames(); err != nil {
			break
		}
		decoder.Expire(frame.Time)
		rd.expireCalls(frame.Time)
		if !decoder.Decode(&frame) {
			rd.note(&unsupportedLink, frame.Number, 0, "packets skipped: %d, of link type %d, which is not supported", int(frame.Link))
		} else if frame.Snapped {
			rd.note(&snapped, frame.Number, 0, "packets cut short by the snap length: %d", noValue)
		}
	}
	decoder.Flush()
	w.streams.Flush()
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// UDP goes by content, not by port. The first byte turns away RTP, RTCP, STUN
// and DTLS, which are nearly all of a large capture.
func (w *wire) UDP(s *packet.Segment) {
	data := bytes.TrimLeft(s.Payload, "\r\n")
	if len(data) < 8 || data[0] < ' ' || data[0] >= 0x80 {
		return
	}
	switch {
	case message.IndexStart(data[:min(len(data), message.LongestRequest)]) == 0:
		w.datagram(s.Origin, string(data), s.Missing == 0)
	case s.Missing > 0:
	case isMegaco(data):
		w.megaco(s.Origin, data)
	case isMGCP(data):
		w.mgcp(s.Origin, data)
	case isSAP(data):
		w.sap(s.Origin, data)
	}
}

func (w *wire) TCP(s *packet.Segment) {
	const firstRecordType, lastRecordType = 20, 23
	if p := s.Payload; len(p) >= 5 && p[0] >= firstRecordType && p[0] <= lastRecordType && p[1] == 3 && p[2] <= 4 {
		w.tlsFrames++
	}
	w.streams.Add(s)
}

// datagram reads a message that UDP delimits, whatever its Content-Length says.
func (w *wire) datagram(at packet.Origin, text string, whole bool) {
	parsed, _ := message.Parse(text)
	m, body := newMessage(at), text[parsed.Body.Start:]
	if len(text) > w.limits.MessageBytes {
		w.noteOversized(at.Frame, 0)
		whole = false
	}
	m.Incomplete = !whole
	length, declared := parsed.Header.ContentLength()
	if declared && length < len(body) && isPadding(body, length) {
		body = body[:length]
	}
	w.describe(m, parsed.WithBody(body), body)
	var findings []Finding
	if declared && length != len(body) && len(m.Descriptions) > 0 && parsed.Protocol == message.SIP {
		findings = append(findings, findingAt(wrongLength, m, "Content-Length is %d, but the body has %d bytes", length, len(body)))
	}
	w.route(m, parsed, findings...)
}

func isPadding(body string, from int) bool {
	for _, c := range []byte(body[from:]) {
		if c > ' ' {
			return false
		}
	}
	return true
}

func (w *wire) Message(at packet.Origin, text string, whole bool) {
	parsed, _ := message.Parse(text)
	m := newMessage(at)
	m.Incomplete = !whole
	w.describe(m, parsed, text)
	w.route(m, parsed)
}

func (w *wire) Closed(at packet.Origin) {
	w.endCall(callKey{RTSP, connectionID(newMessage(at))}, at.Time)
}

func (w *wire) Oversized(frame int) { w.noteOversized(frame, 0) }

func (w *wire) Gap(frame int) {
	w.note(&incomplete, frame, 0, "gaps in TCP streams, where the capture lacks segments: %d", noValue)
}

func (w *wire) Evicted(frame int) {
	w.note(&pastLimit, frame, 0, "TCP streams dropped within a message: %d, at the limit of %d streams or of held bytes", w.limits.Streams)
}

func (w *wire) FragmentsEvicted(frame int) {
	w.note(&pastLimit, frame, 0, "fragmented datagrams dropped: %d, at the limit of %d open ones", w.limits.Fragmented)
}

func newMessage(at packet.Origin) *Message {
	return &Message{Frame: at.Frame, Time: at.Time, Source: endpointOf(at.Source), Destination: endpointOf(at.Destination)}
}

func endpointOf(address netip.AddrPort) Endpoint {
	return Endpoint{address.Addr().String(), address.Port()}
}
