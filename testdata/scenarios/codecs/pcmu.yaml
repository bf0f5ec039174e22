media: audio
encoding: PCMU/8000
cases:
  - name: the usual rate is accepted
    clause: RFC 4856 §2.1.18
    offered: ""
    answered: ""
  - name: other rates and channel counts are valid
    clause: RFC 4856 §2.1.18
    encoding: PCMU/16000/2
    offered: ""
    answered: ""
  - name: a rate that we lack is dropped
    clause: RFC 4856 §2.1.18
    media: audio
    formats: [{name: PCMU, clock: 8000}]
    offer: |
      m=audio 40000 RTP/AVP 96 97
      a=rtpmap:96 PCMU/16000
      a=rtpmap:97 PCMU/8000
    answer: |
      m=audio 50000 RTP/AVP 97
      a=rtpmap:97 PCMU/8000
      a=sendrecv
    reasons: [format.unsupported-encoding]
  - name: it is audio
    clause: RFC 4856 §2.1.18
    formats: [{name: PCMU}]
    offer: |
      m=video 40000 RTP/AVP 96
      a=rtpmap:96 PCMU/8000
    answer: |
      m=video 0 RTP/AVP 96
      a=rtpmap:96 PCMU/8000
    reasons: [stream.media-type]
    findings: [format.media-type]
