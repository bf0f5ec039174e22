package negotiate

import (
	"slices"
	"strings"

	"github.com/sdpneg/sdpneg/grouping"
	"github.com/sdpneg/sdpneg/internal/ascii"
)

// group returns the semantics that one of the entry's formats asks for by name, or "".
func (n *entry) group() string {
	for i, support := range n.supports {
		if t := support.Type(); t != nil && t.Group() != "" && !n.formats[i].anyUnstated {
			return t.Group()
		}
	}
	if n.components != nil {
		return grouping.V3C
	}
	return ""
}

// membersOf returns the live sections among those of an earlier group.
func (p *plan) membersOf(g savedGroup) []int {
	return slices.DeleteFunc(slices.Clone(g.Sections), func(i int) bool {
		return !p.kept(i) || p.sections[i].Mid != p.previous.Sections[i].Mid
	})
}

// localGroups returns the groups of a local SDP, in the sections of the offer.
func (p *plan) localGroups() []savedGroup {
	placeOf := map[int]int{}
	for i := range p.sections {
		if s := &p.sections[i]; s.live() && s.entry.local != nil {
			placeOf[s.entry.local.index] = i
		}
	}
	var groups []savedGroup
	for _, g := range p.local.groups {
		group := savedGroup{Semantics: g.Semantics}
		for _, member := range g.Sections {
			if place, live := placeOf[member]; live {
				group.Sections = append(group.Sections, place)
			}
		}
		groups = append(groups, group)
	}
	return groups
}

func (g savedGroup) is(semantics string) bool { return ascii.EqualFold(g.Semantics, semantics) }

// wantedGroups returns the groups of the local SDP, or else those of the session.
func (p *plan) wantedGroups() (groups []savedGroup) {
	if p.local != nil && (p.previous == nil || len(p.local.groups) > 0) {
		return p.localGroups()
	}
	if p.previous != nil {
		for _, g := range p.previous.Groups {
			groups = append(groups, savedGroup{g.Semantics, p.membersOf(g)})
		}
	}
	return groups
}

// offerBundles returns the groups to offer, and ties the members of an
// established BUNDLE group to its transport (RFC 9143 §7.5). The members of a
// new group each keep their own, in case the answerer does not bundle (§7.2).
func (p *plan) offerBundles() []savedGroup {
	groups := p.wantedGroups()
	first := slices.IndexFunc(groups, func(g savedGroup) bool { return g.is(grouping.Bundle) })
	if p.local == nil && (first >= 0 || p.bundle == Always && p.previous == nil) {
		if first < 0 {
			first, groups = len(groups), append(groups, savedGroup{Semantics: grouping.Bundle})
		}
		for i := range p.sections {
			s, members := &p.sections[i], groups[first].Sections
			if s.live() && !s.Connected && !isMulticast(s.transport.Address) && p.mayJoin(s, members) {
				groups[first].Sections = append(groups[first].Sections, i)
			}
		}
	}
	bundled := make([]bool, len(p.sections))
	for _, g := range groups {
		if !g.is(grouping.Bundle) {
			continue
		}
		established := slices.ContainsFunc(g.Sections, func(i int) bool { return p.sections[i].Bundled })
		if established && p.kept(g.Sections[0]) {
			p.adoptTransport(&p.sections[g.Sections[0]], g.Sections)
		}
		for _, i := range g.Sections {
			s := &p.sections[i]
			s.bundleOnly = !established && s.live() && s.entry.BundleOnly && i != g.Sections[0]
			if bundled[i] = true; established || s.bundleOnly {
				s.tag = g.Sections[0]
			}
		}
	}
	for i := range p.sections {
		p.sections[i].Bundled = bundled[i]
	}
	return groups
}

// mayJoin also demands one proto of all the RTP sections of a BUNDLE group (RFC 9143 §9.1).
func (p *plan) mayJoin(s *section, members []int) bool {
	rtp := slices.IndexFunc(members, func(i int) bool { return p.sections[i].proto.RTP })
	if s.proto.RTP && rtp >= 0 && !ascii.EqualFold(s.Proto, p.sections[members[rtp]].Proto) {
		return false
	}
	return len(members) == 0 || p.shareable(s, &p.sections[members[0]])
}

func (p *plan) offerGroups(groups []savedGroup) {
	if p.local == nil {
		groups = p.addComponentGroup(groups)
	}
	for _, g := range groups {
		words := []string{g.Semantics}
		for _, i := range g.Sections {
			if p.kept(i) {
				words = append(words, p.sections[i].Mid)
			}
		}
		if len(words) > 1 {
			p.groupLines = append(p.groupLines, strings.Join(words, " "))
		}
	}
}

// addComponentGroup groups the new sections that carry components. If no entry
// says which those are, every video section goes with the atlas.
func (p *plan) addComponentGroup(groups []savedGroup) []savedGroup {
	semantics := ""
	marked := slices.ContainsFunc(p.entries, func(n *entry) bool { return n.components != nil })
	var members []int
	for i := range p.sections {
		s := &p.sections[i]
		if !s.live() || s.Connected {
			continue
		}
		if own := s.entry.group(); own != "" {
			semantics, members = own, append(members, i)
		} else if !marked && ascii.EqualFold(s.Type, "video") {
			members = append(members, i)
		}
	}
	if semantics == "" {
		return groups
	}
	if i := slices.IndexFunc(groups, func(g savedGroup) bool { return g.is(semantics) }); i >= 0 {
		groups[i].Sections = append(groups[i].Sections, members...)
		return groups
	}
	return append(groups, savedGroup{semantics, members})
}
