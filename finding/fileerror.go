package finding

import "fmt"

// A FileError is a mistake in a capabilities file or a rule file.
type FileError struct {
	// File is "" for text given as bytes.
	File string
	// Line is 0 when the mistake has no one line.
	Line int
	Err  error
}

func (e *FileError) Error() string {
	switch {
	case e.File != "" && e.Line > 0:
		return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
	case e.File != "":
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	case e.Line > 0:
		return fmt.Sprintf("line %d: %v", e.Line, e.Err)
	}
	return e.Err.Error()
}

func (e *FileError) Unwrap() error { return e.Err }
