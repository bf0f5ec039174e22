package validate

import (
	"maps"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/internal/ascii"
)

var (
	kindRemapped       = kind("dialog.payload-type-remapped", finding.Error, "RFC 3264 §8.3.2", "A payload type stands for another codec than earlier in the stream.", "Give the new codec a payload type that the stream has not used.")
	kindMidReplaced    = kind("dialog.mid-changed", finding.Warning, "RFC 5888 §9.1", "A later offer gives a stream another mid.", "Keep the mid for the life of the stream.")
	kindExtmapRemapped = kind("dialog.extmap-remapped", finding.Error, "RFC 8285 §7", "A later offer changes the id of an agreed header extension, or the extension of an agreed id.", "Keep the agreed ids.")
	kindMovedOut       = kind("dialog.bundle-moved-out", finding.Error, "RFC 9143 §7.3.2", "An answer takes a stream out of an established BUNDLE group.", "Keep the stream in the group, and move it out in a later offer.")
	kindTagRejected    = kind("dialog.bundle-tag-rejected", finding.Error, "RFC 9143 §7.3.3", "An answer rejects the tagged section of an established BUNDLE group and keeps other members.", "Keep the tagged section, or reject the whole group.")
	kindHalfRestart    = kind("dialog.ice-restart", finding.Error, "RFC 8839 §4.4.1.1.1", "An ICE restart does not change both credentials, in the offer or in its answer.", "Change a=ice-ufrag and a=ice-pwd together, on both sides.")
	kindTLSIDKept      = kind("dialog.tls-id-unchanged", finding.Error, "RFC 8842 §5.3, §5.5", "A party changes its fingerprint or its DTLS role but keeps its a=tls-id.", "Keep the fingerprint and role, or start a new association with a new a=tls-id.")
	kindKeyKept        = kind("dialog.key-unchanged", finding.Error, "RFC 4568 §7.1.4", "A party moves a stream to another address or port but keeps its SRTP master key.", "Generate a new key.")
)

func streamKinds() []finding.Kind {
	return []finding.Kind{kindRemapped, kindMidReplaced, kindExtmapRemapped, kindMovedOut, kindTagRejected, kindHalfRestart, kindTLSIDKept, kindKeyKept}
}

// A stream is what the session has settled for one m= section. All but at is
// zero for a section that is not in use.
type stream struct {
	at        position
	mediaType string
	mid       remembered
	// codecs has, for each party, the meaning that it has given to each payload type.
	codecs [2]map[int]codec
	// extmaps is the table of the latest answer, which is at extmapsAt.
	extmaps   *extmapTable
	extmapsAt position
	// bundledAt is the m= line of the latest answer, if that was in a BUNDLE group.
	bundledAt position
	// transports is set, by party, if the stream has a transport of its own.
	transports [2]transportState
}

type remembered struct {
	value string
	at    position
}

type codec struct {
	description.Encoding
	at position
}

func (d *Dialog) checkStreams(offer, answer side, refused bool) {
	next := make([]stream, len(offer.sections))
	checkedExtmaps := map[[2]*extmapTable]bool{}
	for i := range offer.sections {
		offered, s := &offer.sections[i], &next[i]
		if i < len(d.streams) && offered.live && ascii.EqualFold(d.streams[i].mediaType, offered.Type) {
			*s = d.streams[i]
		}
		if s.at = offer.at(offered.Line); !offered.live {
			continue
		}
		if s.mid.value != "" && offered.Mid != "" && offered.Mid != s.mid.value {
			offer.blame(kindMidReplaced, offered.first("mid").Line, s.mid.at, "the stream had mid %s, and now has %s", s.mid.value, offered.Mid)
		}
		s.mediaType, s.mid = offered.Type, remembered{offered.Mid, offer.at(offered.first("mid").Line)}
		s.checkCodecs(offer, offered)
		if tables := [2]*extmapTable{s.extmaps, offered.extensions()}; s.extmaps != nil && !checkedExtmaps[tables] {
			checkedExtmaps[tables] = true
			s.checkExtmaps(offer, tables[1])
		}
	}
	if answer.view != nil {
		checkAnswered(offer, answer, next)
	} else {
		// The answer that was not seen may have changed any of this.
		for i := range next {
			next[i].extmaps, next[i].bundledAt, next[i].transports = nil, position{}, [2]transportState{}
		}
	}
	if !refused {
		d.streams = next
	}
}

func checkAnswered(offer, answer side, next []stream) {
	// established holds the offer's tagged sections whose groups the session already has.
	established := map[*section]position{}
	for i := range next {
		if tagged := offer.sections[i].tagged; tagged != nil && next[i].bundledAt.line != 0 {
			established[tagged] = next[i].bundledAt
		}
	}
	accepted := make([]bool, len(next))
	for _, m := range offer.pair.accepted {
		s := &next[m.offered.index]
		accepted[m.offered.index] = true
		s.checkCodecs(answer, m.answered)
		if since, ok := established[m.offered.tagged]; ok {
			if tag := m.offered.tagged.index; tag < len(answer.sections) && !answer.sections[tag].live {
				answer.blame(kindTagRejected, answer.Media[tag].Line, since, "mid %s carries the group, and cannot be rejected alone", m.offered.tagged.Mid)
			} else if m.answered.tagged == nil {
				answer.blame(kindMovedOut, m.answered.Line, since, "only an offer can take mid %s out of its group", m.offered.Mid)
			}
		}
		if s.bundledAt = (position{}); m.answered.tagged != nil {
			s.bundledAt = answer.at(m.answered.Line)
		}
		s.extmaps, s.extmapsAt = m.answered.extensions(), answer.at(0)
		before := s.transports
		if s.transports = [2]transportState{}; m.answered.ownsTransport() {
			s.transports[offer.party], s.transports[answer.party] = readTransport(offer, m.offered), readTransport(answer, m.answered)
			s.settleRoles(offer, answer)
			s.checkTransports(offer, answer, before)
		}
	}
	for i := range next {
		if !accepted[i] {
			next[i] = stream{at: next[i].at}
		}
	}
}

// checkCodecs reports a new meaning once, when a party first gives it.
func (s *stream) checkCodecs(by side, m *section) {
	own, other := s.codecs[by.party], s.codecs[Callee-by.party]
	updated := make(map[int]codec, len(m.Formats))
	maps.Copy(updated, own)
	for i := range m.Formats {
		f := &m.Formats[i]
		if f.PayloadType < 0 || f.Clock == 0 {
			continue
		}
		earlier, known := own[f.PayloadType]
		if known && earlier.Same(f.Encoding) {
			continue
		}
		if theirs, ok := other[f.PayloadType]; ok && (!known || theirs.Same(f.Encoding)) {
			earlier, known = theirs, true
		}
		// The pair check has compared an answer with its own offer.
		if known && !earlier.Same(f.Encoding) && earlier.at.exchange != by.pair.exchange {
			by.blame(kindRemapped, m.formatLine(f), earlier.at, "payload type %d was %s, and is now %s", f.PayloadType, earlier.Encoding, f.Encoding)
		}
		updated[f.PayloadType] = codec{f.Encoding, by.at(m.formatLine(f))}
	}
	s.codecs[by.party] = updated
}

func (s *stream) checkExtmaps(offer side, offered *extmapTable) {
	// More lines than ids are a fault of their own.
	const mostIDs = 256
	for _, x := range offered.list[:min(len(offered.list), mostIDs)] {
		earlier := s.extmapsAt
		switch sameID, sameExtension := s.extmaps.byID[x.ID], s.extmaps.byRest[x.Rest]; {
		case !x.Usable() || sameID.URI == x.URI:
		case sameID.line != 0:
			earlier.line = sameID.line
			offer.blame(kindExtmapRemapped, x.line, earlier, "id %d was agreed for %s", x.ID, sameID.URI)
		case sameExtension.Usable():
			earlier.line = sameExtension.line
			offer.blame(kindExtmapRemapped, x.line, earlier, "%s was agreed with id %d", x.URI, sameExtension.ID)
		}
	}
}
