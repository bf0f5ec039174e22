media: audio
encoding: G722/8000
cases:
  - name: the bitrate of room systems is ignored
    clause: RFC 3551 §4.5.2
    offered: bitrate=64000
    answered: ""
  - name: another clock rate is an error
    clause: RFC 3551 §4.5.2
    encoding: G722/16000
    offered: ""
    dropped: true
    reasons: [format.clock-rate]
    findings: [format.clock-rate]
