package validate

import (
	"maps"
	"slices"
)

// transportState is one party's end of a transport.
type transportState struct {
	ufrag, password, tlsID, role remembered
	fingerprints                 digest
	fingerprintLine              int
	// address is "" while the party names none.
	address string
	port    int
	keys    map[string]position
}

func readTransport(by side, s *section) transportState {
	read := func(name string) remembered {
		a := s.transport(name)
		return remembered{a.Value, by.at(a.Line)}
	}
	t := transportState{
		ufrag: read("ice-ufrag"), password: read("ice-pwd"), tlsID: read("tls-id"), role: remembered{s.role(), by.at(s.lineOf("setup"))},
		fingerprints: s.holder("fingerprint").fingerprints, fingerprintLine: s.lineOf("fingerprint"), port: s.Port,
	}
	// ICE moves the default address without making a new stream.
	if !s.placeholder() && t.ufrag.value == "" {
		t.address = canonical(s.Connection.Address)
	}
	for _, c := range s.cryptos() {
		for _, key := range c.Keys {
			if t.keys == nil {
				t.keys = map[string]position{}
			}
			t.keys[string(key)] = by.at(c.line)
		}
	}
	return t
}

// settleRoles gives the offerer the role that the answer leaves it.
func (s *stream) settleRoles(offer, answer side) {
	s.transports[offer.party].role.value = map[string]string{"active": "passive", "passive": "active"}[s.transports[answer.party].role.value]
}

func changed(before, after remembered) bool {
	return before.value != "" && after.value != "" && before.value != after.value
}

func kept(before, after remembered) bool { return before.value != "" && before.value == after.value }

func (s *stream) checkTransports(offer, answer side, earlier [2]transportState) {
	for _, by := range [...]side{offer, answer} {
		before, after := &earlier[by.party], &s.transports[by.party]
		if changed(before.ufrag, after.ufrag) && kept(before.password, after.password) {
			by.blame(kindHalfRestart, after.password.at.line, before.password.at, "a=ice-ufrag has changed, and a=ice-pwd has not")
		} else if kept(before.ufrag, after.ufrag) && changed(before.password, after.password) {
			by.blame(kindHalfRestart, after.ufrag.at.line, before.ufrag.at, "a=ice-pwd has changed, and a=ice-ufrag has not")
		}
		if kept(before.tlsID, after.tlsID) && before.fingerprints != after.fingerprints {
			by.blame(kindTLSIDKept, after.fingerprintLine, before.tlsID.at, "the fingerprint has changed, and a=tls-id has not")
		}
		if before.address != "" && after.address != "" && (before.address != after.address || before.port != after.port) {
			for _, key := range slices.Sorted(maps.Keys(after.keys)) {
				if at, used := before.keys[key]; used {
					by.blame(kindKeyKept, after.keys[key].line, at, "the address or port has changed, and the master key has not")
				}
			}
		}
	}
	offerBefore, offerAfter := &earlier[offer.party], &s.transports[offer.party]
	before, after := &earlier[answer.party], &s.transports[answer.party]
	if changed(offerBefore.ufrag, offerAfter.ufrag) && changed(offerBefore.password, offerAfter.password) && kept(before.ufrag, after.ufrag) && kept(before.password, after.password) {
		answer.blame(citing(kindHalfRestart, "RFC 8839 §4.4.2.1"), after.ufrag.at.line, before.ufrag.at, "the offer restarts ICE, and the answer keeps its credentials")
	}
	if kept(before.tlsID, after.tlsID) && changed(before.role, after.role) {
		answer.blame(kindTLSIDKept, after.role.at.line, before.role.at, "the DTLS role changes from %s to %s, and a=tls-id does not", before.role.value, after.role.value)
	}
}
