package validate

import (
	"math/big"
	"slices"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/internal/ascii"
)

var (
	kindOriginChanged  = kind("dialog.origin-changed", finding.Error, "RFC 3264 §8", "A party changes a field of its o= line other than the version.", "Keep the o= line for the whole session.")
	kindVersionKept    = kind("dialog.version-unchanged", finding.Error, "RFC 3264 §8", "A changed description has the version of an earlier one, so the peer may ignore it.", "Add one to the version, also after a refused offer.")
	kindVersionStep    = kind("dialog.version-step", finding.Error, "RFC 3264 §8", "A party's version goes back, or up by more than one.", "Add one to the version of the last description sent.")
	kindSectionRemoved = kind("dialog.section-removed", finding.Error, "RFC 3264 §8", "A later offer has fewer m= sections than the session.", "Keep a removed stream's section, with port zero.")
)

func dialogKinds() []finding.Kind {
	return []finding.Kind{kindOriginChanged, kindVersionKept, kindVersionStep, kindSectionRemoved}
}

// Party is one end of a call.
type Party uint8

// The parties.
const (
	Caller Party = iota
	Callee
)

// An Exchange is one offer with what became of it.
type Exchange struct {
	Offerer Party
	// Offer must not be nil. Answer is nil if none came, or none was seen.
	Offer, Answer *description.Description
	// Refused is set if the offer failed, as with SIP's 488 or 491. It uses up its
	// version and changes nothing else.
	Refused bool
	// AfterGap is set if exchanges may be missing before this one.
	AfterGap bool
}

// A Dialog checks the exchanges of one call, in order. It keeps the state of the
// session, not its history. It is not safe for concurrent use.
type Dialog struct {
	v         *Validator
	exchanges int
	parties   [2]party
	// established is set once an exchange has not been refused.
	established bool
	streams     []stream
}

// party is what one end has sent so far.
type party struct {
	// last is its latest description; inForce is the latest that was not refused.
	last, inForce version
	// unseen is set if it may have sent more since.
	unseen bool
}

// A version is one description, reduced to what later ones are held against.
type version struct {
	origin description.Origin
	body   digest
	at     position
}

// A position is a line of some description of the dialog. Its line is 0 for none.
type position struct {
	exchange int
	in       Place
	line     int
}

// A side is one description of the exchange being checked.
type side struct {
	*view
	pair  *pair
	party Party
	in    Place
}

func (s side) at(line int) position { return position{s.pair.exchange, s.in, line} }

func (s side) blame(k finding.Kind, line int, earlier position, format string, args ...any) {
	s.pair.add(ExchangeFinding{Finding: found(k, line, earlier.line, format, args...), In: s.in, RelatedIn: earlier.in, RelatedExchange: earlier.exchange})
}

// NewDialog starts a call.
func (v *Validator) NewDialog() *Dialog { return &Dialog{v: v} }

// Exchange returns what Pair does, and what x breaks given the exchanges before it.
func (d *Dialog) Exchange(x Exchange) Report {
	p := d.v.checkPair(x.Offer, x.Answer, d.exchanges)
	d.exchanges++
	if x.AfterGap {
		d.forget()
	}
	offerer := min(x.Offerer, Callee)
	offer, answer := side{p.offer, p, offerer, InOffer}, side{p.answer, p, Callee - offerer, InAnswer}
	d.checkVersion(offer, x.Refused)
	if x.Answer != nil {
		d.checkVersion(answer, x.Refused)
	} else if !x.Refused {
		d.parties[answer.party].unseen = true
	}
	if have := len(offer.Media); have < len(d.streams) {
		offer.blame(kindSectionRemoved, offer.sectionLine(have), d.streams[have].at, "the session has %d m= sections, and the offer %d", len(d.streams), have)
	}
	d.checkStreams(offer, answer, x.Refused)
	d.established = d.established || !x.Refused
	return p.report()
}

// forget keeps only what no missing exchange can have changed.
func (d *Dialog) forget() {
	d.parties[Caller].unseen, d.parties[Callee].unseen = true, true
	for i := range d.streams {
		d.streams[i] = stream{at: d.streams[i].at}
	}
}

func (d *Dialog) checkVersion(s side, refused bool) {
	if s.Origin.Line == 0 {
		return
	}
	p, now := &d.parties[s.party], version{s.Origin, s.body(), s.at(s.Origin.Line)}
	// After a refusal a party may say again what it said before.
	restated := p.inForce.at.line != 0 && sameIdentity(p.inForce.origin, now.origin) && p.inForce.origin.Version == now.origin.Version && p.inForce.body == now.body
	if restated {
		return
	}
	if p.last.at.line != 0 {
		d.checkSuccession(s, p, now)
	}
	if p.last, p.unseen = now, false; !refused {
		p.inForce = now
	}
}

func (d *Dialog) checkSuccession(s side, p *party, now version) {
	before, after := p.last.origin, now.origin
	if !sameIdentity(before, after) {
		// Until an offer succeeds there is no session, and the next may start another.
		if d.established && p.inForce.at.line != 0 {
			s.blame(kindOriginChanged, after.Line, p.last.at, "only the version of o= may change within a session")
		}
		return
	}
	step, known := difference(before.Version, after.Version)
	// RFC 9429 §5.2.2 counts also the offers that were made and never sent.
	maySkip := p.unseen || !d.established || slices.Contains(d.v.profiles, "webrtc")
	switch {
	case !known:
	case step.Sign() == 0 && now.body != p.last.body:
		s.blame(kindVersionKept, after.Line, p.last.at, "the description has changed, but its version is still %s", after.Version)
	case step.Sign() < 0 && d.established || step.Cmp(big.NewInt(1)) > 0 && !maySkip:
		s.blame(kindVersionStep, after.Line, p.last.at, "the version goes from %s to %s", before.Version, after.Version)
	}
}

// difference subtracts versions, which peers let grow past 64 bits.
func difference(before, after string) (step *big.Int, known bool) {
	const mostDigits = 64
	if !ascii.Digits(before) || !ascii.Digits(after) || max(len(before), len(after)) > mostDigits {
		return nil, false
	}
	from, _ := new(big.Int).SetString(before, 10)
	to, _ := new(big.Int).SetString(after, 10)
	return to.Sub(to, from), true
}

func sameIdentity(a, b description.Origin) bool {
	a.Version, a.Line = b.Version, b.Line
	return a == b
}

// body digests the lines as read, but for o=, so that how they were saved does not count.
func (w *view) body() digest {
	var lines []string
	add := func(s *description.Section) {
		for _, f := range s.Fields {
			if f.Type != 'o' {
				lines = append(lines, string(f.Type), f.Value)
			}
		}
		for _, a := range s.Attributes {
			lines = append(lines, a.Name, a.Value)
		}
	}
	add(&w.Section)
	for i := range w.Media {
		add(&w.Media[i].Section)
	}
	return digestOf(lines)
}
