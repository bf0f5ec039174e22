package negotiate

import (
	"cmp"
	"slices"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/rules"
)

// earlier returns our last description of a section that the session has agreed, or nil.
func (p *plan) earlier(s *section) *description.Media {
	if !s.Connected || p.previous == nil {
		return nil
	}
	if p.lastLocal == nil {
		p.lastLocal = reread([]byte(p.previous.Local))
		p.inherited.sourceFilters = readSessionLevel(p.lastLocal).sourceFilters
		p.reader.Reset(p.lastLocal, rules.ReadOptions{Usage: rules.Verbatim})
	}
	if s.index >= len(p.lastLocal.Media) {
		return nil
	}
	return &p.lastLocal.Media[s.index]
}

// rejoin keeps a multicast stream that we answered where it is, since all
// participants share one view of it (RFC 3264 §6.2).
func (p *plan) rejoin(s *section) {
	if m := p.earlier(s); m != nil && m.Connection.Multicast && !isMulticast(s.transport.Address) {
		s.joined, s.direction = m, m.Direction
	}
}

// keepAgreed adds to a re-offer each agreed format that is still supported and
// that the capabilities alone would not offer, such as a rate or a picture size
// that they leave open. The agreed formats lead, so that the codec in use stays.
func (p *plan) keepAgreed(s *section) {
	m := p.earlier(s)
	if m == nil {
		return
	}
	direction := s.direction
	if direction == description.Inactive {
		direction = description.SendRecv
	}
	for _, payloadType := range s.Order {
		f := m.Format(payloadType)
		if f == nil {
			continue
		}
		match, _ := p.reader.Match(m, f, s.entry.supports, direction)
		i := slices.IndexFunc(s.formats, func(other keptFormat) bool { return other.PayloadType == payloadType })
		switch {
		case match.Support == nil:
		case i < 0:
			s.formats = append(s.formats, keptFormat{f, match, slices.Index(s.entry.supports, match.Support)})
		case s.formats[i].match.Attribute.Value == "":
			s.formats[i].match.Attribute = match.Attribute
		}
	}
	mark := len(p.notes)
	p.dropOrphans(s)
	// Notes on formats are about the peer's description.
	p.notes = p.notes[:mark]
	if s.entry.local != nil && !p.webrtc {
		return
	}
	place := func(f keptFormat) int {
		if i := slices.Index(s.Order, f.PayloadType); i >= 0 {
			return i
		}
		return len(s.Order)
	}
	slices.SortStableFunc(s.formats, func(a, b keptFormat) int { return place(a) - place(b) })
}

// adoptTransport hands an established group's transport to a new tagged section
// (RFC 9143 §7.5.1), so that its port, keys and roles go on.
func (p *plan) adoptTransport(tagged *section, members []int) {
	i := slices.IndexFunc(members, func(i int) bool { return p.sections[i].Bundled })
	if tagged.Bundled || i < 0 {
		return
	}
	old := &p.sections[members[i]].memory
	tagged.Port, tagged.BasePort, tagged.association = old.Port, cmp.Or(p.call.transport.Port, tagged.entry.Port), old.association
	tagged.Transport = tagged.Transport.over(old.Transport)
}
