package capture

import (
	"bytes"
	"strings"

	"github.com/sdpneg/sdpneg/capture/internal/packet"
)

// The flags in the first byte of a SAP packet (RFC 2974 §6).
const (
	sapCompressed = 1 << iota
	sapEncrypted
	sapDeletion
	_
	sapIPv6
)

const (
	sapPayloadType = "application/sdp\x00"
	methodAnnounce = "Announcement"
	methodDelete   = "Deletion"
)

func sapPayload(data []byte) []byte {
	start := 8 + 4*int(data[1])
	if data[0]&sapIPv6 != 0 {
		start += 12
	}
	return data[min(start, len(data)):]
}

func isSAP(data []byte) bool {
	if version := data[0] >> 5; version != 1 || data[0]&sapEncrypted != 0 {
		return false
	}
	payload := sapPayload(data)
	if data[0]&sapCompressed != 0 {
		isZlib := len(payload) > 2 && payload[0]&0x8F == 0x08 && (int(payload[0])<<8|int(payload[1]))%31 == 0
		return isZlib
	}
	return sapDescription(payload) != nil
}

// sapDescription returns the SDP of a payload, whose type may be left out, or nil.
func sapDescription(payload []byte) []byte {
	if size := len(sapPayloadType); len(payload) > size && bytes.EqualFold(payload[:size], []byte(sapPayloadType)) {
		return payload[size:]
	}
	if bytes.HasPrefix(payload, []byte("v=0")) || bytes.HasPrefix(payload, []byte("o=")) {
		return payload
	}
	return nil
}

func (w *wire) sap(at packet.Origin, data []byte) {
	m, payload := newMessage(at), sapPayload(data)
	if data[0]&sapCompressed != 0 {
		payload = []byte(w.inflate(m, string(payload), false))
	}
	sdp := bytes.TrimRight(sapDescription(payload), "\x00")
	if len(sdp) == 0 {
		return
	}
	if m.Method = methodAnnounce; data[0]&sapDeletion != 0 {
		m.Method = methodDelete
	}
	// A deletion need hold only the o= line, which is not a description.
	if m.Method == methodAnnounce || bytes.HasPrefix(sdp, []byte("v=")) {
		m.attach(bytes.Clone(sdp), "")
	}
	w.addMessage(callKey{SAP, sessionID(sdp, m.Source.Host)}, m)
}

// sessionID returns the o= line without its version, or else the fallback.
func sessionID(sdp []byte, fallback string) string {
	for line := range bytes.Lines(sdp) {
		if origin, found := bytes.CutPrefix(line, []byte("o=")); found {
			if fields := strings.Fields(string(origin)); len(fields) > 3 {
				return strings.Join(append(fields[:2], fields[3:]...), " ")
			}
		}
	}
	return fallback
}
