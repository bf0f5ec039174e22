package validate

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/internal/ascii"
)

var (
	kindFeedbackAdded      = kind("answer.feedback-added", finding.Error, "RFC 4585 §4.2", "The answer has an a=rtcp-fb value that was not offered for the format.", "Repeat only offered values.")
	kindExtensionID        = kind("answer.extmap-id", finding.Error, "RFC 8285 §7", "The answer gives a header extension another id, or an offered id to another extension.", "Use the offer's ids.")
	kindExtensionAdded     = kind("answer.extmap-added", finding.Warning, "RFC 8285 §7", "The answer has a header extension that was not offered, and so is not agreed.", "Remove it, or add it in a later offer.")
	kindExtensionDirection = kind("answer.extmap-direction", finding.Error, "RFC 8285 §7", "A header extension's direction does not fit the offer's.", "Answer sendonly with recvonly and recvonly with sendonly, or remove the extension.")
	kindRIDChanged         = kind("answer.rid", finding.Error, "RFC 8851 §6.3", "An a=rid line was not offered, keeps the offer's direction, or is less restrictive.", "Repeat the offered line with its direction reversed.")
	kindSimulcastAdded     = kind("answer.simulcast", finding.Error, "RFC 8853 §5.3.2", "a=simulcast has a stream that was not offered in the opposite direction.", "Repeat offered streams, with send and recv exchanged.")
)

func mediaKinds() []finding.Kind {
	return []finding.Kind{kindFeedbackAdded, kindExtensionID, kindExtensionAdded, kindExtensionDirection, kindRIDChanged, kindSimulcastAdded}
}

// A feedback is one a=rtcp-fb line. Words past the second, such as the packet
// rate of "ccm tmmbr", are each side's own (RFC 5104 §7.2).
type feedback struct {
	payloadType int
	name        string
}

const everyFormat = -1

func parseFeedback(value string) (f feedback, ok bool) {
	words := strings.SplitN(value, " ", 4)
	if !validFeedback(value) {
		return f, false
	}
	f = feedback{everyFormat, strings.ToLower(strings.Join(words[1:min(len(words), 3)], " "))}
	if words[0] == "*" {
		return f, true
	}
	f.payloadType, ok = ascii.Int(words[0], 127)
	return f, ok
}

func (p *pair) checkFeedback(m match, counterparts map[int]int) {
	offered := map[feedback]bool{}
	for _, a := range m.offered.all("rtcp-fb") {
		if f, ok := parseFeedback(a.Value); ok {
			offered[f] = true
		}
	}
	for _, a := range m.answered.all("rtcp-fb") {
		f, ok := parseFeedback(a.Value)
		own, accepted := counterparts[f.payloadType]
		if !ok || offered[feedback{everyFormat, f.name}] || f.payloadType != everyFormat && (!accepted || offered[feedback{own, f.name}]) {
			continue
		}
		// "*" is fair if some format has the feedback: it means nothing for the rest.
		if f.payloadType == everyFormat && offeredForAny(offered, f.name, counterparts) {
			continue
		}
		p.blame(kindFeedbackAdded, a.Line, cmp.Or(m.offered.first("rtcp-fb").Line, m.offered.Line), "a=rtcp-fb:%s was not offered", a.Value)
	}
}

func offeredForAny(offered map[feedback]bool, name string, counterparts map[int]int) bool {
	for _, own := range counterparts {
		if offered[feedback{own, name}] {
			return true
		}
	}
	return false
}

// checkExtensions holds the answer's session-level lines against all that the
// accepted sections were offered, and a section's own against its counterpart.
func (p *pair) checkExtensions() {
	var everywhere extmapTable
	for _, m := range p.accepted {
		if !m.offered.layers.RTP {
			continue
		}
		p.checkExtmaps(m.offered.extensions(), &m.answered.extmaps, m.answered.Direction, m.offered.Line, m.offered.Connection.Multicast)
		if p.answer.session.has("extmap") {
			for _, x := range m.offered.extmaps.list {
				everywhere.add(x)
			}
		}
	}
	for _, x := range p.offer.session.extmaps.list {
		everywhere.add(x)
	}
	if len(p.accepted) > 0 {
		p.checkExtmaps(&everywhere, &p.answer.session.extmaps, description.Inactive, p.offer.sectionLine(0), p.accepted[0].offered.Connection.Multicast)
	}
}

// checkExtmaps takes stream for the direction of a line that states none.
func (p *pair) checkExtmaps(offered, answered *extmapTable, stream description.Direction, offerLine int, multicast bool) {
	for _, x := range answered.list {
		if !x.HasDirection {
			x.Direction = stream
		}
		if multicast {
			// There directions are not those of the two parties.
			x.Direction = description.Inactive
		}
		fault, faulty := extmapFault(offered, x, offerLine)
		if !faulty {
			continue
		}
		// An offer that has lines at both levels may be read by either.
		if _, faulty = extmapFault(&p.offer.session.extmaps, x, offerLine); faulty {
			p.addToAnswer(fault)
		}
	}
}

func extmapFault(offered *extmapTable, x extmap, offerLine int) (fault finding.Finding, faulty bool) {
	switch own, sameID := offered.find(x), offered.byID[x.ID]; {
	case x.Usable() && sameID.line != 0 && sameID.URI != x.URI:
		return found(kindExtensionID, x.line, sameID.line, "id %d was offered for %s", x.ID, sameID.URI), true
	case own.line == 0:
		return found(kindExtensionAdded, x.line, offerLine, "%s was not offered", x.URI), true
	case own.Usable() && own.ID != x.ID:
		return found(kindExtensionID, x.line, own.line, "%s has id %d in the answer but %d in the offer", x.URI, x.ID, own.ID), true
	case x.Direction.Intersect(own.Direction.Reverse()) != x.Direction:
		return found(kindExtensionDirection, x.line, own.line, "an extension offered as %s cannot be answered as %s", own.Direction, x.Direction), true
	}
	return fault, false
}

func (p *pair) checkRIDs(m match) {
	answered, _ := m.answered.rids()
	_, offered := m.offered.rids()
	seen := map[string]bool{}
	for _, r := range answered {
		switch own := offered[r.ID]; {
		case seen[r.ID]:
		case own.line == 0:
			p.blame(kindRIDChanged, r.line, m.offered.Line, "rid %s was not offered", r.ID)
		case own.Send == r.Send:
			p.blame(kindRIDChanged, r.line, own.line, "rid %s is %s on both sides", r.ID, sendOrRecv(r.Send))
		case own.PayloadTypes == nil && r.PayloadTypes != nil:
			p.blame(kindRIDChanged, r.line, own.line, "rid %s was offered without pt=", r.ID)
		default:
			p.checkRestrictions(own, r)
		}
		seen[r.ID] = true
	}
	ours, theirs := m.offered.first("simulcast"), m.answered.first("simulcast")
	streams := map[simulcastID]bool{}
	for _, stream := range simulcastIDs(ours.Value) {
		streams[simulcastID{stream.id, !stream.send}] = true
	}
	for _, stream := range simulcastIDs(theirs.Value) {
		if !streams[stream] {
			p.blame(kindSimulcastAdded, theirs.Line, cmp.Or(ours.Line, m.offered.Line), "the offer's a=simulcast has no %s stream %s", sendOrRecv(!stream.send), stream.id)
		}
	}
}

func (p *pair) checkRestrictions(offered, answered rid) {
	limits := map[string]string{}
	for _, item := range offered.Restrictions {
		name, value, _ := ascii.Cut(item, '=')
		limits[name] = value
	}
	for _, item := range answered.Restrictions {
		name, value, _ := ascii.Cut(item, '=')
		limit, present := limits[name]
		most, err := strconv.ParseFloat(limit, 64)
		got, _ := strconv.ParseFloat(value, 64)
		if !present {
			p.blame(kindRIDChanged, answered.line, offered.line, "rid %s adds the restriction %s", answered.ID, name)
		} else if err == nil && strings.HasPrefix(name, "max-") && got > most {
			p.blame(kindRIDChanged, answered.line, offered.line, "rid %s raises %s from %s to %s", answered.ID, name, limit, value)
		}
	}
}
