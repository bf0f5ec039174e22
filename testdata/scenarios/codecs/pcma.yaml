media: audio
encoding: PCMA/8000
cases:
  - name: the usual rate is accepted
    clause: RFC 4856 §2.1.17
    offered: ""
    answered: ""
  - name: other rates and channel counts are valid
    clause: RFC 4856 §2.1.17
    encoding: PCMA/16000/2
    offered: ""
    answered: ""
  - name: a rate that we lack is dropped
    clause: RFC 4856 §2.1.17
    media: audio
    formats: [{name: PCMA, clock: 8000}]
    offer: |
      m=audio 40000 RTP/AVP 96 97
      a=rtpmap:96 PCMA/16000
      a=rtpmap:97 PCMA/8000
    answer: |
      m=audio 50000 RTP/AVP 97
      a=rtpmap:97 PCMA/8000
      a=sendrecv
    reasons: [format.unsupported-encoding]
  - name: it is audio
    clause: RFC 4856 §2.1.17
    formats: [{name: PCMA}]
    offer: |
      m=video 40000 RTP/AVP 96
      a=rtpmap:96 PCMA/8000
    answer: |
      m=video 0 RTP/AVP 96
      a=rtpmap:96 PCMA/8000
    reasons: [stream.media-type]
    findings: [format.media-type]
