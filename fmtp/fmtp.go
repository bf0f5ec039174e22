// Package fmtp reads and writes the parameter lists of a=fmtp and attributes
// like it. Order is kept and names ignore letter case.
package fmtp

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/sdpneg/sdpneg/internal/ascii"
)

// A Param is one item of a list. It has one of three forms: name=value; a flag,
// which is a name alone ("interlace"); or a bare value, which has no name
// ("0-16", "111/111").
type Param struct {
	Name  string
	Value string
	// Flag tells "name" from "name=".
	Flag bool
}

// String returns the item as it is written.
func (p Param) String() string { return string(p.AppendTo(nil)) }

// AppendTo appends the item to text. Call Check first on values from outside.
func (p Param) AppendTo(text []byte) []byte {
	text = append(text, p.Name...)
	if p.Name != "" && !p.Flag {
		text = append(text, '=')
	}
	return append(text, p.Value...)
}

// Check returns an error unless the item, once written, reads back as this one
// item: it must not start another parameter or another line.
func (p Param) Check() error {
	switch {
	case p.Name != "" && !ascii.Token(p.Name):
		return fmt.Errorf("%q is not a parameter name", p.Name)
	case strings.Contains(p.Value, ";") || !ascii.OneLine(p.Value):
		return fmt.Errorf("value %q holds a semicolon, a line end or a control character", p.Value)
	case p.Name == "" && strings.Contains(p.Value, "="):
		return fmt.Errorf("bare value %q holds an equals sign", p.Value)
	case p.Flag && p.Value != "":
		return fmt.Errorf("flag %s has a value", p.Name)
	}
	return nil
}

// All yields the items of text without allocating. Spaces around items, names
// and values are dropped, as are empty items.
func All(text string) iter.Seq[Param] {
	return func(yield func(Param) bool) {
		for rest := text; rest != ""; {
			var item string
			item, rest, _ = strings.Cut(rest, ";")
			if item = ascii.Trim(item); item != "" && !yield(parseItem(item)) {
				return
			}
		}
	}
}

func parseItem(item string) Param {
	name, value, assigned := ascii.Cut(item, '=')
	switch {
	case assigned && name != "":
		return Param{Name: ascii.Trim(name), Value: ascii.Trim(value)}
	case ascii.Letter(item[0]):
		return Param{Name: item, Flag: true}
	}
	return Param{Value: item}
}

// A List is the items of one line, in order.
type List []Param

// Parse reads a list. Any text is a list, so it cannot fail.
func Parse(text string) List { return slices.Collect(All(text)) }

// Get returns the first item with the name, in any letter case. The empty name
// finds a bare value.
func (l List) Get(name string) (Param, bool) {
	for _, p := range l {
		if ascii.EqualFold(p.Name, name) {
			return p, true
		}
	}
	return Param{}, false
}

// String joins the items with semicolons.
func (l List) String() string {
	var text []byte
	for i, p := range l {
		if i > 0 {
			text = append(text, ';')
		}
		text = p.AppendTo(text)
	}
	return string(text)
}
