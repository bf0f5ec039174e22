// Package grouping reads a=group and a=mid (RFC 5888), with the rules of the
// BUNDLE, V3C, DUP, FID and LS semantics.
package grouping

import (
	"strings"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/internal/ascii"
)

// The semantics that this package has rules for. They match in any letter case.
const (
	Bundle      = "BUNDLE"
	V3C         = "V3C"
	Duplication = "DUP"
	Flow        = "FID"
	LipSync     = "LS"
)

// A Group is one a=group line that is in force.
type Group struct {
	// Semantics is as written.
	Semantics string `json:"semantics"`
	// Sections holds the indexes of the members, in the order of the line. The
	// first member of a BUNDLE group is its tagged section.
	Sections []int `json:"sections"`
	Line     int   `json:"line"`
}

// Is reports whether the group has the semantics.
func (g Group) Is(semantics string) bool { return ascii.EqualFold(g.Semantics, semantics) }

// Read returns the groups in force. As RFC 5888 §6 demands, a line that names an
// unknown mid is left out, and there are none if a section lacks a mid of its own.
func Read(d *description.Description) []Group {
	if !d.Has("group") {
		return nil
	}
	mids, usable := indexMids(d)
	if !usable {
		// A line with no mids still stands: it only says that its semantics are known.
		mids = nil
	}
	var groups []Group
	// lastIn finds a mid that one line repeats, and bundled one that two BUNDLE lines share.
	lastIn, bundled := make([]int, len(d.Media)), make([]bool, len(d.Media))
	for _, a := range d.Attributes {
		if a.Name != "group" {
			continue
		}
		semantics, list, _ := ascii.Cut(a.Value, ' ')
		g := Group{Semantics: semantics, Line: a.Line, Sections: make([]int, 0, min(strings.Count(list, " ")+1, len(d.Media)))}
		known := ascii.Token(semantics)
		for list != "" && known {
			var mid string
			mid, list, _ = ascii.Cut(list, ' ')
			var i int
			if i, known = mids[mid]; known && lastIn[i] != a.Line && (!bundled[i] || !g.Is(Bundle)) {
				g.Sections, lastIn[i] = append(g.Sections, i), a.Line
			}
		}
		if !known {
			continue
		}
		for _, i := range g.Sections {
			bundled[i] = bundled[i] || g.Is(Bundle)
		}
		groups = append(groups, g)
	}
	return groups
}

// indexMids lets a removed section go without a mid, since RFC 3264 §8.2 lets it
// drop all its attributes.
func indexMids(d *description.Description) (mids map[string]int, usable bool) {
	mids, usable = make(map[string]int, len(d.Media)), true
	for i := range d.Media {
		m := &d.Media[i]
		if _, taken := mids[m.Mid]; taken || m.Mid == "" {
			usable = usable && m.Mid == "" && m.Disabled()
			continue
		}
		mids[m.Mid] = i
	}
	return mids, usable
}

// Tags returns, for each section, the index of the section whose transport it
// uses: the tagged section of its BUNDLE group, or -1 if it is not bundled.
// Port zero with a=bundle-only is a member, which also covers RFC 8843's style.
func Tags(d *description.Description, groups []Group) []int {
	tags := make([]int, len(d.Media))
	for i := range tags {
		tags[i] = -1
	}
	for _, g := range groups {
		if !g.Is(Bundle) {
			continue
		}
		tag := g.Tag(d, func(int) bool { return true })
		for _, i := range g.Sections {
			if !d.Media[i].Disabled() {
				tags[i] = tag
			}
		}
	}
	return tags
}

// Tag selects the tagged section of a BUNDLE group as RFC 9143 §7.3.1 says: the
// first member that has a port and is kept. It returns -1 if there is none.
func (g Group) Tag(d *description.Description, kept func(section int) bool) int {
	for _, i := range g.Sections {
		if d.Media[i].Port != 0 && kept(i) {
			return i
		}
	}
	return -1
}

// AppendAnswer appends the value of the a=group line that answers g: the members
// that are kept, behind tag unless it is -1.
func (g Group) AppendAnswer(text []byte, d *description.Description, tag int, kept func(section int) bool) []byte {
	text = append(text, g.Semantics...)
	if tag >= 0 {
		text = append(append(text, ' '), d.Media[tag].Mid...)
	}
	for _, i := range g.Sections {
		if i != tag && kept(i) {
			text = append(append(text, ' '), d.Media[i].Mid...)
		}
	}
	return text
}

// General reports whether every endpoint understands the group's semantics,
// whatever formats it has.
func (g Group) General() bool { return g.Is(Duplication) || g.Is(Flow) || g.Is(LipSync) }
