// Package message reads SIP, RTSP and HTTP messages and finds the session
// descriptions in their bodies. Parse reads a message as it was sent; ParsePasted
// and FindSDP read what a person or a logger made of one.
package message

// A Span is a range of byte offsets in a text.
type Span struct{ Start, End int }

// A Message is a start line, headers and the place of the body. Its strings
// share the memory of the text that it was read from.
type Message struct {
	StartLine
	Header Header
	// Body is all that follows the headers, whatever Content-Length says.
	Body Span

	text   string
	pasted bool
}

// Parse reads a message as it was sent. It reports false when text does not
// begin with a start line.
func Parse(text string) (Message, bool) {
	m := parse(text, Span{0, len(text)}, false)
	return m, m.Protocol != ""
}

// ParsePasted reads one message with any indentation, which may lack its start
// line or the blank line before its body, and may be followed by a log's lines.
func ParsePasted(text string) Message {
	return parse(text, Span{0, len(text)}, true)
}

func parse(text string, within Span, pasted bool) Message {
	m := Message{text: text, pasted: pasted}
	first := firstLine(text, within)
	within.Start = first.Start
	if start, ok := ParseStartLine(first.text); ok {
		m.StartLine, within.Start = start, first.End
	}
	m.Header, m.Body.Start = readHeader(text, within, pasted)
	m.Body.End = within.End
	return m
}

// WithBody returns the message with another body, such as the decompressed one.
// The spans that Descriptions then returns are offsets in body.
func (m Message) WithBody(body string) Message {
	m.text, m.Body = body, Span{0, len(body)}
	return m
}
