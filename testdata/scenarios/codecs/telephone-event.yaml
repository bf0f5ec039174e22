media: audio
encoding: telephone-event/8000
cases:
  - name: supported events are kept
    clause: RFC 4733 §2.4.1
    offered: "0-11"
    answered: "0-11"
  - name: events are intersected
    clause: RFC 4733 §2.5.1.1
    local: {events: "0-15,36-40"}
    offered: "0-16,32,36"
    answered: "0-15,36"
    send: {events: "0-15,36"}
    reasons: [param.narrowed events]
  - name: the list need not be sorted
    clause: RFC 4733 §2.4
    offered: "12-15,0-11"
    answered: "12-15,0-11"
  - name: no list means 0-15
    clause: RFC 4733 §2.5.1.1
    local: {events: 0-16}
    offered: ""
    answered: ""
    send: {events: 0-15}
  - name: the implied list is narrowed
    clause: RFC 4733 §2.5.1.1
    local: {events: 0-11}
    offered: ""
    answered: "0-11"
    reasons: [param.narrowed events]
  - name: no common event drops the format
    clause: RFC 4733 §2.5.1.1
    offered: "32-41"
    dropped: true
    reasons: [param.unsupported events]
  - name: a malformed list does not cost DTMF
    clause: RFC 4733 §2.4
    offered: "15-0"
    answered: ""
    findings: [param.invalid-value]
