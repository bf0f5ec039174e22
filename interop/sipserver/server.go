package main

import (
	"errors"
	"log"
	"net"
	"sync"

	"github.com/emiago/sipgo"
	"github.com/emiago/sipgo/sip"

	"github.com/sdpneg/sdpneg/negotiate"
)

type server struct {
	engine *negotiate.Engine
	ua     sipgo.DialogUA
	calls  sync.Map // of *call, by dialog id
}

type call struct {
	dialog *sipgo.DialogServerSession
	acks   sync.Map // of chan []byte, by the CSeq of the INVITE
	ended  chan struct{}
	mu     sync.Mutex // a Session is not safe for concurrent use
	media  *negotiate.Session
}

// serve takes calls until conn is closed.
func serve(conn net.PacketConn) error {
	local := conn.LocalAddr().(*net.UDPAddr)
	caps, err := negotiate.Preset("sip")
	if err != nil {
		return err
	}
	caps.Address, caps.Address6 = local.IP.String(), ""
	engine, err := negotiate.New(caps)
	if err != nil {
		return err
	}
	agent, err := sipgo.NewUA()
	if err != nil {
		return err
	}
	defer agent.Close()
	client, clientErr := sipgo.NewClient(agent, sipgo.WithClientConnectionAddr(local.String()))
	requests, serverErr := sipgo.NewServer(agent)
	if err := errors.Join(clientErr, serverErr); err != nil {
		return err
	}
	contact := sip.ContactHeader{Address: sip.Uri{Host: caps.Address, Port: local.Port}}
	s := &server{engine: engine, ua: sipgo.DialogUA{Client: client, ContactHDR: contact}}
	requests.OnInvite(s.invite)
	requests.OnAck(s.ack)
	requests.OnBye(s.bye)
	return requests.ServeUDP(conn)
}

func (s *server) invite(req *sip.Request, tx sip.ServerTransaction) {
	c, known := s.find(req)
	if !known {
		if to := req.To(); to != nil && to.Params.Has("tag") {
			refuse(req, tx, 481, "Call Does Not Exist")
			return
		}
		dialog, err := s.ua.ReadInvite(req, tx)
		if err != nil {
			refuse(req, tx, 400, "Bad Request")
			return
		}
		c, req = &call{dialog: dialog, ended: make(chan struct{}), media: s.engine.NewSession()}, dialog.InviteRequest
	}
	body, err := c.negotiate(req.Body())
	if err != nil {
		log.Printf("%q: %q", c.dialog.ID, err)
		if errors.Is(err, negotiate.ErrGlare) {
			refuse(req, tx, 491, "Request Pending")
		} else {
			refuse(req, tx, 488, "Not Acceptable Here")
		}
		return
	}
	ok := sip.NewSDPResponseFromRequest(req, body)
	ok.AppendHeader(s.ua.ContactHDR.Clone())
	if !known {
		c.dialog.InviteResponse = ok
		s.calls.Store(c.dialog.ID, c)
	}
	answer, err := c.respondUntilAck(tx, ok)
	if err == nil && len(req.Body()) == 0 {
		err = c.apply(answer)
	}
	if err != nil {
		s.hangUp(c, err)
	}
}

// negotiate returns the body of the 200: an answer, or an offer if the INVITE had none.
func (c *call) negotiate(offer []byte) ([]byte, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(offer) == 0 {
		if c.media.Pending() {
			return nil, negotiate.ErrGlare
		}
		ours, err := c.media.Offer()
		if err != nil {
			return nil, err
		}
		return ours.SDP(), nil
	}
	// Pass negotiate.WithPorts here, to open an RTP socket for each accepted stream.
	result, err := c.media.Answer(offer)
	if err != nil {
		return nil, err
	}
	return result.SDP(), c.run(result)
}

// apply takes the answer that an ACK brings to our offer.
func (c *call) apply(answer []byte) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	result, err := c.media.Apply(answer)
	if err != nil {
		return err
	}
	return c.run(result)
}

// run is where a real server starts or adjusts its media.
func (c *call) run(result *negotiate.Result) error {
	if err := result.Err(); err != nil {
		return err
	}
	for _, s := range result.Streams() {
		if s.Accepted {
			log.Printf("%q: %s, %s, with %q port %d", c.dialog.ID, s.Formats[0].Encoding, s.Direction, s.Remote.Address, s.Remote.Port)
		}
	}
	return nil
}
