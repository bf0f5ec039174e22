package validate

import (
	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/negotiate"
)

// Pair returns the findings that need both descriptions, or need to know which
// is the offer. It does not repeat those of Description. With a nil answer it
// checks the offer alone.
func (v *Validator) Pair(offer, answer *description.Description) Report {
	if answer == nil {
		return Report{}
	}
	return Report{Streams: negotiate.Agreed(offer, answer, v.rules)}
}
