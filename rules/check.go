package rules

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/internal/ascii"
	"github.com/sdpneg/sdpneg/internal/expr"
)

func (f *Format) checkEncoding() {
	t, line := f.t, f.rtpmapLine()
	fail := func(k finding.Kind, what, got, want string) {
		f.fail(cited(k, t.mappingSpec, finding.Error).At(line, "the %s of %s must be %s, not %s", what, t.name, want, got), "", got, want)
	}
	if !ascii.ContainsFold(t.media, f.media.Type) {
		fail(kindMedia, "media type", f.media.Type, strings.Join(t.media, " or "))
	}
	if !t.allowsClock(f.entry.Clock) {
		fail(kindClock, "clock rate", strconv.Itoa(f.entry.Clock), t.clockText())
	}
	if !t.allowsChannels(f.entry.Channels) {
		fail(kindChannels, "channel count", strconv.Itoa(max(f.entry.Channels, 1)), t.channelText())
	}
}

// check judges the parameters together, once all are read.
func (f *Format) check() {
	for _, p := range f.t.required {
		if !f.has(p) {
			k := cited(kindMissing, p.spec, p.invalidSeverity)
			f.fail(k.At(f.line(p), "%s needs the parameter %s", f.t.name, p.name), p.name, "", p.expects())
		}
	}
	for p, referred := range f.references() {
		if referred == f.entry.PayloadType || f.media.Format(referred) == nil && !f.reader.inFlowGroup(f.media) {
			found := cited(kindDangling, p.spec, finding.Error).At(f.line(p), "%s %d refers to payload type %d, which is not another format of the section", f.t.name, f.entry.PayloadType, referred)
			f.fail(found, p.name, f.slots[p.index].text, "")
			break
		}
	}
	f.checkRelations()
}

func (f *Format) references() iter.Seq2[*param, int] {
	return func(yield func(*param, int) bool) {
		for _, p := range f.order {
			if p.role != reference || f.broken.has(p) {
				continue
			}
			for rest := f.slots[p.index].text; rest != ""; {
				var item string
				item, rest, _ = ascii.Cut(rest, '/')
				if referred, _ := ascii.Int(ascii.Trim(item), maxPayloadType); !yield(p, referred) {
					return
				}
			}
		}
	}
}

func (f *Format) checkRelations() {
	for _, c := range f.t.constraints {
		wanted := c.drops || f.thorough && (c.profile == "" || slices.Contains(f.reader.profiles, c.profile))
		if !wanted || !c.brokenBy(f) {
			continue
		}
		if !c.drops {
			f.report(c.kind, f.line(c.about), 0, "%s", c.message(f))
			continue
		}
		reason := f.constraintReason(c)
		f.fail(c.kind.At(f.line(c.about), "%s", reason.text), reason.Parameter, reason.Offered, "")
	}
	if f.thorough {
		f.checkBounds()
		f.checkDecoding()
	}
}

func (f *Format) constraintReason(c *constraint) Reason {
	reason := Reason{ID: c.kind.ID, Spec: c.kind.Spec, text: c.message(f)}
	if c.about != nil {
		v, _ := f.value(c.about)
		reason.Parameter, reason.Offered = c.about.name, v.text
	}
	return reason
}

// bound evaluates one of a parameter's bounds, which may be absent or unknown.
func (f *Format) bound(b formula) (float64, bool) {
	if b == nil {
		return 0, false
	}
	return b(f).Float()
}

func (f *Format) checkBounds() {
	for _, p := range f.order {
		if f.broken.has(p) {
			continue
		}
		s, k := f.slots[p.index], cited(kindBounds, p.spec, p.boundsSeverity)
		if least, known := f.bound(p.atLeast); known && s.number < least {
			f.report(k, s.line, 0, "%s=%s is below %s, the least that the other parameters allow", p.name, s.text, expr.Number(least))
		}
		if most, known := f.bound(p.atMost); known && s.number > most {
			f.report(k, s.line, 0, "%s=%s is above %s, the most that the other parameters allow", p.name, s.text, expr.Number(most))
		}
	}
}

func (f *Format) checkDecoding() {
	for _, p := range f.order {
		if err := f.decoded(p).err; err != nil && !f.broken.has(p) {
			f.report(cited(kindUndecodable, p.spec, p.invalidSeverity), f.line(p), 0, "%s %v", p.name, err)
		}
	}
}
