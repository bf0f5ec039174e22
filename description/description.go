// Package description reads SDP as people paste and save it. It keeps line
// numbers, reports each repair as a finding, and reads on past faults.
package description

import (
	"net/netip"
	"strings"

	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/internal/ascii"
)

// A Description is one session description. Treat it as read-only.
type Description struct {
	// Text is the decoded text in which line numbers count: the whole input, or
	// the SDP alone when it came from a JSON string.
	Text string
	// Fragment is set when the input had none of v=, o=, s= and t=.
	Fragment bool
	Origin   Origin
	// Section holds the lines at session level.
	Section
	Media []Media
	// Findings lists the repairs made and the faults in syntax met while reading.
	Findings []finding.Finding
}

// Origin is the o= line. The numbers are text, since peers send some that no
// integer type holds.
type Origin struct {
	Username, SessionID, Version  string
	Network, AddressType, Address string
	// Line is 0 when there is no o= line.
	Line int
}

// A Section is the session level or one media section.
type Section struct {
	// Fields holds every line but the attributes, in order.
	Fields     []Field
	Attributes []Attribute
	// Connection is the first c= line; a media section inherits the session's.
	Connection Connection
	// Direction is the direction in force; a media section inherits the session's.
	Direction Direction
	// DirectionLine is 0 when no attribute gives the direction.
	DirectionLine int
}

// A Field is one line other than an attribute.
type Field struct {
	// Type is the letter before the equals sign.
	Type  byte
	Value string
	Line  int
}

// An Attribute is one a= line. The names of well-known attributes are in their
// registered letter case.
type Attribute struct {
	Name, Value string
	Line        int
}

// Attribute returns the section's first attribute with the name.
func (s *Section) Attribute(name string) (Attribute, bool) {
	for i := range s.Attributes {
		if s.Attributes[i].Name == name {
			return s.Attributes[i], true
		}
	}
	return Attribute{}, false
}

// Has reports whether the section has an attribute with the name.
func (s *Section) Has(name string) bool {
	_, found := s.Attribute(name)
	return found
}

// Inherited returns m's attribute with the name, or else the session's.
func (d *Description) Inherited(m *Media, name string) (Attribute, bool) {
	if a, found := m.Attribute(name); found {
		return a, true
	}
	return d.Attribute(name)
}

// A Bandwidth is one b= line.
type Bandwidth struct {
	// Type is the modifier, such as "AS" or "TIAS", which sets the unit of Value.
	Type  string `json:"type"`
	Value int64  `json:"value"`
}

// Bandwidths returns the section's well-formed b= lines.
func (s *Section) Bandwidths() []Bandwidth {
	var list []Bandwidth
	for _, f := range s.Fields {
		if f.Type != 'b' {
			continue
		}
		if b, ok := parseBandwidth(f.Value); ok {
			list = append(list, b)
		}
	}
	return list
}

func parseBandwidth(text string) (Bandwidth, bool) {
	kind, number, _ := ascii.Cut(text, ':')
	kind = ascii.Trim(kind)
	value, ok := ascii.Uint(ascii.Trim(number))
	return Bandwidth{Type: kind, Value: value}, ok && ascii.Token(kind)
}

// A Connection is a c= line.
type Connection struct {
	Network, AddressType string
	// Address is an IP address or a host name.
	Address string
	// Suffix is what follows the address in multicast, such as "/64".
	Suffix string
	// Line is 0 when there is no c= line.
	Line      int
	Multicast bool
}

// Unspecified reports whether the address is 0.0.0.0 or ::, to which nothing
// can be sent.
func (c Connection) Unspecified() bool {
	ip, err := netip.ParseAddr(c.Address)
	return err == nil && ip.IsUnspecified()
}

// Media is one m= section.
type Media struct {
	Section
	// Line is the number of the m= line.
	Line int
	// Type is "audio", "video" and so on, as written.
	Type string
	Port int
	// PortCount is the number after a slash in the port, or 0.
	PortCount int
	Proto     string
	Formats   []Format
	// Mid is the value of a=mid, or "".
	Mid string
	// BundleOnly is set by a=bundle-only.
	BundleOnly bool
	// Malformed is set when the m= line lacks a field or has no valid port.
	Malformed bool
	// SourceParams lists the fmtp source attributes (RFC 5576 §6.3).
	SourceParams []SourceParams
}

// RTP reports whether the formats are RTP payload types.
func (m *Media) RTP() bool {
	for part := range strings.SplitSeq(m.Proto, "/") {
		if ascii.EqualFold(part, "RTP") {
			return true
		}
	}
	return false
}

// Disabled reports whether the section has port zero without a=bundle-only.
func (m *Media) Disabled() bool { return m.Port == 0 && !m.BundleOnly }

// Format returns the format with the payload type, or nil.
func (m *Media) Format(payloadType int) *Format {
	for i := range m.Formats {
		if payloadType >= 0 && m.Formats[i].PayloadType == payloadType {
			return &m.Formats[i]
		}
	}
	return nil
}

// A Format is one entry of an m= line with its a=rtpmap and a=fmtp.
type Format struct {
	// ID is the entry as written.
	ID string
	// Index is the format's place in Media.Formats.
	Index int
	// PayloadType is -1 when the entry is not an RTP payload type.
	PayloadType int
	// Encoding comes from a=rtpmap or the static table. Its Name is "" when
	// neither gives one.
	Encoding
	// Params is the text of a=fmtp after the format.
	Params string
	// RtpmapLine and FmtpLine are 0 when there is no such line.
	RtpmapLine, FmtpLine int
}

// An Encoding is what a=rtpmap says of a payload type.
type Encoding struct {
	Name  string `json:"name"`
	Clock int    `json:"clock"`
	// Channels is 0 when none is written, which for audio means one.
	Channels int `json:"channels,omitempty"`
}

// Same reports whether two encodings have one name, clock rate and channel count.
func (e Encoding) Same(other Encoding) bool {
	return e.Clock == other.Clock && max(e.Channels, 1) == max(other.Channels, 1) && ascii.EqualFold(e.Name, other.Name)
}

// SourceParams is an "a=ssrc:<id> fmtp:<payload type> <parameters>" line.
type SourceParams struct {
	SSRC        uint32
	PayloadType int
	Params      string
	Line        int
}
