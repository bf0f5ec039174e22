// Package packet reads pcap and pcapng files down to UDP datagrams and TCP
// segments, without allocating for each.
package packet

import (
	"bufio"
	"fmt"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
)

// IsPcap reports whether head begins a pcap file.
func IsPcap(head []byte) bool { return pcapOrder(head) != nil }

// IsPcapng reports whether head begins a pcapng file.
func IsPcapng(head []byte) bool { return pcapngOrder(head) != nil }

// A Frame is one captured packet. Data is valid until the next one is read.
type Frame struct {
	Number int
	Time   time.Time
	Link   layers.LinkType
	Data   []byte
	// Snapped says that the packet was longer than what was saved of it.
	Snapped bool
}

// A File reads the frames of a pcap or pcapng file.
type File struct {
	guard  guard
	isNg   bool
	source gopacket.ZeroCopyPacketDataSource
	link   layers.LinkType
}

// NewFile returns a reader of in, which IsPcap or IsPcapng must accept. It skips
// records of more than maxBytes and tells oversized of each.
func NewFile(in *bufio.Reader, maxBytes int, oversized func(frame int)) *File {
	head, _ := in.Peek(12)
	f := &File{guard: guard{in: in, maxBytes: maxBytes, oversized: oversized}, isNg: IsPcapng(head)}
	f.guard.next = f.guard.pcapHeader
	if f.isNg {
		f.guard.next = f.guard.pcapngBlock
	}
	return f
}

// Frames returns the number of frames passed so far.
func (f *File) Frames() int { return f.guard.frames }

// Next reads a frame. It returns io.EOF after the last one, and
// io.ErrUnexpectedEOF when the file ends within a record.
func (f *File) Next(frame *Frame) (err error) {
	defer func() {
		// pcapgo divides by zero on some timestamp resolutions.
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a block holds impossible values (%v)", cause)
		} else if err != nil && f.guard.err != nil {
			err = f.guard.err
		}
	}()
	if f.source == nil {
		if err := f.open(); err != nil {
			return err
		}
	}
	f.guard.served = false
	data, info, err := f.source.ZeroCopyReadPacketData()
	if err != nil {
		return err
	}
	if f.isNg {
		f.link, _ = info.AncillaryData[0].(layers.LinkType)
	}
	*frame = Frame{f.guard.frames, info.Timestamp, f.link, data, info.CaptureLength < info.Length}
	return nil
}

func (f *File) open() error {
	if f.isNg {
		reader, err := pcapgo.NewNgReader(&f.guard, pcapgo.NgReaderOptions{WantMixedLinkType: true})
		f.source = reader
		return err
	}
	reader, err := pcapgo.NewReader(&f.guard)
	if err == nil {
		f.source, f.link = reader, reader.LinkType()
	}
	return err
}
