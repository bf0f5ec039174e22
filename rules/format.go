package rules

import (
	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/finding"
)

// A Format is one payload type of a description, read by the rules of its type.
// Like the Reader that made it, it is not safe for concurrent use.
type Format struct {
	// t is nil when no rule file covers the encoding.
	t      *Type
	reader *Reader
	media  *description.Media
	// entry is nil for parameters that belong to no payload type.
	entry *description.Format
	// direction says which declarations have a use.
	direction description.Direction
	// peer is the other party's format, while an answer is written.
	peer *Format

	// slots holds a value only where given has its bit, so reuse needs no clearing.
	slots []slot
	// given parameters are present and in use; broken ones are given but invalid;
	// ignored ones are present but have no use.
	given, broken, ignored, fromSource paramSet
	// order lists the given parameters as they were written.
	order []*param

	// thorough gathers every finding. Otherwise only fault is kept.
	thorough bool
	findings []finding.Finding
	fault    *Reason
}

type slot struct {
	value
	line int
}

func (f *Format) reset(t *Type, direction description.Direction) {
	f.t, f.direction, f.peer, f.fault = t, direction, nil, nil
	f.given, f.broken, f.ignored, f.fromSource = 0, 0, 0, 0
	f.order = f.order[:0]
	if t != nil && len(f.slots) < len(t.params) {
		f.slots, f.order = make([]slot, len(t.params)), make([]*param, 0, len(t.params))
	}
}

func (f *Format) has(p *param) bool { return f.given.has(p) }

func (f *Format) set(p *param, v value, line int) {
	if !f.has(p) {
		f.order = append(f.order, p)
	}
	f.given |= p.bit
	f.broken &^= p.bit
	f.slots[p.index] = slot{v, line}
}

// value returns what is given, inferred or the default, in that order.
func (f *Format) value(p *param) (v value, known bool) {
	switch {
	case f.given.has(p):
		return f.slots[p.index].value, !f.broken.has(p)
	case p.inferred != nil:
		if result := p.inferred(f); result.Known() {
			v, outcome := p.parse(result.String())
			return v, outcome != invalid
		}
	}
	return p.fallback, p.hasDefault
}

// differences returns the parameters that the two formats do not give alike.
func (f *Format) differences(other *Format) paramSet {
	differs := f.given ^ other.given | f.broken | other.broken
	for _, p := range f.order {
		if !differs.has(p) && f.slots[p.index].text != other.slots[p.index].text {
			differs |= p.bit
		}
	}
	return differs
}

// number is value for a numeric parameter, which may be nil.
func (f *Format) number(p *param) (int, bool) {
	if p == nil {
		return 0, false
	}
	v, known := f.value(p)
	return int(v.number), known
}

func (f *Format) givenNumber(p *param) (int, bool) {
	n, known := f.number(p)
	return n, known && f.has(p)
}

// line is where p stands or, if it is absent or nil, where it would.
func (f *Format) line(p *param) int {
	switch {
	case p != nil && (f.given | f.ignored).has(p):
		return f.slots[p.index].line
	case f.entry == nil && len(f.order) > 0:
		return f.slots[f.order[len(f.order)-1].index].line
	case f.entry == nil:
		return 0
	case f.entry.FmtpLine != 0:
		return f.entry.FmtpLine
	}
	return f.rtpmapLine()
}

func (f *Format) rtpmapLine() int {
	if f.entry.RtpmapLine != 0 {
		return f.entry.RtpmapLine
	}
	return f.media.Line
}

// decoded looks inside a parameter once for each line that it stands on.
func (f *Format) decoded(p *param) decoded {
	if !f.has(p) || p.decoder == nil {
		return decoded{}
	}
	s := f.slots[p.index]
	if f.reader == nil || s.line == 0 {
		return p.decoder.decode(s.text)
	}
	key := decodeKey{p, s.line}
	result, done := f.reader.decodings[key]
	if !done {
		if f.reader.decodings == nil {
			f.reader.decodings = map[decodeKey]decoded{}
		}
		result = p.decoder.decode(s.text)
		f.reader.decodings[key] = result
	}
	return result
}

func (f *Format) multicast() bool { return f.media != nil && f.media.Connection.Multicast }

// report records a finding that leaves the format usable.
func (f *Format) report(k finding.Kind, line, related int, format string, args ...any) {
	if f.thorough && len(f.findings) < f.reader.limits.Findings {
		f.findings = append(f.findings, k.At(line, format, args...).RelatedTo(related))
	}
}

// fail records a finding that costs the format its place in an answer.
func (f *Format) fail(found finding.Finding, parameter, offered, valid string) {
	if f.thorough {
		f.findings = append(f.findings, found)
	}
	if f.fault == nil {
		f.fault = &Reason{ID: found.ID, Parameter: parameter, Offered: offered, Supported: valid, Spec: found.Spec, text: found.Message}
	}
}

// Type returns the format's type, or nil if no rule file covers it.
func (f *Format) Type() *Type { return f.t }

// Findings returns what is wrong with the format, in order of line.
func (f *Format) Findings() []finding.Finding { return finding.Tidy(f.findings) }

// Fault returns the first mistake that keeps the format from being negotiated.
func (f *Format) Fault() (fault Reason, found bool) {
	if f.fault == nil {
		return Reason{}, false
	}
	return *f.fault, true
}
