package description

import (
	"math"
	"strings"

	"github.com/sdpneg/sdpneg/internal/ascii"
	"github.com/sdpneg/sdpneg/internal/textenc"
	"github.com/sdpneg/sdpneg/limit"
)

const (
	maxPort        = 65535
	maxPayloadType = 127
	firstDynamic   = 96
)

func (r *reader) addMedia(value string, line int) error {
	if len(r.d.Media) >= r.limits.Sections {
		return &limit.Error{What: "sections", Max: r.limits.Sections, Line: line}
	}
	r.closeSection()
	r.d.Media = append(r.d.Media, Media{Line: line})
	m := &r.d.Media[len(r.d.Media)-1]
	r.fields, m.Fields = extend(r.fields, nil, Field{'m', value, line})
	r.seen, r.lastRank, r.lastLine = [26]int{}, 0, line

	var ports string
	m.Type, value, _ = ascii.Cut(value, ' ')
	ports, value, _ = ascii.Cut(value, ' ')
	m.Proto, value, _ = ascii.Cut(value, ' ')
	port, count, hasCount := ascii.Cut(ports, '/')
	var portOK, countOK bool
	m.Port, portOK = ascii.Int(port, maxPort)
	m.PortCount, countOK = ascii.Int(count, maxPort)
	switch {
	case !portOK || hasCount && !countOK:
		r.report(kindMedia, line, "%q is not a port from 0 to 65535", textenc.Shorten(ports))
		m.Malformed = true
	case value == "":
		r.report(kindMedia, line, "the m= line lists no format")
		m.Malformed = true
	case !ascii.Token(m.Type):
		r.report(kindMedia, line, "%q is not a media type", textenc.Shorten(m.Type))
	}
	return r.listFormats(m, value)
}

func (r *reader) listFormats(m *Media, list string) error {
	count := strings.Count(list, " ") + 1
	if count > r.limits.Formats {
		return &limit.Error{What: "formats in one section", Max: r.limits.Formats, Line: m.Line}
	}
	const fullSections = 128
	if r.formats += count; r.formats/fullSections > r.limits.Formats {
		return &limit.Error{What: "formats in all", Max: fullSections * r.limits.Formats, Line: m.Line}
	}
	if len(r.spareFormats) < count {
		r.spareFormats = make([]Format, count)
	}
	m.Formats, r.spareFormats = r.spareFormats[:0:count], r.spareFormats[count:]
	rtp := m.RTP()
	var listed [maxPayloadType + 1]bool
	for list != "" {
		f := Format{Index: len(m.Formats), PayloadType: -1}
		f.ID, list, _ = ascii.Cut(list, ' ')
		if rtp {
			payloadType, ok := ascii.Int(f.ID, maxPayloadType)
			switch {
			case !ok:
				r.report(kindPayloadType, m.Line, "%q is not a payload type", textenc.Shorten(f.ID))
			case listed[payloadType]:
				r.report(kindRepeatedFormat, m.Line, "payload type %d is listed twice", payloadType)
				continue
			default:
				f.PayloadType, listed[payloadType] = payloadType, true
			}
		}
		m.Formats = append(m.Formats, f)
	}
	return nil
}

// mapFormats joins a section's attributes to its formats.
func (r *reader) mapFormats(m *Media) {
	var byPayloadType [maxPayloadType + 1]*Format
	for i := range m.Formats {
		if f := &m.Formats[i]; f.PayloadType >= 0 {
			byPayloadType[f.PayloadType] = f
		}
	}
	rtp := m.RTP()
	for i := range m.Attributes {
		switch a := &m.Attributes[i]; a.Name {
		case "mid":
			if m.Mid == "" {
				m.Mid = a.Value
			}
		case "bundle-only":
			m.BundleOnly = true
		case "ssrc":
			if source, ok := parseSourceParams(a); ok {
				m.SourceParams = append(m.SourceParams, source)
			}
		case "rtpmap", "fmtp":
			if rtp {
				r.mapAttribute(m, a, &byPayloadType)
			}
		}
	}
	for i := range m.Formats {
		if f := &m.Formats[i]; f.PayloadType >= 0 && f.RtpmapLine == 0 {
			r.mapStatic(m, f)
		}
	}
}

func (r *reader) mapAttribute(m *Media, a *Attribute, formats *[maxPayloadType + 1]*Format) {
	id, rest, _ := ascii.Cut(a.Value, ' ')
	payloadType, ok := ascii.Int(id, maxPayloadType)
	f := formats[payloadType]
	if !ok || f == nil {
		if !m.Disabled() {
			r.reportRelated(kindUnlisted, a.Line, m.Line, "a=%s is for %q, which the m= line does not list", a.Name, textenc.Shorten(id))
		}
		return
	}
	line := &f.RtpmapLine
	if a.Name == "fmtp" {
		line = &f.FmtpLine
	}
	if *line != 0 {
		r.reportRelated(kindRepeatedMap, a.Line, *line, "payload type %d has a second a=%s; the first counts", payloadType, a.Name)
		return
	}
	*line = a.Line
	if a.Name == "fmtp" {
		f.Params = rest
	} else if f.Encoding, ok = parseEncoding(rest); !ok {
		r.report(kindRtpmap, a.Line, "%q is not <name>/<clock rate>[/<channels>]", textenc.Shorten(rest))
		if static, _ := StaticEncoding(payloadType); f.Clock == 0 && ascii.EqualFold(static.Name, f.Name) {
			f.Encoding = static
		}
	}
}

func (r *reader) mapStatic(m *Media, f *Format) {
	var assigned bool
	f.Encoding, assigned = StaticEncoding(f.PayloadType)
	switch {
	case assigned || m.Disabled():
	case f.PayloadType >= firstDynamic:
		r.report(kindNoRtpmap, m.Line, "dynamic payload type %d has no a=rtpmap", f.PayloadType)
	default:
		r.report(kindUnassigned, m.Line, "payload type %d has no static assignment and no a=rtpmap", f.PayloadType)
	}
}

// parseEncoding returns what it could read even when the text is malformed.
func parseEncoding(text string) (e Encoding, ok bool) {
	name, rest, _ := ascii.Cut(text, '/')
	clock, channels, hasChannels := ascii.Cut(rest, '/')
	if e.Name = ascii.Trim(name); !ascii.Token(e.Name) {
		return Encoding{}, false
	}
	e.Clock, _ = ascii.Int(ascii.Trim(clock), math.MaxInt32)
	e.Channels, _ = ascii.Int(ascii.Trim(channels), math.MaxInt32)
	return e, e.Clock > 0 && (!hasChannels || e.Channels > 0)
}

func parseSourceParams(a *Attribute) (SourceParams, bool) {
	const prefix = "fmtp:"
	id, rest, _ := ascii.Cut(a.Value, ' ')
	if len(rest) < len(prefix) || !ascii.EqualFold(rest[:len(prefix)], prefix) {
		return SourceParams{}, false
	}
	format, params, _ := ascii.Cut(ascii.Trim(rest[len(prefix):]), ' ')
	ssrc, ssrcOK := ascii.Uint(id)
	payloadType, formatOK := ascii.Int(format, maxPayloadType)
	return SourceParams{uint32(ssrc), payloadType, params, a.Line}, ssrcOK && ssrc <= math.MaxUint32 && formatOK
}
