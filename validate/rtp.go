package validate

import (
	"strings"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/internal/ascii"
	"github.com/sdpneg/sdpneg/internal/attr"
)

var (
	kindStatic      = kind("rtp.static-redefined", finding.Warning, "RFC 3551 §3", "An a=rtpmap line gives a static payload type another meaning.", "Use a payload type from 96 to 127.")
	kindRTCPClash   = kind("rtp.payload-type-under-mux", finding.Error, "RFC 5761 §4", "A payload type from 64 to 95 is used with a=rtcp-mux, where it looks like RTCP.", "Use a payload type from 96 to 127, or below 64.")
	kindOddPort     = kind("rtp.odd-port", finding.Warning, "RFC 8866 §5.14", "RTP has an odd port and no a=rtcp, so some senders will use the port below.", "Use an even port, or add a=rtcp.")
	kindFeedbackFor = kind("feedback.unlisted-format", finding.Warning, "RFC 4585 §4.2", "An a=rtcp-fb line names a format that the m= line lacks.", "Remove the line, or name a listed payload type.")
	kindNeedsAVPF   = kind("feedback.without-avpf", finding.Warning, "RFC 4585 §4.2, RFC 9429 §5.1.2", "a=rtcp-fb is used under a proto without feedback, which only some peers accept.", "Use RTP/AVPF or RTP/SAVPF.")

	kindExtmapRange     = kind("extmap.id-range", finding.Error, "RFC 8285 §5", "A header extension's id is outside 1 to 256 and 4096 to 4351.", "Use an id from 1 to 14.")
	kindExtmapRepeated  = kind("extmap.repeated", finding.Error, "RFC 8285 §5", "An id or a header extension is mapped twice for one stream.", "Give each extension one id of its own.")
	kindExtmapLevels    = kind("extmap.both-levels", finding.Error, "RFC 8285 §5", "a=extmap stands both at session level and in a section.", "Move all the lines to one level.")
	kindExtmapDirection = kind("extmap.direction", finding.Warning, "RFC 8285 §7", "A header extension has a direction that its stream lacks.", "Remove the extension, or its direction.")

	kindRIDRepeated = kind("rid.repeated", finding.Error, "RFC 8851 §6.1", "Two a=rid lines of a section have one id.", "Give each line its own id.")
	kindRIDFormat   = kind("rid.unlisted-format", finding.Error, "RFC 8851 §6.1", "An a=rid line names a payload type that the m= line lacks.", "Name only listed payload types.")
	kindSimulcast   = kind("simulcast.repeated", finding.Error, "RFC 8853 §5.2", "A section has two a=simulcast lines, or one that names an id twice.", "Write one line that names each id once.")
	kindUnknownRID  = kind("simulcast.unknown-rid", finding.Error, "RFC 8853 §5.2", "a=simulcast names an id that has no a=rid line in that direction.", "Add the a=rid line, or remove the id.")

	kindNoCNAME       = kind("ssrc.no-cname", finding.Error, "RFC 5576 §4.1", "A source has no cname.", "Add a=ssrc:<id> cname:<name>.")
	kindUnknownSource = kind("ssrc.unknown-in-group", finding.Error, "RFC 5576 §4.2", "a=ssrc-group names a source that has no a=ssrc line in the section.", "Add the a=ssrc line, or remove the source.")
	kindMSIDRepeated  = kind("msid.repeated", finding.Error, "RFC 8830 §2", "Two sections have the same stream and track in a=msid.", "Give each track its own id.")
)

func rtpKinds() []finding.Kind {
	return []finding.Kind{
		kindStatic, kindRTCPClash, kindOddPort, kindFeedbackFor, kindNeedsAVPF, kindExtmapRange, kindExtmapRepeated, kindExtmapLevels,
		kindExtmapDirection, kindRIDRepeated, kindRIDFormat, kindSimulcast, kindUnknownRID, kindNoCNAME, kindUnknownSource, kindMSIDRepeated,
	}
}

func (c *checker) checkRTP() {
	c.checkExtmaps(&c.session.extmaps, description.SendRecv)
	tracks := map[string]int{}
	for s := range c.liveSections() {
		if !s.layers.RTP {
			continue
		}
		c.checkPayloadTypes(s)
		c.checkFeedback(s)
		c.checkExtmaps(&s.extmaps, s.Direction)
		if s.has("extmap") && c.session.has("extmap") {
			c.report(kindExtmapLevels, s.first("extmap").Line, c.session.first("extmap").Line, "the session level has a=extmap too")
		}
		c.checkSimulcast(s, c.checkRIDs(s))
		c.checkSources(s)
		for _, a := range s.all("msid") {
			if first := tracks[a.Value]; first == 0 {
				tracks[a.Value] = a.Line
			} else if first < s.Line && strings.Contains(a.Value, " ") {
				c.report(kindMSIDRepeated, a.Line, first, "another section has the same stream and track")
			}
		}
	}
}

func (c *checker) checkPayloadTypes(s *section) {
	muxed := s.uses("rtcp-mux")
	for i := range s.Formats {
		f := &s.Formats[i]
		if muxed && f.PayloadType >= 64 && f.PayloadType <= 95 {
			c.report(kindRTCPClash, s.Line, s.lineOf("rtcp-mux"), "payload type %d cannot be told from RTCP on one port", f.PayloadType)
		}
		if static, assigned := description.StaticEncoding(f.PayloadType); assigned && f.Clock != 0 && !static.Same(f.Encoding) {
			c.report(kindStatic, f.RtpmapLine, 0, "payload type %d is assigned to %s, not %s", f.PayloadType, static, f.Encoding)
		}
	}
	if s.Port%2 == 1 && !muxed && !s.has("rtcp") && !s.layers.TCP && !s.placeholder() && !s.uses("ice-ufrag") {
		c.report(kindOddPort, s.Line, 0, "the RTP port %d is odd", s.Port)
	}
}

// listed returns the format that text names, or nil.
func (s *section) listed(text string) *description.Format {
	if payloadType, ok := ascii.Int(text, 127); ok {
		return s.Format(payloadType)
	}
	return nil
}

func (c *checker) checkFeedback(s *section) {
	// a=tcap offers other protos beside that of the m= line (RFC 5939).
	if s.has("rtcp-fb") && !strings.HasSuffix(strings.ToUpper(s.Proto), "AVPF") && !s.uses("tcap") {
		c.report(kindNeedsAVPF, s.first("rtcp-fb").Line, s.Line, "a=rtcp-fb is not defined for %s", s.Proto)
	}
	for _, a := range s.all("rtcp-fb") {
		if format, _, _ := ascii.Cut(a.Value, ' '); format != "*" && validFeedback(a.Value) && s.listed(format) == nil {
			c.report(kindFeedbackFor, a.Line, s.Line, "a=rtcp-fb is for %q, which the m= line does not list", format)
		}
	}
}

func (c *checker) checkExtmaps(t *extmapTable, stream description.Direction) {
	for _, x := range t.list {
		switch sameID, sameExtension := t.byID[x.ID], t.byRest[x.Rest]; {
		case !x.Usable() && !x.Negotiable():
			c.report(kindExtmapRange, x.line, 0, "%d is not an id for a header extension", x.ID)
		case x.Usable() && sameID.line != x.line:
			c.report(kindExtmapRepeated, x.line, sameID.line, "id %d is already in use", x.ID)
		case sameExtension.line != x.line:
			c.report(kindExtmapRepeated, x.line, sameExtension.line, "%s already has id %d", x.URI, sameExtension.ID)
		}
		if x.Direction != description.Inactive && stream != description.Inactive && x.Direction.Intersect(stream) == description.Inactive {
			c.report(kindExtmapDirection, x.line, 0, "the extension is %s in a %s stream", x.Direction, stream)
		}
	}
}

type rid struct {
	attr.RID
	line int
}

// rids returns the well-formed a=rid lines, and the first for each id.
func (s *section) rids() (list []rid, byID map[string]rid) {
	byID = map[string]rid{}
	for _, a := range s.all("rid") {
		if r, ok := attr.ParseRID(a.Value); ok {
			if list = append(list, rid{r, a.Line}); byID[r.ID].line == 0 {
				byID[r.ID] = rid{r, a.Line}
			}
		}
	}
	return list, byID
}

func (c *checker) checkRIDs(s *section) map[string]rid {
	list, byID := s.rids()
	for _, r := range list {
		if first := byID[r.ID].line; first != r.line {
			c.report(kindRIDRepeated, r.line, first, "rid %s is already in use", r.ID)
		}
		for _, format := range r.PayloadTypes {
			if s.listed(format) == nil {
				c.report(kindRIDFormat, r.line, s.Line, "rid %s names %q, which the m= line does not list", r.ID, format)
			}
		}
	}
	return byID
}

// A simulcastID is one rid-id of an a=simulcast line.
type simulcastID struct {
	id   string
	send bool
}

func simulcastIDs(value string) (ids []simulcastID) {
	parsed, _ := attr.ParseSimulcast(value)
	for direction, streams := range [...][][]string{parsed.Send, parsed.Recv} {
		for _, alternatives := range streams {
			for _, id := range alternatives {
				ids = append(ids, simulcastID{strings.TrimPrefix(id, "~"), direction == 0})
			}
		}
	}
	return ids
}

func sendOrRecv(send bool) string {
	if send {
		return "send"
	}
	return "recv"
}

func (c *checker) checkSimulcast(s *section, rids map[string]rid) {
	first := s.first("simulcast")
	if lines := s.all("simulcast"); len(lines) > 1 {
		c.report(kindSimulcast, lines[1].Line, first.Line, "the section has a second a=simulcast")
	}
	named := map[string]bool{}
	for _, stream := range simulcastIDs(first.Value) {
		if r := rids[stream.id]; named[stream.id] {
			c.report(kindSimulcast, first.Line, 0, "rid %s is named twice", stream.id)
		} else if r.line == 0 || r.Send != stream.send {
			c.report(kindUnknownRID, first.Line, r.line, "there is no a=rid:%s %s", stream.id, sendOrRecv(stream.send))
		}
		named[stream.id] = true
	}
}

func (c *checker) checkSources(s *section) {
	lines, named := map[int64]int{}, map[int64]bool{}
	var order []int64
	for _, a := range s.all("ssrc") {
		text, rest, _ := ascii.Cut(a.Value, ' ')
		id, ok := parseSSRC(text)
		if !ok {
			continue
		}
		if lines[id] == 0 {
			lines[id], order = a.Line, append(order, id)
		}
		name, _, _ := ascii.Cut(rest, ':')
		named[id] = named[id] || ascii.EqualFold(name, "cname")
	}
	for _, id := range order {
		if !named[id] {
			c.report(kindNoCNAME, lines[id], 0, "source %d has no cname", id)
		}
	}
	for _, a := range s.all("ssrc-group") {
		_, members, _ := ascii.Cut(a.Value, ' ')
		for text := range strings.FieldsSeq(members) {
			if id, ok := parseSSRC(text); ok && lines[id] == 0 {
				c.report(kindUnknownSource, a.Line, 0, "source %d has no a=ssrc line", id)
			}
		}
	}
}
