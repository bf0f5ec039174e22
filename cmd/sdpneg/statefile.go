package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/sdpneg/sdpneg/limit"
	"github.com/sdpneg/sdpneg/negotiate"
)

// openSession starts a new call if there is no state file yet, or an empty one.
func (a *app) openSession(engine *negotiate.Engine, path string) (*negotiate.Session, error) {
	if path == "" {
		return engine.NewSession(), nil
	}
	const timesLarger = 16 // a state holds several descriptions
	data, err := limit.Limits{Bytes: timesLarger * a.limits.WithDefaults().Bytes}.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) || err == nil && len(bytes.TrimSpace(data)) == 0 {
		return engine.NewSession(), nil
	}
	if err != nil {
		return nil, err
	}
	session, err := engine.RestoreSession(data)
	return session, inFile(path, err)
}

// saveSession replaces the file in one step, readable by its owner alone, since
// it holds keys.
func saveSession(session *negotiate.Session, path string) error {
	if path == "" {
		return nil
	}
	data, err := json.MarshalIndent(session, "", "  ")
	if err != nil {
		return err
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		if info, err := os.Stat(target); err == nil && !info.Mode().IsRegular() {
			return fmt.Errorf("%s is not a regular file", path)
		}
		path = target
	}
	temporary, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+".*")
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	defer os.Remove(temporary.Name())
	_, err = temporary.Write(append(data, '\n'))
	if err = errors.Join(err, temporary.Sync(), temporary.Close()); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return os.Rename(temporary.Name(), path)
}
