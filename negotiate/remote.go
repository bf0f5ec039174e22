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
	// fingerprints holds the attributes from the first a=fingerprint on, and few
	// enough to look through for every section.
	fingerprints []description.Attribute
	lite         bool
	complete     bool
	// The rest is of one section alone, and never inherited from the session.
	crypto                    []string
	rtcp                      string
	mux, muxOnly, reducedSize bool
}

// sessionLevel is what sections inherit from the session.
type sessionLevel struct {
	transportLines
	extmaps       []description.Attribute
	sourceFilters []description.Attribute
	mixed         bool
	// shared remembers the tagged sections, which many others may ask about.
	shared map[*description.Media]transportLines
}

func readSessionLevel(d *description.Description) sessionLevel {
	s := sessionLevel{transportLines: readTransportLines(&d.Section)}
	// Each section repeats what it inherits, so a small offer could ask for a huge answer.
	const mostInherited, longest = 32, 256
	for _, a := range d.Attributes {
		switch {
		case len(a.Value) > longest:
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
			const longest = 256
			t.options = a.Value[:min(len(a.Value), longest)]
		case "ice-lite":
			t.lite = true
		case "end-of-candidates":
			t.complete = true
		case "fingerprint":
			const lookAhead, longest = 32, 256
			if t.fingerprints == nil && len(a.Value) <= longest {
				t.fingerprint, t.fingerprints = a.Value, section.Attributes[i:min(i+lookAhead, len(section.Attributes))]
			}
		case "crypto":
			const mostLines, longest = 32, 1024
			if len(t.crypto) < mostLines && len(a.Value) <= longest {
				t.crypto = append(t.crypto, a.Value)
			}
		case "rtcp":
			t.rtcp = a.Value
		case "rtcp-mux":
			t.mux = true
		case "rtcp-mux-only":
			t.mux, t.muxOnly = true, true
		case "rtcp-rsize":
			t.reducedSize = true
		case "tls-id":
			t.tlsID = a.Value
		case "setup":
			t.setup = Setup(strings.ToLower(a.Value))
		}
	}
	return t
}

// lines returns what a section says of its transport, with what it inherits.
func (s *sessionLevel) lines(m *description.Media) transportLines {
	t := readTransportLines(&m.Section)
	if t.fingerprints == nil {
		t.fingerprint, t.fingerprints = s.fingerprint, s.fingerprints
	}
	t.ufrag, t.password, t.options = cmp.Or(t.ufrag, s.ufrag), cmp.Or(t.password, s.password), cmp.Or(t.options, s.options)
	t.tlsID, t.setup, t.lite, t.complete = cmp.Or(t.tlsID, s.tlsID), cmp.Or(t.setup, s.setup), t.lite || s.lite, t.complete || s.complete
	return t
}

// sharedLines is lines for a section that others share their transport with.
func (s *sessionLevel) sharedLines(m *description.Media) transportLines {
	t, known := s.shared[m]
	if !known {
		if s.shared == nil {
			s.shared = map[*description.Media]transportLines{}
		}
		t = s.lines(m)
		s.shared[m] = t
	}
	return t
}

// transport returns the ICE and DTLS of a section as values.
func (s *sessionLevel) transport(m *description.Media) (t Transport) {
	lines := s.sharedLines(m)
	if lines.ufrag != "" || m.Has("ice-ufrag") {
		t.ICE = &ICE{
			Ufrag: lines.ufrag, Password: lines.password, Lite: lines.lite, Complete: lines.complete,
			Options: slices.Collect(strings.FieldsSeq(lines.options)), Candidates: values(&m.Section, "candidate"),
		}
	}
	if lines.fingerprints != nil {
		t.DTLS = &DTLS{Fingerprints: values(&description.Section{Attributes: lines.fingerprints}, "fingerprint"), Setup: lines.setup, ID: lines.tlsID}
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
