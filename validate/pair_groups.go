package validate

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/grouping"
)

const componentSpec = "draft-ietf-avtcore-rtp-v3c-16 §9.4.2"

var (
	kindMidChanged    = kind("answer.mid-changed", finding.Error, "RFC 5888 §9.1", "A section has another mid than in the offer, so all grouping is ignored.", "Copy the offer's a=mid.")
	kindMidDropped    = kind("answer.mid-dropped", finding.Warning, "RFC 5888 §9.2", "An answerer that knows a=mid leaves it out of an accepted section.", "Copy the offer's a=mid.")
	kindGroupAdded    = kind("answer.group-not-offered", finding.Error, "RFC 5888 §9.2", "A group of the answer is not an offered group or a subset of one.", "Repeat only offered groups, with the members that are accepted.")
	kindGroupPortZero = kind("group.port-zero-member", finding.Error, "RFC 5888 §9.2", "A group names a rejected or removed stream.", "Take the mid out of the a=group line.")

	kindWrongTag      = kind("answer.bundle-tag", finding.Error, "RFC 9143 §7.3.1", "The first member of the answer's BUNDLE group is not the first one offered with a port and kept.", "List the members in the order of the offer.")
	kindBundlePorts   = kind("answer.bundle-address", finding.Error, "RFC 9143 §7.3", "A bundled section of the answer has another address or port than the tagged section.", "Give every member the tagged section's address and port.")
	kindLeftBundle    = kind("answer.bundle-only-moved", finding.Error, "RFC 9143 §7.3.2", "A bundle-only stream is accepted outside its BUNDLE group.", "Keep the stream in the group, or reject it.")
	kindBundleUnmuxed = kind("answer.bundle-without-mux", finding.Error, "RFC 9143 §9.3.1.2", "The answer accepts a BUNDLE group of RTP streams but not the offered a=rtcp-mux.", "Add a=rtcp-mux to the tagged section.")

	kindOrphanComponent     = kind("answer.component-without-atlas", finding.Error, componentSpec, "In multicast, a video component is kept although its atlas stream is rejected.", "Reject the atlas stream's video components with it.")
	kindComponentRenumbered = kind("answer.atlas-renumbered", finding.Error, componentSpec, "In multicast, an atlas stream has another payload type than in the offer.", "Use the offer's payload type.")
)

func groupKinds() []finding.Kind {
	return []finding.Kind{
		kindMidChanged, kindMidDropped, kindGroupAdded, kindGroupPortZero, kindWrongTag, kindBundlePorts, kindLeftBundle,
		kindBundleUnmuxed, kindOrphanComponent, kindComponentRenumbered,
	}
}

func (p *pair) checkMid(offered, answered *section) {
	if offered.Mid != "" && answered.Mid != "" && offered.Mid != answered.Mid {
		p.blame(kindMidChanged, answered.first("mid").Line, offered.first("mid").Line, "the mid is %s in the answer but %s in the offer", answered.Mid, offered.Mid)
	}
}

func (p *pair) checkOfferedGroups() {
	for _, g := range p.offer.groups {
		k := kindGroupPortZero
		if g.Is(grouping.Bundle) {
			k.Spec = "RFC 9143 §7.5.3"
		}
		for _, i := range g.Sections {
			if s := &p.offer.sections[i]; s.Disabled() {
				p.addToOffer(found(k, g.Line, s.Line, "mid %s has port zero", s.Mid))
			}
		}
	}
}

// offeredGroups finds the offered group that an answered one is a subset of.
type offeredGroups struct {
	groups []grouping.Group
	// containing lists groups by semantics and section; members holds their {group, section}.
	containing map[membership][]int
	members    map[[2]int]bool
}

type membership struct {
	semantics string
	section   int
}

func indexGroups(groups []grouping.Group) offeredGroups {
	index := offeredGroups{groups, map[membership][]int{}, map[[2]int]bool{}}
	for n, g := range groups {
		semantics := strings.ToUpper(g.Semantics[:min(len(g.Semantics), longestSemantics)])
		for _, i := range g.Sections {
			key := membership{semantics, i}
			index.containing[key], index.members[[2]int{n, i}] = append(index.containing[key], n), true
		}
	}
	return index
}

// These bound the work for one group, far above any real use.
const (
	longestSemantics = 64
	mostGroupsTried  = 64
)

// superset returns the offered group that g answers. If there is none it returns
// the nearest, which may be the zero Group, and false.
func (index offeredGroups) superset(g grouping.Group) (nearest grouping.Group, ok bool) {
	semantics := strings.ToUpper(g.Semantics[:min(len(g.Semantics), longestSemantics)])
	for tried, n := range index.containing[membership{semantics, g.Sections[0]}] {
		nearest = index.groups[n]
		if tried == mostGroupsTried || !slices.ContainsFunc(g.Sections, func(i int) bool { return !index.members[[2]int{n, i}] }) {
			return nearest, true
		}
	}
	return nearest, false
}

func (p *pair) checkGroups() {
	index := indexGroups(p.offer.groups)
	checked := map[int]bool{}
	for _, g := range p.answer.groups {
		// A line with no members only says that the semantics are understood.
		if len(g.Sections) == 0 {
			continue
		}
		offered, ok := index.superset(g)
		if !ok {
			p.blame(kindGroupAdded, g.Line, p.offer.groupsLine(offered), "the offer has no %s group with these members", g.Semantics)
			continue
		}
		for _, i := range g.Sections {
			if s := &p.answer.sections[i]; s.Disabled() {
				p.blame(kindGroupPortZero, g.Line, offered.Line, "mid %s is rejected, and must leave the group", s.Mid)
			}
		}
		if g.Is(grouping.Bundle) {
			p.checkBundle(offered, g)
		} else if g.Is(grouping.V3C) && !checked[offered.Line] {
			checked[offered.Line] = true
			p.checkComponents(offered)
		}
	}
	// An answerer that knows nothing of grouping may leave out every mid (RFC 5888 §9.4.2).
	knowsMids := slices.ContainsFunc(p.answer.sections, func(s section) bool { return s.Mid != "" })
	for _, m := range p.accepted {
		if knowsMids && m.offered.Mid != "" && m.answered.Mid == "" {
			p.blame(kindMidDropped, m.answered.Line, m.offered.first("mid").Line, "the section lacks the offer's mid %s", m.offered.Mid)
		}
		if m.offered.Port == 0 && m.answered.tagged == nil {
			p.blame(kindLeftBundle, m.answered.Line, m.offered.first("bundle-only").Line, "the stream was offered only as part of a BUNDLE group")
		}
	}
}

// groupsLine returns the line of g, or else the line where the description's groups are or would be.
func (w *view) groupsLine(g grouping.Group) int {
	return cmp.Or(g.Line, w.session.first("group").Line, w.sectionLine(0))
}

func (p *pair) checkBundle(offered, answered grouping.Group) {
	tagged := p.answer.sections[answered.Sections[0]].tagged
	if tagged == nil {
		return
	}
	kept := func(i int) bool { return i < len(p.answer.sections) && p.answer.sections[i].tagged == tagged }
	if want := offered.Tag(p.offer.Description, kept); want < 0 {
		p.blame(kindWrongTag, answered.Line, offered.Line, "no member that was offered with a port is kept, so there can be no group")
	} else if want != tagged.index {
		p.blame(kindWrongTag, answered.Line, offered.Line, "the tagged section must be mid %s, not %s", p.offer.Media[want].Mid, tagged.Mid)
	}
	muxLine, unmuxed := 0, false
	for _, i := range answered.Sections {
		s := &p.answer.sections[i]
		if !kept(i) || i >= len(p.offer.sections) {
			continue
		}
		muxLine, unmuxed = cmp.Or(muxLine, p.offer.sections[i].first("rtcp-mux").Line), unmuxed || s.layers.RTP && !s.uses("rtcp-mux")
		if !s.placeholder() && !tagged.placeholder() && (s.Port != tagged.Port || canonical(s.Connection.Address) != canonical(tagged.Connection.Address)) {
			p.blame(kindBundlePorts, s.Line, offered.Line, "mid %s is bundled, but not at the address and port of mid %s", s.Mid, tagged.Mid)
		}
	}
	if muxLine != 0 && unmuxed {
		p.blame(kindBundleUnmuxed, tagged.Line, muxLine, "the tagged section lacks a=rtcp-mux")
	}
}

// checkComponents applies to an answerer that keeps the group; one that drops it
// takes the components as plain video.
func (p *pair) checkComponents(offered grouping.Group) {
	rejected := func(i int) bool { return i >= len(p.answer.sections) || !p.answer.sections[i].live }
	lostInMulticast := func(i int) bool { return rejected(i) && p.offer.Media[i].Connection.Multicast }
	if !slices.ContainsFunc(offered.Sections, lostInMulticast) {
		return
	}
	if p.components == nil {
		p.components = grouping.Components(p.offer.reader, p.offer.Description)
	}
	for _, i := range offered.Dependents(p.components, lostInMulticast) {
		if !rejected(i) {
			p.blame(kindOrphanComponent, p.answer.Media[i].Line, offered.Line, "mid %s is kept, but its atlas stream is rejected", p.offer.Media[i].Mid)
		}
	}
}
