package capture

import (
	"bytes"
	"slices"
)

func (f *fork) offer(sdp *Description, offerer Party) {
	sdp.Role = Offer
	f.exchange = &Exchange{Offer: sdp, Offerer: offerer, AfterGap: f.leg.hasGap || f.leg.lacksAnswer()}
	f.leg.Exchanges, f.leg.hasGap = append(f.leg.Exchanges, f.exchange), false
}

// lacksAnswer reports whether the last offer was left without an outcome.
func (l *leg) lacksAnswer() bool {
	if len(l.Exchanges) == 0 {
		return false
	}
	last := l.Exchanges[len(l.Exchanges)-1]
	return last.Answer == nil && !last.Refused
}

// hasGapSince reports whether SDP may have been sent unseen after an exchange.
func (l *leg) hasGapSince(e *Exchange) bool {
	later := l.Exchanges[slices.Index(l.Exchanges, e)+1:]
	return l.hasGap || l.lacksAnswer() || slices.ContainsFunc(later, func(e *Exchange) bool { return e.AfterGap })
}

func (f *fork) answer(sdp *Description) { sdp.Role, f.exchange.Answer = Answer, sdp }

func (f *fork) loseTrack() { f.unsure, f.leg.hasGap = true, true }

func (f *fork) isAnswered() bool {
	return f.exchange != nil && f.exchange.Answer != nil && f.exchange.Answer.Role == Answer
}

// offerIsIn returns the response that holds the offer, or nil if none does.
func (f *fork) offerIsIn() *Message {
	if f.exchange == nil || f.exchange.Offer.Message == f.request {
		return nil
	}
	return f.exchange.Offer.Message
}

// hasSent reports whether sdp is the party's side of the latest exchange that held.
func (l *leg) hasSent(party Party, sdp *Description) bool {
	for _, e := range slices.Backward(l.Exchanges) {
		if e.Refused || e.Answer == nil {
			continue
		}
		if e.Offerer == party {
			return sameSDP(e.Offer, sdp)
		}
		return sameSDP(e.Answer, sdp)
	}
	return false
}

// checkOverlaps finds an offer sent before the same party's last one was
// answered. Offers from both sides may cross in the network, which is no fault.
func (p *pairing) checkOverlaps(l *leg) {
	for i, e := range l.Exchanges[1:] {
		last, m := l.Exchanges[i], e.Offer.Message
		if last.Offerer == e.Offerer && !l.isUnsureOf(last) && last.Answer != nil && last.Answer.Role == Answer && m.precedes(last.Answer.Message) {
			p.report(offerOverlaps, m, "%s makes a new offer, but the one in %s is not answered until %s",
				shortLabel(m), last.Offer.Message.place(), last.Answer.Message.place())
		}
	}
}

func (l *leg) isUnsureOf(e *Exchange) bool {
	return slices.ContainsFunc(l.forks, func(f *fork) bool { return f.exchange == e && f.unsure })
}

func (m *Message) precedes(other *Message) bool { return m.Frame+m.Line < other.Frame+other.Line }

// sameSDP disregards line ends and spacing, which logs and relays change.
func sameSDP(a, b *Description) bool {
	return bytes.Equal(a.SDP, b.SDP) || slices.EqualFunc(bytes.Fields(a.SDP), bytes.Fields(b.SDP), bytes.Equal)
}

// shortLabel leaves out the reason phrase, which a peer can make any length.
func shortLabel(m *Message) string {
	return "the " + (&Message{Method: m.Method, Status: m.Status}).String()
}
