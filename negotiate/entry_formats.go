package negotiate

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/sdpneg/sdpneg/grouping"
	"github.com/sdpneg/sdpneg/internal/ascii"
	"github.com/sdpneg/sdpneg/rules"
)

func (e *Engine) compileFormats(n *entry, reader *rules.Reader, path string) error {
	var names []string
	add := func(f Format, support *rules.Support) {
		f.Feedback = slices.Clone(f.Feedback)
		n.supports, n.formats = append(n.supports, support), append(n.formats, f)
		lower := strings.ToLower(f.Name)
		if n.byName[lower] = append(n.byName[lower], support); len(n.byName[lower]) == 1 {
			names = append(names, support.Name())
		}
		if e.rules.FormsGroups(f.Name) {
			e.grouped = append(e.grouped, support)
		}
	}
	for i, f := range n.Formats {
		fail := func(key string, err error) error {
			return f.source.fail(fmt.Sprintf("%s.Formats[%d]", path, i), key, err)
		}
		if err := checkFeedback(f.Feedback); err != nil {
			return fail("rtcp-fb", err)
		}
		if f.Name == anyName && n.carriesRTP() {
			for _, support := range e.unnamed(n) {
				add(Format{Name: support.Name(), Feedback: f.Feedback, anyUnstated: true}, support)
			}
			continue
		}
		support, err := e.compileFormat(n, f, reader)
		if mistake := (*rules.CapabilityError)(nil); errors.As(err, &mistake) {
			return fail(mistake.Key, err)
		} else if err != nil {
			return fail("name", err)
		}
		add(f, support)
	}
	if n.names = strings.Join(names, ", "); n.local != nil {
		n.readComponent(reader)
	}
	return nil
}

// unnamed is what "*" stands for: each type of the entry's media that it does not name.
func (e *Engine) unnamed(n *entry) []*rules.Support {
	return slices.DeleteFunc(e.rules.Everything(n.Type), func(s *rules.Support) bool {
		return slices.ContainsFunc(n.Formats, func(f Format) bool { return ascii.EqualFold(f.Name, s.Name()) })
	})
}

func (e *Engine) compileFormat(n *entry, f Format, reader *rules.Reader) (*rules.Support, error) {
	c := rules.Capability{Name: f.Name, Clock: f.Clock, Channels: f.Channels, Params: f.Params, Extra: f.Extra, AnyUnstated: f.anyUnstated}
	if f.local != nil && n.local != nil {
		var err error
		if c, err = reader.Format(n.local.media, f.local).Capability(); err != nil {
			return nil, err
		}
		maps.Copy(c.Params, f.Params)
	}
	if t := e.rules.Lookup(f.Name); t != nil && n.carriesRTP() && !n.servesNone() && !ascii.ContainsFold(t.Media(), n.Type) {
		return nil, fmt.Errorf("%s is not a format of type %q; it belongs under %s", t.Name(), n.Type, strings.Join(t.Media(), " or "))
	}
	return e.rules.Compile(c)
}

// readComponent keeps what a video section of a local SDP says about its component.
func (n *entry) readComponent(reader *rules.Reader) {
	c, known := grouping.ComponentOf(reader, n.local.media)
	if !known || !c.Kind.Video() {
		return
	}
	n.components = append(n.components, c)
	n.declaration, _ = n.local.media.Attribute(componentAttribute)
}
