package rules

import (
	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/internal/ascii"
)

// Attribute reads the parameters that t's own attribute gives for a section
// that carries another format, as a=v3cfmtp does for a video component.
func (r *Reader) Attribute(m *description.Media, t *Type) *Format {
	f := &Format{thorough: true, reader: r, media: m}
	f.reset(t, r.usableDirection(m))
	if t.attribute.name != "" {
		f.inherit(r.attributeValues(m, t))
		f.checkRelations()
	}
	return f
}

// attributeContext holds what is read once for a type with its own attribute.
type attributeContext struct {
	session *Format
	// lent has, by mid, the shared parameter as another line of the group gives it.
	lent map[string]slot
	// last is the section read last, which its next format will ask for again.
	last *Format
}

func (r *Reader) context(t *Type) *attributeContext {
	if c := r.contexts[t]; c != nil {
		return c
	}
	c := &attributeContext{session: r.readAttribute(&r.d.Section, nil, t, nil)}
	if r.contexts == nil {
		r.contexts = map[*Type]*attributeContext{}
	}
	r.contexts[t] = c
	if shared := t.attribute.shared; shared != nil && !c.session.has(shared) {
		c.lent = r.lend(t, shared)
	}
	return c
}

func (r *Reader) lend(t *Type, shared *param) map[string]slot {
	stated := map[string]slot{}
	for i := range r.d.Media {
		if m := &r.d.Media[i]; m.Mid != "" && m.Has(t.attribute.name) {
			if f := r.readAttribute(&m.Section, m, t, nil); f.has(shared) && !f.broken.has(shared) {
				stated[m.Mid] = f.slots[shared.index]
			}
		}
	}
	lent := map[string]slot{}
	for _, mids := range groupsOf(r.d, t.attribute.group) {
		for _, lender := range mids {
			if s, ok := stated[lender]; ok {
				for _, mid := range mids {
					lent[mid] = s
				}
				break
			}
		}
	}
	return lent
}

func (r *Reader) attributeValues(m *description.Media, t *Type) *Format {
	c := r.context(t)
	if c.last == nil || c.last.media != m {
		c.last = r.readAttribute(&m.Section, m, t, c.session)
		if s, ok := c.lent[m.Mid]; ok && !c.last.has(t.attribute.shared) {
			c.last.set(t.attribute.shared, s.value, s.line)
		}
	}
	return c.last
}

func (r *Reader) readAttribute(section *description.Section, m *description.Media, t *Type, session *Format) *Format {
	f := &Format{thorough: true, reader: r, media: m}
	f.reset(t, description.SendRecv)
	if session != nil {
		f.inherit(session)
		f.findings = nil
	}
	where := inForeignAttribute
	if m != nil && carries(m, t) {
		where = inAttribute
	}
	for _, a := range section.Attributes {
		if a.Name != t.attribute.name {
			continue
		}
		if format, list, _ := ascii.Cut(a.Value, ' '); ascii.Digits(format) {
			f.report(cited(kindFormatToken, t.attribute.syntaxSpec, finding.Error), a.Line, 0, "a=%s takes no payload type", a.Name)
			a.Value = list
		}
		if f.readList(a.Value, a.Line, where) == 0 {
			f.report(cited(kindEmpty, t.attribute.syntaxSpec, finding.Error), a.Line, 0, "a=%s holds no %s parameter", a.Name, t.name)
		}
	}
	return f
}

func (f *Format) inherit(from *Format) {
	for _, p := range from.order {
		f.set(p, from.slots[p.index].value, from.slots[p.index].line)
	}
	f.broken |= from.broken
	if f.thorough {
		f.findings = append(f.findings, from.findings...)
	}
	if f.fault == nil {
		f.fault = from.fault
	}
}
