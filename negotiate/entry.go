package negotiate

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/grouping"
	"github.com/sdpneg/sdpneg/internal/ascii"
	"github.com/sdpneg/sdpneg/internal/attr"
	"github.com/sdpneg/sdpneg/internal/suggest"
	"github.com/sdpneg/sdpneg/rules"
)

const (
	maxPort         = 65535
	defaultPort     = 5004
	defaultSCTPPort = 5000
	// discardPort stands in for a port that ICE will find, or that TCP does not need.
	discardPort = 9
	anyName     = "*"
	dataChannel = "webrtc-datachannel"
)

var rtpProtos = []string{
	"RTP/AVP", "RTP/AVPF", "RTP/SAVP", "RTP/SAVPF", "UDP/TLS/RTP/SAVP", "UDP/TLS/RTP/SAVPF", "TCP/RTP/AVP", "TCP/RTP/AVPF",
	"TCP/RTP/SAVP", "TCP/RTP/SAVPF", "TCP/DTLS/RTP/SAVP", "TCP/DTLS/RTP/SAVPF", "TCP/TLS/RTP/AVP", "TCP/TLS/RTP/AVPF",
	"TCP/TLS/RTP/SAVP", "TCP/TLS/RTP/SAVPF", "RTP/AVP/TCP", "RTP/AVP/UDP",
}

// entry is a compiled Media.
type entry struct {
	Media
	index int
	// supports and formats are parallel, with "*" expanded.
	supports []*rules.Support
	formats  []Format
	// byName has the supports of each encoding name, in lower case.
	byName map[string][]*rules.Support
	// names and protoNames say in a reason what is supported.
	names, protoNames string
	// attributes holds the entry's own a= lines.
	attributes string
	components []grouping.Component
	// declaration says, for a section of a local SDP, which component it sends.
	declaration     description.Attribute
	ptime, maxPtime string
}

func (n *entry) servesNone() bool { return n.local != nil && n.Port == 0 }

func (e *Engine) compile(caps Capabilities) (err error) {
	for key, address := range map[string]string{"address": caps.Address, "address6": caps.Address6} {
		if err := checkAddress(address); err != nil {
			return caps.source.fail("", key, err)
		}
	}
	if e.attributes, err = attributeLines(caps.Attributes); err != nil {
		return caps.source.fail("", "attributes", err)
	}
	if caps.Bundle > Never || caps.RTCPMux > Never {
		return caps.source.fail("", "", errors.New("a policy is WhenOffered, Always or Never"))
	}
	var reader *rules.Reader
	if caps.local != nil {
		reader = e.rules.NewReader(caps.local.d, rules.ReadOptions{Usage: rules.Verbatim})
	}
	for i, m := range caps.Media {
		n := &entry{Media: m, index: i, byName: map[string][]*rules.Support{}}
		path := fmt.Sprintf(".Media[%d]", i)
		if key, err := n.settle(); err != nil {
			return m.source.fail(path, key, err)
		}
		if n.local != nil && reader == nil {
			return m.source.fail(path, "", errors.New("an entry read from an SDP cannot move to other capabilities"))
		}
		if err := e.compileFormats(n, reader, path); err != nil {
			return err
		}
		e.entries = append(e.entries, n)
	}
	return nil
}

// settle checks the entry, fills in its defaults and takes copies of its slices.
func (n *entry) settle() (key string, err error) {
	n.Protos, n.Feedback, n.Extensions = slices.Clone(n.Protos), slices.Clone(n.Feedback), slices.Clone(n.Extensions)
	n.Suites, n.Bandwidth, n.SCTPPort = slices.Clone(n.Suites), slices.Clone(n.Bandwidth), cmp.Or(n.SCTPPort, defaultSCTPPort)
	if n.local == nil {
		n.Port = cmp.Or(n.Port, defaultPort)
	}
	if len(n.Protos) == 0 {
		n.Protos = []string{"RTP/AVP", "RTP/AVPF"}
		if len(n.Formats) > 0 && n.Formats[0].Name == dataChannel {
			n.Protos = []string{"UDP/DTLS/SCTP", "TCP/DTLS/SCTP"}
		}
	}
	if len(n.Suites) == 0 {
		n.Suites = []string{"AES_CM_128_HMAC_SHA1_80", "AES_CM_128_HMAC_SHA1_32"}
	}
	n.protoNames, n.ptime, n.maxPtime = strings.Join(n.Protos, ", "), millisecondsText(n.Ptime), millisecondsText(n.MaxPtime)
	for _, name := range n.Components {
		c, err := grouping.ParseComponent(name)
		if n.components = append(n.components, c); err != nil {
			return "components", err
		}
	}
	if n.attributes, err = attributeLines(n.Attributes); err != nil {
		return "attributes", err
	}
	if key, err := n.checkScalars(); err != nil {
		return key, err
	}
	return n.checkLists()
}

func validMilliseconds(ms float64) bool { return ms >= 0 && ms <= math.MaxInt32 }

func millisecondsText(ms float64) string {
	if ms == 0 {
		return ""
	}
	return strconv.FormatFloat(ms, 'f', -1, 64)
}

func (n *entry) checkScalars() (key string, err error) {
	switch {
	case !ascii.Token(n.Type):
		return "type", fmt.Errorf("%q is not a media type", n.Type)
	case n.Port < 0 || n.Port > maxPort || n.SCTPPort < 0 || n.SCTPPort > maxPort:
		return "port", fmt.Errorf("a port is from 1 to %d", maxPort)
	case n.Direction > description.Inactive:
		return "direction", errors.New("the direction is none of the four")
	case !validMilliseconds(n.Ptime) || !validMilliseconds(n.MaxPtime) || n.MaxMessageSize < 0:
		return "ptime", errors.New("ptime, maxptime and max-message-size cannot be negative")
	case len(n.Formats) == 0 && !n.servesNone():
		return "formats", errors.New("the entry has no format")
	case n.local != nil:
		if err := n.local.transport.check(); err != nil {
			return "", err
		}
	}
	return "address", checkAddress(n.Address)
}

func (n *entry) checkLists() (key string, err error) {
	for _, proto := range n.Protos {
		if !validProto(proto) || n.local == nil && !ascii.ContainsFold(rtpProtos, proto) && suggest.Near(proto, rtpProtos) != "" {
			return "protos", fmt.Errorf("%q is not a proto%s", proto, suggest.Hint(proto, rtpProtos))
		}
	}
	for i, suite := range n.Suites {
		if n.Suites[i] = strings.ToUpper(suite); attr.KeyLength(suite) == 0 {
			return "crypto", fmt.Errorf("%q is not a crypto suite%s", suite, suggest.Hint(suite, attr.Suites()))
		}
	}
	for _, b := range n.Bandwidth {
		if !ascii.Token(b.Type) || b.Value < 0 {
			return "bandwidth", fmt.Errorf("%q:%d is not a bandwidth", b.Type, b.Value)
		}
	}
	for _, x := range n.Extensions {
		if inner, _ := strings.CutPrefix(x.URI, attr.EncryptURI+" "); !ascii.Word(inner) {
			return "extmap", fmt.Errorf("%q is not a URI", x.URI)
		}
	}
	return "rtcp-fb", checkFeedback(n.Feedback)
}

func validProto(proto string) bool {
	for part := range strings.SplitSeq(proto, "/") {
		if !ascii.Token(part) {
			return false
		}
	}
	return true
}

func checkFeedback(values []string) error {
	for _, value := range values {
		if value == "" || !ascii.OneLine(value) {
			return fmt.Errorf("%q is not a kind of feedback", value)
		}
	}
	return nil
}

func (n *entry) carriesRTP() bool {
	return slices.ContainsFunc(n.Protos, func(proto string) bool { return attr.ParseProto(proto).RTP })
}
