cases:
  - name: onelevelonly is our own
    clause: RFC 5109 §14.3
    media: video
    formats: [{name: VP8}, {name: ulpfec, params: {onelevelonly: 1}}]
    offer: |
      m=video 40000 RTP/AVP 96 98
      a=rtpmap:96 VP8/90000
      a=rtpmap:98 ulpfec/90000
      a=fmtp:98 onelevelonly=0
    answer: |
      m=video 50000 RTP/AVP 96 98
      a=rtpmap:96 VP8/90000
      a=rtpmap:98 ulpfec/90000
      a=fmtp:98 onelevelonly=1
      a=sendrecv
  - name: the rate is above 1000
    clause: RFC 5109 §13.2
    media: video
    formats: [{name: VP8}, {name: ulpfec}]
    offer: |
      m=video 40000 RTP/AVP 96 98
      a=rtpmap:96 VP8/90000
      a=rtpmap:98 ulpfec/1000
    answer: |
      m=video 50000 RTP/AVP 96 98
      a=rtpmap:96 VP8/90000
      a=rtpmap:98 ulpfec/1000
      a=sendrecv
    findings: [ulpfec.rate-too-low]
  - name: red goes with the FEC that it carries
    clause: RFC 5109 §14.3
    media: audio
    formats: [{name: PCMA}, {name: red}]
    offer: |
      m=audio 40000 RTP/AVP 100 8 101
      a=rtpmap:100 red/8000
      a=fmtp:100 8/101
      a=rtpmap:8 PCMA/8000
      a=rtpmap:101 ulpfec/8000
    answer: |
      m=audio 50000 RTP/AVP 8
      a=rtpmap:8 PCMA/8000
      a=sendrecv
    reasons: [format.primary-dropped, format.unsupported]
