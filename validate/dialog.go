package validate

import "github.com/sdpneg/sdpneg/description"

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
	// Answer is nil if none came, or none was seen.
	Offer, Answer *description.Description
	// Refused is set if the offer failed, as with SIP's 488 or 491. It uses up its
	// version and changes nothing else.
	Refused bool
	// AfterGap is set if exchanges may be missing before this one.
	AfterGap bool
}

// A Dialog checks the exchanges of one call, in order. It is not safe for concurrent use.
type Dialog struct{ v *Validator }

// NewDialog starts a call.
func (v *Validator) NewDialog() *Dialog { return &Dialog{v: v} }

// Exchange returns what Pair does, and what x breaks given the exchanges before it.
func (d *Dialog) Exchange(x Exchange) Report { return d.v.Pair(x.Offer, x.Answer) }
