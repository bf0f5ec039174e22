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
	for i, listed := range n.Formats {
		for _, f := range e.expand(n, listed) {
			support, err := e.compileFormat(n, f, reader)
			if err != nil {
				key := "name"
				if mistake := (*rules.CapabilityError)(nil); errors.As(err, &mistake) {
					key = mistake.Key
				}
				return listed.source.fail(fmt.Sprintf("%s.Formats[%d]", path, i), key, err)
			}
			f.Feedback = slices.Clone(f.Feedback)
			n.supports, n.formats = append(n.supports, support), append(n.formats, f)
			lower := strings.ToLower(f.Name)
			if n.byName[lower] = append(n.byName[lower], support); len(n.byName[lower]) == 1 {
				names = append(names, support.Name())
			}
			if t := support.Type(); t != nil && t.Group() != "" {
				e.grouped = append(e.grouped, support)
			}
		}
	}
	if n.names = strings.Join(names, ", "); n.local != nil {
		n.readComponent(reader)
	}
	return nil
}

// expand replaces "*" by each type of the entry's media that it does not name.
func (e *Engine) expand(n *entry, f Format) []Format {
	if f.Name != anyName || !n.carriesRTP() {
		return []Format{f}
	}
	var formats []Format
	for _, t := range e.rules.Types() {
		named := slices.ContainsFunc(n.Formats, func(other Format) bool { return ascii.EqualFold(other.Name, t.Name()) })
		if !named && ascii.ContainsFold(t.Media(), n.Type) {
			formats = append(formats, Format{Name: t.Name(), Feedback: f.Feedback, anyUnstated: true})
		}
	}
	return formats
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
	if err := checkFeedback(f.Feedback); err != nil {
		return nil, &rules.CapabilityError{Key: "rtcp-fb", Err: err}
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
