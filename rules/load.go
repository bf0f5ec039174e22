package rules

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/internal/ascii"
	"github.com/sdpneg/sdpneg/limit"
)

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
