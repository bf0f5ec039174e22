package validate

import (
	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/grouping"
	"github.com/sdpneg/sdpneg/internal/ascii"
	"github.com/sdpneg/sdpneg/internal/attr"
	"github.com/sdpneg/sdpneg/rules"
)

// An answer cannot add a=rtcp-mux or the MID extension to an offer that lacks
// them, so their absence from one description is a warning.
var (
	kindBundleExtmap  = kind("bundle.extmap-conflict", finding.Error, "RFC 9143 §12", "One header extension id has two meanings in a BUNDLE group.", "Give each extension its own id throughout the group.")
	kindBundleIDs     = kind("bundle.extmap-ids-differ", finding.Error, "RFC 8285 §7", "One header extension has two ids in a BUNDLE group.", "Use the same id in every section of the group.")
	kindBundleFormat  = kind("bundle.payload-type-conflict", finding.Error, "RFC 9143 §9.1.1", "One payload type has two codecs or configurations in a BUNDLE group.", "Give each configuration its own payload type throughout the group.")
	kindBundleProto   = kind("bundle.protos-differ", finding.Error, "RFC 9143 §9.1", "The RTP sections of a BUNDLE group have different protos.", "Use one proto for all of them.")
	kindBundleAddress = kind("bundle.address-types-differ", finding.Error, "RFC 9143 §7.1.1", "The sections of a BUNDLE group have different address types.", "Use IP4 or IP6 for all of them.")
	kindBundleTag     = kind("bundle.tag-is-bundle-only", finding.Error, "RFC 9143 §7.2.1", "The first member of a BUNDLE group is bundle-only.", "List first a section that has a port.")
	kindBundleNoMux   = kind("bundle.no-rtcp-mux", finding.Warning, "RFC 9143 §9.3", "A bundled RTP section has no a=rtcp-mux, and neither has the tagged section.", "Add a=rtcp-mux.")
	kindBundleNoMid   = kind("bundle.no-mid-extension", finding.Warning, "RFC 9143 §9.1", "A bundled RTP section lacks the MID header extension.", "Add a=extmap:<id> "+attr.MidURI+".")
	kindBundleOnly    = kind("bundle.only-ignored", finding.Warning, "RFC 9143 §6", "a=bundle-only stands in a section that is in no BUNDLE group.", "Remove the attribute, or add the section to the group.")
)

func bundleKinds() []finding.Kind {
	return []finding.Kind{
		kindBundleExtmap, kindBundleIDs, kindBundleFormat, kindBundleProto, kindBundleAddress, kindBundleTag,
		kindBundleNoMux, kindBundleNoMid, kindBundleOnly,
	}
}

// A bundle holds what the members met so far have settled for their group.
type bundle struct {
	rtp, addressed *section
	extmaps        extmapTable
	formats        map[int]*bundledFormat
}

type bundledFormat struct {
	section *section
	entry   *description.Format
	// read is nil until a second section has the payload type.
	read *rules.Format
}

func (c *checker) checkBundles() {
	grouped := make([]bool, len(c.sections))
	for _, g := range c.groups {
		if !g.Is(grouping.Bundle) || len(g.Sections) == 0 {
			continue
		}
		if first := &c.sections[g.Sections[0]]; first.BundleOnly && first.Port == 0 {
			c.report(kindBundleTag, g.Line, first.Line, "mid %s is bundle-only, so it cannot carry the group", first.Mid)
		}
		b := bundle{formats: map[int]*bundledFormat{}}
		for _, i := range g.Sections {
			if grouped[i] = true; c.sections[i].tagged != nil {
				c.checkMember(&b, &c.sections[i])
			}
		}
	}
	for i := range c.sections {
		if s := &c.sections[i]; s.BundleOnly && !grouped[i] && !c.Fragment {
			c.report(kindBundleOnly, s.first("bundle-only").Line, 0, "the section is in no BUNDLE group, so a=bundle-only is discarded")
		}
	}
}

func (c *checker) checkMember(b *bundle, s *section) {
	if !s.placeholder() && s.Connection.Line != 0 {
		if b.addressed == nil {
			b.addressed = s
		}
		if ours, first := s.Connection, b.addressed.Connection; !ascii.EqualFold(ours.AddressType, first.AddressType) {
			c.report(kindBundleAddress, ours.Line, first.Line, "the group has both %s and %s", first.AddressType, ours.AddressType)
		}
	}
	if !s.layers.RTP {
		return
	}
	if b.rtp == nil {
		b.rtp = s
	}
	if !ascii.EqualFold(s.Proto, b.rtp.Proto) {
		c.report(kindBundleProto, s.Line, b.rtp.Line, "the group has both %s and %s", b.rtp.Proto, s.Proto)
	}
	if !s.uses("rtcp-mux") {
		c.report(kindBundleNoMux, s.Line, 0, "bundled RTP needs a=rtcp-mux")
	}
	if s.extensions().byURI[attr.MidURI].line == 0 {
		c.report(kindBundleNoMid, s.Line, 0, "bundled RTP needs the MID header extension")
	}
	c.checkSharedExtmaps(b, s)
	for i := range s.Formats {
		if f := &s.Formats[i]; f.PayloadType >= 0 && f.Clock != 0 {
			c.checkSharedFormat(b, s, f)
		}
	}
}

func (c *checker) checkSharedExtmaps(b *bundle, s *section) {
	for _, x := range s.extmaps.list {
		switch sameID, sameExtension := b.extmaps.byID[x.ID], b.extmaps.byRest[x.Rest]; {
		case !x.Usable():
		case sameID.line != 0 && sameID.URI != x.URI:
			c.report(kindBundleExtmap, x.line, sameID.line, "id %d already stands for %s in the group", x.ID, sameID.URI)
		case sameExtension.line != 0 && sameExtension.ID != x.ID:
			c.report(kindBundleIDs, x.line, sameExtension.line, "%s already has id %d in the group", x.URI, sameExtension.ID)
		}
	}
	for _, x := range s.extmaps.list {
		if x.Usable() {
			b.extmaps.add(x)
		}
	}
}

func (c *checker) checkSharedFormat(b *bundle, s *section, f *description.Format) {
	first := b.formats[f.PayloadType]
	switch {
	case first == nil:
		b.formats[f.PayloadType] = &bundledFormat{section: s, entry: f}
	case !first.entry.Same(f.Encoding):
		c.report(kindBundleFormat, s.formatLine(f), first.section.formatLine(first.entry), "payload type %d is %s here, but %s elsewhere in the group", f.PayloadType, f.Encoding, first.entry.Encoding)
	case first.entry.Params != f.Params:
		if first.read == nil {
			first.read = c.reader.Format(first.section.Media, first.entry)
		}
		if !rules.SameConfiguration(first.read, c.reader.Format(s.Media, f)) {
			c.report(kindBundleFormat, max(f.FmtpLine, s.formatLine(f)), max(first.entry.FmtpLine, first.section.formatLine(first.entry)),
				"payload type %d has another configuration of %s elsewhere in the group", f.PayloadType, f.Name)
		}
	}
}
