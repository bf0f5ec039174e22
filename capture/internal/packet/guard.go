package packet

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

// The pcapng block types that matter here.
const (
	blockInterface      = 1
	blockObsoletePacket = 2
	blockSimplePacket   = 3
	blockEnhancedPacket = 6
	blockJournal        = 9
	blockCustom         = 0xBAD
	blockCustomPrivate  = 0x40000BAD
	blockSection        = 0x0A0D0D0A
)

const (
	magicMicroseconds = 0xA1B2C3D4
	magicNanoseconds  = 0xA1B23C4D
	magicModified     = 0xA1B2CD34
)

const (
	pcapHeaderSize = 24
	pcapRecordSize = 16
	// The "modified" pcap of some routers has 8 more bytes before each packet.
	modifiedRecordSize = 24
	// largestSnapLength is what libpcap allows, whatever a file header claims.
	largestSnapLength = 262144
	mostInterfaces    = 1 << 16
)

// A guard stands between a file and pcapgo, which believes every length that it
// reads and keeps every name record. It passes on one whole, checked record at a
// time, and drops those that are not needed.
type guard struct {
	in        *bufio.Reader
	next      func() error
	order     binary.ByteOrder
	maxBytes  int
	oversized func(frame int)

	pending []byte
	// served is set once a packet is passed on: pcapgo must not read beyond it.
	served     bool
	frames     int
	snapLength uint32
	recordSize int
	interfaces int
	// err is why the file ended, which pcapgo does not always pass back.
	err error
}

func (g *guard) Read(p []byte) (int, error) {
	for len(g.pending) == 0 {
		if g.err == nil && g.served {
			g.err = errors.New("a packet is longer than its block")
		}
		if g.err != nil {
			return 0, g.err
		}
		g.err = g.next()
	}
	n := copy(p, g.pending)
	g.pending = g.pending[n:]
	return n, nil
}

// peek returns the start of the next record, or io.EOF when there is none.
func (g *guard) peek(n int) ([]byte, error) {
	head, err := g.in.Peek(n)
	if len(head) > 0 {
		err = midRecord(err)
	}
	return head, err
}

// take returns the next n bytes, which the caller may change.
func (g *guard) take(n int) ([]byte, error) {
	if n > g.in.Size() {
		data, err := io.ReadAll(io.LimitReader(g.in, int64(n)))
		if err == nil && len(data) < n {
			err = io.ErrUnexpectedEOF
		}
		return data, err
	}
	data, err := g.in.Peek(n)
	if err == nil {
		_, err = g.in.Discard(n)
	}
	return data, midRecord(err)
}

func (g *guard) skip(n int64) error {
	_, err := io.CopyN(io.Discard, g.in, n)
	return midRecord(err)
}

func (g *guard) skipOversized(n int64) error {
	if err := g.skip(n); err != nil {
		return err
	}
	g.frames++
	g.oversized(g.frames)
	return nil
}

func midRecord(err error) error {
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}

func (g *guard) pcapHeader() error {
	header, err := g.take(pcapHeaderSize)
	if err != nil {
		return err
	}
	g.order = pcapOrder(header)
	g.snapLength, g.recordSize = g.order.Uint32(header[16:]), pcapRecordSize
	if g.order.Uint32(header) == magicModified {
		g.recordSize = modifiedRecordSize
		g.order.PutUint32(header, magicMicroseconds)
	}
	g.pending, g.next = header, g.pcapRecord
	return nil
}

func (g *guard) pcapRecord() error {
	head, err := g.peek(pcapRecordSize)
	if err != nil {
		return err
	}
	captured, sent := g.order.Uint32(head[8:]), g.order.Uint32(head[12:])
	if captured > max(g.snapLength, largestSnapLength) {
		return fmt.Errorf("a packet claims %d bytes", captured)
	}
	if int64(captured) > int64(g.maxBytes) {
		return g.skipOversized(int64(g.recordSize) + int64(captured))
	}
	record, err := g.take(g.recordSize + int(captured))
	if err != nil {
		return err
	}
	if extra := g.recordSize - pcapRecordSize; extra > 0 {
		copy(record[extra:], record[:pcapRecordSize])
		record = record[extra:]
	}
	// Some writers leave the original length at zero, which pcapgo refuses.
	g.order.PutUint32(record[12:], max(sent, captured))
	g.pending, g.served = record, true
	g.frames++
	return nil
}

func (g *guard) pcapngBlock() error {
	const smallest = 12
	head, err := g.peek(smallest)
	if err != nil {
		return err
	}
	if order := pcapngOrder(head); order != nil {
		g.order, g.interfaces = order, 0
	}
	kind, size := g.order.Uint32(head), int64(g.order.Uint32(head[4:]))
	if size < smallest {
		return fmt.Errorf("a block claims %d bytes", size)
	}
	switch kind {
	case blockObsoletePacket, blockSimplePacket, blockEnhancedPacket:
		if size > int64(g.maxBytes) {
			return g.skipOversized(size)
		}
	case blockSection, blockInterface:
		if g.interfaces++; g.interfaces > mostInterfaces || size > int64(max(g.maxBytes, largestSnapLength)) {
			return errors.New("the interfaces are described at an impossible length")
		}
	case blockJournal, blockCustom, blockCustomPrivate:
		g.frames++ // Wireshark numbers these as frames.
		return g.skip(size)
	default:
		return g.skip(size)
	}
	block, err := g.take(int(size))
	if err != nil {
		return err
	}
	g.pending, err = g.checkBlock(kind, block)
	return err
}

// checkBlock returns the part of a block that pcapgo is to read: without the
// options of a section or a packet, for which it would allocate.
func (g *guard) checkBlock(kind uint32, block []byte) ([]byte, error) {
	const sectionSize, packetSize = 28, 32
	size := int64(len(block))
	if int64(g.order.Uint32(block[size-4:])) != size {
		return nil, errors.New("the two lengths of a block differ")
	}
	switch kind {
	case blockSection:
		size = sectionSize
	case blockEnhancedPacket, blockObsoletePacket:
		if size = packetSize; len(block) >= packetSize {
			size += (int64(g.order.Uint32(block[20:])) + 3) &^ 3
		}
	}
	if size > int64(len(block)) {
		return nil, errors.New("a block is too short for its content")
	}
	g.order.PutUint32(block[4:], uint32(size))
	switch kind {
	case blockSection:
		g.order.PutUint16(block[14:], 0) // Version 1.2 is the same format as 1.0.
	case blockEnhancedPacket, blockObsoletePacket, blockSimplePacket:
		g.served = true
		g.frames++
	}
	return block[:size], nil
}

// pcapOrder returns the byte order of a pcap file, or nil for anything else.
func pcapOrder(head []byte) binary.ByteOrder {
	if len(head) < 4 {
		return nil
	}
	for _, order := range [...]binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		switch order.Uint32(head) {
		case magicMicroseconds, magicNanoseconds, magicModified:
			return order
		}
	}
	return nil
}

// pcapngOrder returns the byte order of a section header, or nil for anything else.
func pcapngOrder(head []byte) binary.ByteOrder {
	if len(head) < 12 || binary.BigEndian.Uint32(head) != blockSection {
		return nil
	}
	for _, order := range [...]binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		if order.Uint32(head[8:]) == 0x1A2B3C4D {
			return order
		}
	}
	return nil
}
