package negotiate

import (
	"slices"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/rules"
)

// A Verdict says whether a receiver can take a declared session.
type Verdict struct {
	// Supported is set when every stream is.
	Supported bool `json:"supported"`
	// Streams has the verdict on each m= section.
	Streams  []bool            `json:"streams"`
	Reasons  []Reason          `json:"reasons"`
	Findings []finding.Finding `json:"findings"`
}

// Supports judges a description in declarative use (RTSP, SAP, a sender's SDP
// file), where nothing is negotiated. Since the sender may use any format that
// it lists, every codec of every stream must be supported as it stands. A stream
// with port zero counts, as it does in RTSP.
func (e *Engine) Supports(declared []byte) (*Verdict, error) {
	d, err := description.ParseWithin(declared, e.limits)
	if err != nil {
		return nil, err
	}
	p := newPlan(e, nil)
	defer p.release()
	p.begin(d, rules.Declarative)
	verdict := &Verdict{Streams: make([]bool, len(d.Media)), Findings: e.findings(d, rules.ReadOptions{Usage: rules.Declarative})}
	for i := range p.sections {
		verdict.Streams[i] = p.receive(&p.sections[i])
	}
	verdict.Supported = !slices.Contains(verdict.Streams, false)
	verdict.Reasons = p.notes.explain(d, p.kept)
	return verdict, nil
}

func (p *plan) receive(s *section) bool {
	if s.offered.Malformed {
		p.reject(s, whyMalformed, "")
		return false
	}
	mark, furthest := len(p.notes), otherMedia
	for _, n := range p.entries {
		start := len(p.notes)
		reached := p.tryReceiving(s, n)
		if reached <= furthest {
			p.notes = p.notes[:start]
			continue
		}
		if p.notes, furthest = slices.Delete(p.notes, mark, start), reached; reached == served {
			p.serve(s, n)
			return true
		}
	}
	if furthest == otherMedia {
		p.reject(s, whyMediaType, s.Type)
	}
	return false
}

func (p *plan) tryReceiving(s *section, n *entry) progress {
	if reached := p.qualify(s, n); reached != served {
		return reached
	}
	if !n.Direction.Receives() {
		p.notes.add(whyNoReceive, s.index, 0, s.Type, "")
		return otherProto
	}
	start := len(p.notes)
	if reached := p.matchFormats(s, n, description.RecvOnly); reached != served {
		p.notes.add(whyNoFormat, s.index, 0, "", "")
		return reached
	}
	whole := true
	for i := start; i < len(p.notes); i++ {
		one := &p.notes[i]
		if one.outcome == Dropped && p.rules.Lookup(s.offered.Formats[one.format].Name).Companion() != rules.Primary {
			*one = note{why: whyOptional, outcome: Noted, stream: s.index, format: one.format, line: one.line}
		}
		whole = whole && one.outcome != Dropped
	}
	if whole && p.matchComponent(s, description.RecvOnly) {
		return served
	}
	p.notes.add(whySomeFormat, s.index, 0, "", "")
	return noTransport
}
