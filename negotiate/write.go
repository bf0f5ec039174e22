package negotiate

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/pion/sdp/v3"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/internal/ascii"
)

// writer turns a plan into pion's types. Its slices back those of every section,
// so that a description costs a few allocations whatever its size.
type writer struct {
	*plan
	attributes []sdp.Attribute
	words      []string
	arena      strings.Builder
	extensions extensionIDs
	// offeredIDs holds every extension id of the offer, once one has to be assigned.
	offeredIDs map[int]string
	// sharedCandidates is set once the call's own candidates have been written.
	sharedCandidates bool
}

func (w *writer) add(name, value string) {
	w.attributes = append(w.attributes, sdp.Attribute{Key: name, Value: value})
}

func (w *writer) addIf(wanted bool, name, value string) {
	if wanted {
		w.add(name, value)
	}
}

// addText leaves out an attribute that has no value.
func (w *writer) addText(name, value string) { w.addIf(value != "", name, value) }

// join concatenates in the arena, where earlier strings stay valid as it grows.
func (w *writer) join(parts ...string) string {
	start := w.arena.Len()
	for _, part := range parts {
		w.arena.WriteString(part)
	}
	return w.arena.String()[start:]
}

func tail[T any](all []T, start int) []T { return all[start:len(all):len(all)] }

func connection(address string) *sdp.ConnectionInformation {
	type both struct {
		sdp.ConnectionInformation
		address sdp.Address
	}
	c := &both{sdp.ConnectionInformation{NetworkType: "IN", AddressType: description.AddressType(address)}, sdp.Address{Address: address}}
	c.Address = &c.address
	return &c.ConnectionInformation
}

// sessionAddress is the address for o= and the session's c=, which is never multicast.
func (p *plan) sessionAddress() string {
	address := cmp.Or(p.call.transport.Address, p.defaultAddress(nil))
	if len(p.sections) > 0 && p.call.transport.Address == "" {
		address = p.defaultAddress(p.sections[0].offered)
	}
	if isMulticast(address) {
		if p.local != nil && checkAddress(p.local.d.Origin.Address) == nil && !isMulticast(p.local.d.Origin.Address) {
			return cmp.Or(p.local.d.Origin.Address, fallbackAddress)
		}
		return fallbackAddress
	}
	return address
}

func (p *plan) write(extra []sdp.Attribute) *sdp.SessionDescription {
	w := writer{plan: p}
	w.reserve()
	address := p.sessionAddress()
	out := &sdp.SessionDescription{
		Origin:      sdp.Origin{Username: "-", SessionID: p.call.sessionID, SessionVersion: 1, NetworkType: "IN", AddressType: description.AddressType(address), UnicastAddress: address},
		SessionName: "-", ConnectionInformation: connection(address),
		MediaDescriptions: make([]*sdp.MediaDescription, len(p.sections)),
	}
	if p.peer != nil {
		out.TimeDescriptions, out.TimeZones = p.peer.PionTimes()
	} else {
		out.TimeDescriptions = make([]sdp.TimeDescription, 1)
	}
	w.writeSessionAttributes(out)
	w.attributes = append(append(w.attributes, p.attributes...), extra...)
	out.Attributes = tail(w.attributes, 0)

	media := make([]sdp.MediaDescription, len(p.sections))
	for i := range p.sections {
		s, m, start := &p.sections[i], &media[i], len(w.attributes)
		if s.live() {
			w.writeSection(s, m, out.ConnectionInformation)
		} else {
			w.writeRejected(s, m)
		}
		if p.webrtc && m.ConnectionInformation == nil {
			m.ConnectionInformation = out.ConnectionInformation
		}
		m.Attributes, out.MediaDescriptions[i] = tail(w.attributes, start), m
	}
	if p.webrtc && len(media) > 0 {
		out.ConnectionInformation = nil
	}
	return out
}

func (w *writer) reserve() {
	attributes, words, text := 4+len(w.groupLines), 0, 0
	for i := range w.sections {
		s := &w.sections[i]
		attributes, words = attributes+2, words+5
		if !s.live() {
			continue
		}
		if words += len(s.formats); s.offered != nil {
			attributes += len(s.offered.Attributes) + 2
		}
		for j := range s.formats {
			text += 16 + len(s.formats[j].Name) + len(s.formats[j].match.Params)
		}
	}
	w.attributeRoom, w.wordRoom = slices.Grow(w.attributeRoom, attributes), slices.Grow(w.wordRoom, words)
	w.attributes, w.words = w.attributeRoom, w.wordRoom
	w.arena.Grow(text)
}

func (w *writer) writeSessionAttributes(out *sdp.SessionDescription) {
	for _, line := range w.groupLines {
		w.add("group", line)
	}
	lite, multicast := false, false
	for i := range w.sections {
		s := &w.sections[i]
		lite = lite || s.ownsTransport() && s.transport.ICE != nil && s.transport.ICE.Lite
		multicast = multicast || s.live() && s.multicast()
	}
	w.addIf(lite, "ice-lite", "")
	w.addIf(w.mixedExtensions && (w.peer == nil || w.inherited.mixed), "extmap-allow-mixed", "")
	if multicast && w.peer != nil {
		out.Bandwidth = w.peer.PionBandwidths()
		for _, a := range w.inherited.sourceFilters {
			w.addIf(filterApplies(a.Value, w.sections), a.Name, a.Value)
		}
	}
	if w.peer == nil && w.local != nil {
		for _, a := range w.local.d.Attributes {
			w.addIf(a.Name == componentAttribute, a.Name, a.Value)
		}
	}
}

func (w *writer) mediaName(s *section) sdp.MediaName {
	start := len(w.words)
	for part := range strings.SplitSeq(s.Proto, "/") {
		w.words = append(w.words, part)
	}
	return sdp.MediaName{Media: s.Type, Protos: tail(w.words, start)}
}

// writeRejected writes a well-formed m= line even where the peer's was not.
func (w *writer) writeRejected(s *section, m *sdp.MediaDescription) {
	if !ascii.Token(s.Type) {
		s.Type = "application"
	}
	if !validProto(s.Proto) {
		s.Proto, s.proto.RTP = "RTP/AVP", true
	}
	m.MediaName = w.mediaName(s)
	w.addText("mid", s.Mid)
	if s.offered != nil {
		s.Placeholder, s.PlaceholderEncoding = "", description.Encoding{}
		for i := range s.offered.Formats {
			if f := &s.offered.Formats[i]; f.PayloadType >= 0 || !s.proto.RTP && ascii.Token(f.ID) {
				s.Placeholder, s.PlaceholderEncoding = f.ID, f.Encoding
				w.addIf(f.RtpmapLine != 0 && f.Clock != 0, "rtpmap", w.rtpmap(f))
				break
			}
		}
	} else if w.webrtc && s.PlaceholderEncoding.Clock != 0 {
		// pion refuses a description with an unmapped payload type, even at port zero.
		w.add("rtpmap", w.join(s.Placeholder, " ", s.PlaceholderEncoding.String()))
	}
	w.words = append(w.words, cmp.Or(s.Placeholder, "0"))
	m.MediaName.Formats = tail(w.words, len(w.words)-1)
}

func (w *writer) rtpmap(f *description.Format) string {
	var buffer [48]byte
	start := w.arena.Len()
	w.arena.Write(f.AppendTo(append(append(buffer[:0], f.ID...), ' ')))
	return w.arena.String()[start:]
}

func (w *writer) writeSection(s *section, m *sdp.MediaDescription, session *sdp.ConnectionInformation) {
	m.MediaName = w.mediaName(s)
	start := len(w.words)
	for i := range s.formats {
		w.words = append(w.words, s.formats[i].ID)
	}
	m.MediaName.Formats, m.MediaName.Port.Value, m.Bandwidth = tail(w.words, start), s.Port, s.entry.bandwidth
	s.Placeholder, s.PlaceholderEncoding = s.formats[0].ID, s.formats[0].Encoding
	ptime := s.entry.ptime
	switch {
	case s.multicast():
		// All participants must share one view of the stream (RFC 3264 §6.2).
		m.MediaName.Port, m.ConnectionInformation, m.Bandwidth = s.joined.PionPort(), s.joined.Connection.Pion(), s.joined.PionBandwidths()
		ptime, s.Port = cmp.Or(value(s.joined, "ptime"), ptime), s.joined.Port
		for _, filter := range values(&s.joined.Section, "source-filter") {
			w.addIf(filterApplies(filter, w.sections[s.index:s.index+1]), "source-filter", filter)
		}
	case s.transport.Address != session.Address.Address:
		m.ConnectionInformation = connection(s.transport.Address)
	}
	w.addText("mid", s.Mid)
	if s.bundleOnly {
		m.MediaName.Port.Value = 0
		w.add("bundle-only", "")
	} else {
		w.writeTransport(s)
	}
	if s.proto.RTP {
		w.writeExtensions(s)
		w.writeFormats(s)
		w.addText("ptime", ptime)
		w.addText("maxptime", s.entry.maxPtime)
	}
	if s.proto.SCTP {
		w.writeSCTP(s, m)
	} else {
		w.addIf(s.proto.RTP || s.direction != description.SendRecv, s.direction.String(), "")
	}
	if s.proto.RTP {
		w.writeSimulcast(s)
		w.writeTrack(s)
	}
	own, _ := parseAttributes(s.Attributes)
	w.attributes = append(append(w.attributes, s.entry.attributes...), own...)
}

func (w *writer) writeFormats(s *section) {
	var own description.Attribute
	for i := range s.formats {
		f := &s.formats[i]
		w.add("rtpmap", w.rtpmap(f.Format))
		if f.match.Params != "" {
			w.add("fmtp", w.join(f.ID, " ", f.match.Params))
		}
		if own.Value == "" {
			own = f.match.Attribute
		}
	}
	own = withDeclaration(own, s.declaration)
	w.addText(own.Name, own.Value)
	if s.offered != nil {
		w.answerFeedback(s)
	} else {
		w.offerFeedback(s)
	}
}

func (w *writer) writeSCTP(s *section, m *sdp.MediaDescription) {
	number := cmp.Or(s.SCTPPort, s.entry.SCTPPort)
	if s.offered != nil && s.SCTPPort != 0 && s.PeerSCTPPort != value(s.offered, "sctp-port") {
		// A new port of the peer asks for a new one of ours (RFC 8841 §10.3).
		number = number%maxPort + 1
	}
	port := strconv.Itoa(number)
	switch {
	case s.offered != nil && s.offered.Has("sctpmap"):
		// The drafts before RFC 8841 put the port on the m= line.
		m.MediaName.Formats = []string{port}
		w.add("sctpmap", w.join(port, " ", dataChannel, " 1024"))
	case s.offered != nil && value(s.offered, "sctp-port") == "0":
		w.add("sctp-port", "0")
	default:
		w.add("sctp-port", port)
	}
	if s.entry.MaxMessageSize > 0 {
		w.add("max-message-size", strconv.Itoa(s.entry.MaxMessageSize))
	}
}
