package rules

import (
	"iter"
	"slices"
	"strings"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/fmtp"
	"github.com/sdpneg/sdpneg/internal/ascii"
	"github.com/sdpneg/sdpneg/internal/suggest"
	"github.com/sdpneg/sdpneg/internal/textenc"
)

// place is the attribute that a list of parameters stands in.
type place uint8

const (
	inFmtp place = iota
	// inAttribute is the type's own attribute on a line that carries the type.
	inAttribute
	// inForeignAttribute is that attribute anywhere else, where it holds everything.
	inForeignAttribute
)

// items is fmtp.All, except that a braced value may hold semicolons.
func (t *Type) items(list string) iter.Seq[fmtp.Param] {
	return func(yield func(fmtp.Param) bool) {
		for rest := list; rest != ""; {
			var braced fmtp.Param
			var plain string
			plain, braced, rest = t.cutBraced(rest)
			for item := range fmtp.All(plain) {
				if !yield(item) {
					return
				}
			}
			if braced.Name != "" && !yield(braced) {
				return
			}
		}
	}
}

func (t *Type) cutBraced(list string) (before string, braced fmtp.Param, after string) {
	open := strings.IndexByte(list, '{')
	if open < 0 {
		return list, braced, ""
	}
	start, length := strings.LastIndexByte(list[:open], ';')+1, strings.IndexByte(list[open:], '}')+1
	name := ascii.Trim(strings.TrimRight(list[start:open], "= "))
	if p, _ := ascii.Lookup(t.byName, name); p == nil || p.kind != bracedType || length == 0 {
		return list, braced, ""
	}
	return list[:start], fmtp.Param{Name: name, Value: list[open : open+length]}, list[open+length:]
}

// named finds a parameter by any spelling. Nearly all come as registered, and
// for those a scan is quicker than the map.
func (t *Type) named(name string) *param {
	for _, p := range t.params {
		if p.name == name {
			return p
		}
	}
	p, _ := ascii.Lookup(t.byName, name)
	return p
}

// readList returns how many of the items are parameters of the type.
func (f *Format) readList(list string, line int, where place) (known int) {
	if list == "" {
		return 0
	}
	var aliased []fmtp.Param
	for item := range f.t.items(list) {
		p := f.t.named(item.Name)
		switch {
		case p == nil:
			if f.thorough {
				f.reportUnknown(item, line)
			}
			continue
		case item.Name != "" && !ascii.EqualFold(item.Name, p.name):
			aliased = append(aliased, item)
		default:
			f.take(p, item, line, where)
		}
		known++
	}
	// The registered name wins over an alias, wherever the two stand.
	for _, item := range aliased {
		p, _ := ascii.Lookup(f.t.byName, item.Name)
		alias := cited(kindAlias, p.spec, finding.Warning)
		if (f.given | f.ignored).has(p) {
			f.report(alias, line, 0, "%s is ignored beside %s", item.Name, p.name)
			continue
		}
		f.report(alias, line, 0, "%s is read as %s; other receivers may ignore it", item.Name, p.name)
		f.take(p, item, line, where)
	}
	return known
}

func (f *Format) take(p *param, item fmtp.Param, line int, where place) {
	if (f.given | f.ignored).has(p) {
		if f.thorough {
			f.reportRepeat(p, item, line)
		}
		return
	}
	if f.t.directional && !p.role.usable(f.direction) || p.negotiatedOnly && f.reader.usage == Declarative {
		f.ignored |= p.bit
		f.slots[p.index] = slot{value{text: item.Value}, line}
		if f.thorough {
			f.reportUnusable(p, line)
		}
		return
	}
	if f.thorough && where != inForeignAttribute && p.inAttribute != (where == inAttribute) {
		home := "fmtp"
		if p.inAttribute {
			home = f.t.attribute.name
		}
		f.report(cited(kindMisplaced, f.t.attribute.spec, finding.Error), line, 0, "%s belongs in a=%s", p.name, home)
	}
	if p.kind == flagType {
		if f.thorough && !item.Flag {
			f.report(cited(kindFlagValue, p.spec, finding.Warning), line, 0, "%s is a flag; %q still sets it", p.name, textenc.Shorten(item.String()))
		}
		f.set(p, value{text: item.Value, number: 1}, line)
		return
	}
	text := item.Value
	if where != inFmtp {
		text = strings.ReplaceAll(text, " ", "")
	}
	v, outcome := p.parse(text)
	f.set(p, v, line)
	if item.Flag || outcome == invalid {
		f.broken |= p.bit
		f.reject(p, cited(kindInvalid, p.spec, p.invalidSeverity), !p.tolerated, "is not "+p.expects())
	} else if outcome == notListed && (f.thorough || p.unlisted == unlistedRefused) {
		f.reject(p, cited(kindUnlisted, p.spec, finding.Warning), p.unlisted == unlistedRefused, "is not an assigned value")
	}
}

// reject reports the value just taken for p, at the cost of the format if fatal.
func (f *Format) reject(p *param, k finding.Kind, fatal bool, complaint string) {
	s := f.slots[p.index]
	if p.listed != nil && !p.kind.numeric {
		if near := suggest.Near(s.text, p.listedTexts()); near != "" {
			complaint += "; did you mean " + near + "?"
		}
	}
	if p.listed != nil {
		k.Fix = "Use one of " + strings.Join(p.listedTexts(), ", ") + "."
	}
	if !fatal {
		f.report(k, s.line, 0, "%s %s=%s %s", f.t.name, p.name, textenc.Shorten(s.text), complaint)
		return
	}
	f.fail(k.At(s.line, "%s %s=%s %s", f.t.name, p.name, textenc.Shorten(s.text), complaint), p.name, s.text, p.expects())
}

func (f *Format) reportRepeat(p *param, item fmtp.Param, line int) {
	first := f.slots[p.index]
	again, _ := p.parse(strings.ReplaceAll(item.Value, " ", ""))
	atSessionLevel := f.media != nil && first.line < f.media.Line
	switch {
	case !atSessionLevel:
		f.report(cited(kindRepeated, p.spec, finding.Warning), line, first.line, "%s is given twice; the first value, %q, counts", p.name, textenc.Shorten(first.text))
	case !again.equal(first.value):
		f.report(cited(kindOverridden, f.t.attribute.syntaxSpec, finding.Warning), line, first.line,
			"%s=%s is overridden by %s at session level", p.name, textenc.Shorten(item.Value), textenc.Shorten(first.text))
	}
}

func (f *Format) reportUnusable(p *param, line int) {
	if f.reader.usage == Declarative {
		f.report(cited(kindUnusable, p.spec, finding.Info), line, 0, "%s is ignored in a declarative description", p.name)
		return
	}
	k, effect := cited(kindUnusable, p.answerSpec, p.unusedSeverity), "is ignored"
	if p.unusedSeverity == finding.Error {
		effect = "must not be present"
	}
	f.report(k, line, f.media.DirectionLine, "%s %s in a %s section", p.name, effect, f.direction)
}

func (f *Format) reportUnknown(item fmtp.Param, line int) {
	if len(f.findings) >= f.reader.limits.Findings || ascii.ContainsFold(f.t.extensions, item.Name) || f.reportStray(item, line) {
		return
	}
	if near := suggest.Near(item.Name, f.t.paramNames()); near != "" {
		k := cited(kindNearMiss, f.t.mappingSpec, finding.Warning)
		k.Fix = "Write " + near + "."
		f.report(k, line, 0, "%s has no parameter %s; did you mean %s?", f.t.name, textenc.Shorten(item.Name), near)
		return
	}
	name := item.Name
	if name == "" {
		name = item.Value
	}
	f.report(cited(kindUnknown, f.t.mappingSpec, finding.Info), line, 0, "%s has no parameter %q; it is ignored", f.t.name, textenc.Shorten(name))
}

// reportStray finds in one format's a=fmtp a parameter that belongs in another
// type's attribute. A name that several types share proves nothing.
func (f *Format) reportStray(item fmtp.Param, line int) bool {
	for _, t := range f.reader.set.attributed {
		p, ok := ascii.Lookup(t.byName, item.Name)
		if !ok || t == f.t || slices.ContainsFunc(f.reader.set.all(), func(other *Type) bool {
			return other != t && other.byName[p.name] != nil
		}) {
			continue
		}
		f.report(cited(kindMisplaced, t.attribute.spec, finding.Error), line, 0, "%s belongs in a=%s", p.name, t.attribute.name)
		return true
	}
	return false
}

// readSource checks every source's parameters. The first source stands for the
// format, so that operation points can be chosen from its parameter sets.
func (f *Format) readSource(source *description.SourceParams) {
	own := f.sourceFormat(source)
	for _, p := range own.order {
		switch {
		case !p.inSource:
		case !f.has(p):
			f.set(p, own.slots[p.index].value, source.Line)
			f.broken |= own.broken & p.bit
			f.fromSource |= p.bit
		case !f.fromSource.has(p):
			f.report(cited(kindBothPlaces, f.t.mappingSpec, finding.Error), source.Line, f.line(p), "%s is also in a=fmtp", p.name)
		}
	}
	if f.thorough {
		own.checkDecoding()
		f.findings = append(f.findings, own.findings...)
	}
}

func (f *Format) sourceFormat(source *description.SourceParams) *Format {
	own := &Format{thorough: f.thorough, reader: f.reader, media: f.media}
	own.reset(f.t, f.direction)
	own.readList(source.Params, source.Line, inFmtp)
	return own
}
