package negotiate

import (
	"slices"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/grouping"
	"github.com/sdpneg/sdpneg/internal/ascii"
	"github.com/sdpneg/sdpneg/internal/attr"
	"github.com/sdpneg/sdpneg/rules"
)

func (p *plan) answer(offer *description.Description) (*Result, error) {
	if err := p.start(); err != nil {
		return nil, err
	}
	p.begin(offer, rules.OfferAnswer)
	tags := grouping.Tags(offer, p.groups)
	for i := range p.sections {
		if err := p.admit(&p.sections[i], tags[i]); err != nil {
			return nil, err
		}
	}
	p.assignEntries()
	p.rejectOrphanComponents()
	p.formBundles()
	if err := p.allocatePorts(); err != nil {
		return nil, err
	}
	p.assignPorts()
	for i := range p.sections {
		if s := &p.sections[i]; s.ownsTransport() {
			if err := p.answerTransport(s); err != nil {
				return nil, err
			}
		}
	}
	p.answerGroups()
	p.remark()
	written, err := p.finish()
	if err != nil {
		return nil, err
	}
	result := &Result{engine: p.Engine, peer: offer, written: written, notes: slices.Clone(p.notes), servedBy: make([]*entry, len(p.sections))}
	for i := range p.sections {
		result.servedBy[i] = p.sections[i].entry
	}
	result.refused = refused(offer, p.kept)
	return result, nil
}

// begin makes a section, still unserved, for each of the peer's.
func (p *plan) begin(offer *description.Description, usage rules.Usage) {
	p.peer, p.inherited, p.groups = offer, readSessionLevel(offer), grouping.Read(offer)
	p.reader.Reset(offer, rules.ReadOptions{Usage: usage, Limits: p.limits})
	p.sections = append(p.sections, make([]section, len(offer.Media))...)
	formats := 0
	for i := range p.sections {
		s, m := &p.sections[i], &offer.Media[i]
		if p.previous != nil && i < len(p.previous.Sections) && p.previous.Sections[i].continuedBy(m) {
			s.memory = p.previous.Sections[i]
		}
		s.index, s.offered, s.tag, s.proto = i, m, -1, attr.ParseProto(m.Proto)
		s.Type, s.Proto, s.Mid = m.Type, m.Proto, m.Mid
		if m.Connection.Multicast {
			s.joined = m
		}
		formats += len(m.Formats)
	}
	p.formats = slices.Grow(p.formats, formats)
}

// admit rejects a section that no entry could serve, and marks it in s.options.
func (p *plan) admit(s *section, tag int) error {
	m := s.offered
	var refusal *why
	switch {
	case m.Malformed || !ascii.Token(m.Type):
		refusal = whyMalformed
	case m.Disabled():
		refusal = whyPortZero
	case m.Port == 0 && (tag < 0 || p.bundle == Never):
		refusal = whyBundleOnly
	case m.Connection.Multicast && countFields(m, 'c') > 1:
		refusal = whyLayered
	default:
		if err := p.ask(s); err != nil {
			return err
		}
		if s.options.Reject {
			refusal = whyCaller
		}
	}
	if refusal != nil {
		s.options.Reject = true
		p.reject(s, refusal, "")
		return nil
	}
	s.peer = p.inherited.lines(m)
	// A bundled section may leave its transport to the tagged one (RFC 9143 §7.1.3).
	if tag >= 0 && tag != s.index && s.peer.crypto == nil && !m.Has("fingerprint") && !m.Has("ice-ufrag") {
		own := s.peer
		s.peer = p.inherited.sharedLines(&p.peer.Media[tag])
		s.peer.mux, s.peer.reducedSize = own.mux, own.reducedSize || s.peer.reducedSize
	}
	return nil
}

func countFields(m *description.Media, letter byte) (count int) {
	for _, f := range m.Fields {
		if f.Type == letter {
			count++
		}
	}
	return count
}

// assignEntries serves streams in two rounds. The first gives a stream the entry
// that it had, or its own section in a local SDP of the offer's shape, so that
// the second cannot hand that entry to another stream.
func (p *plan) assignEntries() {
	aligned := p.local != nil && len(p.entries) == len(p.sections) && !slices.ContainsFunc(p.entries, func(n *entry) bool {
		return !ascii.EqualFold(n.Type, p.sections[n.index].Type)
	})
	for i := range p.sections {
		s := &p.sections[i]
		own := s.Entry
		if aligned {
			own = i
		}
		if !s.options.Reject && p.local != nil && (aligned || s.Port != 0) && own < len(p.entries) {
			if mark := len(p.notes); p.try(s, p.entries[own]) != served {
				p.notes = p.notes[:mark]
			}
		}
	}
	for i := range p.sections {
		if s := &p.sections[i]; !s.options.Reject && !s.live() {
			p.search(s)
		}
	}
}

// progress is how far an entry got with a stream. The reasons of the entry that
// got furthest are the ones reported.
type progress uint8

const (
	otherMedia progress = iota
	otherProto
	otherComponent
	noFormat
	noCommonParams
	noTransport
	served
)

// search tries first the entries with which media would flow.
func (p *plan) search(s *section) {
	mark, furthest := len(p.notes), otherMedia
	for _, flowing := range []bool{true, false} {
		for _, n := range p.entries {
			if !ascii.EqualFold(n.Type, s.Type) || flowing != (p.answerDirection(s, n) != description.Inactive) {
				continue
			}
			start := len(p.notes)
			reached := p.try(s, n)
			if reached <= furthest {
				p.notes = p.notes[:start]
				continue
			}
			p.notes, furthest = slices.Delete(p.notes, mark, start), reached
			if reached == served {
				return
			}
		}
	}
	if furthest == otherMedia {
		p.reject(s, whyMediaType, s.Type)
	}
}

func (p *plan) answerDirection(s *section, n *entry) description.Direction {
	if s.multicast() {
		return s.offered.Direction
	}
	return s.offered.Direction.Reverse().Intersect(p.wanted(s, n))
}

// formatDirection is the direction by which formats are chosen. An inactive
// answer lists them as if it were active (RFC 3264 §6.1).
func (p *plan) formatDirection(s *section, n *entry) description.Direction {
	direction := p.answerDirection(s, n)
	asIf := s.offered.Direction.Reverse()
	switch {
	case s.multicast():
		asIf = direction
	case direction != description.Inactive:
		return direction
	}
	if asIf == description.Inactive {
		asIf = description.SendRecv
	}
	if narrowed := asIf.Intersect(n.Direction); narrowed != description.Inactive {
		return narrowed
	}
	// Neither side's declarations apply.
	return description.Inactive
}

// try serves s by n if it can, and notes why not otherwise.
func (p *plan) try(s *section, n *entry) progress {
	if reached := p.qualify(s, n); reached != served {
		return reached
	}
	if reached := p.matchFormats(s, n, p.formatDirection(s, n)); reached != served {
		p.notes.add(whyNoFormat, s.index, 0, "", "")
		return reached
	}
	if !p.matchComponent(s, p.formatDirection(s, n)) {
		p.notes.add(whyNoFormat, s.index, 0, "", "")
		return noCommonParams
	}
	s.transport = p.transportFor(s, n)
	if w, offered, supported := p.checkTransport(s, n); w != nil {
		p.notes.add(w, s.index, 0, offered, supported)
		return noTransport
	}
	p.serve(s, n)
	if s.direction = p.answerDirection(s, n); s.direction.Sends() && s.declaration.Value == "" && s.offered.Has(n.declaration.Name) {
		s.declaration = n.declaration
	}
	return served
}

// qualify checks what an entry must have in common with a stream besides formats.
func (p *plan) qualify(s *section, n *entry) progress {
	if !p.free(n) || !ascii.EqualFold(n.Type, s.Type) {
		return otherMedia
	}
	if !ascii.ContainsFold(n.Protos, s.Proto) {
		p.notes.add(whyProto, s.index, 0, s.Proto, n.protoNames)
		return otherProto
	}
	if n.components == nil {
		return served
	}
	c, known := grouping.ComponentOf(p.reader, s.offered)
	if known && !slices.ContainsFunc(n.components, c.Matches) {
		p.notes.add(whyComponent, s.index, 0, c.String(), "")
		return otherComponent
	}
	return served
}

// remark notes what is legal but may surprise the caller.
func (p *plan) remark() {
	for i := range p.sections {
		s := &p.sections[i]
		if !s.live() {
			continue
		}
		theirs, wanted := s.offered.Connection, p.wanted(s, s.entry)
		if s.offered.Direction != description.Inactive && s.direction.Intersect(wanted) == description.Inactive {
			p.notes.add(whyInactive, i, s.offered.DirectionLine, s.offered.Direction.String(), wanted.String())
		}
		ours, family := description.AddressType(s.transport.Address), description.AddressType(theirs.Address)
		switch {
		case s.peer.ufrag != "" || s.multicast() || theirs.Line == 0:
		case theirs.Unspecified():
			p.notes.add(whyHeld, i, theirs.Line, theirs.Address, "")
		case ours != family && ascii.EqualFold(theirs.AddressType, family):
			p.notes.add(whyFamily, i, theirs.Line, family, ours)
		}
		if !s.proto.Secure() && s.offered.Has("crypto") {
			p.notes.add(whyClear, i, 0, s.Proto, "")
		}
		for _, f := range s.formats {
			if p.carrier(s).mux && f.PayloadType >= 64 && f.PayloadType <= 95 {
				p.notes.addFormat(whyMuxConflict, i, f.Format, "", "")
			}
		}
	}
}
