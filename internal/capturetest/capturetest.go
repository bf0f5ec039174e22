// Package capturetest builds packet captures for tests and benchmarks. Its
// functions panic on a malformed address, as a test's own mistake.
package capturetest

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"net"
	"net/netip"
	"slices"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
)

// Start is the time of the first packet of every capture.
var Start = time.Date(2025, time.March, 1, 12, 0, 0, 0, time.UTC)

// A Packet is an IP packet and its time since Start.
type Packet struct {
	At time.Duration
	IP []byte
}

// A Capture collects packets, a millisecond apart. The zero value is ready to
// use. Tests may reorder, repeat and drop Packets.
type Capture struct {
	Packets []Packet
	// Link frames each packet. Default Ethernet.
	Link Link
	// SnapLength, if set, cuts the frames that are longer.
	SnapLength int

	now  time.Duration
	next map[[2]string]uint32
}

// A Link is a link type and the header that it puts before an IP packet.
type Link struct {
	Type   layers.LinkType
	Header func(etherType []byte) []byte
}

// Ethernet returns the default link.
func Ethernet() Link {
	return Link{layers.LinkTypeEthernet, func(etherType []byte) []byte {
		return append([]byte{2, 0, 0, 0, 0, 1, 2, 0, 0, 0, 0, 2}, etherType...)
	}}
}

// Wait lets time pass before the next packet.
func (c *Capture) Wait(d time.Duration) { c.now += d }

// Add appends IP packets.
func (c *Capture) Add(packets ...[]byte) {
	for _, ip := range packets {
		c.Packets = append(c.Packets, Packet{c.now, ip})
		c.now += time.Millisecond
	}
}

// UDP appends a datagram. Addresses are such as "192.0.2.1:5060" or "[2001:db8::1]:5060".
func (c *Capture) UDP(from, to, payload string) { c.Add(UDP(from, to, payload)) }

// TCP appends the next segments of a stream.
func (c *Capture) TCP(from, to string, payloads ...string) {
	for _, payload := range payloads {
		c.segment(from, to, layers.TCP{ACK: true, PSH: true}, payload)
	}
}

// Connect appends the first two steps of a TCP handshake.
func (c *Capture) Connect(from, to string) {
	c.segment(from, to, layers.TCP{SYN: true}, "")
	c.segment(to, from, layers.TCP{SYN: true, ACK: true}, "")
}

// Close appends a FIN.
func (c *Capture) Close(from, to string) { c.segment(from, to, layers.TCP{FIN: true, ACK: true}, "") }

func (c *Capture) segment(from, to string, tcp layers.TCP, payload string) {
	// Sequence numbers start close to where they wrap around.
	const initial = 1<<32 - 100
	if c.next == nil {
		c.next = map[[2]string]uint32{}
	}
	source, destination, key := netip.MustParseAddrPort(from), netip.MustParseAddrPort(to), [2]string{from, to}
	tcp.SrcPort, tcp.DstPort, tcp.Window = layers.TCPPort(source.Port()), layers.TCPPort(destination.Port()), 65535
	tcp.Seq, tcp.Ack = initial+c.next[key], initial+c.next[[2]string{to, from}]
	if c.next[key] += uint32(len(payload)); tcp.SYN || tcp.FIN {
		c.next[key]++
	}
	c.Add(IP(source.Addr(), destination.Addr(), layers.IPProtocolTCP, serialize(&tcp, gopacket.Payload(payload))))
}

// UDP returns an IP packet with a datagram in it.
func UDP(from, to, payload string) []byte {
	source, destination := netip.MustParseAddrPort(from), netip.MustParseAddrPort(to)
	udp := &layers.UDP{SrcPort: layers.UDPPort(source.Port()), DstPort: layers.UDPPort(destination.Port())}
	return IP(source.Addr(), destination.Addr(), layers.IPProtocolUDP, serialize(udp, gopacket.Payload(payload)))
}

// IP returns an IPv4 or IPv6 packet.
func IP(from, to netip.Addr, protocol layers.IPProtocol, payload []byte) []byte {
	source, destination := net.IP(from.AsSlice()), net.IP(to.AsSlice())
	if from.Is4() {
		return serialize(&layers.IPv4{Version: 4, TTL: 64, Protocol: protocol, SrcIP: source, DstIP: destination}, gopacket.Payload(payload))
	}
	return serialize(&layers.IPv6{Version: 6, HopLimit: 64, NextHeader: protocol, SrcIP: source, DstIP: destination}, gopacket.Payload(payload))
}

// Fragments cuts a packet from IP or UDP into pieces of size bytes, a multiple of 8.
func Fragments(ip []byte, id uint16, size int) (fragments [][]byte) {
	headerSize := 20
	if ip[0]>>4 == 6 {
		headerSize = 40
	}
	payload := ip[headerSize:]
	for offset := 0; offset < len(payload); offset += size {
		header, piece := bytes.Clone(ip[:headerSize]), payload[offset:min(offset+size, len(payload))]
		var more uint16
		if offset+size < len(payload) {
			more = 1
		}
		if headerSize == 20 {
			binary.BigEndian.PutUint16(header[2:], uint16(headerSize+len(piece)))
			binary.BigEndian.PutUint16(header[4:], id)
			binary.BigEndian.PutUint16(header[6:], more<<13|uint16(offset/8))
		} else {
			binary.BigEndian.PutUint16(header[4:], uint16(8+len(piece)))
			header[6] = byte(layers.IPProtocolIPv6Fragment)
			header = binary.BigEndian.AppendUint16(append(header, ip[6], 0), uint16(offset)|more)
			header = binary.BigEndian.AppendUint32(header, uint32(id))
		}
		fragments = append(fragments, append(header, piece...))
	}
	return fragments
}

func serialize(all ...gopacket.SerializableLayer) []byte {
	buffer := gopacket.NewSerializeBuffer()
	must(gopacket.SerializeLayers(buffer, gopacket.SerializeOptions{FixLengths: true}, all...))
	return buffer.Bytes()
}

func must(err error) {
	if err != nil {
		panic(err)
	}
}

func (l Link) frame(ip []byte) []byte {
	etherType := []byte{0x08, 0x00}
	if ip[0]>>4 == 6 {
		etherType = []byte{0x86, 0xDD}
	}
	return slices.Concat(l.Header(etherType), ip)
}

func (c *Capture) link() Link {
	if c.Link.Header == nil {
		return Ethernet()
	}
	return c.Link
}

func (c *Capture) write(write func(gopacket.CaptureInfo, []byte) error) {
	for _, p := range c.Packets {
		frame := c.link().frame(p.IP)
		info := gopacket.CaptureInfo{Timestamp: Start.Add(p.At), Length: len(frame), CaptureLength: len(frame)}
		if c.SnapLength > 0 {
			info.CaptureLength = min(len(frame), c.SnapLength)
		}
		must(write(info, frame[:info.CaptureLength]))
	}
}

const snapLength = 262144

// Pcap returns the capture as a pcap file.
func (c *Capture) Pcap() []byte {
	var file bytes.Buffer
	w := pcapgo.NewWriter(&file)
	must(w.WriteFileHeader(snapLength, c.link().Type))
	c.write(w.WritePacket)
	return file.Bytes()
}

// Pcapng returns the capture as a pcapng file.
func (c *Capture) Pcapng() []byte {
	var file bytes.Buffer
	w, err := pcapgo.NewNgWriter(&file, c.link().Type)
	must(err)
	c.write(w.WritePacket)
	must(w.Flush())
	return file.Bytes()
}

// Gzip returns data compressed.
func Gzip(data []byte) []byte {
	var file bytes.Buffer
	w := gzip.NewWriter(&file)
	_, err := w.Write(data)
	must(err)
	must(w.Close())
	return file.Bytes()
}
