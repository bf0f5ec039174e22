media: audio
encoding: iLBC/8000
cases:
  - name: "20 ms needs both sides"
    clause: RFC 3952 §5
    local: {mode: 20}
    offered: mode=20
    answered: mode=20
    send: {mode: 20}
  - name: our 30 ms wins
    clause: RFC 3952 §5
    local: {mode: 30}
    offered: mode=20
    answered: mode=30
    send: {mode: 30}
    receive: {mode: 30}
    reasons: [param.not-mutual mode]
  - name: the offerer's 30 ms wins
    clause: RFC 3952 §5
    local: {mode: 20}
    offered: mode=30
    answered: mode=30
    send: {mode: 30}
  - name: no mode means 30 ms
    clause: RFC 3952 §5
    local: {mode: 20}
    offered: ""
    answered: ""
    send: {mode: 30}
  - name: the reserved mode ends as 30 ms
    clause: RFC 3952 §4.2
    offered: mode=0
    answered: mode=30
    reasons: [param.not-mutual mode]
    findings: [ilbc.reserved-mode]
  - name: there is no other mode
    clause: RFC 3952 §4.2
    offered: mode=25
    dropped: true
    reasons: [param.invalid-value mode]
    findings: [param.invalid-value]
  - name: a=maxptime:60 is whole frames
    clause: RFC 3952 §4.2
    media: audio
    formats: [{name: iLBC}]
    offer: |
      m=audio 40000 RTP/AVP 96
      a=rtpmap:96 iLBC/8000
      a=maxptime:60
    answer: |
      m=audio 50000 RTP/AVP 96
      a=rtpmap:96 iLBC/8000
      a=sendrecv
  - name: a=maxptime:40 splits a frame
    clause: RFC 3952 §4.2
    media: audio
    formats: [{name: iLBC}]
    offer: |
      m=audio 40000 RTP/AVP 96
      a=rtpmap:96 iLBC/8000
      a=maxptime:40
    answer: |
      m=audio 50000 RTP/AVP 96
      a=rtpmap:96 iLBC/8000
      a=sendrecv
    findings: [ilbc.packet-time]
