// Package rules holds what sdpneg knows about each media type. One YAML file
// describes a type; answering, offering and validating all work from it.
//
// Most programs need only [Builtin] or [Load], to hand a [Set] to the negotiate
// or validate package. docs/rules.md describes the file format.
package rules

import (
	"bytes"
	"embed"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/internal/ascii"
)

//go:embed types/*.yaml
var embedded embed.FS

// A Set is a collection of media types. It is immutable and safe for concurrent use.
type Set struct {
	// byName has the types by lower-case name. A built-in one is compiled when it
	// is first asked for, which keeps start-up short.
	byName map[string]func() *Type
	// attributed lists the types that have an attribute of their own.
	attributed []*Type

	once   sync.Once
	sorted []*Type
}

var builtin = sync.OnceValue(func() *Set {
	set := &Set{byName: map[string]func() *Type{}}
	files, _ := embedded.ReadDir("types")
	for _, file := range files {
		data, _ := embedded.ReadFile("types/" + file.Name())
		get := sync.OnceValue(func() *Type {
			t, err := Compile(file.Name(), data)
			if err != nil {
				panic("rules: an embedded rule file is broken: " + err.Error())
			}
			return t
		})
		set.byName[strings.TrimSuffix(file.Name(), ".yaml")] = get
		if bytes.Contains(data, []byte("\nattribute:")) {
			set.attributed = append(set.attributed, get())
		}
	}
	return set
})

// Builtin returns the media types that ship with sdpneg.
func Builtin() *Set { return builtin() }

// With returns s with types added. A type replaces one of the same name.
func (s *Set) With(types ...*Type) *Set {
	set := &Set{byName: map[string]func() *Type{}, attributed: slices.Clone(s.attributed)}
	maps.Copy(set.byName, s.byName)
	for _, t := range types {
		set.byName[strings.ToLower(t.name)] = func() *Type { return t }
		set.attributed = slices.DeleteFunc(set.attributed, func(old *Type) bool { return ascii.EqualFold(old.name, t.name) })
		if t.attribute.name != "" {
			set.attributed = append(set.attributed, t)
		}
	}
	return set
}

// Lookup returns the type with the encoding name, in any letter case, or nil.
func (s *Set) Lookup(name string) *Type {
	if get, found := ascii.Lookup(s.byName, name); found {
		return get()
	}
	return nil
}

// Types returns the types in order of name.
func (s *Set) Types() []*Type { return slices.Clone(s.all()) }

func (s *Set) all() []*Type {
	s.once.Do(func() {
		names := slices.Sorted(maps.Keys(s.byName))
		// A second goroutine compiles from the other end; more would cost more to start than they save.
		var helper sync.WaitGroup
		defer helper.Wait()
		helper.Go(func() {
			for _, name := range slices.Backward(names) {
				s.byName[name]()
			}
		})
		for _, name := range names {
			s.sorted = append(s.sorted, s.byName[name]())
		}
	})
	return s.sorted
}

// Names returns the encoding names of the types, in order.
func (s *Set) Names() []string {
	names := make([]string, len(s.all()))
	for i, t := range s.all() {
		names[i] = t.name
	}
	return names
}

// Grouped returns the type whose streams are grouped by a=group with the
// semantics, in any letter case, or nil.
func (s *Set) Grouped(semantics string) *Type {
	for _, t := range s.attributed {
		if ascii.EqualFold(t.attribute.group, semantics) {
			return t
		}
	}
	return nil
}

// Kinds lists the findings that the set can raise: those common to all types,
// then each type's own.
func (s *Set) Kinds() []finding.Kind {
	kinds := commonKinds()
	for _, t := range s.all() {
		kinds = append(kinds, t.Constraints()...)
	}
	return kinds
}

// Profiles lists the validation profiles that constraints of the set belong to.
func (s *Set) Profiles() []string {
	var names []string
	for _, t := range s.all() {
		for _, c := range t.constraints {
			if c.profile != "" && !slices.Contains(names, c.profile) {
				names = append(names, c.profile)
			}
		}
	}
	return names
}
