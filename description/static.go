package description

import "strconv"

// staticEncodings is RFC 3551 §6, Tables 4 and 5.
var staticEncodings = [...]Encoding{
	0: {"PCMU", 8000, 0}, 3: {"GSM", 8000, 0}, 4: {"G723", 8000, 0}, 5: {"DVI4", 8000, 0},
	6: {"DVI4", 16000, 0}, 7: {"LPC", 8000, 0}, 8: {"PCMA", 8000, 0}, 9: {"G722", 8000, 0},
	10: {"L16", 44100, 2}, 11: {"L16", 44100, 0}, 12: {"QCELP", 8000, 0}, 13: {"CN", 8000, 0},
	14: {"MPA", 90000, 0}, 15: {"G728", 8000, 0}, 16: {"DVI4", 11025, 0}, 17: {"DVI4", 22050, 0},
	18: {"G729", 8000, 0}, 25: {"CelB", 90000, 0}, 26: {"JPEG", 90000, 0}, 28: {"nv", 90000, 0},
	31: {"H261", 90000, 0}, 32: {"MPV", 90000, 0}, 33: {"MP2T", 90000, 0}, 34: {"H263", 90000, 0},
}

// StaticEncoding returns the encoding that RFC 3551 assigns to a payload type.
func StaticEncoding(payloadType int) (Encoding, bool) {
	if payloadType < 0 || payloadType >= len(staticEncodings) {
		return Encoding{}, false
	}
	return staticEncodings[payloadType], staticEncodings[payloadType].Name != ""
}

// StaticPayloadType returns the payload type that RFC 3551 assigns to e. A
// Clock of 0 finds the first entry with the name.
func (e Encoding) StaticPayloadType() (int, bool) {
	for payloadType, static := range staticEncodings {
		want := e
		if want.Clock == 0 {
			want.Clock = static.Clock
		}
		if static.Name != "" && static.Same(want) {
			return payloadType, true
		}
	}
	return 0, false
}

// String returns the encoding as a=rtpmap writes it.
func (e Encoding) String() string { return string(e.AppendTo(nil)) }

// AppendTo appends the encoding as a=rtpmap writes it.
func (e Encoding) AppendTo(text []byte) []byte {
	text = append(append(text, e.Name...), '/')
	text = strconv.AppendInt(text, int64(e.Clock), 10)
	if e.Channels > 0 {
		text = strconv.AppendInt(append(text, '/'), int64(e.Channels), 10)
	}
	return text
}
