package main

import (
	"context"
	"errors"
	"log"
	"time"

	"github.com/emiago/sipgo/sip"
)

func (s *server) find(req *sip.Request) (*call, bool) {
	id, _ := sip.DialogIDFromRequestUAS(req)
	value, _ := s.calls.Load(id)
	c, known := value.(*call)
	return c, known
}

func refuse(req *sip.Request, tx sip.ServerTransaction, status int, reason string) {
	if err := tx.Respond(sip.NewResponseFromRequest(req, status, reason, nil)); err != nil {
		log.Print(err)
	} else if req.IsInvite() {
		select {
		case <-tx.Acks():
		case <-tx.Done():
		}
	}
}

// respondUntilAck repeats a 200 (RFC 3261 §13.3.1.4) and returns the body of its ACK.
func (c *call) respondUntilAck(tx sip.ServerTransaction, ok *sip.Response) ([]byte, error) {
	ack := make(chan []byte, 1)
	c.acks.Store(ok.CSeq().SeqNo, ack)
	defer c.acks.Delete(ok.CSeq().SeqNo)
	deadline := time.After(64 * sip.T1)
	for interval := sip.T1; ; interval = min(2*interval, sip.T2) {
		if err := tx.Respond(ok); err != nil {
			return nil, err
		}
		select {
		case body := <-ack:
			return body, nil
		case <-c.ended:
			return nil, errors.New("the call has ended")
		case <-deadline:
			return nil, errors.New("no ACK came")
		case <-time.After(interval):
		}
	}
}

func (s *server) ack(req *sip.Request, _ sip.ServerTransaction) {
	if c, known := s.find(req); known {
		if waiting, ok := c.acks.LoadAndDelete(req.CSeq().SeqNo); ok {
			waiting.(chan []byte) <- req.Body()
		}
	}
}

func (s *server) bye(req *sip.Request, tx sip.ServerTransaction) {
	c, known := s.find(req)
	if !known {
		refuse(req, tx, 481, "Call Does Not Exist")
		return
	}
	s.end(c)
	if err := tx.Respond(sip.NewResponseFromRequest(req, 200, "OK", nil)); err != nil {
		log.Print(err)
	}
}

// end forgets a call, and reports whether it was still up.
func (s *server) end(c *call) bool {
	_, up := s.calls.LoadAndDelete(c.dialog.ID)
	if up {
		close(c.ended)
	}
	return up
}

// hangUp ends a call that failed after our 200, when it is too late to refuse it.
func (s *server) hangUp(c *call, cause error) {
	if !s.end(c) {
		return
	}
	log.Printf("%q: hanging up: %q", c.dialog.ID, cause)
	if _, err := c.dialog.Do(context.Background(), sip.NewRequest(sip.BYE, c.dialog.InviteRequest.Contact().Address)); err != nil {
		log.Print(err)
	}
}
