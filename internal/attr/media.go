// Package attr reads the values of the attributes that both negotiating and
// validating need to understand.
package attr

import (
	"strings"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/internal/ascii"
)

// URIs of header extensions with a part in negotiation.
const (
	MidURI     = "urn:ietf:params:rtp-hdrext:sdes:mid"
	EncryptURI = "urn:ietf:params:rtp-hdrext:encrypt"
)

// Extmap is an a=extmap line (RFC 8285 §8).
type Extmap struct {
	ID           int
	Direction    description.Direction
	HasDirection bool
	// URI names the extension. For an encrypted one (RFC 6904) it holds both URIs.
	URI string
	// Rest is the URI with the extension's own attributes.
	Rest string
}

// Usable reports whether the id can stand in a packet.
func (e Extmap) Usable() bool { return e.ID >= 1 && e.ID <= 256 }

// Negotiable reports whether the id asks the answerer to assign a usable one.
func (e Extmap) Negotiable() bool { return e.ID >= 4096 && e.ID <= 4351 }

// ParseExtmap reads the value of a=extmap.
func ParseExtmap(value string) (e Extmap, ok bool) {
	head, rest, _ := ascii.Cut(value, ' ')
	id, direction, hasDirection := ascii.Cut(head, '/')
	e.Rest, e.HasDirection = rest, hasDirection
	if e.ID, ok = ascii.Int(id, 99999); ok && hasDirection {
		e.Direction, ok = description.ParseDirection(direction)
	}
	var after string
	if e.URI, after, _ = strings.Cut(rest, " "); e.URI == EncryptURI && after != "" {
		inner, _, _ := ascii.Cut(after, ' ')
		e.URI = rest[:len(EncryptURI)+1+len(inner)]
	}
	return e, ok && e.URI != ""
}

// RID is an a=rid line (RFC 8851 §10).
type RID struct {
	ID   string
	Send bool
	// PayloadTypes is nil when the line has no "pt=".
	PayloadTypes []string
	// Restrictions holds every other item.
	Restrictions []string
}

// ValidRID reports whether id has the syntax of a rid-id.
func ValidRID(id string) bool {
	return id != "" && !strings.ContainsFunc(id, func(r rune) bool {
		return r > 'z' || !ascii.Letter(byte(r)) && (r < '0' || r > '9') && r != '-' && r != '_'
	})
}

// ParseRID reads the value of a=rid.
func ParseRID(value string) (r RID, ok bool) {
	id, rest, _ := ascii.Cut(value, ' ')
	direction, list, _ := ascii.Cut(rest, ' ')
	r = RID{ID: id, Send: direction == "send"}
	for item := range strings.SplitSeq(list, ";") {
		item = ascii.Trim(item)
		if payloadTypes, found := strings.CutPrefix(item, "pt="); found {
			r.PayloadTypes = strings.Split(payloadTypes, ",")
		} else if item != "" {
			r.Restrictions = append(r.Restrictions, item)
		}
	}
	return r, ValidRID(id) && (r.Send || direction == "recv")
}

// String returns the value of the a=rid line.
func (r RID) String() string {
	text, items := r.ID+" recv", r.Restrictions
	if r.Send {
		text = r.ID + " send"
	}
	if r.PayloadTypes != nil {
		items = append([]string{"pt=" + strings.Join(r.PayloadTypes, ",")}, items...)
	}
	return strings.TrimSpace(text + " " + strings.Join(items, ";"))
}

// Simulcast is an a=simulcast line (RFC 8853 §5.1). Each stream is a list of
// alternative rid-ids, of which a paused one starts with "~".
type Simulcast struct{ Send, Recv [][]string }

// ParseSimulcast reads the value of a=simulcast.
func ParseSimulcast(value string) (s Simulcast, ok bool) {
	words := strings.Fields(value)
	if len(words) != 2 && (len(words) != 4 || words[0] == words[2]) {
		return s, false
	}
	for ; len(words) > 0; words = words[2:] {
		var streams [][]string
		for stream := range strings.SplitSeq(words[1], ";") {
			alternatives := strings.Split(stream, ",")
			for _, id := range alternatives {
				if !ValidRID(strings.TrimPrefix(id, "~")) {
					return Simulcast{}, false
				}
			}
			streams = append(streams, alternatives)
		}
		switch words[0] {
		case "send":
			s.Send = streams
		case "recv":
			s.Recv = streams
		default:
			return Simulcast{}, false
		}
	}
	return s, true
}

// String returns the value of the a=simulcast line, or "" if it has no stream.
func (s Simulcast) String() string {
	var words []string
	for i, streams := range [][][]string{s.Send, s.Recv} {
		var list []string
		for _, alternatives := range streams {
			list = append(list, strings.Join(alternatives, ","))
		}
		if list != nil {
			words = append(words, []string{"send", "recv"}[i], strings.Join(list, ";"))
		}
	}
	return strings.Join(words, " ")
}
