package validate

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/grouping"
	"github.com/sdpneg/sdpneg/internal/attr"
	"github.com/sdpneg/sdpneg/rules"
)

// A level indexes the attributes of the session or of one section, so that no
// check walks a long list once for each section that inherits it.
type level struct {
	byName  map[string][]description.Attribute
	extmaps extmapTable
	// fingerprints is the set of a=fingerprint values in a form that can be compared.
	fingerprints digest
}

func newLevel(s *description.Section) level {
	l := level{byName: map[string][]description.Attribute{}}
	for _, a := range s.Attributes {
		l.byName[a.Name] = append(l.byName[a.Name], a)
	}
	for _, a := range l.all("extmap") {
		if x, ok := attr.ParseExtmap(a.Value); ok {
			l.extmaps.add(extmap{x, a.Line})
		}
	}
	var fingerprints []string
	for _, a := range l.all("fingerprint") {
		fingerprints = append(fingerprints, strings.ToLower(a.Value))
	}
	if slices.Sort(fingerprints); fingerprints != nil {
		l.fingerprints = digestOf(slices.Compact(fingerprints))
	}
	return l
}

func (l *level) all(name string) []description.Attribute { return l.byName[name] }

func (l *level) has(name string) bool { return len(l.byName[name]) > 0 }

// first returns an attribute whose Line is 0 if there is none.
func (l *level) first(name string) description.Attribute {
	if list := l.byName[name]; len(list) > 0 {
		return list[0]
	}
	return description.Attribute{}
}

// A view is a description with what every check needs worked out once.
type view struct {
	*description.Description
	session  level
	sections []section
	groups   []grouping.Group
	reader   *rules.Reader
}

// A section is one m= section in its surroundings.
type section struct {
	*description.Media
	level
	index   int
	layers  attr.Proto
	session *level
	// tagged is the tagged section of the BUNDLE group, or nil outside one.
	tagged *section
	// live is false for a stream that is rejected or removed.
	live bool
	// fragment is set if the session level is unknown.
	fragment bool
}

func (v *Validator) newView(d *description.Description, options rules.ReadOptions) *view {
	w := &view{
		Description: d, session: newLevel(&d.Section), sections: make([]section, len(d.Media)),
		groups: grouping.Read(d), reader: v.rules.NewReader(d, options),
	}
	for i, tag := range grouping.Tags(d, w.groups) {
		m, s := &d.Media[i], &w.sections[i]
		*s = section{Media: m, level: newLevel(&m.Section), index: i, layers: attr.ParseProto(m.Proto), session: &w.session, fragment: d.Fragment}
		if tag >= 0 {
			s.tagged = &w.sections[tag]
		}
		// RTSP gives every stream port zero.
		s.live = m.Port != 0 || tag >= 0 || options.Usage == rules.Declarative
	}
	return w
}

// holder returns the level whose attributes of the name apply to the section's
// transport: its own, its tagged section's, or the session's.
func (s *section) holder(name string) *level {
	switch {
	case s.has(name):
		return &s.level
	case s.tagged != nil && s.tagged.has(name):
		return &s.tagged.level
	}
	return s.session
}

// transport returns the first attribute of the name that applies to the section's transport.
func (s *section) transport(name string) description.Attribute { return s.holder(name).first(name) }

func (s *section) uses(name string) bool { return s.holder(name).has(name) }

// ownsTransport is false for a section that uses that of its tagged section.
func (s *section) ownsTransport() bool { return s.tagged == nil || s.tagged == s }

// dtls reports whether the proto names DTLS, rather than TLS over TCP.
func (s *section) dtls() bool {
	return s.layers.TLS && (!s.layers.TCP || strings.Contains(strings.ToUpper(s.Proto), "DTLS"))
}

// placeholder reports whether the address is the one that trickle ICE writes
// before it has candidates (RFC 9143 §10), or that of a bundle-only section.
func (s *section) placeholder() bool {
	const discard = 9
	return s.Port == 0 || s.Port == discard || s.Connection.Unspecified()
}

// lineOf returns the line of the transport's attribute, or else the m= line.
func (s *section) lineOf(name string) int { return cmp.Or(s.transport(name).Line, s.Line) }

func (s *section) formatLine(f *description.Format) int { return cmp.Or(f.RtpmapLine, s.Line) }

// extensions returns the header extensions in force.
func (s *section) extensions() *extmapTable {
	if len(s.extmaps.list) > 0 {
		return &s.extmaps
	}
	return &s.session.extmaps
}

type extmap struct {
	attr.Extmap
	line int
}

// An extmapTable holds a=extmap lines. Its maps have the first line of each key,
// and one whose line is 0 for a key that is absent.
type extmapTable struct {
	list  []extmap
	byID  map[int]extmap
	byURI map[string]extmap
	// byRest tells apart uses of one URI with different attributes.
	byRest map[string]extmap
}

func (t *extmapTable) add(x extmap) {
	if t.list == nil {
		t.byID, t.byURI, t.byRest = map[int]extmap{}, map[string]extmap{}, map[string]extmap{}
	}
	t.list = append(t.list, x)
	t.byID[x.ID], t.byURI[x.URI], t.byRest[x.Rest] = cmp.Or(t.byID[x.ID], x), cmp.Or(t.byURI[x.URI], x), cmp.Or(t.byRest[x.Rest], x)
}

// find returns the line that maps the same extension as x, under x's id if there is one.
func (t *extmapTable) find(x extmap) extmap {
	if same := t.byID[x.ID]; same.URI == x.URI {
		return same
	}
	return cmp.Or(t.byRest[x.Rest], t.byURI[x.URI])
}
