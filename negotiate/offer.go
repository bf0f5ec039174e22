package negotiate

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pion/sdp/v3"

	"github.com/sdpneg/sdpneg/description"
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
func (o *Offer) Reasons() []Reason { return o.notes.reasons(nil) }

func (p *plan) offer() (*Offer, error) {
	if err := p.start(); err != nil {
		return nil, err
	}
	if err := p.laySections(); err != nil {
		return nil, err
	}
	for _, i := range p.call.indexes {
		if i < 0 || i >= len(p.sections) {
			return nil, optionError(fmt.Errorf("there is no stream %d (index %d): the offer has %d", i+1, i, len(p.sections)))
		}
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
	if err := p.allocatePorts(); err != nil {
		return nil, err
	}
	p.assignPorts()
	for i := range p.sections {
		if s := &p.sections[i]; s.ownsTransport() {
			if err := p.offerTransport(s); err != nil {
				return nil, s.fail(err)
			}
		}
	}
	p.offerGroups(bundles)
	p.numberExtensions()
	written, err := p.finish()
	if err != nil {
		return nil, err
	}
	return &Offer{written: written, notes: slices.Clone(p.notes)}, nil
}

// openSection applies the caller's options to a section to be offered.
func (p *plan) openSection(s *section) error {
	s.proto = attr.ParseProto(s.Proto)
	if p.pending != nil && s.index < len(p.pending.Sections) {
		// Random values must come out the same for the offer to be the same.
		pending := &p.pending.Sections[s.index]
		s.Keys, s.KeyedAt, s.TLSID, s.Fingerprint = pending.Keys, pending.KeyedAt, pending.TLSID, pending.Fingerprint
	}
	if err := p.ask(s); err != nil {
		return err
	}
	if s.options.Reject {
		p.reject(s, whyCaller, "")
		return nil
	}
	s.transport, s.direction = p.transportFor(s, s.entry), p.wanted(s, s.entry)
	s.declaration = s.entry.declaration
	p.rejoin(s)
	if s.Component != "" && s.declaration.Value == "" {
		s.declaration = description.Attribute{Name: componentAttribute, Value: s.Component}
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
