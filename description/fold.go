package description

import (
	"strings"

	"github.com/sdpneg/sdpneg/internal/ascii"
)

// mayContinue is a quick test that fails for an ordinary next line.
func mayContinue(rest string) bool {
	return rest != "" && (len(rest) < 3 || rest[1] != '=' || !ascii.Letter(rest[2]))
}

func indentation(raw string) int { return len(raw) - len(strings.TrimLeftFunc(raw, isPadding)) }

// unfold joins to value the lines that continue it, as RFCs and mail fold them.
func (r *reader) unfold(s *scanner, value string, indent int) string {
	name, _, _ := ascii.Cut(strings.ToLower(value), ':')
	parameters := strings.HasSuffix(name, "fmtp") || name == "ssrc" && strings.Contains(value, " fmtp:")
	var joined strings.Builder
	first, last := s.number, value
	for ahead := *s; ahead.rest != ""; {
		var raw string
		raw, ahead.rest = nextLine(ahead.rest)
		ahead.number++
		piece := tidy(raw)
		if piece == "" {
			continue
		}
		if !continues(last, piece, parameters, indentation(raw) > indent) {
			break
		}
		last = ascii.Trim(strings.TrimSuffix(last, `\`))
		joined.WriteString(last)
		// Only "fmtp:96" itself ends at a word; parameters are cut anywhere.
		atWord := !parameters && !strings.HasSuffix(last, ":") || joined.Len() == len(last) && endsWithFormat(last)
		if atWord {
			joined.WriteByte(' ')
		}
		last, *s = r.clean(piece, ahead.number), ahead
	}
	if s.number == first {
		return value
	}
	r.reportRelated(kindFolded, first, s.number, "joined the lines from here to line %d", s.number)
	return joined.String() + last
}

func endsWithFormat(text string) bool {
	i := strings.LastIndexByte(text, ':')
	return i >= 4 && ascii.EqualFold(text[i-4:i], "fmtp") && ascii.Digits(ascii.Trim(text[i+1:]))
}

// continues decides whether piece is the rest of the line that ends with last.
func continues(last, piece string, parameters, indented bool) bool {
	if _, value, isLine := cutType(piece); isLine {
		// "A==" and "g=;" are the last letter of base64, not lines.
		return parameters && base64Tail(last) > 0 && (value == "" || strings.ContainsAny(value[:1], "=;,"))
	}
	switch {
	case strings.Trim(piece, ".…`") == "" || piece[0] == '#':
		return false
	case indented || strings.HasSuffix(last, `\`):
		return true
	case !parameters:
		return false
	}
	const longerThanAWord = 16
	item, _, _ := ascii.Cut(piece, ';')
	return !strings.Contains(ascii.Trim(item), " ") && (strings.ContainsAny(piece, "=;") ||
		strings.ContainsAny(last[len(last)-1:], "=;,") || base64Tail(last) >= longerThanAWord)
}

// base64Tail counts the base64 characters that text ends with.
func base64Tail(text string) (n int) {
	for ; n < len(text); n++ {
		if c := text[len(text)-1-n]; !ascii.Letter(c) && c-'0' > 9 && c != '+' && c != '/' {
			break
		}
	}
	return n
}
