package negotiate

import (
	"slices"

	"github.com/sdpneg/sdpneg/grouping"
	"github.com/sdpneg/sdpneg/rules"
)

func (p *plan) kept(section int) bool { return p.sections[section].live() }

// carrier returns the section whose transport s uses.
func (p *plan) carrier(s *section) *section {
	if s.tag >= 0 {
		return &p.sections[s.tag]
	}
	return s
}

func (p *plan) knows(g grouping.Group) bool {
	return slices.ContainsFunc(p.grouped, func(s *rules.Support) bool { return g.Is(s.Type().Group()) })
}

// formBundles selects the tagged section of each BUNDLE group.
func (p *plan) formBundles() {
	for _, g := range p.groups {
		if !g.Is(grouping.Bundle) {
			continue
		}
		tag := g.Tag(p.peer, p.kept)
		if p.bundle == Never || p.mux == Never && p.local == nil {
			tag = -1
		}
		suggested := g.Tag(p.peer, func(int) bool { return true })
		established := tag >= 0 && tag != suggested && !p.rejectedBefore(suggested) &&
			slices.ContainsFunc(g.Sections, func(i int) bool { return p.sections[i].Bundled })
		if tag >= 0 {
			p.adoptTransport(&p.sections[tag], g.Sections)
		}
		for _, i := range g.Sections {
			switch s := &p.sections[i]; {
			case !s.live():
			case established:
				p.reject(s, whyTagRejected, "")
			case s.offered.Port == 0 && (tag < 0 || !p.shareable(s, &p.sections[tag])):
				p.reject(s, whyBundleOnly, "")
			case tag >= 0 && p.shareable(s, &p.sections[tag]):
				s.tag = tag
				p.sections[tag].groupOffersMux = p.sections[tag].groupOffersMux || s.peer.mux
			}
		}
	}
}

// rejectedBefore reports whether the peer repeats a section that the session has
// no stream for, as it does when it refreshes the session with its first offer.
func (p *plan) rejectedBefore(i int) bool {
	return p.previous != nil && i < len(p.previous.Sections) && p.previous.Sections[i].Port == 0 && p.previous.Sections[i].Mid == p.sections[i].Mid
}

// shareable keeps a stream off a transport that has less security than its own proto.
func (p *plan) shareable(s, tagged *section) bool {
	return s.useDTLS == tagged.useDTLS && s.proto.Secure() == tagged.proto.Secure() && !s.multicast() && !tagged.multicast()
}

// answerGroups repeats each group that we understand, without the rejected
// members (RFC 5888 §9.2).
func (p *plan) answerGroups() {
	var buffer [64]byte
	for _, g := range p.groups {
		switch {
		case g.Is(grouping.Bundle):
			bundled := func(i int) bool { return p.kept(i) && p.sections[i].tag >= 0 }
			if i := slices.IndexFunc(g.Sections, bundled); i >= 0 {
				p.groupLines = append(p.groupLines, string(g.AppendAnswer(buffer[:0], p.peer, p.sections[g.Sections[i]].tag, bundled)))
			}
		case g.General() || p.knows(g):
			p.groupLines = append(p.groupLines, string(g.AppendAnswer(buffer[:0], p.peer, -1, p.kept)))
		}
	}
}
