package description

import (
	"fmt"

	"github.com/sdpneg/sdpneg/internal/ascii"
)

// Direction says which way media flows, as seen by the party that states it.
// The zero value is SendRecv, SDP's default.
type Direction uint8

// The two bits of a Direction each switch one flow off.
const (
	SendRecv Direction = iota
	SendOnly
	RecvOnly
	Inactive
)

var directionNames = [...]string{"sendrecv", "sendonly", "recvonly", "inactive"}

// ParseDirection reads the name of a direction in any letter case.
func ParseDirection(name string) (Direction, bool) {
	for d, known := range directionNames {
		if ascii.EqualFold(name, known) {
			return Direction(d), true
		}
	}
	return SendRecv, false
}

// Sends reports whether the party sends.
func (d Direction) Sends() bool { return d&RecvOnly == 0 }

// Receives reports whether the party receives.
func (d Direction) Receives() bool { return d&SendOnly == 0 }

// Reverse returns the direction as the other party sees it.
func (d Direction) Reverse() Direction { return d&SendOnly<<1 | d&RecvOnly>>1 }

// Intersect returns the flows that both directions have.
func (d Direction) Intersect(other Direction) Direction { return d | other }

// String returns the name of the attribute.
func (d Direction) String() string { return directionNames[d&Inactive] }

// MarshalText writes the name of the attribute.
func (d Direction) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText reads the name of a direction in any letter case.
func (d *Direction) UnmarshalText(text []byte) error {
	parsed, ok := ParseDirection(string(text))
	if !ok {
		return fmt.Errorf("unknown direction %q: use sendrecv, sendonly, recvonly or inactive", text)
	}
	*d = parsed
	return nil
}
