media: audio
encoding: AMR-WB/16000
cases:
  - name: the default is bandwidth-efficient
    clause: RFC 4867 §8.2
    offered: ""
    answered: ""
    send: {octet-align: 0}
  - name: the transport parameters are kept
    clause: RFC 4867 §8.3.1
    local: {octet-align: 1, crc: 1, robust-sorting: 1, interleaving: 10}
    offered: octet-align=1;crc=1;robust-sorting=1;interleaving=6
    answered: octet-align=1;crc=1;robust-sorting=1;interleaving=6
  - name: an octet-aligned endpoint drops the default
    clause: RFC 4867 §8.3.1
    local: {octet-align: 1}
    offered: ""
    dropped: true
    reasons: [param.unsupported octet-align]
  - name: crc needs our support
    clause: RFC 4867 §8.3.1
    local: {octet-align: 1}
    offered: octet-align=1;crc=1
    dropped: true
    reasons: [param.unsupported crc]
  - name: robust-sorting needs our support
    clause: RFC 4867 §8.3.1
    local: {octet-align: 1}
    offered: octet-align=1;robust-sorting=1
    dropped: true
    reasons: [param.unsupported robust-sorting]
  - name: interleaving needs our support
    clause: RFC 4867 §8.3.1
    local: {octet-align: 1}
    offered: octet-align=1;interleaving=4
    dropped: true
    reasons: [param.unsupported interleaving]
  - name: crc implies octet alignment
    clause: RFC 4867 §8.2
    local: {octet-align: 1, crc: 1}
    offered: crc=1
    answered: crc=1
    send: {octet-align: 1}
  - name: crc contradicts octet-align=0
    clause: RFC 4867 §8.2
    offered: octet-align=0;crc=1
    dropped: true
    reasons: [amr-wb.needs-octet-align]
    findings: [amr-wb.needs-octet-align]
  - name: an offered mode-set is returned as written
    clause: RFC 4867 §8.3.1
    offered: mode-set=8,0,1
    answered: mode-set=8,0,1
  - name: the modes end at 8
    clause: RFC 4867 §8.2
    offered: mode-set=0,9
    dropped: true
    reasons: [param.invalid-value mode-set]
    findings: [param.invalid-value]
  - name: we can send with a period of 2
    clause: RFC 4867 §8.3.1
    local: {mode-change-capability: 2}
    offered: mode-change-period=2
    answered: mode-change-capability=2
    send: {mode-change-period: 2}
  - name: we cannot send with a period of 2
    clause: RFC 4867 §8.3.1
    offered: mode-change-period=2
    dropped: true
    reasons: [param.over-our-limit mode-change-period]
  - name: we ask a capable offerer for a period of 2
    clause: RFC 4867 §8.3.1
    local: {mode-change-period: 2}
    offered: mode-change-capability=2
    answered: mode-change-period=2
  - name: an offerer that asks for a period of 2 is capable of it
    clause: RFC 4867 §8.3.1
    local: {mode-change-period: 2}
    offered: mode-change-period=2
    answered: mode-change-period=2
  - name: we need a period that the offerer cannot keep
    clause: RFC 4867 §8.3.1
    local: {mode-change-period: 2}
    offered: ""
    dropped: true
    reasons: [param.over-peer-limit mode-change-period]
  - name: declarations are our own and unknown parameters go
    clause: RFC 4867 §8.3.1
    local: {max-red: 0}
    offered: mode-change-neighbor=1;max-red=220;x-gain=3
    answered: max-red=0
  - name: an invalid max-red does not cost the format
    clause: RFC 4867 §8.2
    offered: max-red=65536
    answered: ""
    findings: [param.invalid-value]
  - name: another clock rate is an error
    clause: RFC 4867 §8.3
    encoding: AMR-WB/8000
    offered: ""
    dropped: true
    reasons: [format.clock-rate]
    findings: [format.clock-rate]
  - name: there are at most six channels
    clause: RFC 4867 §8.2
    encoding: AMR-WB/16000/7
    offered: ""
    dropped: true
    reasons: [format.channels]
    findings: [format.channels]
  - name: a=maxptime:240 is whole frames
    clause: RFC 4867 §8.2
    media: audio
    formats: [{name: AMR-WB}]
    offer: |
      m=audio 40000 RTP/AVP 96
      a=rtpmap:96 AMR-WB/16000
      a=maxptime:240
    answer: |
      m=audio 50000 RTP/AVP 96
      a=rtpmap:96 AMR-WB/16000
      a=sendrecv
  - name: a=maxptime:150 splits a frame
    clause: RFC 4867 §8.2
    media: audio
    formats: [{name: AMR-WB}]
    offer: |
      m=audio 40000 RTP/AVP 96
      a=rtpmap:96 AMR-WB/16000
      a=maxptime:150
    answer: |
      m=audio 50000 RTP/AVP 96
      a=rtpmap:96 AMR-WB/16000
      a=sendrecv
    findings: [amr-wb.packet-time]
