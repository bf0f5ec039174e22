media: video
encoding: smpte291/90000
cases:
  - name: no parameters are needed
    clause: RFC 8331 §3.1
    offered: ""
    answered: ""
  - name: every DID_SDID is kept
    clause: RFC 8331 §5.1
    offered: DID_SDID={0x60,0x60};DID_SDID={0x41,0x07};VPID_Code=137
    answered: DID_SDID={0x60,0x60};DID_SDID={0x41,0x07};VPID_Code=137
  - name: an interface that we lack is dropped
    clause: RFC 8331 §3.1
    local: {VPID_Code: 133}
    offered: VPID_Code=137
    dropped: true
    reasons: [param.unsupported VPID_Code]
  - name: VPID_Code is one byte
    clause: RFC 8331 §3.1
    offered: VPID_Code=256
    answered: ""
    findings: [param.invalid-value]
  - name: VPID_Code is given once
    clause: RFC 8331 §4
    offered: VPID_Code=137;VPID_Code=133
    answered: VPID_Code=137
    findings: [param.repeated]
  - name: the rate may be that of the video
    clause: RFC 8331 §3.1
    encoding: smpte291/27000000
    offered: ""
    answered: ""
  - name: it is video
    clause: RFC 8331 §4
    formats: [{name: smpte291}]
    offer: |
      m=application 40000 RTP/AVP 96
      a=rtpmap:96 smpte291/90000
    answer: |
      m=application 0 RTP/AVP 96
      a=rtpmap:96 smpte291/90000
    reasons: [stream.media-type]
    findings: [format.media-type]
