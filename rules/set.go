// Package rules holds what sdpneg knows about each media type. One YAML file
// describes a type; answering, offering and validating all work from it.
//
// Most programs need only [Builtin] or [Load], to hand a [Set] to the negotiate
// or validate package. docs/rules.md describes the file format.
package rules

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/internal/ascii"
	"github.com/sdpneg/sdpneg/limit"
)

//go:embed types/*.yaml
var embedded embed.FS

// A Set is a collection of media types. It is immutable and safe for concurrent use.
type Set struct {
	byName map[string]*Type
	sorted []*Type
	// attributed lists the types that have an attribute of their own.
	attributed []*Type
	mostParams int
}

var builtin = sync.OnceValue(func() *Set {
	set, err := new(Set).WithFS(embedded, "types")
	if err != nil {
		panic("rules: an embedded rule file is broken: " + err.Error())
	}
	return set
})

// Builtin returns the media types that ship with sdpneg.
func Builtin() *Set { return builtin() }

// Load returns the built-in types with those in paths added. A path is a rule
// file or a folder of them. A type replaces an earlier one of the same name.
func Load(paths ...string) (*Set, error) {
	set := Builtin()
	for _, p := range paths {
		types, err := ReadTypes(p)
		if err != nil {
			return nil, err
		}
		set = set.With(types...)
	}
	return set, nil
}

// ReadTypes compiles one rule file, or each .yaml and .yml file in a folder.
// It reports every faulty file, each as a *finding.FileError.
func ReadTypes(fileOrFolder string) ([]*Type, error) {
	info, err := os.Stat(fileOrFolder)
	if err != nil {
		return nil, err
	}
	if info.IsDir() {
		return readFolder(os.DirFS(fileOrFolder), ".", fileOrFolder)
	}
	data, err := limit.Limits{}.ReadFile(fileOrFolder)
	if err != nil {
		return nil, err
	}
	t, err := Compile(fileOrFolder, data)
	if err != nil {
		return nil, err
	}
	return []*Type{t}, nil
}

func readFolder(files fs.FS, folder, shownAs string) ([]*Type, error) {
	entries, err := fs.ReadDir(files, folder)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", shownAs, err)
	}
	var types []*Type
	var faults []error
	for _, entry := range entries {
		name := entry.Name()
		if extension := strings.ToLower(path.Ext(name)); entry.IsDir() || name[0] == '.' || extension != ".yaml" && extension != ".yml" {
			continue
		}
		t, err := readFile(files, path.Join(folder, name), filepath.Join(shownAs, name))
		if err != nil {
			faults = append(faults, err)
			continue
		}
		if i := slices.IndexFunc(types, func(other *Type) bool { return ascii.EqualFold(other.name, t.name) }); i >= 0 {
			faults = append(faults, &finding.FileError{File: t.file, Err: fmt.Errorf("%s is also defined in %s", t.name, types[i].file)})
		}
		types = append(types, t)
	}
	if len(types)+len(faults) == 0 {
		return nil, fmt.Errorf("%s holds no rule file (*.yaml or *.yml)", shownAs)
	}
	return types, errors.Join(faults...)
}

func readFile(files fs.FS, name, shownAs string) (*Type, error) {
	file, err := files.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := limit.Limits{}.ReadAll(file)
	if err != nil {
		return nil, &finding.FileError{File: shownAs, Err: err}
	}
	return Compile(shownAs, data)
}

// WithFS returns s with the rule files in one folder of files added, for rules
// that a program embeds.
func (s *Set) WithFS(files fs.FS, folder string) (*Set, error) {
	types, err := readFolder(files, folder, folder)
	if err != nil {
		return nil, err
	}
	return s.With(types...), nil
}

// With returns s with types added. A type replaces one of the same name.
func (s *Set) With(types ...*Type) *Set {
	set := &Set{byName: make(map[string]*Type, len(s.byName)+len(types))}
	for _, t := range slices.Concat(s.sorted, types) {
		set.byName[strings.ToLower(t.name)] = t
	}
	for _, name := range slices.Sorted(maps.Keys(set.byName)) {
		t := set.byName[name]
		set.sorted = append(set.sorted, t)
		set.mostParams = max(set.mostParams, len(t.params))
		if t.attribute.name != "" {
			set.attributed = append(set.attributed, t)
		}
	}
	return set
}

// Lookup returns the type with the encoding name, in any letter case, or nil.
func (s *Set) Lookup(name string) *Type {
	t, _ := ascii.Lookup(s.byName, name)
	return t
}

// Types returns the types in order of name.
func (s *Set) Types() []*Type { return slices.Clone(s.sorted) }

// Names returns the encoding names of the types, in order.
func (s *Set) Names() []string {
	names := make([]string, len(s.sorted))
	for i, t := range s.sorted {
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
	for _, t := range s.sorted {
		kinds = append(kinds, t.Constraints()...)
	}
	return kinds
}

// Profiles lists the validation profiles that constraints of the set belong to.
func (s *Set) Profiles() []string {
	var names []string
	for _, t := range s.sorted {
		for _, c := range t.constraints {
			if c.profile != "" && !slices.Contains(names, c.profile) {
				names = append(names, c.profile)
			}
		}
	}
	return names
}
