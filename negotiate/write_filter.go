package negotiate

import (
	"net/netip"
	"slices"
	"strings"

	"github.com/sdpneg/sdpneg/internal/ascii"
)

// repeatFilter writes a source filter of the sections, unless it is among the
// caller's own lines, from which a re-offer has inherited it.
func (w *writer) repeatFilter(filter string, sections []section, ownLines string) {
	for line := range strings.Lines(ownLines) {
		if name, value, _ := ascii.Cut(line, ':'); ascii.EqualFold(name, "a=source-filter") && strings.Join(strings.Fields(value), " ") == filter {
			return
		}
	}
	w.addIf(filterApplies(filter, sections), "source-filter", filter)
}

// filterApplies reports whether an offered a=source-filter is for a multicast stream
// that the answer keeps. Its destination must be one of our c= lines (RFC 4570 §3.1).
func filterApplies(filter string, sections []section) bool {
	words := strings.SplitN(filter, " ", 5)
	if len(words) < 5 {
		return false
	}
	destination, _ := netip.ParseAddr(words[3])
	for i := range sections {
		if s := &sections[i]; s.live() && s.multicast() {
			c := s.joined.Connection
			address, _ := netip.ParseAddr(c.Address)
			if words[3] == "*" || destination.IsValid() && inRange(destination, address, c.Suffix) {
				return true
			}
		}
	}
	return false
}

// inRange reports whether a c= line with the suffix covers the destination.
func inRange(destination, first netip.Addr, suffix string) bool {
	parts := strings.Split(suffix, "/")[1:]
	if first.Is4() && len(parts) > 0 {
		parts = parts[1:] // the TTL
	}
	several := slices.ContainsFunc(parts, func(count string) bool { return ascii.Digits(count) && count != "1" })
	return destination == first || several && destination.Is4() == first.Is4() && first.Less(destination)
}
