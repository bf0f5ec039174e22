cases:
  - name: the answer has the offer's payload type
    clause: RFC 6184 §8.2.2
    media: video
    formats: [{name: H264, params: {profile-level-id: 42e01f}}]
    offer: |
      m=video 40000 RTP/AVP 99
      a=rtpmap:99 H264/90000
      a=fmtp:99 profile-level-id=42e01f
    answer: |
      m=video 50000 RTP/AVP 99
      a=rtpmap:99 H264/90000
      a=fmtp:99 profile-level-id=42e01f
      a=sendrecv
  - name: rtx with rtx-time is kept
    clause: RFC 4588 §8.1
    media: video
    formats: [{name: VP8}, {name: rtx}]
    offer: |
      m=video 40000 RTP/AVP 96 97
      a=rtpmap:96 VP8/90000
      a=rtpmap:97 rtx/90000
      a=fmtp:97 apt=96;rtx-time=3000
    answer: |
      m=video 50000 RTP/AVP 96 97
      a=rtpmap:96 VP8/90000
      a=rtpmap:97 rtx/90000
      a=fmtp:97 apt=96
      a=sendrecv
  - name: rtx is dropped with its primary
    clause: RFC 4588 §8.1
    media: video
    formats: [{name: VP8}, {name: rtx}]
    offer: |
      m=video 40000 RTP/AVP 96 97 98 99
      a=rtpmap:96 VP8/90000
      a=rtpmap:97 rtx/90000
      a=fmtp:97 apt=96
      a=rtpmap:98 VP9/90000
      a=rtpmap:99 rtx/90000
      a=fmtp:99 apt=98
    answer: |
      m=video 50000 RTP/AVP 96 97
      a=rtpmap:96 VP8/90000
      a=rtpmap:97 rtx/90000
      a=fmtp:97 apt=96
      a=sendrecv
    reasons: [format.unsupported, format.primary-dropped]
  - name: red is dropped with its primary
    clause: RFC 2198 §5
    media: audio
    formats: [{name: PCMU}, {name: red}]
    offer: |
      m=audio 40000 RTP/AVP 111 63 0
      a=rtpmap:111 opus/48000/2
      a=rtpmap:63 red/48000/2
      a=fmtp:63 111/111
      a=rtpmap:0 PCMU/8000
    answer: |
      m=audio 50000 RTP/AVP 0
      a=rtpmap:0 PCMU/8000
      a=sendrecv
    reasons: [format.unsupported, format.primary-dropped]
  - name: the H264 level is no part of the identity
    clause: RFC 6184 §8.2.2
    media: video
    encoding: H264/90000
    local: {profile-level-id: 42e01f}
    offered: profile-level-id=42e034
    answered: profile-level-id=42e01f
    reasons: [param.lowered profile-level-id]
  - name: the H264 level rises when both allow asymmetry
    clause: RFC 6184 §8.2.2
    media: video
    encoding: H264/90000
    local: {profile-level-id: 42e034, level-asymmetry-allowed: 1}
    offered: profile-level-id=42e01f;level-asymmetry-allowed=1
    answered: profile-level-id=42e034;level-asymmetry-allowed=1
  - name: the H264 level does not rise on our word alone
    clause: RFC 6184 §8.2.2
    media: video
    encoding: H264/90000
    local: {profile-level-id: 42e034, level-asymmetry-allowed: 1}
    offered: profile-level-id=42e01f
    answered: profile-level-id=42e01f
  - name: the H265 level is lowered
    clause: RFC 7798 §7.2.2
    media: video
    encoding: H265/90000
    local: {level-id: 156}
    offered: level-id=180
    answered: level-id=156
    reasons: [param.lowered level-id]
  - name: telephone-event is kept at the rates of accepted codecs
    clause: RFC 4733 §2.1
    media: audio
    formats: [{name: opus}, {name: telephone-event}]
    offer: |
      m=audio 40000 RTP/AVP 111 0 101 110
      a=rtpmap:111 opus/48000/2
      a=rtpmap:0 PCMU/8000
      a=rtpmap:101 telephone-event/8000
      a=fmtp:101 0-15
      a=rtpmap:110 telephone-event/48000
      a=fmtp:110 0-15
    answer: |
      m=audio 50000 RTP/AVP 111 110
      a=rtpmap:111 opus/48000/2
      a=rtpmap:110 telephone-event/48000
      a=fmtp:110 0-15
      a=sendrecv
    reasons: [format.unsupported, format.unused-clock]
  - name: one telephone-event is kept when no rate matches
    clause: RFC 4733 §2.1
    media: audio
    formats: [{name: opus}, {name: telephone-event}]
    offer: |
      m=audio 40000 RTP/AVP 111 101
      a=rtpmap:111 opus/48000/2
      a=rtpmap:101 telephone-event/8000
      a=fmtp:101 0-15
    answer: |
      m=audio 50000 RTP/AVP 111 101
      a=rtpmap:111 opus/48000/2
      a=rtpmap:101 telephone-event/8000
      a=fmtp:101 0-15
      a=sendrecv
    reasons: [format.lone-clock]
  - name: G722/8000 is right
    clause: RFC 3551 §4.5.2
    media: audio
    encoding: G722/8000
    offered: ""
    answered: ""
  - name: G722/16000 is the error
    clause: RFC 3551 §4.5.2
    media: audio
    encoding: G722/16000
    offered: ""
    dropped: true
    reasons: [format.clock-rate]
    findings: [format.clock-rate]
  - name: static payload types need no rtpmap
    clause: RFC 3551 §6
    media: audio
    formats: [{name: G722}, {name: G729}, {name: L16}]
    offer: |
      m=audio 40000 RTP/AVP 9 18 10
    answer: |
      m=audio 50000 RTP/AVP 9 18 10
      a=rtpmap:9 G722/8000
      a=rtpmap:18 G729/8000
      a=rtpmap:10 L16/44100/2
      a=sendrecv
  - name: an rtpmap overrides the static table
    clause: RFC 3551 §3
    media: audio
    formats: [{name: PCMU}, {name: iLBC}]
    offer: |
      m=audio 40000 RTP/AVP 0
      a=rtpmap:0 iLBC/8000
    answer: |
      m=audio 50000 RTP/AVP 0
      a=rtpmap:0 iLBC/8000
      a=sendrecv
  - name: octet-aligned AMR-WB does not suit a bandwidth-efficient endpoint
    clause: RFC 4867 §8.3.1
    media: audio
    encoding: AMR-WB/16000
    offered: octet-align=1
    dropped: true
    reasons: [param.unsupported octet-align]
  - name: an offered mode-set is returned unchanged
    clause: RFC 4867 §8.3.1
    media: audio
    encoding: AMR/8000
    local: {mode-set: [0, 2, 4, 7]}
    offered: mode-set=2,7
    answered: mode-set=2,7
  - name: an offered mode-set is never narrowed
    clause: RFC 4867 §8.3.1
    media: audio
    encoding: AMR/8000
    local: {mode-set: [0, 2, 4, 7]}
    offered: mode-set=2,5
    dropped: true
    reasons: [param.unsupported mode-set]
  - name: we add our mode-set when none is offered
    clause: RFC 4867 §8.3.1
    media: audio
    encoding: AMR/8000
    local: {mode-set: [0, 2, 4, 7]}
    offered: ""
    answered: mode-set=0,2,4,7
    send: {mode-set: "0,2,4,7"}
  - name: one channel is the same as no channel count
    clause: RFC 8866 §6.6
    media: audio
    formats: [{name: AMR, clock: 8000, channels: 1}]
    offer: |
      m=audio 40000 RTP/AVP 96 97
      a=rtpmap:96 AMR/8000/1
      a=rtpmap:97 AMR/8000
    answer: |
      m=audio 50000 RTP/AVP 96 97
      a=rtpmap:96 AMR/8000/1
      a=rtpmap:97 AMR/8000
      a=sendrecv
  - name: Opus matches whatever its parameters
    clause: RFC 7587 §7.1
    media: audio
    encoding: opus/48000/2
    local: {stereo: 0, useinbandfec: 1}
    offered: stereo=1;useinbandfec=0;maxplaybackrate=16000
    answered: stereo=0;useinbandfec=1
  - name: the G7221 bitrate is part of the identity
    clause: RFC 5577 §5.1
    media: audio
    formats: [{name: G7221, params: {bitrate: 24000}}]
    offer: |
      m=audio 40000 RTP/AVP 102 103
      a=rtpmap:102 G7221/16000
      a=fmtp:102 bitrate=32000
      a=rtpmap:103 G7221/16000
      a=fmtp:103 bitrate=24000
    answer: |
      m=audio 50000 RTP/AVP 103
      a=rtpmap:103 G7221/16000
      a=fmtp:103 bitrate=24000
      a=sendrecv
    reasons: [param.unsupported bitrate]
  - name: encoding names ignore letter case
    clause: RFC 4855 §3
    media: audio
    formats: [{name: PCMA}]
    offer: |
      m=audio 40000 RTP/AVP 8
      a=rtpmap:8 pcma/8000
    answer: |
      m=audio 50000 RTP/AVP 8
      a=rtpmap:8 pcma/8000
      a=sendrecv
  - name: parameter names ignore letter case
    clause: RFC 4855 §3
    media: video
    encoding: VP9/90000
    local: {profile-id: 2}
    offered: Profile-ID=2
    answered: profile-id=2
  - name: stray spaces and semicolons are read as if clean
    clause: RFC 8866 §6.15
    media: video
    encoding: H264/90000
    local: {profile-level-id: 42e01f, packetization-mode: 1}
    offered: profile-level-id=42e01f;  packetization-mode=1 ;
    answered: profile-level-id=42e01f;packetization-mode=1
