package negotiate

import (
	"slices"
	"strings"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/grouping"
	"github.com/sdpneg/sdpneg/internal/ascii"
)

// componentAttribute says which component a section carries.
const componentAttribute = "v3cfmtp"

// matchComponent negotiates the V3C configuration of a video component, if we
// know V3C and no atlas section of its group does that for it.
func (p *plan) matchComponent(s *section, direction description.Direction) bool {
	if len(p.grouped) == 0 || p.besideAtlas(s.index) {
		return true
	}
	match, applies := p.reader.MatchAttribute(s.offered, p.grouped[0].Type(), p.grouped, direction)
	if !applies {
		return true
	}
	for i := range s.formats {
		p.noteMatch(s, s.formats[i].Format, &match)
	}
	s.declaration = match.Attribute
	return match.Support != nil
}

func (p *plan) besideAtlas(section int) bool {
	if p.withAtlas == nil {
		p.withAtlas = make([]bool, len(p.sections))
		isAtlas := func(i int) bool { return ascii.ContainsFold(p.grouped[0].Type().Media(), p.sections[i].Type) }
		for _, g := range p.groups {
			if p.knows(g) && slices.ContainsFunc(g.Sections, isAtlas) {
				for _, i := range g.Sections {
					p.withAtlas[i] = true
				}
			}
		}
	}
	return p.withAtlas[section]
}

func (p *plan) rejectOrphanComponents() {
	var components []*grouping.Component
	for _, g := range p.groups {
		lostInMulticast := func(i int) bool { return p.sections[i].multicast() && !p.kept(i) }
		if !g.Is(grouping.V3C) || !p.knows(g) || !slices.ContainsFunc(g.Sections, lostInMulticast) {
			continue
		}
		if components == nil {
			components = grouping.Components(p.reader, p.peer)
		}
		for _, i := range g.Dependents(components, lostInMulticast) {
			if p.kept(i) {
				p.reject(&p.sections[i], whyAtlasLost, "")
			}
		}
	}
}

// withDeclaration joins the attribute of a section's format to the one that says
// which component it carries, unless the format's own says so already.
func withDeclaration(own, declaration description.Attribute) description.Attribute {
	switch {
	case own.Value == "":
		return declaration
	case declaration.Value != "" && !strings.Contains(own.Value, "-unit-"):
		own.Value = declaration.Value + ";" + own.Value
	}
	return own
}
