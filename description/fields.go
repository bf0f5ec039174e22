package description

import (
	"net/netip"
	"strings"

	"github.com/sdpneg/sdpneg/internal/ascii"
	"github.com/sdpneg/sdpneg/internal/textenc"
)

func (r *reader) readField(section *Section, letter byte, value string, line int) {
	switch letter {
	case 'v':
		if value != "0" {
			r.report(kindVersion, line, "the version is %q, not 0", textenc.Shorten(value))
		}
	case 'o':
		r.readOrigin(value, line)
	case 'c':
		if c := r.readConnection(value, line); section.Connection.Line == 0 {
			section.Connection = c
		}
	case 'b':
		if _, ok := parseBandwidth(value); !ok {
			r.report(kindBandwidth, line, "%q is not a bandwidth", textenc.Shorten(value))
		}
	case 't', 'r', 'z':
		if !validTimes(letter, value) {
			r.report(kindTiming, line, "%c=%s is malformed", letter, textenc.Shorten(value))
		}
	}
}

// splitWords fills words from text, and returns how many words text has.
func splitWords(text string, words []string) (count int) {
	for ; text != ""; count++ {
		var word string
		word, text, _ = ascii.Cut(text, ' ')
		if count < len(words) {
			words[count] = word
		}
	}
	return count
}

func (r *reader) readOrigin(value string, line int) {
	var six [6]string
	words := six[:]
	if count := splitWords(value, words); count != len(six) {
		r.report(kindOrigin, line, "o= has %d fields, not 6", count)
		words = realignOrigin(strings.Fields(value))
	} else if !ascii.Digits(words[1]) || !ascii.Digits(words[2]) {
		r.report(kindOrigin, line, "the session id and version must be numbers")
	} else if _, fits := ascii.Uint(words[1]); !fits {
		r.report(kindOriginRange, line, "the session id does not fit a signed 64-bit integer")
	} else if _, fits := ascii.Uint(words[2]); !fits {
		r.report(kindOriginRange, line, "the session version does not fit a signed 64-bit integer")
	}
	r.d.Origin = Origin{words[0], words[1], words[2], words[3], words[4], words[5], line}
}

// realignOrigin finds the six fields by the "IN" among them: cameras leave out
// the user name or put a space in it.
func realignOrigin(words []string) []string {
	six := make([]string, 6)
	for i := len(words) - 1; i >= 0; i-- {
		if ascii.EqualFold(words[i], "IN") {
			before := words[max(0, i-2):i]
			six[0] = strings.Join(words[:i-len(before)], " ")
			copy(six[3-len(before):], before)
			copy(six[3:], words[i:])
			return six
		}
	}
	copy(six, words)
	return six
}

func (r *reader) readConnection(value string, line int) Connection {
	var words [3]string
	count := splitWords(value, words[:])
	c := Connection{Network: words[0], AddressType: words[1], Address: words[2], Line: line}
	if count != len(words) {
		r.report(kindConnection, line, "c= has %d fields, not 3", count)
		if last := words[max(min(count, len(words))-1, 0)]; count < len(words) && strings.ContainsAny(last, ".:") {
			c.Network, c.AddressType, c.Address = "IN", AddressType(last), last
		}
	}
	if i := strings.IndexByte(c.Address, '/'); i >= 0 {
		c.Address, c.Suffix = c.Address[:i], c.Address[i:]
		if len(c.Suffix) > len("/255/65535") {
			r.report(kindConnection, line, "%q is not a TTL or a count of addresses", textenc.Shorten(c.Suffix))
			c.Suffix = ""
		}
	}
	const longestName = 255
	if len(c.Network)+len(c.AddressType)+len(c.Address) > 2*longestName {
		r.report(kindConnection, line, "the c= line is longer than any address")
		return Connection{Line: line}
	}
	if c.Address != "" && (c.Address[0] == '2' || c.Address[0]|0x20 == 'f') {
		ip, err := netip.ParseAddr(c.Address)
		c.Multicast = err == nil && ip.IsMulticast()
	}
	return c
}

// AddressType returns "IP6" for an IPv6 address, and "IP4" for anything else.
func AddressType(address string) string {
	if strings.Contains(address, ":") {
		return "IP6"
	}
	return "IP4"
}
