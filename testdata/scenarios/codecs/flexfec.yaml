cases:
  - name: a window within ours is kept and unknown options go
    clause: RFC 8627 §5.2.1
    media: video
    formats: [{name: VP8}, {name: flexfec, params: {repair-window: 500000}}]
    offer: |
      m=video 40000 RTP/AVP 96 98
      a=rtpmap:96 VP8/90000
      a=rtpmap:98 flexfec/90000
      a=fmtp:98 repair-window=150000;x-rows=4
    answer: |
      m=video 50000 RTP/AVP 96 98
      a=rtpmap:96 VP8/90000
      a=rtpmap:98 flexfec/90000
      a=fmtp:98 repair-window=150000
      a=sendrecv
  - name: a window beyond ours is rejected
    clause: RFC 8627 §5.2.1
    media: video
    formats: [{name: VP8}, {name: flexfec, params: {repair-window: 500000}}]
    offer: |
      m=video 40000 RTP/AVP 96 98
      a=rtpmap:96 VP8/90000
      a=rtpmap:98 flexfec/90000
      a=fmtp:98 repair-window=500001
    answer: |
      m=video 50000 RTP/AVP 96
      a=rtpmap:96 VP8/90000
      a=sendrecv
    reasons: [param.unsupported repair-window]
  - name: a missing window is answered with ours
    clause: RFC 8627 §5.1.2
    media: video
    formats: [{name: VP8}, {name: flexfec, params: {repair-window: 500000}}]
    offer: |
      m=video 40000 RTP/AVP 96 98
      a=rtpmap:96 VP8/90000
      a=rtpmap:98 flexfec/90000
    answer: |
      m=video 50000 RTP/AVP 96 98
      a=rtpmap:96 VP8/90000
      a=rtpmap:98 flexfec/90000
      a=fmtp:98 repair-window=500000
      a=sendrecv
    findings: [flexfec.window-required]
  - name: the rate is above 1000
    clause: RFC 8627 §5.1.2
    media: video
    formats: [{name: VP8}, {name: flexfec, params: {repair-window: 500000}}]
    offer: |
      m=video 40000 RTP/AVP 96 98
      a=rtpmap:96 VP8/90000
      a=rtpmap:98 flexfec/1000
      a=fmtp:98 repair-window=150000
    answer: |
      m=video 50000 RTP/AVP 96
      a=rtpmap:96 VP8/90000
      a=sendrecv
    reasons: [flexfec.rate-too-low]
    findings: [flexfec.rate-too-low]
