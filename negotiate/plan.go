package negotiate

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/grouping"
	"github.com/sdpneg/sdpneg/internal/attr"
	"github.com/sdpneg/sdpneg/rules"
)

// A plan holds the decisions for one description of ours, offer or answer, from
// which it is then written.
type plan struct {
	*Engine
	call call
	buffers
	// previous is the session's last completed exchange, or nil.
	previous *exchange
	// pending is our unanswered offer, when it is asked for again.
	pending *exchange
	// lastLocal is previous.Local, once it has been read.
	lastLocal *description.Description
	// lastSent is the last description that the session gave out, or "".
	lastSent string
	// inSession is set when the plan will be recorded.
	inSession bool
	held      bool

	// peer and inherited are about the offer that is being answered. A re-offer
	// inherits only the source filters of our last description.
	peer      *description.Description
	inherited sessionLevel
	groups    []grouping.Group
	// withAtlas marks the sections that are grouped with an atlas section.
	withAtlas []bool

	// groupLines holds the values of our a=group lines.
	groupLines []string
}

// buffers is the working memory of a plan. Nothing that a caller receives
// points into it, so the next call can use it again.
type buffers struct {
	parser   *description.Parser
	reader   *rules.Reader
	sections []section
	notes    notes
	// busy marks the sections of a local SDP that already serve a stream.
	busy []bool
	// formats backs the sections' lists of formats.
	formats []keptFormat
	output  []byte
}

func (p *plan) release() { p.spare.Put(p) }

// section is the plan for one m= section.
type section struct {
	// memory is what a Session keeps of the section.
	memory
	index   int
	options StreamOptions
	// offered is the peer's section, or nil when we offer.
	offered *description.Media
	// joined describes the multicast stream that we take part in, or is nil.
	joined *description.Media
	// entry is nil for a section with port zero.
	entry     *entry
	proto     attr.Proto
	direction description.Direction
	formats   []keptFormat
	// declaration says which V3C component the section sends.
	declaration description.Attribute
	// tag is the section whose transport this one shares, or -1 outside BUNDLE.
	tag        int
	bundleOnly bool

	// peer holds the transport attributes that the offer gives the section.
	peer      transportLines
	transport Transport
	useDTLS   bool
	// crypto holds the values of our a=crypto lines.
	crypto []string
	mux    bool
	// groupOffersMux is set in a tagged section if any member was offered with a=rtcp-mux.
	groupOffersMux bool
}

// keptFormat is one format of a section that we write.
type keptFormat struct {
	*description.Format
	match rules.Match
	// rank is the format's place in the entry.
	rank int
}

func (s *section) live() bool { return s.entry != nil }

func (s *section) info() StreamInfo { return StreamInfo{s.index, s.Type, s.Proto, s.Mid, s.offered} }

// fail says "index", since messages for people count streams from 1.
func (s *section) fail(err error) error {
	return fmt.Errorf("the %s stream at index %d: %w", s.Type, s.index, err)
}

func (s *section) multicast() bool { return s.joined != nil }

// ownsTransport is false for a section that shares the tagged section's.
func (s *section) ownsTransport() bool { return s.live() && (s.tag < 0 || s.tag == s.index) }

func newPlan(e *Engine, options []CallOption) *plan {
	p, _ := e.spare.Get().(*plan)
	if p == nil {
		p = &plan{buffers: buffers{parser: new(description.Parser), reader: e.rules.NewReader(nil, rules.ReadOptions{}), busy: make([]bool, len(e.entries))}}
	}
	*p = plan{Engine: e, buffers: p.buffers}
	p.sections, p.formats, p.notes = p.sections[:0], p.formats[:0], p.notes[:0]
	clear(p.busy)
	for _, option := range options {
		option(&p.call)
	}
	return p
}

// start checks the call's options, and adds what the session remembers.
func (p *plan) start() error {
	if p.previous != nil {
		p.call.transport, p.held = p.call.transport.over(p.previous.Transport), p.previous.Held
	}
	if p.call.hold != nil {
		p.held = *p.call.hold
	}
	if p.call.sessionID > math.MaxInt64 {
		return optionError(errors.New("the session id does not fit a signed 64-bit integer (RFC 3264 §5)"))
	}
	if p.call.sessionID == 0 {
		p.call.sessionID = 1 + rand.Uint64N(1<<62)
	}
	return optionError(p.call.transport.check())
}

// ask fetches the caller's options for a section.
func (p *plan) ask(s *section) error {
	for _, options := range p.call.streams {
		if chosen, ok := options(s.info()); ok {
			s.options, s.Wanted = chosen, chosen.Direction&description.Inactive
			break
		}
	}
	s.Transport, s.Track = s.options.Transport.over(s.Transport), cmp.Or(s.options.Track, s.Track)
	if s.options.Attributes != nil {
		s.Attributes = s.options.Attributes
	}
	_, err := attributeLines(s.Attributes)
	if err = cmp.Or(err, s.Transport.check(), s.Track.check()); err != nil {
		return optionError(s.fail(err))
	}
	return nil
}

// wanted is the direction that we want for a section served by n.
func (p *plan) wanted(s *section, n *entry) description.Direction {
	wanted := n.Direction.Intersect(s.Wanted)
	if p.held && !s.multicast() {
		return wanted.Intersect(description.SendOnly)
	}
	return wanted
}

// transportFor gathers a section's transport from its options, the call and n.
func (p *plan) transportFor(s *section, n *entry) Transport {
	t := s.Transport.over(p.call.transport)
	if n.local != nil {
		t = t.over(n.local.transport)
	}
	if t.Address = cmp.Or(t.Address, n.Address); t.Address == "" {
		t.Address = p.defaultAddress(s.offered)
	}
	return t
}

// fallbackAddress is used, with a note, when nobody gave an address.
const fallbackAddress = "127.0.0.1"

func (p *plan) defaultAddress(offered *description.Media) string {
	if p.address6 != "" && offered != nil && description.AddressType(offered.Connection.Address) == "IP6" {
		return p.address6
	}
	if p.webrtc {
		return cmp.Or(p.address, p.address6, "0.0.0.0")
	}
	return cmp.Or(p.address, p.address6, fallbackAddress)
}

func (p *plan) serve(s *section, n *entry) {
	s.entry, s.Entry = n, n.index
	if n.local != nil {
		p.busy[n.index] = true
	}
}

func (p *plan) free(n *entry) bool { return n.local == nil || !p.busy[n.index] && !n.servesNone() }

func (p *plan) reject(s *section, w *why, offered string) {
	if s.live() && s.entry.local != nil {
		p.busy[s.entry.index] = false
	}
	s.entry, s.tag = nil, -1
	p.notes.add(w, s.index, 0, offered, "")
}

// finish takes the steps that offers and answers share.
func (p *plan) finish() ([]byte, error) {
	for i := range p.sections {
		s := &p.sections[i]
		if s.live() && s.transport.Address == fallbackAddress && !s.multicast() &&
			cmp.Or(s.Transport.Address, p.call.transport.Address, s.entry.Address, p.address) == "" {
			p.notes.add(whyNoAddress, -1, 0, "", fallbackAddress)
			break
		}
	}
	extra, err := attributeLines(p.call.attributes)
	if err = cmp.Or(err, p.checkKeys()); err != nil {
		return nil, optionError(err)
	}
	written := p.write(extra)
	if p.lastSent != "" {
		return continueFrom(p.lastSent, written), nil
	}
	return bytes.Clone(written), nil
}
