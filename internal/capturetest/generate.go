package capturetest

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"math/rand/v2"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/pcapgo"
)

// The traffic of Generate: calls of 20 seconds, 100 at a time.
const (
	concurrentCalls = 100
	packetsPerCall  = 2000
	rtpSize         = 12 + 160
)

// Generate writes a pcap file of a little over size bytes: complete SIP calls,
// each with an offer, an answer and some 2,000 packets of G.711 RTP. It returns
// the number of calls. The same size gives the same file.
func Generate(w io.Writer, size int64) (calls int, err error) {
	out := bufio.NewWriterSize(w, 1<<20)
	g := generator{file: pcapgo.NewWriter(out)}
	g.err = g.file.WriteFileHeader(snapLength, Ethernet().Type)
	noise := rand.NewChaCha8([32]byte{})
	rtp := Ethernet().frame(UDP("192.0.2.9:40000", "192.0.2.9:40000", string(make([]byte, rtpSize))))
	payload := rtp[len(rtp)-rtpSize:]
	payload[0] = 0x80
	for ; g.written < size && g.err == nil; calls++ {
		g.signal(func(c *Capture) {
			c.setUp(callID(calls), SDP("caller", 1), SDP("callee", 1))
			if calls >= concurrentCalls {
				c.hangUp(callID(calls - concurrentCalls))
			}
		})
		for i := 0; i < packetsPerCall && g.written < size; i++ {
			binary.BigEndian.PutUint16(payload[2:], uint16(calls*packetsPerCall+i))
			_, _ = noise.Read(payload[12:])
			g.write(rtp)
		}
	}
	for open := max(0, calls-concurrentCalls); open < calls; open++ {
		g.signal(func(c *Capture) { c.hangUp(callID(open)) })
	}
	if g.err != nil {
		return calls, g.err
	}
	return calls, out.Flush()
}

func callID(n int) string { return fmt.Sprintf("call-%d@example.com", n) }

type generator struct {
	file    *pcapgo.Writer
	now     time.Duration
	written int64
	err     error
}

func (g *generator) signal(add func(*Capture)) {
	var c Capture
	add(&c)
	for _, p := range c.Packets {
		g.write(Ethernet().frame(p.IP))
	}
}

func (g *generator) write(frame []byte) {
	const recordHeader = 16
	if g.err == nil {
		g.err = g.file.WritePacket(gopacket.CaptureInfo{Timestamp: Start.Add(g.now), Length: len(frame), CaptureLength: len(frame)}, frame)
	}
	g.now += 100 * time.Microsecond
	g.written += int64(recordHeader + len(frame))
}
