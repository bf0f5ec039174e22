package negotiate

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pion/sdp/v3"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/internal/ascii"
	"github.com/sdpneg/sdpneg/internal/attr"
)

// An Offer is an offer of ours.
type Offer struct {
	written []byte
	notes   notes
}

// SDP returns the offer as text, with CRLF line ends.
func (o *Offer) SDP() []byte { return bytes.Clone(o.written) }

// Description returns the offer as a new value of pion's type.
func (o *Offer) Description() *sdp.SessionDescription { return reread(o.SDP()).Pion() }

// Reasons says what of the capabilities could not be offered, and why.
func (o *Offer) Reasons() []Reason { return o.notes.reasons() }

func (p *plan) offer() (*Offer, error) {
	if err := p.start(); err != nil {
		return nil, err
	}
	if err := p.laySections(); err != nil {
		return nil, err
	}
	p.nameSections()
	for i := range p.sections {
		if s := &p.sections[i]; s.live() {
			if err := p.openSection(s); err != nil {
				return nil, err
			}
		}
	}
	bundles := p.offerBundles()
	if err := p.offerFormats(); err != nil {
		return nil, err
	}
	p.assignPorts()
	for i := range p.sections {
		if s := &p.sections[i]; s.ownsTransport() {
			if err := p.offerTransport(s); err != nil {
				return nil, fmt.Errorf("stream %d: %w", i, err)
			}
		}
	}
	p.offerGroups(bundles)
	p.numberExtensions()
	written, err := p.finish()
	if err != nil {
		return nil, err
	}
	return &Offer{written: written, notes: p.notes}, nil
}

// laySections keeps each section of the session in its place (RFC 3264 §8), and
// adds those of entries that the session has not seen and those asked for.
func (p *plan) laySections() error {
	seen := map[string]int{}
	if p.previous != nil {
		for i, remembered := range p.previous.Sections {
			p.sections = append(p.sections, section{memory: remembered, index: i, tag: -1})
		}
		seen = p.previous.Entries
	}
	if p.local != nil {
		p.layLocalSections()
	} else {
		for i := range p.sections {
			if s := &p.sections[i]; s.Port != 0 {
				p.resume(s)
			}
		}
		ordinals := map[string]int{}
		for _, n := range p.entries {
			if ordinals[n.kind()]++; !n.AnswerOnly && ordinals[n.kind()] > seen[n.kind()] {
				p.addSections(n)
			}
		}
	}
	for _, mediaType := range p.added {
		i := slices.IndexFunc(p.entries, func(n *entry) bool { return ascii.EqualFold(n.Type, mediaType) && p.free(n) })
		if i < 0 {
			return fmt.Errorf("the capabilities have no %q entry that is free for a new stream", mediaType)
		}
		p.addSections(p.entries[i])
	}
	return nil
}

// kind tells entries apart across changes to the capabilities.
func (n *entry) kind() string {
	if n.carriesRTP() {
		return strings.ToLower(n.Type)
	}
	return strings.ToLower(n.Type + " " + n.Protos[0])
}

// resume finds the entry for a live section: the one that it had, if that still fits.
func (p *plan) resume(s *section) {
	fits := func(n *entry) bool { return ascii.EqualFold(n.Type, s.Type) && ascii.ContainsFold(n.Protos, s.Proto) }
	if s.Entry < len(p.entries) && fits(p.entries[s.Entry]) {
		p.serve(s, p.entries[s.Entry])
	} else if i := slices.IndexFunc(p.entries, fits); i >= 0 {
		p.serve(s, p.entries[i])
	} else {
		p.notes.add(whyMediaType, s.index, 0, s.Type, "")
	}
}

// layLocalSections takes a local SDP that extends the session section by section
// as it stands. Any other serves the session's streams in the order it can.
func (p *plan) layLocalSections() {
	aligned := len(p.entries) >= len(p.sections)
	for i := 0; aligned && i < len(p.sections); i++ {
		// A lone stream that changes its type, as to fax, keeps its place (RFC 3264 §8.3.3).
		aligned = p.sections[i].Port == 0 || ascii.EqualFold(p.entries[i].Type, p.sections[i].Type) || len(p.entries) == 1
	}
	for i := range p.sections {
		s := &p.sections[i]
		j := i
		if !aligned {
			j = slices.IndexFunc(p.entries, func(n *entry) bool { return s.Port != 0 && p.free(n) && ascii.EqualFold(n.Type, s.Type) })
		}
		if j >= 0 && p.free(p.entries[j]) {
			if s.Port == 0 || !ascii.EqualFold(p.entries[j].Type, s.Type) {
				s.memory = memory{}
			}
			s.Type, s.Proto = p.entries[j].Type, p.entries[j].Protos[0]
			p.serve(s, p.entries[j])
		}
	}
	for _, n := range p.entries {
		if p.free(n) || n.servesNone() && aligned && n.index >= len(p.sections) {
			s := section{index: len(p.sections), tag: -1, memory: memory{Type: n.Type, Proto: n.Protos[0], Placeholder: n.local.media.Formats[0].ID}}
			if !n.servesNone() {
				p.serve(&s, n)
			}
			p.sections = append(p.sections, s)
		}
	}
}

// addSections reuses the place of a stream that an earlier exchange removed.
func (p *plan) addSections(n *entry) {
	for c := range max(len(n.components), 1) {
		i := slices.IndexFunc(p.sections, func(s section) bool { return !s.live() && s.Port == 0 })
		if i < 0 {
			i, p.sections = len(p.sections), append(p.sections, section{})
		}
		s := &p.sections[i]
		*s = section{index: i, tag: -1, memory: memory{Type: n.Type, Proto: n.Protos[0]}}
		if p.serve(s, n); n.components != nil && n.local == nil {
			s.Component = n.components[c].Declaration().Value
		}
	}
}

// nameSections gives every section a mid if any group will need them. A new
// section never takes the mid of one that it replaces.
func (p *plan) nameSections() {
	needed := p.bundle == Always || p.webrtc
	taken := map[string]bool{}
	for i := range p.sections {
		s := &p.sections[i]
		if p.previous != nil && i < len(p.previous.Sections) {
			taken[p.previous.Sections[i].Mid] = true
		}
		if s.Mid == "" && s.live() && s.entry.local != nil && !taken[s.entry.local.media.Mid] {
			s.Mid = s.entry.local.media.Mid
		}
		taken[s.Mid] = true
		needed = needed || s.Mid != "" || s.live() && s.entry.group() != ""
	}
	next := 0
	for i := range p.sections {
		for s := &p.sections[i]; needed && s.Mid == ""; next++ {
			if mid := strconv.Itoa(next); !taken[mid] {
				s.Mid = mid
			}
		}
	}
}

// openSection applies the caller's options to a section to be offered.
func (p *plan) openSection(s *section) error {
	s.proto = attr.ParseProto(s.Proto)
	if p.pending != nil && s.index < len(p.pending.Sections) {
		// Random values must come out the same for the offer to be the same.
		pending := &p.pending.Sections[s.index]
		s.Keys, s.KeyedAt, s.TLSID = pending.Keys, pending.KeyedAt, pending.TLSID
	}
	if err := p.ask(s); err != nil {
		return err
	}
	if s.options.Reject {
		p.reject(s, whyCaller, "", "")
		return nil
	}
	s.transport, s.direction = p.transportFor(s, s.entry), p.wanted(s, s.entry)
	s.declaration = s.entry.declaration
	if s.Component != "" {
		s.declaration = description.Attribute{Name: s.entry.componentAttribute(), Value: s.Component}
	}
	s.useDTLS = s.proto.TLS || s.proto.SRTP && (s.PeerFingerprint != "" || p.webrtc || s.entry.local != nil && s.entry.local.transport.DTLS != nil)
	return nil
}

func (p *plan) offerTransport(s *section) error {
	switch {
	case s.useDTLS && !s.transport.hasCertificate():
		return fmt.Errorf("%s needs our certificate's fingerprint, and none is given (RFC 8122 §5)", s.Proto)
	case p.webrtc && s.transport.ICE == nil:
		return errors.New("WebRTC needs ICE credentials, and none are given (RFC 9429 §5.1.1)")
	case s.useDTLS:
		s.settleTLSID()
	case s.proto.SRTP:
		if s.offerCrypto(); s.crypto == nil {
			return fmt.Errorf("the key has %d bytes, which fits none of %s", len(s.options.Key), strings.Join(s.entry.Suites, ", "))
		}
	}
	if p.previous != nil && s.Connected && s.PeerUfrag == "" && s.options.Transport.ICE == nil {
		// The peer did not take up ICE on this stream.
		s.transport.ICE = nil
	}
	if s.transport.ICE != nil {
		s.Ufrag = s.transport.ICE.Ufrag
	}
	s.mux = s.Bundled && p.mux != Never || s.proto.RTP && p.muxes(s.entry) && cmp.Or(s.Mux, p.mux == Always)
	return nil
}
