package main

import (
	"errors"

	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/rules"
)

type ruleMistake struct {
	File    string `json:"file"`
	Line    int    `json:"line"`
	Message string `json:"message"`
}

// checkRules treats a mistake in a file as something found, and a path that
// cannot be read as unusable input.
func (a *app) checkRules(paths []string) error {
	valid, mistakes := []typeSummary{}, []ruleMistake{}
	for _, path := range paths {
		types, err := a.readTypes(path)
		for _, t := range types {
			valid = append(valid, summarise(t))
		}
		for _, one := range split(err) {
			var mistake *finding.FileError
			if !errors.As(one, &mistake) {
				return one
			}
			mistakes = append(mistakes, ruleMistake{mistake.File, mistake.Line, mistake.Err.Error()})
		}
	}
	if a.json() {
		if err := a.printJSON(map[string]any{"types": valid, "errors": mistakes}); err != nil {
			return err
		}
	} else {
		for _, t := range valid {
			say(a.stdout, "%s: ok", t.Name)
		}
		for _, m := range mistakes {
			say(a.stderr, "%v", &finding.FileError{File: m.File, Line: m.Line, Err: errors.New("error: " + m.Message)})
		}
	}
	if len(mistakes) > 0 {
		return errFound
	}
	return nil
}

func (a *app) readTypes(path string) ([]*rules.Type, error) {
	if path != "-" {
		return rules.ReadTypes(path)
	}
	data, err := a.read(path)
	if err != nil {
		return nil, err
	}
	t, err := rules.Compile(displayName(path), data)
	if err != nil {
		return nil, err
	}
	return []*rules.Type{t}, nil
}

// split undoes errors.Join.
func split(err error) []error {
	var joined interface{ Unwrap() []error }
	switch {
	case err == nil:
		return nil
	case errors.As(err, &joined):
		return joined.Unwrap()
	}
	return []error{err}
}
