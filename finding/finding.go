// Package finding defines what sdpneg reports about a description: a stable
// id, a severity, a line, a message and the clause behind it.
package finding

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Severity says how strong the broken rule is.
type Severity uint8

// A broken MUST or SHALL is an Error, a broken SHOULD a Warning, the rest Info.
const (
	Info Severity = iota
	Warning
	Error
)

var severityNames = [...]string{"info", "warning", "error"}

// String returns "info", "warning" or "error".
func (s Severity) String() string {
	if int(s) >= len(severityNames) {
		return fmt.Sprintf("severity(%d)", s)
	}
	return severityNames[s]
}

// MarshalText writes the severity's name.
func (s Severity) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads a severity's name in any letter case.
func (s *Severity) UnmarshalText(text []byte) error {
	i := slices.Index(severityNames[:], strings.ToLower(string(text)))
	if i < 0 {
		return fmt.Errorf("unknown severity %q: use info, warning or error", text)
	}
	*s = Severity(i)
	return nil
}

// A Finding is one observation about a description. Message may quote the
// input, so escape it for the medium in which it is shown.
type Finding struct {
	// ID names the rule. It never changes between releases.
	ID       string   `json:"id"`
	Severity Severity `json:"severity"`
	// Line counts from 1 in the text that was read; 0 means no one line.
	Line int `json:"line"`
	// Related is a second line that takes part, or 0.
	Related int    `json:"related_line,omitempty"`
	Message string `json:"message"`
	// Spec cites the clause, such as "RFC 9328 §7.2".
	Spec string `json:"spec"`
	// Fix says what to change.
	Fix string `json:"fix,omitempty"`
}

// String formats the finding on one line.
func (f Finding) String() string {
	text := fmt.Sprintf("%s: %s [%s, %s]", f.Severity, f.Message, f.ID, f.Spec)
	if f.Line == 0 {
		return text
	}
	return fmt.Sprintf("line %d: %s", f.Line, text)
}

// RelatedTo returns the finding with a second line.
func (f Finding) RelatedTo(line int) Finding {
	f.Related = line
	return f
}

// A Kind describes every finding with one id. The reference of finding ids is
// generated from the kinds.
type Kind struct {
	ID       string   `json:"id"`
	Severity Severity `json:"severity"`
	Spec     string   `json:"spec"`
	// Summary states the fault without the particulars of one input.
	Summary string `json:"summary"`
	Fix     string `json:"fix"`
}

// At returns a finding of this kind, with a message formatted as by fmt.Sprintf.
func (k Kind) At(line int, format string, args ...any) Finding {
	return Finding{
		ID: k.ID, Severity: k.Severity, Spec: k.Spec, Fix: k.Fix,
		Line: line, Message: fmt.Sprintf(format, args...),
	}
}

// Tidy sorts findings by line and removes exact repeats, in place.
func Tidy(findings []Finding) []Finding {
	slices.SortStableFunc(findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.ID, b.ID), cmp.Compare(a.Message, b.Message))
	})
	return slices.Compact(findings)
}
