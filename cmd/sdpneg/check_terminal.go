package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"golang.org/x/term"

	"github.com/sdpneg/sdpneg/capture"
	"github.com/sdpneg/sdpneg/internal/textenc"
)

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

func wantsColour(w io.Writer) bool { return isTerminal(w) && os.Getenv("NO_COLOR") == "" }

// progress keeps one line of a terminal up to date during a long run.
type progress struct {
	w     io.Writer
	due   time.Time
	shown bool
}

const (
	progressInterval = 250 * time.Millisecond
	eraseLine        = "\r\x1b[K"
)

func newProgress(w io.Writer) *progress {
	return &progress{w: w, due: time.Now().Add(progressInterval)}
}

func (p *progress) show(file string, read capture.Counts) {
	if time.Now().Before(p.due) {
		return
	}
	p.due, p.shown = time.Now().Add(progressInterval), true
	amount := fmt.Sprintf("%d MB", read.Bytes/1e6)
	if info, err := os.Stat(file); err == nil && info.Size() >= read.Bytes {
		amount += fmt.Sprintf(" (%d%%)", 100*read.Bytes/info.Size())
	}
	// A line that wrapped could not be erased.
	fmt.Fprintf(p.w, "%s%.32s: %s, %d messages", eraseLine, textenc.Printable(filepath.Base(file)), amount, read.Messages)
}

func (p *progress) clear() {
	if p.shown {
		fmt.Fprint(p.w, eraseLine)
	}
}
