// Package limit bounds the work that one input can cause.
package limit

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
)

// Limits holds the bounds for one input. A zero field means its default.
type Limits struct {
	// Bytes bounds the size of the input. Default 8 MiB.
	Bytes int
	// Lines bounds the lines that are not blank. Default 262,144.
	Lines int
	// Sections bounds the m= sections. Default 4,096.
	Sections int
	// Formats bounds the formats on one m= line, and 128 times as many in all.
	// Default 1,024.
	Formats int
	// Parameters bounds the parameters on one line. Default 4,096.
	Parameters int
	// ListItems bounds the comma-separated items on one line. Default 4,096.
	ListItems int
	// Findings bounds the findings kept for one description. Default 10,000.
	Findings int
	// Nesting bounds the depth of multipart bodies. Default 8.
	Nesting int
	// YAMLNodes bounds a capabilities or rule file, counted with every alias
	// expanded. Default 200,000.
	YAMLNodes int
}

// WithDefaults returns l with every field that is not positive set to its default.
func (l Limits) WithDefaults() Limits {
	or := func(n, fallback int) int { return cmp.Or(max(n, 0), fallback) }
	return Limits{
		Bytes:      or(l.Bytes, 8<<20),
		Lines:      or(l.Lines, 1<<18),
		Sections:   or(l.Sections, 4096),
		Formats:    or(l.Formats, 1024),
		Parameters: or(l.Parameters, 4096),
		ListItems:  or(l.ListItems, 4096),
		Findings:   or(l.Findings, 10000),
		Nesting:    or(l.Nesting, 8),
		YAMLNodes:  or(l.YAMLNodes, 200000),
	}
}

// Error reports that an input was refused because it is past a limit.
type Error struct {
	// What names the thing counted, such as "bytes" or "sections".
	What string
	// Max is the limit in force.
	Max int
	// Line is where the limit was passed, or 0.
	Line int
}

func (e *Error) Error() string {
	text := fmt.Sprintf("input is past the limit of %d %s", e.Max, e.What)
	if e.Line == 0 {
		return text
	}
	return fmt.Sprintf("line %d: %s", e.Line, text)
}

// ReadAll reads r to its end, but returns an *Error as soon as it has seen more
// than l.Bytes.
func (l Limits) ReadAll(r io.Reader) ([]byte, error) {
	most := l.WithDefaults().Bytes
	data, err := io.ReadAll(io.LimitReader(r, max(int64(most), int64(most)+1)))
	if err != nil {
		return nil, err
	}
	if len(data) > most {
		return nil, &Error{What: "bytes", Max: most}
	}
	return data, nil
}

// ReadFile is ReadAll for a named file.
func (l Limits) ReadFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := l.ReadAll(file)
	if tooLarge := (*Error)(nil); errors.As(err, &tooLarge) {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return data, err
}
