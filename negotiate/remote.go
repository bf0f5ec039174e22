package negotiate

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sdpneg/sdpneg/description"
)

// transportLines are the attributes about a transport at one level of a
// description. Reading the session level once keeps the cost of a section
// independent of it.
type transportLines struct {
	ufrag, password, options string
	fingerprint, tlsID       string
	setup                    Setup
	// fingerprints is the section whose a=fingerprint lines count.
	fingerprints *description.Section
	lite         bool
	complete     bool
}

// sessionLevel is what sections inherit from the session.
type sessionLevel struct {
	transportLines
	extmaps       []description.Attribute
	sourceFilters []description.Attribute
	mixed         bool
}

func readSessionLevel(d *description.Description) sessionLevel {
	s := sessionLevel{transportLines: readTransportLines(&d.Section)}
	// One id has one meaning, so more lines than ids add nothing.
	const mostInherited = 256
	for _, a := range d.Attributes {
		switch {
		case a.Name == "extmap" && len(s.extmaps) < mostInherited:
			s.extmaps = append(s.extmaps, a)
		case a.Name == "source-filter" && len(s.sourceFilters) < mostInherited:
			s.sourceFilters = append(s.sourceFilters, a)
		case a.Name == "extmap-allow-mixed":
			s.mixed = true
		}
	}
	return s
}

func readTransportLines(section *description.Section) (t transportLines) {
	for i := range section.Attributes {
		switch a := &section.Attributes[i]; a.Name {
		case "ice-ufrag":
			t.ufrag = a.Value
		case "ice-pwd":
			t.password = a.Value
		case "ice-options":
			t.options = a.Value
		case "ice-lite":
			t.lite = true
		case "end-of-candidates":
			t.complete = true
		case "fingerprint":
			t.fingerprint, t.fingerprints = cmp.Or(t.fingerprint, a.Value), section
		case "tls-id":
			t.tlsID = a.Value
		case "setup":
			t.setup = Setup(strings.ToLower(a.Value))
		}
	}
	return t
}

// over fills what t lacks from base.
func (t transportLines) over(base transportLines) transportLines {
	return transportLines{
		ufrag: cmp.Or(t.ufrag, base.ufrag), password: cmp.Or(t.password, base.password), options: cmp.Or(t.options, base.options),
		fingerprint: cmp.Or(t.fingerprint, base.fingerprint), fingerprints: cmp.Or(t.fingerprints, base.fingerprints),
		tlsID: cmp.Or(t.tlsID, base.tlsID), setup: cmp.Or(t.setup, base.setup), lite: t.lite || base.lite, complete: t.complete || base.complete,
	}
}

func (s *sessionLevel) lines(m *description.Media) transportLines {
	return readTransportLines(&m.Section).over(s.transportLines)
}

// transport returns the ICE and DTLS of a section as values.
func (s *sessionLevel) transport(m *description.Media) (t Transport) {
	lines := s.lines(m)
	if lines.ufrag != "" || m.Has("ice-ufrag") {
		t.ICE = &ICE{
			Ufrag: lines.ufrag, Password: lines.password, Lite: lines.lite, Complete: lines.complete,
			Options: slices.Collect(strings.FieldsSeq(lines.options)), Candidates: values(&m.Section, "candidate"),
		}
	}
	if lines.fingerprints != nil {
		t.DTLS = &DTLS{Fingerprints: values(lines.fingerprints, "fingerprint"), Setup: lines.setup, ID: lines.tlsID}
	}
	return t
}

func values(section *description.Section, name string) []string {
	var list []string
	for _, a := range section.Attributes {
		if a.Name == name {
			list = append(list, a.Value)
		}
	}
	return list
}

func value(m *description.Media, name string) string {
	a, _ := m.Attribute(name)
	return a.Value
}
