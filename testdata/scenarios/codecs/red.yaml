cases:
  - name: the list of encodings is repeated
    clause: RFC 2198 §5
    media: audio
    formats: [{name: opus}, {name: red}]
    offer: |
      m=audio 40000 RTP/AVP 100 111
      a=rtpmap:100 red/48000/2
      a=fmtp:100 111/111
      a=rtpmap:111 opus/48000/2
    answer: |
      m=audio 50000 RTP/AVP 100 111
      a=rtpmap:100 red/48000/2
      a=fmtp:100 111/111
      a=rtpmap:111 opus/48000/2
      a=sendrecv
  - name: the list is optional
    clause: RFC 2198 §5
    media: video
    formats: [{name: VP8}, {name: red}, {name: rtx}]
    offer: |
      m=video 40000 RTP/AVP 96 98 99
      a=rtpmap:96 VP8/90000
      a=rtpmap:98 red/90000
      a=rtpmap:99 rtx/90000
      a=fmtp:99 apt=98
    answer: |
      m=video 50000 RTP/AVP 96 98 99
      a=rtpmap:96 VP8/90000
      a=rtpmap:98 red/90000
      a=rtpmap:99 rtx/90000
      a=fmtp:99 apt=98
      a=sendrecv
  - name: the list names listed formats
    clause: RFC 2198 §5
    media: audio
    formats: [{name: opus}, {name: red}]
    offer: |
      m=audio 40000 RTP/AVP 100 111
      a=rtpmap:100 red/48000/2
      a=fmtp:100 111/8
      a=rtpmap:111 opus/48000/2
    answer: |
      m=audio 50000 RTP/AVP 111
      a=rtpmap:111 opus/48000/2
      a=sendrecv
    reasons: [param.dangling-reference]
    findings: [param.dangling-reference]
  - name: the list is of payload types
    clause: RFC 2198 §5
    media: audio
    formats: [{name: opus}, {name: red}]
    offer: |
      m=audio 40000 RTP/AVP 100 111
      a=rtpmap:100 red/48000/2
      a=fmtp:100 111/128
      a=rtpmap:111 opus/48000/2
    answer: |
      m=audio 50000 RTP/AVP 111
      a=rtpmap:111 opus/48000/2
      a=sendrecv
    reasons: [param.invalid-value]
    findings: [param.invalid-value]
