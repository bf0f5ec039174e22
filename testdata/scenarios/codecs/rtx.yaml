cases:
  - name: apt is repeated and rtx-time is our own
    clause: RFC 4588 §8.1
    media: video
    formats: [{name: VP8}, {name: rtx, params: {rtx-time: 500}}]
    offer: |
      m=video 40000 RTP/AVP 96 97
      a=rtpmap:96 VP8/90000
      a=rtpmap:97 rtx/90000
      a=fmtp:97 apt=96;rtx-time=2000
    answer: |
      m=video 50000 RTP/AVP 96 97
      a=rtpmap:96 VP8/90000
      a=rtpmap:97 rtx/90000
      a=fmtp:97 apt=96;rtx-time=500
      a=sendrecv
  - name: rtx may stand before its primary
    clause: RFC 4588 §8.1
    media: video
    formats: [{name: VP8}, {name: rtx}]
    offer: |
      m=video 40000 RTP/AVP 97 96
      a=rtpmap:97 rtx/90000
      a=fmtp:97 apt=96
      a=rtpmap:96 VP8/90000
    answer: |
      m=video 50000 RTP/AVP 97 96
      a=rtpmap:97 rtx/90000
      a=fmtp:97 apt=96
      a=rtpmap:96 VP8/90000
      a=sendrecv
  - name: apt is required
    clause: RFC 4588 §8.1
    media: video
    formats: [{name: VP8}, {name: rtx}]
    offer: |
      m=video 40000 RTP/AVP 96 97
      a=rtpmap:96 VP8/90000
      a=rtpmap:97 rtx/90000
    answer: |
      m=video 50000 RTP/AVP 96
      a=rtpmap:96 VP8/90000
      a=sendrecv
    reasons: [param.missing]
    findings: [param.missing]
  - name: apt names a listed format
    clause: RFC 4588 §8.1
    media: video
    formats: [{name: VP8}, {name: rtx}]
    offer: |
      m=video 40000 RTP/AVP 96 97
      a=rtpmap:96 VP8/90000
      a=rtpmap:97 rtx/90000
      a=fmtp:97 apt=100
    answer: |
      m=video 50000 RTP/AVP 96
      a=rtpmap:96 VP8/90000
      a=sendrecv
    reasons: [param.dangling-reference]
    findings: [param.dangling-reference]
  - name: rtx has its primary's rate
    clause: RFC 4588 §4
    media: video
    formats: [{name: VP8}, {name: rtx}]
    offer: |
      m=video 40000 RTP/AVP 96 97
      a=rtpmap:96 VP8/90000
      a=rtpmap:97 rtx/8000
      a=fmtp:97 apt=96
    answer: |
      m=video 50000 RTP/AVP 96
      a=rtpmap:96 VP8/90000
      a=sendrecv
    reasons: [rtx.clock-mismatch]
    findings: [rtx.clock-mismatch]
  - name: a malformed rtx-time does not cost the format
    clause: RFC 4588 §8.1
    media: video
    formats: [{name: VP8}, {name: rtx}]
    offer: |
      m=video 40000 RTP/AVP 96 97
      a=rtpmap:96 VP8/90000
      a=rtpmap:97 rtx/90000
      a=fmtp:97 apt=96;rtx-time=long
    answer: |
      m=video 50000 RTP/AVP 96 97
      a=rtpmap:96 VP8/90000
      a=rtpmap:97 rtx/90000
      a=fmtp:97 apt=96
      a=sendrecv
    findings: [param.invalid-value]
