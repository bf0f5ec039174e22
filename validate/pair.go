package validate

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/grouping"
	"github.com/sdpneg/sdpneg/internal/ascii"
	"github.com/sdpneg/sdpneg/negotiate"
	"github.com/sdpneg/sdpneg/rules"
)

const multicastSpec = "RFC 3264 §6.2"

var (
	kindCount            = kind("answer.section-count", finding.Error, "RFC 3264 §6", "The answer has another number of m= sections than the offer.", "Answer every section in place; reject one with port zero.")
	kindMediaType        = kind("answer.media-type", finding.Error, "RFC 3264 §6, §6.1", "A section of the answer has another media type than the offered one in its place.", "Keep the sections in the order of the offer.")
	kindTiming           = kind("answer.timing", finding.Error, "RFC 3264 §6", "The answer's t= line differs from the offer's.", "Copy the offer's t= line.")
	kindSameOrigin       = kind("answer.origin-copied", finding.Error, "RFC 3264 §6", "The answer differs from the offer but has its o= line.", "Write an o= line of the answerer's own.")
	kindRevived          = kind("answer.port-not-zero", finding.Error, "RFC 3264 §8.2", "A stream offered with port zero is answered with a port.", "Answer it with port zero.")
	kindProto            = kind("answer.proto", finding.Error, "RFC 3264 §6, RFC 8839 §4.3.2", "An accepted stream has another proto than was offered.", "Use the offered proto, or reject the stream.")
	kindDirection        = kind("answer.direction", finding.Error, "RFC 3264 §6.1", "The answer's direction does not fit the offer's.", "Answer sendonly with recvonly, recvonly with sendonly, or any with inactive; in multicast, keep the direction.")
	kindNotUnicast       = kind("answer.not-unicast", finding.Error, "RFC 3264 §6.1", "A unicast stream is answered with a multicast address.", "Answer with a unicast address.")
	kindMulticastAddress = kind("answer.multicast-address", finding.Error, multicastSpec, "A multicast stream is answered with another address or port.", "Copy the offer's address and port.")
	kindMulticastChanged = kind("answer.multicast-changed", finding.Error, multicastSpec, "A multicast stream is answered with another packet time or bandwidth.", "Copy the offer's a=ptime and b= lines.")
)

func pairKinds() []finding.Kind {
	return []finding.Kind{
		kindCount, kindMediaType, kindTiming, kindSameOrigin, kindRevived, kindProto, kindDirection, kindNotUnicast,
		kindMulticastAddress, kindMulticastChanged,
	}
}

// Pair returns the findings that need both descriptions, or need to know which
// is the offer. It does not repeat those of Description. With a nil answer it
// checks the offer alone.
func (v *Validator) Pair(offer, answer *description.Description) Report {
	return v.checkPair(offer, answer, 0).report()
}

// A pair holds the state of checking one exchange.
type pair struct {
	collector
	// answer is nil if there is none.
	offer, answer *view
	// exchange is the number of the exchange in its dialog.
	exchange int
	// accepted lists the sections that both sides keep, with one media type.
	accepted []match
	// components is that of the offer, once it is needed.
	components []*grouping.Component
}

// A match is an offered section with the one that answers it.
type match struct{ offered, answered *section }

func (v *Validator) checkPair(offer, answer *description.Description, exchange int) *pair {
	options := rules.ReadOptions{Limits: v.limits, Lazy: true}
	p := &pair{collector: collector{limit: v.limits.Findings}, offer: v.newView(offer, options), exchange: exchange}
	p.checkOffer()
	if answer == nil {
		return p
	}
	p.answer = v.newView(answer, options)
	p.checkSession()
	for i := range min(len(offer.Media), len(answer.Media)) {
		p.checkSection(&p.offer.sections[i], &p.answer.sections[i])
	}
	p.checkGroups()
	p.checkExtensions()
	p.checkTransports()
	return p
}

func (p *pair) report() Report {
	report := Report{Findings: p.sorted()}
	for i := range report.Findings {
		if f := &report.Findings[i]; f.Related == 0 {
			f.RelatedIn, f.RelatedExchange = f.In, p.exchange
		}
	}
	if p.answer != nil {
		report.Streams = negotiate.Agreed(p.offer.Description, p.answer.Description, p.offer.reader.Set())
	}
	return report
}

// blame reports a fault of the answer, at a line of each description.
func (p *pair) blame(k finding.Kind, inAnswer, inOffer int, format string, args ...any) {
	p.addToAnswer(found(k, inAnswer, inOffer, format, args...))
}

func (p *pair) addToAnswer(f finding.Finding) {
	p.add(ExchangeFinding{Finding: f, In: InAnswer, RelatedIn: InOffer, RelatedExchange: p.exchange})
}

// addToOffer reports a fault that lies in the offer alone.
func (p *pair) addToOffer(f finding.Finding) {
	p.add(ExchangeFinding{Finding: f, In: InOffer, RelatedIn: InOffer, RelatedExchange: p.exchange})
}

func (p *pair) checkOffer() {
	p.checkOfferedGroups()
	for s := range p.offer.liveSections() {
		p.checkOfferedSetup(s)
		for i := range s.Formats {
			if f := &s.Formats[i]; f.FmtpLine != 0 {
				for _, fault := range rules.CheckOffer(p.offer.reader.Format(s.Media, f)) {
					p.addToOffer(fault)
				}
			}
		}
	}
}

// fieldLine returns the first line of a type, or 0.
func fieldLine(s *description.Section, letter byte) int {
	if i := slices.IndexFunc(s.Fields, func(f description.Field) bool { return f.Type == letter }); i >= 0 {
		return s.Fields[i].Line
	}
	return 0
}

// sectionLine returns the m= line of a section, or the nearest line to where it is missing.
func (w *view) sectionLine(index int) int {
	if len(w.Media) == 0 {
		return max(w.Origin.Line, 1)
	}
	return w.Media[min(index, len(w.Media)-1)].Line
}

func (p *pair) checkSession() {
	offer, answer := p.offer, p.answer
	if offered, answered := len(offer.Media), len(answer.Media); offered != answered {
		first := min(offered, answered)
		p.blame(kindCount, answer.sectionLine(first), offer.sectionLine(first), "the offer has %d m= sections, and the answer %d", offered, answered)
	}
	if inOffer, inAnswer := fieldLine(&offer.Section, 't'), fieldLine(&answer.Section, 't'); inOffer != 0 && inAnswer != 0 {
		if !slices.Equal(offer.activeTimes(), answer.activeTimes()) {
			p.blame(kindTiming, inAnswer, inOffer, "the time of the session cannot be negotiated")
		}
	}
	if ours, theirs := offer.Origin, answer.Origin; ours.Line != 0 && theirs.Line != 0 &&
		sameIdentity(ours, theirs) && ours.Version == theirs.Version && offer.body() != answer.body() {
		p.blame(kindSameOrigin, theirs.Line, ours.Line, "the answer repeats the offer's o= line")
	}
}

func (p *pair) checkSection(offered, answered *section) {
	p.checkMid(offered, answered)
	switch {
	case offered.Malformed || answered.Malformed || !ascii.Token(offered.Type):
		// There is no valid way to repeat such a line.
	case !ascii.EqualFold(offered.Type, answered.Type):
		p.blame(kindMediaType, answered.Line, offered.Line, "section %d is %s in the answer but %s in the offer", offered.index+1, answered.Type, offered.Type)
	case !answered.live:
	case !offered.live:
		p.blame(kindRevived, answered.Line, offered.Line, "the stream was offered with port zero")
	case answered.has("acfg") && offered.has("pcfg"):
		// The answer is to another configuration than the m= line's (RFC 5939).
	default:
		if !ascii.EqualFold(offered.Proto, answered.Proto) {
			p.blame(kindProto, answered.Line, offered.Line, "the proto is %s in the answer but %s in the offer", answered.Proto, offered.Proto)
		}
		if offered.Connection.Multicast {
			p.checkMulticast(offered, answered)
		} else {
			p.checkUnicast(offered, answered)
		}
		m := match{offered, answered}
		p.accepted = append(p.accepted, m)
		if offered.layers.RTP && answered.layers.RTP {
			counterparts := p.checkFormats(m)
			p.checkFeedback(m, counterparts)
			p.checkRIDs(m)
		} else {
			p.checkTokens(m)
		}
	}
}

func (s *section) directionLine() int { return cmp.Or(s.DirectionLine, s.Line) }

func (p *pair) checkUnicast(offered, answered *section) {
	if answered.Connection.Multicast && offered.Connection.Line != 0 {
		p.blame(kindNotUnicast, answered.Connection.Line, offered.Connection.Line, "%s is a multicast address", answered.Connection.Address)
	}
	// Directions mean nothing to SCTP (RFC 8841 §9.2).
	if most := offered.Direction.Reverse(); answered.Direction.Intersect(most) != answered.Direction && !offered.layers.SCTP {
		p.blame(kindDirection, answered.directionLine(), offered.directionLine(), "a stream offered as %s cannot be answered as %s", offered.Direction, answered.Direction)
	}
}

func (p *pair) checkMulticast(offered, answered *section) {
	if offered.Direction != answered.Direction {
		p.blame(citing(kindDirection, multicastSpec), answered.directionLine(), offered.directionLine(), "a multicast stream offered as %s cannot be answered as %s", offered.Direction, answered.Direction)
	}
	if ours, theirs := offered.Connection, answered.Connection; theirs.Line != 0 && (canonical(ours.Address) != canonical(theirs.Address) || ours.Suffix != theirs.Suffix) {
		p.blame(kindMulticastAddress, theirs.Line, ours.Line, "the address is %s in the answer but %s in the offer", theirs.Address+theirs.Suffix, ours.Address+ours.Suffix)
	}
	if offered.Port != 0 && answered.Port != 0 && (offered.Port != answered.Port || max(offered.PortCount, 1) != max(answered.PortCount, 1)) {
		p.blame(kindMulticastAddress, answered.Line, offered.Line, "the answer does not keep the offer's ports, which start at %d", offered.Port)
	}
	if ptime := offered.first("ptime"); positiveNumber(ptime.Value) {
		want, _ := strconv.ParseFloat(ptime.Value, 64)
		if got, _ := strconv.ParseFloat(answered.first("ptime").Value, 64); got != want {
			p.blame(kindMulticastChanged, cmp.Or(answered.first("ptime").Line, answered.Line), ptime.Line, "the answer does not keep a=ptime:%s", ptime.Value)
		}
	}
	kept := map[description.Bandwidth]bool{}
	for _, b := range answered.Bandwidths() {
		kept[b] = true
	}
	for _, b := range offered.Bandwidths() {
		if !kept[b] {
			p.blame(kindMulticastChanged, cmp.Or(fieldLine(&answered.Section, 'b'), answered.Line), fieldLine(&offered.Section, 'b'), "the answer does not keep b=%s:%d", b.Type, b.Value)
			break
		}
	}
}

// activeTimes returns the t= lines in one spelling.
func (w *view) activeTimes() []string {
	return slices.DeleteFunc(strings.Split(string(w.AppendTimes(nil)), "\r\n"), func(line string) bool { return !strings.HasPrefix(line, "t=") })
}
