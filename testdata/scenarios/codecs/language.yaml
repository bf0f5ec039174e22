cases:
  - name: a braced value may hold semicolons
    clause: RFC 7798 §7.1
    media: video
    encoding: H265/90000
    offered: dec-parallel-cap={t:8;level-id=120};level-id=90
    answered: level-id=90
    send: {dec-parallel-cap: "{t:8;level-id=120}"}
  - name: declarative use ignores level-asymmetry-allowed
    clause: RFC 6184 §8.2.3
    media: video
    encoding: H264/90000
    offered: level-asymmetry-allowed=1
    supported: true
  - name: a mode-set has no ranges
    clause: RFC 4867 §8.1
    media: audio
    encoding: AMR/8000
    local: {mode-set: 0-2}
    error: separated by commas
  - name: no mode-set is added in multicast
    clause: RFC 4867 §8.3.1
    media: audio
    encoding: AMR/8000
    multicast: true
    local: {mode-set: [0, 2]}
    answered: ""
  - name: crc in the capabilities implies octet alignment
    clause: RFC 4867 §8.1
    media: audio
    encoding: AMR/8000
    local: {crc: 1}
    offered: crc=1;octet-align=1
    answered: crc=1;octet-align=1
  - name: the all preset keeps to a mode change period
    clause: RFC 4867 §8.3.1
    media: audio
    encoding: AMR/8000
    preset: all
    offered: mode-change-period=2
    answered: mode-change-capability=2
  - name: comfort noise at no codec's rate is dropped
    clause: RFC 3389 §4
    media: audio
    formats: [PCMU, CN]
    offer: |
      m=audio 30000 RTP/AVP 0 97
      a=rtpmap:97 CN/16000
    answered: ""
    reasons: [format.unused-clock]
  - name: retransmission in a session of its own is valid, and not taken up
    clause: RFC 4588 §8.7
    media: audio
    formats: [PCMU, rtx]
    offer: |
      a=group:FID a b
      m=audio 30000 RTP/AVPF 0
      a=mid:a
      m=audio 30002 RTP/AVPF 97
      a=rtpmap:97 rtx/8000
      a=fmtp:97 apt=0
      a=mid:b
    answered: ""
    reasons: [format.primary-dropped]
  - name: a sender does not promise every profile
    clause: RFC 7798 §7.2.2
    media: video
    encoding: H265/90000
    offered: profile-compatibility-indicator=FFFFFFFF
    dropped: true
  - name: max-red is repeated in multicast
    clause: RFC 4867 §8.3.1
    media: audio
    encoding: AMR/8000
    multicast: true
    local: {max-red: 0}
    offered: max-red=100
    answered: max-red=100
