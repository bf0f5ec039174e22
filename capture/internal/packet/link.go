package packet

import (
	"encoding/binary"

	"github.com/gopacket/gopacket/layers"
)

// Link types that gopacket does not name: raw IP as some systems number it.
const (
	linkRawBSD     layers.LinkType = 12
	linkRawOpenBSD layers.LinkType = 14
)

// EtherTypes that gopacket does not name.
const (
	etherOldQinQ layers.EthernetType = 0x9100
	etherERSPAN3 layers.EthernetType = 0x22EB
)

// Decode passes what the frame carries to the sink. It reports false when the
// link type is not supported.
func (d *Decoder) Decode(frame *Frame) bool {
	d.segment.Frame, d.segment.Time = frame.Number, frame.Time
	d.depth = 0
	switch data := frame.Data; frame.Link {
	case layers.LinkTypeEthernet:
		d.ethernet(data)
	case layers.LinkTypeLinuxSLL:
		d.typed(data, 14, 16)
	case layers.LinkTypeLinuxSLL2:
		d.typed(data, 0, 20)
	case layers.LinkTypeC_HDLC:
		d.typed(data, 2, 4)
	case layers.LinkTypeRaw, layers.LinkTypeIPv4, layers.LinkTypeIPv6, linkRawBSD, linkRawOpenBSD:
		d.ip(data)
	case layers.LinkTypeNull, layers.LinkTypeLoop:
		// The address family differs from system to system; the IP version does not.
		d.ip(after(data, 4))
	case layers.LinkTypePPP, layers.LinkTypePPP_HDLC:
		d.ppp(data)
	default:
		return false
	}
	return true
}

// after returns what follows a header of n bytes, or nil.
func after(data []byte, n int) []byte {
	if n > len(data) {
		return nil
	}
	return data[n:]
}

func (d *Decoder) ethernet(data []byte) { d.typed(data, 12, 14) }

// typed follows a header of size bytes that holds an EtherType at typeAt.
func (d *Decoder) typed(data []byte, typeAt, size int) {
	if len(data) <= size || d.tooDeep() {
		return
	}
	payload := data[size:]
	switch layers.EthernetType(binary.BigEndian.Uint16(data[typeAt:])) {
	case layers.EthernetTypeIPv4, layers.EthernetTypeIPv6:
		d.ip(payload)
	case layers.EthernetTypeDot1Q, layers.EthernetTypeQinQ, etherOldQinQ:
		d.typed(payload, 2, 4)
	case layers.EthernetTypePPPoESession:
		d.ppp(after(payload, 6))
	case layers.EthernetTypeMPLSUnicast, layers.EthernetTypeMPLSMulticast:
		d.mpls(payload)
	case layers.EthernetTypeTransparentEthernetBridging:
		d.ethernet(payload)
	case layers.EthernetTypeERSPAN:
		d.ethernet(after(payload, 8))
	case etherERSPAN3:
		d.ethernet(after(payload, 12))
	}
}

func (d *Decoder) ppp(data []byte) {
	if len(data) > 2 && data[0] == 0xFF {
		data = data[2:]
	}
	if len(data) > 1 && data[0] == 0 {
		data = data[1:]
	}
	if len(data) > 1 && (layers.PPPType(data[0]) == layers.PPPTypeIPv4 || layers.PPPType(data[0]) == layers.PPPTypeIPv6) {
		d.ip(data[1:])
	}
}

func (d *Decoder) mpls(data []byte) {
	for ; len(data) > 4; data = data[4:] {
		if bottomOfStack := data[2]&1 != 0; bottomOfStack {
			d.ip(data[4:])
			return
		}
	}
}

func (d *Decoder) gre(data []byte) {
	if len(data) < 4 {
		return
	}
	const checksum, key, sequence = 0x80, 0x20, 0x10
	size := 4
	for _, field := range [...]byte{checksum, key, sequence} {
		if data[0]&field != 0 {
			size += 4
		}
	}
	isERSPAN := layers.EthernetType(binary.BigEndian.Uint16(data[2:])) == layers.EthernetTypeERSPAN
	if isERSPAN && data[0]&sequence == 0 {
		d.ethernet(after(data, size)) // Type I has no header of its own.
		return
	}
	d.typed(data, 2, size)
}

// tunnel follows VXLAN and GTP-U, and reports whether the datagram was either.
func (d *Decoder) tunnel(port uint16, data []byte) bool {
	const vxlanPort, gtpPort = 4789, 2152
	switch {
	case len(data) < 12:
		return false
	case port == vxlanPort && data[0] == 0x08:
		d.ethernet(data[8:])
	case port == gtpPort && data[0]&0xF8 == 0x30 && data[1] == 0xFF:
		size := 8
		if hasOptions := data[0]&0x07 != 0; hasOptions {
			size = 12
		}
		for data[0]&0x04 != 0 && size < len(data) && data[size-1] != 0 && data[size] != 0 {
			size += 4 * int(data[size])
		}
		d.ip(after(data, size))
	default:
		return false
	}
	return true
}
