package negotiate

import (
	"cmp"
	"errors"
	"fmt"
	"net/netip"
	"slices"
	"strings"

	"github.com/pion/sdp/v3"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/internal/ascii"
	"github.com/sdpneg/sdpneg/internal/attr"
)

// Transport is what the caller's own network code supplies for a call or a
// stream. A zero field keeps what the capabilities, or the Session, already have.
type Transport struct {
	Address string `json:"address,omitempty"`
	// Port is a stream's port. For a whole call it is the first port; further
	// streams take the next free even ones.
	Port int   `json:"port,omitempty"`
	ICE  *ICE  `json:"ice,omitempty"`
	DTLS *DTLS `json:"dtls,omitempty"`
}

// ICE holds one agent's side of RFC 8839.
type ICE struct {
	Ufrag    string `json:"ufrag"`
	Password string `json:"password"`
	Lite     bool   `json:"lite,omitempty"`
	// Options lists ICE options, such as "trickle". An answer has those also offered.
	Options []string `json:"options,omitempty"`
	// Candidates holds values of a=candidate. Those given for a whole call go to
	// its first transport.
	Candidates []string `json:"candidates,omitempty"`
	// Complete writes a=end-of-candidates.
	Complete bool `json:"complete,omitempty"`
}

// DTLS identifies one party's certificate (RFC 8122, RFC 8842).
type DTLS struct {
	// Fingerprints holds values of a=fingerprint, such as "sha-256 AB:CD:...".
	Fingerprints []string `json:"fingerprints"`
	// Setup is the role to take when the offerer leaves the choice. The default is Active.
	Setup Setup `json:"setup,omitempty"`
	// ID is the value of a=tls-id. The default is a random one.
	ID string `json:"id,omitempty"`
}

// Setup is a party's role in opening a DTLS or TCP connection (RFC 4145).
type Setup string

// The roles.
const (
	Active   Setup = "active"
	Passive  Setup = "passive"
	ActPass  Setup = "actpass"
	HoldConn Setup = "holdconn"
)

// A Track identifies the media that we send on a stream (RFC 8830, RFC 5576).
type Track struct {
	// StreamID and ID are the two parts of a=msid.
	StreamID string `json:"stream_id,omitempty"`
	ID       string `json:"id,omitempty"`
	// SSRC is written, with CNAME, if it is not 0. RepairSSRC is that of retransmissions.
	SSRC       uint32 `json:"ssrc,omitempty"`
	RepairSSRC uint32 `json:"repair_ssrc,omitempty"`
	CNAME      string `json:"cname,omitempty"`
	// RIDs offers the track as simulcast streams with these ids.
	RIDs []string `json:"rids,omitempty"`
}

// StreamOptions adjusts one m= section of one exchange. A Session remembers
// Transport, Track and Attributes for later exchanges.
type StreamOptions struct {
	Transport Transport
	// Key is our SDES master key and salt. Only suites of its length are then
	// used. The default is a key from crypto/rand.
	Key   []byte
	Track *Track
	// Attributes are written in the section, each as "name" or "name:value".
	Attributes []string
	// Direction narrows the direction of the capabilities.
	Direction description.Direction
	// Reject gives the section port zero: it refuses an offered stream, or removes
	// one from the session.
	Reject bool
}

// StreamInfo names the section for which options are wanted.
type StreamInfo struct {
	Index            int
	Type, Proto, Mid string
	// Offered is the peer's section, or nil when we offer.
	Offered *description.Media
}

// call gathers the options of one exchange.
type call struct {
	transport  Transport
	attributes []string
	sessionID  uint64
	streams    []func(StreamInfo) (StreamOptions, bool)
	added      []string
	// hold is nil to leave the session as it is.
	hold *bool
}

// A CallOption supplies something for one exchange.
type CallOption func(*call)

// WithTransport supplies the address, ports, ICE and DTLS of the whole call.
func WithTransport(t Transport) CallOption {
	return func(c *call) { c.transport = t.over(c.transport) }
}

// WithStream adjusts the section with the index, counted from 0.
func WithStream(index int, options StreamOptions) CallOption {
	return func(c *call) {
		c.streams = append(c.streams, func(s StreamInfo) (StreamOptions, bool) { return options, s.Index == index })
	}
}

// WithStreams asks for the options of each live section that WithStream does not
// cover before it. It is called before the section's formats are matched.
func WithStreams(options func(StreamInfo) StreamOptions) CallOption {
	return func(c *call) {
		c.streams = append(c.streams, func(s StreamInfo) (StreamOptions, bool) { return options(s), true })
	}
}

// WithAttributes adds session-level attributes, each as "name" or "name:value".
func WithAttributes(attributes ...string) CallOption {
	return func(c *call) { c.attributes = append(c.attributes, attributes...) }
}

// WithSessionID sets the session id in o=, which is otherwise random. It must be
// from 1 to 2^63-1. A Session keeps its first id.
func WithSessionID(id uint64) CallOption { return func(c *call) { c.sessionID = id } }

// WithHold stops asking for media on every stream, or with false resumes (RFC
// 3264 §8.4). A Session stays on hold, also in its answers, until it is resumed.
func WithHold(hold bool) CallOption { return func(c *call) { c.hold = &hold } }

// WithNewStream adds to an offer a stream of the media type, in the place of a
// removed one if there is any.
func WithNewStream(mediaType string) CallOption {
	return func(c *call) { c.added = append(c.added, mediaType) }
}

// over fills the zero fields of t from base.
func (t Transport) over(base Transport) Transport {
	return Transport{cmp.Or(t.Address, base.Address), cmp.Or(t.Port, base.Port), cmp.Or(t.ICE, base.ICE), cmp.Or(t.DTLS, base.DTLS)}
}

func (t Transport) check() error {
	if t.Port < 0 || t.Port > maxPort {
		return fmt.Errorf("port %d is not from 1 to %d", t.Port, maxPort)
	}
	return cmp.Or(checkAddress(t.Address), t.ICE.check(), t.DTLS.check())
}

// checkAddress takes "", an IP address, a multicast one with its TTL, or a host name.
func checkAddress(address string) error {
	host, suffix, hasSuffix := ascii.Cut(address, '/')
	if strings.Trim(host, "0123456789.") != "" && !strings.Contains(host, ":") && !hasSuffix {
		if !strings.ContainsFunc(host, func(r rune) bool {
			return r > 'z' || !ascii.Letter(byte(r)) && !strings.ContainsRune("0123456789.-_", r)
		}) {
			return nil
		}
	}
	if address == "" {
		return nil
	}
	ip, err := netip.ParseAddr(host)
	switch {
	case err != nil || ip.Zone() != "" || hasSuffix && (!ip.IsMulticast() || !ascii.Digits(strings.Replace(suffix, "/", "", 1))):
		return fmt.Errorf("%q is not an IP address or a host name", address)
	case ip.Is4() && ip.IsMulticast() && !hasSuffix:
		return fmt.Errorf("the multicast address %s needs a TTL, as in %[1]s/64 (RFC 8866 §5.7)", address)
	}
	return nil
}

func (ice *ICE) check() error {
	if ice == nil {
		return nil
	}
	if !attr.ICEChars(ice.Ufrag, 4) || !attr.ICEChars(ice.Password, 22) {
		return errors.New("the ICE ufrag needs 4 to 256 and the password 22 to 256 letters, digits, + or / (RFC 8839 §5.4)")
	}
	for _, candidate := range ice.Candidates {
		if !attr.ValidCandidate(candidateValue(candidate)) {
			return fmt.Errorf("%q is not an ICE candidate (RFC 8839 §5.1)", candidate)
		}
	}
	if i := slices.IndexFunc(ice.Options, func(option string) bool { return !ascii.Token(option) }); i >= 0 {
		return fmt.Errorf("%q is not an ICE option", ice.Options[i])
	}
	return nil
}

// candidateValue drops the prefix that ICE agents put on a candidate.
func candidateValue(candidate string) string { return strings.TrimPrefix(candidate, "candidate:") }

func (dtls *DTLS) check() error {
	if dtls == nil {
		return nil
	}
	for _, fingerprint := range dtls.Fingerprints {
		if err := attr.CheckFingerprint(fingerprint); err != nil {
			return fmt.Errorf("fingerprint %q: %w", fingerprint, err)
		}
	}
	switch {
	case !slices.Contains([]Setup{"", Active, Passive, ActPass}, dtls.Setup):
		return fmt.Errorf("the DTLS setup is %q, not active or passive", dtls.Setup)
	case dtls.ID != "" && !attr.ICEChars(strings.NewReplacer("-", "+", "_", "/").Replace(dtls.ID), 20):
		return fmt.Errorf("%q is not a tls-id of 20 to 255 characters (RFC 8842 §4)", dtls.ID)
	}
	return nil
}

func (t *Track) check() error {
	if t == nil {
		return nil
	}
	const longestID = 64
	for _, id := range []string{t.StreamID, t.ID} {
		if id != "" && (!ascii.Token(id) || len(id) > longestID) {
			return fmt.Errorf("%q is not an msid token of at most %d characters (RFC 8830 §2)", id, longestID)
		}
	}
	switch {
	case (t.SSRC != 0 || t.CNAME != "") && !ascii.Word(t.CNAME):
		return errors.New("an SSRC needs a CNAME of visible characters (RFC 5576 §6.1)")
	case slices.ContainsFunc(t.RIDs, func(id string) bool { return !attr.ValidRID(id) }):
		return fmt.Errorf("%q holds an id that is not of letters, digits, - and _ (RFC 8851 §10)", t.RIDs)
	}
	return nil
}

func parseAttributes(texts []string) ([]sdp.Attribute, error) {
	var attributes []sdp.Attribute
	for _, text := range texts {
		name, value, _ := ascii.Cut(strings.TrimPrefix(text, "a="), ':')
		switch {
		case !ascii.Token(name) || !ascii.OneLine(value):
			return nil, fmt.Errorf("%q is not one attribute of the form name or name:value", text)
		case managed[strings.ToLower(name)]:
			return nil, fmt.Errorf("a=%s is negotiated and cannot be added as an attribute", name)
		}
		attributes = append(attributes, sdp.Attribute{Key: name, Value: value})
	}
	return attributes, nil
}
