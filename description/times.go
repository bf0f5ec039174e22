package description

import (
	"strconv"
	"strings"

	"github.com/sdpneg/sdpneg/internal/ascii"
)

// timeFields yields the well-formed t=, r= and z= lines, but no r= before a t=.
func (d *Description) timeFields(yield func(Field) bool) {
	timed := false
	for _, f := range d.Fields {
		if (f.Type == 't' || f.Type == 'r' && timed || f.Type == 'z') && validTimes(f.Type, f.Value) {
			timed = timed || f.Type == 't'
			if !yield(f) {
				return
			}
		}
	}
}

// AppendTimes appends the well-formed t=, r= and z= lines with their times in
// seconds, or "t=0 0" when there is none. Each line ends with CRLF.
func (d *Description) AppendTimes(text []byte) []byte {
	start := len(text)
	var zones []byte
	for f := range d.timeFields {
		if f.Type == 'z' {
			zones = appendSeconds(append(zones, ' '), f.Value)
		} else {
			text = append(appendSeconds(append(text, f.Type, '='), f.Value), "\r\n"...)
		}
	}
	if len(text) == start {
		text = append(text, "t=0 0\r\n"...)
	}
	// Readers of RFC 4566 take one z= line, after the others.
	if zones != nil {
		text = append(append(append(text, "z="...), zones[1:]...), "\r\n"...)
	}
	return text
}

func appendSeconds(text []byte, times string) []byte {
	for times != "" {
		var word string
		word, times, _ = ascii.Cut(times, ' ')
		seconds, _ := parseTime(word, true, true)
		if text = strconv.AppendInt(text, seconds, 10); times != "" {
			text = append(text, ' ')
		}
	}
	return text
}

func validTimes(letter byte, value string) bool {
	// Nearly every description has this value, and an answer checks it twice.
	if value == "0 0" {
		return letter != 'r'
	}
	count := 0
	for word := range strings.SplitSeq(value, " ") {
		if _, ok := parseTime(word, letter != 't', letter == 'z'); !ok {
			return false
		}
		count++
	}
	switch letter {
	case 't':
		return count == 2
	case 'r':
		return count >= 3
	}
	return count%2 == 0
}

// parseTime reads seconds, with a unit (RFC 8866 §5.10) or a sign where allowed.
func parseTime(word string, unit, signed bool) (int64, bool) {
	scale := int64(1)
	if signed && strings.HasPrefix(word, "-") {
		word, scale = word[1:], -1
	}
	if unit && word != "" {
		if i := strings.IndexByte("dhms", word[len(word)-1]); i >= 0 {
			word, scale = word[:len(word)-1], scale*[]int64{86400, 3600, 60, 1}[i]
		}
	}
	n, ok := ascii.Uint(word)
	return n * scale, ok && n*scale/scale == n
}
