package negotiate

import (
	"strconv"

	"github.com/sdpneg/sdpneg/description"
)

// lines builds SDP text. It escapes nothing: values are checked as they come in.
type lines struct{ text []byte }

func (l *lines) put(parts ...string) {
	text := l.text
	for _, part := range parts {
		text = append(text, part...)
	}
	l.text = text
}

func (l *lines) putNumber(n int) { l.text = strconv.AppendInt(l.text, int64(n), 10) }

func endLine(text []byte) []byte { return append(text, "\r\n"...) }

// add writes an attribute, as a flag if the value is "".
func (l *lines) add(name, value string) {
	text := append(append(l.text, "a="...), name...)
	if value != "" {
		text = append(append(text, ':'), value...)
	}
	l.text = endLine(text)
}

func (l *lines) addIf(wanted bool, name, value string) {
	if wanted {
		l.add(name, value)
	}
}

// addText leaves out an attribute that has no value.
func (l *lines) addText(name, value string) { l.addIf(value != "", name, value) }

// addPair writes an attribute whose value is an id and what it says of that id.
func (l *lines) addPair(name, id, rest string) {
	text := append(append(append(l.text, "a="...), name...), ':')
	text = append(append(append(text, id...), ' '), rest...)
	l.text = endLine(text)
}

func (l *lines) addRtpmap(id string, e description.Encoding) {
	text := append(append(append(l.text, "a=rtpmap:"...), id...), ' ')
	l.text = endLine(e.AppendTo(text))
}

func (l *lines) addConnection(address string) {
	l.put("c=IN ", description.AddressType(address), " ", address, "\r\n")
}

func (l *lines) addBandwidths(list []description.Bandwidth) {
	for _, b := range list {
		l.put("b=", b.Type, ":", strconv.FormatInt(b.Value, 10), "\r\n")
	}
}
