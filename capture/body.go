package capture

import (
	"compress/gzip"
	"compress/zlib"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/sdpneg/sdpneg/internal/message"
	"github.com/sdpneg/sdpneg/limit"
)

// describe gives m the SDP bodies of a captured message that was parsed from text.
func (rd *reader) describe(m *Message, parsed message.Message, text string) {
	if m.Incomplete {
		return
	}
	encoding := parsed.Header.Token("Content-Encoding")
	chunked := parsed.Header.Token("Transfer-Encoding") == "chunked"
	compressed := encoding == "gzip" || encoding == "deflate"
	if body := text[parsed.Body.Start:parsed.Body.End]; body != "" && (chunked || compressed) {
		if chunked {
			body = joinChunks(body)
		}
		if compressed {
			body = rd.inflate(m, body, encoding == "gzip")
		}
		parsed, text = parsed.WithBody(body), body
	}
	for _, d := range rd.findDescriptions(m, parsed) {
		m.attach([]byte(text[d.Start:d.End]), d.Disposition)
	}
}

func (rd *reader) findDescriptions(m *Message, parsed message.Message) []message.Description {
	found, err := parsed.Descriptions(rd.limits.Nesting)
	if err != nil {
		rd.note(&pastLimit, m.Frame, m.Line, "multipart bodies skipped: %d, nested past the limit of %d levels", rd.limits.Nesting)
	}
	mediaType := parsed.Header.Token("Content-Type")
	hidesSDP := strings.HasSuffix(mediaType, "pkcs7-mime") || mediaType == "multipart/encrypted" || mediaType == "message/external-body"
	m.Incomplete = m.Incomplete || err != nil || hidesSDP
	return found
}

// attach adds a description, which is Ignored until something gives it a role.
// The first one meant for the session is the one that offers or answers.
func (m *Message) attach(sdp []byte, disposition string) *Description {
	d := &Description{Message: m, SDP: sdp, Role: Ignored}
	m.Descriptions = append(m.Descriptions, d)
	if m.sip.session == nil && (disposition == "" || disposition == "session") {
		m.sip.session = d
	}
	return d
}

// inflate decompresses gzip or zlib. On failure it marks m and returns "".
func (rd *reader) inflate(m *Message, data string, isGzip bool) string {
	var (
		r     io.Reader
		plain []byte
		err   error
	)
	if isGzip {
		r, err = gzip.NewReader(strings.NewReader(data))
	} else {
		r, err = zlib.NewReader(strings.NewReader(data))
	}
	if err == nil {
		plain, err = limit.Limits{Bytes: rd.limits.MessageBytes}.ReadAll(r)
	}
	if past := new(limit.Error); errors.As(err, &past) {
		rd.noteOversized(m.Frame, m.Line)
	}
	m.Incomplete = err != nil
	return string(plain)
}

// joinChunks undoes the chunked transfer coding of HTTP.
func joinChunks(body string) string {
	var joined strings.Builder
	for {
		head, rest, _ := strings.Cut(body, "\r\n")
		head, _, _ = strings.Cut(head, ";")
		size, err := strconv.ParseUint(head, 16, 31)
		if err != nil || size == 0 || int(size) > len(rest) {
			return joined.String()
		}
		joined.WriteString(rest[:size])
		body = strings.TrimPrefix(rest[size:], "\r\n")
	}
}
