// Package textlog finds the messages in the text that SIP tools and servers log.
package textlog

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/sdpneg/sdpneg/internal/message"
)

// An Entry is a message and the lines that follow it, up to the next message.
type Entry struct {
	Banner
	// Line is the number of the start line.
	Line int
	// Text has a line that ends in CRLF for each line of the log, without what
	// the logger put around it.
	Text string
	// Prefixed says that something stood before the start line.
	Prefixed bool
	// Cut says that Text was cut off at the limit.
	Cut bool
	// Last says that the log ends with this entry, and Ragged that it does so
	// within a line.
	Last, Ragged bool
}

const (
	bannerLines   = 3
	longestBanner = 512
)

type scanner struct {
	maxBytes int
	yield    func(Entry) bool
	banners  *bannerReader
	splitter message.Splitter

	entry Entry
	text  []byte
	// prefix stood before the start line, and may stand before the other lines.
	prefix   string
	recent   []string
	inHeader bool
}

// Scan passes each entry of r, which is UTF-8 or like it, to yield until that
// returns false. It keeps at most maxBytes of an entry, and returns the number
// of lines read.
func Scan(r *bufio.Reader, maxBytes int, yield func(Entry) bool) (lines int, err error) {
	s := scanner{maxBytes: maxBytes, yield: yield, banners: newBannerReader()}
	var line []byte
	for err == nil {
		if line, err = readLine(r, line[:0], maxBytes); err != nil && len(line) == 0 {
			break
		}
		s.entry.Ragged = err != nil
		if lines++; !s.add(lines, clean(line)) {
			return lines, nil
		}
	}
	s.entry.Last = true
	s.finish()
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return lines, err
}

// readLine appends up to most bytes of a line that ends in LF, CR, CRLF or CR CR LF.
func readLine(r *bufio.Reader, line []byte, most int) ([]byte, error) {
	for {
		if _, err := r.Peek(1); err != nil {
			return line, err
		}
		data, _ := r.Peek(r.Buffered())
		end := bytes.IndexAny(data, "\r\n")
		found := end >= 0
		if !found {
			end = len(data)
		}
		line = append(line, data[:min(end, most-len(line))]...)
		_, _ = r.Discard(end)
		if found {
			return line, skipLineEnd(r)
		}
	}
}

func skipLineEnd(r *bufio.Reader) error {
	next, err := r.Peek(3)
	size := 1
	if bytes.HasPrefix(next, []byte("\r\n")) {
		size = 2
	} else if string(next) == "\r\r\n" {
		size = 3
	}
	_, _ = r.Discard(size)
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// clean removes a byte-order mark, the ^M that editors show for a CR, and the
// colours of a console.
func clean(line []byte) string {
	rest := strings.TrimSuffix(strings.TrimPrefix(string(line), "\uFEFF"), "^M")
	var plain strings.Builder
	for {
		before, sequence, found := strings.Cut(rest, "\x1b[")
		after, isColour := strings.CutPrefix(strings.TrimLeft(sequence, "0123456789;"), "m")
		if !found || !isColour {
			return plain.String() + rest
		}
		plain.WriteString(before)
		rest = after
	}
}

func (s *scanner) add(number int, raw string) bool {
	line, hasPrefix := cutLike(raw, s.prefix)
	// ngrep shows each CR as a dot.
	begins := s.splitter.Begins(strings.TrimSuffix(line, "."))
	if !begins {
		if at := prefixedStart(line); at > 0 {
			begins, hasPrefix, line = true, true, line[at:]
			s.splitter = message.Splitter{}
		}
	}
	if !begins {
		s.remember(raw, line)
		s.append(line)
		return true
	}
	if !s.finish() {
		return false
	}
	if s.prefix = ""; hasPrefix {
		s.prefix = raw[:len(raw)-len(line)]
		s.inHeader = false
		s.remember(s.prefix, s.prefix)
	}
	banner := s.banners.read(s.recent)
	if banner.Source == "" && s.entry.Prefixed && s.entry.Line == number-1 {
		// tcpdump -A quotes the start line in its banner, right before the message.
		banner = s.entry.Banner
	}
	s.entry = Entry{Banner: banner, Line: number, Prefixed: hasPrefix}
	s.text, s.recent, s.inHeader = s.text[:0], s.recent[:0], true
	s.append(line)
	return true
}

// prefixedStart returns the place of a start line that ends a log line, or -1.
func prefixedStart(line string) int {
	if !strings.Contains(line, "P/") || message.IsContent(line) && !message.HasClock(line) {
		return -1
	}
	return message.IndexStart([]byte(strings.TrimSuffix(line, ".") + "\n"))
}

// cutLike removes from line a prefix that differs from the given one only in digits.
func cutLike(line, prefix string) (string, bool) {
	if prefix == "" || len(line) < len(strings.TrimRight(prefix, " \t")) {
		return line, false
	}
	size := min(len(line), len(prefix))
	for i := range size {
		if bothDigits := line[i]-'0' < 10 && prefix[i]-'0' < 10; line[i] != prefix[i] && !bothDigits {
			return line, false
		}
	}
	return line[size:], true
}

// remember keeps the last few lines that may be the banner of the next message.
func (s *scanner) remember(raw, line string) {
	line = strings.Trim(line, " \t.-")
	s.inHeader = s.inHeader && message.IsContent(line)
	if isSDP := len(line) > 1 && line[1] == '='; isSDP || s.inHeader || line == "" {
		return
	}
	if len(s.recent) == bannerLines {
		s.recent = slices.Delete(s.recent, 0, 1)
	}
	s.recent = append(s.recent, raw[:min(len(raw), longestBanner)])
}

func (s *scanner) append(line string) {
	if s.entry.Line == 0 || s.entry.Cut {
		return
	}
	if s.entry.Cut = len(s.text) > 0 && len(s.text)+len(line) >= s.maxBytes; !s.entry.Cut {
		s.text = append(append(s.text, line...), "\r\n"...)
	}
}

func (s *scanner) finish() bool {
	if s.entry.Line == 0 {
		return true
	}
	s.entry.Text = string(s.text)
	first, rest, _ := strings.Cut(s.entry.Text, "\r\n")
	if second, _, _ := strings.Cut(rest, "\r\n"); strings.HasSuffix(first, ".") && strings.HasSuffix(second, ".") {
		s.entry.Text = strings.ReplaceAll(s.entry.Text, ".\r\n", "\r\n")
	}
	return s.yield(s.entry)
}
