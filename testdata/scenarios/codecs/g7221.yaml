media: audio
encoding: G7221/16000
cases:
  - name: bitrate is kept
    clause: RFC 5577 §5.1
    offered: bitrate=32000
    answered: bitrate=32000
  - name: the 32 kHz mode is accepted
    clause: RFC 5577 §5.1
    encoding: G7221/32000
    offered: bitrate=48000
    answered: bitrate=48000
  - name: another bitrate is dropped
    clause: RFC 5577 §5.1
    local: {bitrate: 24000}
    offered: bitrate=32000
    dropped: true
    reasons: [param.unsupported bitrate]
  - name: bitrate is required
    clause: RFC 5577 §4.1.1
    offered: ""
    dropped: true
    reasons: [param.missing bitrate]
    findings: [param.missing]
  - name: a non-standard multiple of 400 is valid
    clause: RFC 5577 §4.1.1
    offered: bitrate=16400
    answered: bitrate=16400
  - name: bitrate is a multiple of 400
    clause: RFC 5577 §4.1.1
    offered: bitrate=24100
    dropped: true
    reasons: [g7221.bitrate-step]
    findings: [g7221.bitrate-step]
  - name: a bitrate beyond 48000 is a warning
    clause: RFC 5577 §4.1.1
    offered: bitrate=64000
    answered: bitrate=64000
    findings: [g7221.bitrate-unusual]
  - name: another clock rate is an error
    clause: RFC 5577 §5.1
    encoding: G7221/8000
    offered: bitrate=24000
    dropped: true
    reasons: [format.clock-rate]
    findings: [format.clock-rate]
  - name: a=ptime:40 is whole frames
    clause: RFC 5577 §4.1.1
    media: audio
    formats: [{name: G7221}]
    offer: |
      m=audio 40000 RTP/AVP 96
      a=rtpmap:96 G7221/16000
      a=fmtp:96 bitrate=24000
      a=ptime:40
    answer: |
      m=audio 50000 RTP/AVP 96
      a=rtpmap:96 G7221/16000
      a=fmtp:96 bitrate=24000
      a=sendrecv
  - name: a=ptime:30 splits a frame
    clause: RFC 5577 §4.1.1
    media: audio
    formats: [{name: G7221}]
    offer: |
      m=audio 40000 RTP/AVP 96
      a=rtpmap:96 G7221/16000
      a=fmtp:96 bitrate=24000
      a=ptime:30
    answer: |
      m=audio 50000 RTP/AVP 96
      a=rtpmap:96 G7221/16000
      a=fmtp:96 bitrate=24000
      a=sendrecv
    findings: [g7221.packet-time]
