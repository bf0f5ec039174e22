package validate

import (
	"embed"
	"fmt"
	"io/fs"
	"path"
	"strings"
	"sync"

	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/internal/expr"
	"github.com/sdpneg/sdpneg/internal/textenc"
	"github.com/sdpneg/sdpneg/internal/yamldoc"
	"github.com/sdpneg/sdpneg/limit"
)

//go:embed profiles/*.yaml
var profileFiles embed.FS

// A profile holds the rules that a standard adds for whole sections. Its rules
// on parameters are in the rule files of the formats.
type profile struct {
	name  string
	rules []sectionRule
}

// A sectionRule is broken by a live section where when is true and require is false.
type sectionRule struct {
	kind          finding.Kind
	when, require expr.Func[*section]
	message       func(*section) string
	// about names the attribute whose line is shown, if the section has it.
	about string
}

var builtinProfiles = sync.OnceValue(func() []profile {
	profiles, err := readProfiles(profileFiles)
	if err != nil {
		panic(err) // the files are part of the program
	}
	return profiles
})

func profileName(file string) string { return strings.TrimSuffix(path.Base(file), ".yaml") }

func readProfiles(files fs.FS) ([]profile, error) {
	names, err := fs.Glob(files, "profiles/*.yaml")
	if err != nil {
		return nil, err
	}
	var profiles []profile
	for _, name := range names {
		data, err := fs.ReadFile(files, name)
		if err != nil {
			return nil, err
		}
		root, err := yamldoc.Parse(name, data, limit.Limits{})
		if err != nil {
			return nil, err
		}
		p := profile{name: profileName(name)}
		for _, node := range root.Fields("sections")("sections").Required().Items() {
			p.rules = append(p.rules, compileRule(node))
		}
		if err := root.Err(); err != nil {
			return nil, err
		}
		profiles = append(profiles, p)
	}
	return profiles, nil
}

func compileRule(node yamldoc.Node) sectionRule {
	get := node.Fields("id severity spec summary message fix when require about")
	text := func(key string) string { return get(key).Required().Text() }
	severity := [...]finding.Severity{finding.Error, finding.Warning, finding.Info}[get("severity").OneOf("error", "warning", "info")]
	rule := sectionRule{kind: kind(text("id"), severity, text("spec"), text("summary"), text("fix")), about: get("about").Text()}
	condition := func(source yamldoc.Node) expr.Func[*section] {
		if !source.Present() {
			return func(*section) expr.Value { return expr.Bool(true) }
		}
		compiled, err := expr.Compile[*section](source.Text(), sectionScope{})
		if err != nil {
			source.Failf("%v", err)
		}
		return compiled
	}
	rule.when, rule.require = condition(get("when")), condition(get("require").Required())
	var err error
	if rule.message, err = expr.Template[*section](text("message"), sectionScope{}); err != nil {
		get("message").Failf("%v", err)
	}
	return rule
}

// sectionScope gives meaning to the names in a profile's expressions.
type sectionScope struct{}

// Name implements expr.Scope.
func (sectionScope) Name(name string) (expr.Func[*section], error) {
	switch name {
	case "proto":
		return func(s *section) expr.Value { return expr.Text(strings.ToUpper(textenc.Shorten(s.Proto))) }, nil
	case "rtp":
		return func(s *section) expr.Value { return expr.Bool(s.layers.RTP) }, nil
	}
	return nil, fmt.Errorf("a section has no fact %q", name)
}

// Call implements expr.Scope. has looks in the section alone; uses looks also in
// its tagged section and the session, and is unknown where a fragment lacks it.
func (sectionScope) Call(function, name string) (expr.Func[*section], error) {
	switch function {
	case "has":
		return func(s *section) expr.Value { return expr.Bool(s.has(name)) }, nil
	case "uses":
		return func(s *section) expr.Value {
			if !s.uses(name) && s.fragment {
				return expr.Value{}
			}
			return expr.Bool(s.uses(name))
		}, nil
	}
	return nil, fmt.Errorf("there is no function %q", function)
}

func (c *checker) checkProfile(p profile) {
	for s := range c.liveSections() {
		for _, rule := range p.rules {
			if rule.when(s).True() && rule.require(s).False() {
				c.add(ExchangeFinding{Finding: rule.kind.At(s.lineOf(rule.about), "%s", rule.message(s))})
			}
		}
	}
}
