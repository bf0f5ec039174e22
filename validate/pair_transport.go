package validate

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/internal/ascii"
)

var (
	kindOfferedSetup = kind("offer.setup", finding.Warning, "RFC 8842 §5.2, §5.3", "An offer for DTLS has another role than actpass, as only older implementations do.", "Offer a=setup:actpass.")
	kindMuxAdded     = kind("answer.rtcp-mux-added", finding.Error, "RFC 5761 §5.1.1, RFC 8035 §3", "The answer has a=rtcp-mux, which was not offered.", "Remove a=rtcp-mux.")
	kindMuxRefused   = kind("answer.rtcp-mux-refused", finding.Error, "RFC 8858 §4.3", "A stream offered with a=rtcp-mux-only is accepted without a=rtcp-mux.", "Add a=rtcp-mux, or reject the stream.")
	kindSetup        = kind("answer.setup", finding.Error, "RFC 4145 §4.1", "The answer's role in opening the connection does not fit the offer's.", "Answer active with passive, passive with active, and actpass with either.")
	kindConnection   = kind("answer.connection", finding.Error, "RFC 4145 §5.2", "A new connection is offered, and the answer keeps an existing one.", "Write a=connection:new.")
	kindTLSIDAdded   = kind("answer.tls-id-added", finding.Error, "RFC 8842 §5.3", "The answer has a=tls-id, and the offer has none.", "Remove a=tls-id.")
	kindICEAdded     = kind("answer.ice-added", finding.Error, "RFC 8839 §4.3.2", "The answer uses ICE, which was not offered.", "Remove the ICE attributes.")
	kindICEEchoed    = kind("answer.ice-echoed", finding.Error, "RFC 8839 §5.4", "The answer repeats the offer's ICE password.", "Generate credentials of the answerer's own.")
	kindCryptoChoice = kind("answer.crypto", finding.Error, "RFC 4568 §5.1.2", "The answer does not accept exactly one offered a=crypto line, with its tag, suite and negotiated parameters.", "Repeat one offered tag and suite with a new key, or reject the stream.")
	kindKeyEchoed    = kind("answer.key-echoed", finding.Error, "RFC 4568 §7.1.2", "The answer repeats an SRTP master key of the offer.", "Generate a key of the answerer's own.")
)

func securityKinds() []finding.Kind {
	return []finding.Kind{
		kindOfferedSetup, kindMuxAdded, kindMuxRefused, kindSetup, kindConnection, kindTLSIDAdded, kindICEAdded, kindICEEchoed,
		kindCryptoChoice, kindKeyEchoed,
	}
}

// role returns the value of a=setup in lower case, or "" if it is absent or invalid.
func (s *section) role() string {
	if value := s.transport("setup").Value; attributeRules["setup"].valid(value) {
		return strings.ToLower(value)
	}
	return ""
}

// clearRole is false if a=setup is invalid or contradicts itself, which is a fault of its own.
func (s *section) clearRole() bool {
	lines := s.holder("setup").all("setup")
	return len(lines) == 0 || s.role() != "" && ascii.EqualFold(lines[0].Value, lines[len(lines)-1].Value)
}

func (p *pair) checkOfferedSetup(s *section) {
	if role := s.role(); s.dtls() && (role == "active" || role == "passive") {
		p.addToOffer(found(kindOfferedSetup, s.lineOf("setup"), 0, "the offer takes the role %s, and leaves the answerer no choice", role))
	}
}

// checkTransports looks only at the sections whose transports the answer puts to use.
func (p *pair) checkTransports() {
	keys, iceOffered := map[string]int{}, false
	for s := range p.offer.liveSections() {
		iceOffered = iceOffered || s.uses("ice-pwd")
		for _, c := range s.cryptos() {
			for _, key := range c.Keys {
				keys[string(key)] = c.line
			}
		}
	}
	// A bundle's a=rtcp-mux may be offered in any member and answered in another.
	muxOffered := map[*section]bool{}
	for _, m := range p.accepted {
		muxOffered[m.answered.tagged] = m.answered.tagged != nil && (muxOffered[m.answered.tagged] || m.offered.asksForMux())
	}
	offeredCryptos := map[*level]map[string]crypto{}
	for _, m := range p.accepted {
		if !m.answered.ownsTransport() {
			continue
		}
		if muxed := m.answered.uses("rtcp-mux"); muxed && !m.offered.asksForMux() && !muxOffered[m.answered] {
			p.blame(kindMuxAdded, m.answered.lineOf("rtcp-mux"), m.offered.Line, "a=rtcp-mux was not offered")
		} else if !muxed && m.offered.has("rtcp-mux-only") && m.offered.layers.RTP {
			p.blame(kindMuxRefused, m.answered.Line, m.offered.lineOf("rtcp-mux-only"), "the offerer cannot use a separate port for RTCP")
		}
		p.checkRoles(m)
		p.checkICE(m, iceOffered)
		holder := m.offered.holder("crypto")
		if offeredCryptos[holder] == nil {
			offeredCryptos[holder] = map[string]crypto{}
			for _, c := range slices.Backward(holder.cryptos()) {
				offeredCryptos[holder][c.Tag], offeredCryptos[holder][c.choice()] = c, c
			}
		}
		// RFC 4568 leaves multicast undefined.
		if !m.offered.Connection.Multicast {
			p.checkCrypto(m, offeredCryptos[holder], keys)
		}
	}
}

func (s *section) asksForMux() bool { return s.uses("rtcp-mux") || s.uses("rtcp-mux-only") }

func (p *pair) checkRoles(m match) {
	offered, answered := m.offered, m.answered
	certified := offered.layers.Secure() && offered.uses("fingerprint") && answered.uses("fingerprint")
	if !offered.layers.TCP && !offered.dtls() && !certified {
		return
	}
	ours, theirs := cmp.Or(offered.role(), "active"), cmp.Or(answered.role(), "passive")
	reused := ascii.EqualFold(answered.transport("connection").Value, "existing")
	if fits := theirs == "holdconn" || theirs != "actpass" && theirs != ours && ours != "holdconn"; !fits && !reused && offered.clearRole() && answered.clearRole() {
		p.blame(kindSetup, answered.lineOf("setup"), offered.lineOf("setup"), "the role %s cannot answer %s", implied(theirs, answered.role()), implied(ours, offered.role()))
	}
	if reused && !ascii.EqualFold(offered.transport("connection").Value, "existing") {
		p.blame(kindConnection, answered.lineOf("connection"), offered.lineOf("connection"), "the offer asks for a new connection")
	}
	if answered.uses("tls-id") && !offered.uses("tls-id") {
		p.blame(kindTLSIDAdded, answered.lineOf("tls-id"), offered.Line, "the offer has no a=tls-id")
	}
}

func implied(value, stated string) string {
	if stated == "" {
		return value + " (implied)"
	}
	return value
}

// checkICE allows for credentials at session level that are there for another stream.
func (p *pair) checkICE(m match, offeredAnywhere bool) {
	switch ours, theirs := m.offered.transport("ice-pwd"), m.answered.transport("ice-pwd"); {
	case theirs.Line == 0:
	case ours.Line != 0 && ours.Value == theirs.Value:
		p.blame(kindICEEchoed, theirs.Line, ours.Line, "the ICE password is the offerer's")
	case ours.Line == 0 && !m.offered.uses("ice-ufrag") && !p.offer.Fragment && (m.answered.has("ice-pwd") || !offeredAnywhere):
		p.blame(kindICEAdded, theirs.Line, m.offered.Line, "the offer has no ICE credentials for this stream")
	}
}

// choice tells lines apart even in an offer that repeats a tag.
func (c crypto) choice() string { return c.Tag + " " + strings.ToUpper(c.Suite) }

// checkCrypto has the offered lines by tag and by choice. It never quotes a key.
func (p *pair) checkCrypto(m match, offered map[string]crypto, keys map[string]int) {
	lines, offerLine := m.answered.all("crypto"), m.offered.lineOf("crypto")
	otherwise := m.offered.uses("fingerprint") && m.answered.uses("fingerprint") || m.answered.keyedOtherwise()
	if len(lines) == 0 && len(offered) > 0 && m.offered.layers.SRTP && m.answered.layers.SRTP && !otherwise {
		p.blame(kindCryptoChoice, m.answered.Line, offerLine, "the stream is accepted without a=crypto")
	} else if len(lines) > 1 {
		p.blame(kindCryptoChoice, lines[1].Line, offerLine, "the answer has %d a=crypto lines, not one", len(lines))
	}
	for n, c := range m.answered.cryptos() {
		for _, key := range c.Keys {
			if line := keys[string(key)]; line != 0 {
				p.blame(kindKeyEchoed, c.line, line, "the master key is the offerer's")
			}
		}
		own, exact := offered[c.choice()]
		if !exact {
			own = offered[c.Tag]
		}
		switch {
		case n > 0:
		case own.line == 0:
			p.blame(kindCryptoChoice, c.line, offerLine, "no valid a=crypto line of the offer has tag %s", c.Tag)
		case !exact:
			p.blame(kindCryptoChoice, c.line, own.line, "tag %s was offered with another suite", c.Tag)
		default:
			// These are negotiated, and apply to both directions (RFC 4568 §6.3.2, §6.3.3).
			for _, name := range [...]string{"UNENCRYPTED_SRTP", "UNENCRYPTED_SRTCP", "UNAUTHENTICATED_SRTP"} {
				if ascii.ContainsFold(own.SessionParams, name) != ascii.ContainsFold(c.SessionParams, name) {
					p.blame(kindCryptoChoice, c.line, own.line, "only one side has %s", name)
				}
			}
		}
	}
}
