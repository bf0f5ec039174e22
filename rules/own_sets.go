package rules

import "slices"

func (f *Format) unset(p *param) {
	f.given &^= p.bit
	f.order = slices.DeleteFunc(f.order, func(other *param) bool { return other == p })
}

// setsVoid reports whether the format's parameter sets describe another stream
// than its other parameters do.
func (f *Format) setsVoid() bool {
	return slices.ContainsFunc(f.t.constraints, func(c *constraint) bool { return c.voidsSets && c.brokenBy(f) })
}

// withdrawSets takes the endpoint's own parameter sets out of a format of ours
// that has another configuration or a lower level than theirs; the peer would
// be bound to use them. Sets that fit none of the endpoint's configurations were
// meant as they are, and stay.
func (s *Support) withdrawSets(f *Format, reasons []Reason) []Reason {
	if !s.setsFit || !f.setsVoid() {
		return reasons
	}
	withdrawn := s.t.parameterSets.params
	if s.t.points != nil {
		withdrawn = append(slices.Clone(withdrawn), s.t.points.sentSet)
	}
	for _, p := range withdrawn {
		if f.has(p) {
			reasons = append(reasons, reasonOmitted.about(p, "", f.slots[p.index].text, ""))
			f.unset(p)
		}
	}
	return reasons
}

func (s *Support) fitsOwnSets() bool {
	choices, err := s.offerChoices(s.t.media[0], nil)
	if err != nil {
		return false
	}
	for f := range s.configurations(&Format{}, choices) {
		if !f.setsVoid() {
			return true
		}
	}
	return false
}
