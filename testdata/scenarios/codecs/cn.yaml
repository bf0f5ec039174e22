cases:
  - name: the static payload type goes with an 8 kHz codec
    clause: RFC 3389 §5.1
    media: audio
    formats: [{name: PCMU}, {name: CN}]
    offer: |
      m=audio 40000 RTP/AVP 0 13
      a=rtpmap:0 PCMU/8000
      a=rtpmap:13 CN/8000
    answer: |
      m=audio 50000 RTP/AVP 0 13
      a=rtpmap:0 PCMU/8000
      a=rtpmap:13 CN/8000
      a=sendrecv
  - name: only the rate of an accepted codec is kept
    clause: RFC 3389 §6.1
    media: audio
    formats: [{name: AMR-WB}, {name: CN}]
    offer: |
      m=audio 40000 RTP/AVP 96 13 97
      a=rtpmap:96 AMR-WB/16000
      a=rtpmap:13 CN/8000
      a=rtpmap:97 CN/16000
    answer: |
      m=audio 50000 RTP/AVP 96 97
      a=rtpmap:96 AMR-WB/16000
      a=rtpmap:97 CN/16000
      a=sendrecv
    reasons: [format.unused-clock]
  - name: another rate needs a dynamic payload type
    clause: RFC 3389 §5.1
    media: audio
    formats: [{name: AMR-WB}, {name: CN}]
    offer: |
      m=audio 40000 RTP/AVP 96 13
      a=rtpmap:96 AMR-WB/16000
      a=rtpmap:13 CN/16000
    answer: |
      m=audio 50000 RTP/AVP 96 13
      a=rtpmap:96 AMR-WB/16000
      a=rtpmap:13 CN/16000
      a=sendrecv
    findings: [cn.static-rate]
