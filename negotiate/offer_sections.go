package negotiate

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sdpneg/sdpneg/internal/ascii"
)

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
	for _, mediaType := range p.call.added {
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
