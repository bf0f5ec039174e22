package validate

import (
	"math"
	"slices"
	"strings"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/internal/ascii"
	"github.com/sdpneg/sdpneg/rules"
)

var (
	kindNoFormat        = kind("answer.no-offered-format", finding.Error, "RFC 3264 §6.1", "An accepted stream lists none of the offered formats.", "List an offered format, or reject the stream with port zero.")
	kindOnlyAuxiliary   = kind("answer.only-auxiliary-formats", finding.Warning, "RFC 3264 §6.1", "The formats in common carry no media by themselves.", "List an offered codec, or reject the stream with port zero.")
	kindFormatAdded     = kind("answer.format-added", finding.Info, "RFC 3264 §6.1", "The answer lists a format that was not offered, and that the answerer cannot send yet.", "Nothing, if it is meant for a later offer.")
	kindMulticastFormat = kind("answer.multicast-format-added", finding.Error, multicastSpec, "The answer adds a format to a multicast stream.", "List only offered formats.")
	kindRenumbered      = kind("answer.payload-type-changed", finding.Warning, "RFC 3264 §6.1", "A format has another payload type than in the offer, so each direction uses its own.", "Use the offer's payload type.")
	kindReused          = kind("answer.payload-type-reused", finding.Error, "RFC 3264 §8.3.2", "The answer gives an offered payload type to another codec.", "Use the offer's payload types, and a free one for an added format.")
)

func formatKinds() []finding.Kind {
	return []finding.Kind{kindNoFormat, kindOnlyAuxiliary, kindFormatAdded, kindMulticastFormat, kindRenumbered, kindReused}
}

// changedID is the finding by which rules tells one configuration from another.
const changedID = "answer.param-changed"

// formatMatcher pairs the formats of one section.
type formatMatcher struct {
	*pair
	match
	// counterparts has, by the answer's payload type, the offered one that it accepts.
	counterparts map[int]int
	read         map[int]*rules.Format
	// misfits says why formats under new numbers are not the offered ones of their name.
	misfits []finding.Finding
}

// checkFormats returns, by the answer's payload type, the offered one that it accepts.
func (p *pair) checkFormats(m match) map[int]int {
	c := formatMatcher{pair: p, match: m, counterparts: map[int]int{}, read: map[int]*rules.Format{}}
	var others []*description.Format
	for i := range m.answered.Formats {
		if entry := &m.answered.Formats[i]; entry.PayloadType >= 0 && !c.matchInPlace(entry) {
			others = append(others, entry)
		}
	}
	for _, entry := range others {
		c.matchElsewhere(entry)
	}
	primary := func(f description.Format) bool {
		return p.offer.reader.Set().Lookup(f.Name).Companion() == rules.Primary
	}
	agreed := slices.ContainsFunc(m.offered.Formats, func(f description.Format) bool { return primary(f) && c.accepts(f.PayloadType) })
	if !agreed {
		for _, f := range c.misfits {
			p.addToAnswer(f)
		}
	}
	if len(c.counterparts) == 0 {
		p.blame(kindNoFormat, m.answered.Line, m.offered.Line, "the stream is accepted with no format of the offer")
	} else if !agreed && slices.ContainsFunc(m.offered.Formats, primary) {
		p.blame(kindOnlyAuxiliary, m.answered.Line, m.offered.Line, "the stream is accepted with no codec of the offer")
	}
	return c.counterparts
}

func (c *formatMatcher) accepts(offered int) bool {
	for _, payloadType := range c.counterparts {
		if payloadType == offered {
			return true
		}
	}
	return false
}

func (c *formatMatcher) offeredFormat(entry *description.Format) *rules.Format {
	if c.read[entry.PayloadType] == nil {
		c.read[entry.PayloadType] = c.offer.reader.Format(c.offered.Media, entry)
	}
	return c.read[entry.PayloadType]
}

// matchInPlace reports whether entry accepts the offered format of its number.
func (c *formatMatcher) matchInPlace(entry *description.Format) bool {
	own := c.offered.Format(entry.PayloadType)
	switch {
	case own == nil:
		return false
	case own.Clock == 0 || entry.Clock == 0:
		// A missing or malformed a=rtpmap is a fault of its own description.
	case own.Same(entry.Encoding):
		for _, f := range rules.CheckAnswer(c.offeredFormat(own), c.answer.reader.Format(c.answered.Media, entry)) {
			c.addToAnswer(f)
		}
	case ascii.EqualFold(own.Name, entry.Name) && (faulty(c.offeredFormat(own)) || faulty(c.answer.reader.Format(c.answered.Media, entry))):
		// So is a clock rate or channel count that the codec does not have.
	default:
		c.blame(kindReused, c.answered.formatLine(entry), c.offered.formatLine(own), "payload type %d is %s in the answer but %s in the offer", entry.PayloadType, entry.Encoding, own.Encoding)
		return false
	}
	c.counterparts[entry.PayloadType] = own.PayloadType
	return true
}

func faulty(f *rules.Format) bool {
	_, found := f.Fault()
	return found
}

// matchElsewhere takes entry for the nearest offered format of its encoding that
// is not answered in place, or else for an added one.
func (c *formatMatcher) matchElsewhere(entry *description.Format) {
	answered := c.answer.reader.Format(c.answered.Media, entry)
	var own *description.Format
	best := math.MinInt
	for i := range c.offered.Formats {
		candidate := &c.offered.Formats[i]
		if taken, ok := c.counterparts[candidate.PayloadType]; entry.Clock == 0 || !candidate.Same(entry.Encoding) || ok && taken == candidate.PayloadType {
			continue
		}
		if rank := rules.Agreement(c.offeredFormat(candidate), answered); rank > best {
			own, best = candidate, rank
		}
	}
	if own == nil {
		c.reportAdded(c.match, entry)
		return
	}
	faults := rules.CheckAnswer(c.offeredFormat(own), answered)
	if slices.ContainsFunc(faults, func(f finding.Finding) bool { return f.ID == changedID }) {
		c.misfits = append(c.misfits, faults...)
		c.reportAdded(c.match, entry)
		return
	}
	c.counterparts[entry.PayloadType] = own.PayloadType
	k := kindRenumbered
	if t := answered.Type(); c.offered.Connection.Multicast && t != nil && t.Group() != "" {
		k = kindComponentRenumbered
	}
	c.blame(k, c.answered.formatLine(entry), c.offered.formatLine(own), "%s is payload type %d in the answer but %d in the offer", entry.Encoding, entry.PayloadType, own.PayloadType)
	for _, f := range faults {
		c.addToAnswer(f)
	}
}

func (p *pair) reportAdded(m match, entry *description.Format) {
	k, name := kindFormatAdded, entry.ID
	if m.offered.Connection.Multicast {
		k = kindMulticastFormat
	}
	if entry.Name != "" {
		name += " (" + entry.String() + ")"
	}
	p.blame(k, m.answered.formatLine(entry), m.offered.Line, "format %s was not offered", name)
}

// checkTokens compares the formats of a stream that is not RTP.
func (p *pair) checkTokens(m match) {
	// Before RFC 8841 the format of an SCTP line was each side's own port.
	if m.offered.layers.RTP != m.answered.layers.RTP || m.offered.has("sctpmap") {
		return
	}
	offered := map[string]bool{}
	for _, f := range m.offered.Formats {
		offered[strings.ToLower(f.ID)] = true
	}
	common := false
	for i := range m.answered.Formats {
		if entry := &m.answered.Formats[i]; offered[strings.ToLower(entry.ID)] {
			common = true
		} else {
			p.reportAdded(m, entry)
		}
	}
	if !common {
		p.blame(kindNoFormat, m.answered.Line, m.offered.Line, "the stream is accepted with no format of the offer")
	}
}
