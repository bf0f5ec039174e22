# What RFC 9429 asks of each live section. A lite peer, a missing a=tls-id and
# transport attributes repeated in a bundle are all things that browsers accept.
sections:
  - id: webrtc.no-ice
    require: uses('ice-ufrag') and uses('ice-pwd')
    spec: RFC 9429 §5.1.1, §5.8.3
    summary: A stream has no ICE credentials.
    message: WebRTC needs a=ice-ufrag and a=ice-pwd
    fix: Add both attributes.
  - id: webrtc.no-dtls
    require: uses('fingerprint') and uses('setup')
    spec: RFC 9429 §5.1.1, §5.8.3
    summary: A stream lacks the fingerprint or the role for DTLS.
    message: WebRTC needs a=fingerprint and a=setup
    fix: Add both attributes.
  - id: webrtc.no-mid
    require: has('mid')
    spec: RFC 9429 §5.2.1
    summary: A section has no a=mid.
    message: WebRTC needs a=mid in every section
    fix: Add a=mid.
  - id: webrtc.sdes
    require: not uses('crypto')
    about: crypto
    spec: RFC 9429 §5.1.1
    summary: SRTP keys stand in the description.
    message: WebRTC forbids a=crypto
    fix: Remove a=crypto, and use DTLS.
  - id: webrtc.key-mgmt
    require: not uses('key-mgmt')
    about: key-mgmt
    spec: RFC 9429 §5.2.1
    summary: a=key-mgmt is used.
    message: WebRTC forbids a=key-mgmt
    fix: Remove a=key-mgmt, and use DTLS.
  - id: webrtc.proto
    require: >-
      proto in ['UDP/TLS/RTP/SAVPF', 'TCP/DTLS/RTP/SAVPF', 'UDP/DTLS/SCTP', 'TCP/DTLS/SCTP', 'DTLS/SCTP',
      'RTP/AVP', 'RTP/AVPF', 'RTP/SAVP', 'RTP/SAVPF', 'UDP/TLS/RTP/SAVP', 'TCP/DTLS/RTP/SAVP']
    spec: RFC 9429 §5.1.2
    summary: A section has a proto that WebRTC does not take.
    message: WebRTC does not take {proto}
    fix: Use UDP/TLS/RTP/SAVPF for media and UDP/DTLS/SCTP for data.
  - id: webrtc.legacy-proto
    require: not (proto in ['DTLS/SCTP', 'RTP/AVP', 'RTP/AVPF', 'RTP/SAVP', 'RTP/SAVPF', 'UDP/TLS/RTP/SAVP', 'TCP/DTLS/RTP/SAVP'])
    severity: warning
    spec: RFC 9429 §5.1.2
    summary: A section has a proto that WebRTC accepts but does not offer.
    message: "{proto} is accepted only for older peers"
    fix: Offer UDP/TLS/RTP/SAVPF for media and UDP/DTLS/SCTP for data.
  - id: webrtc.no-rtcp-mux
    when: rtp
    require: uses('rtcp-mux')
    severity: warning # it depends on the peer's policy, whose default is to require it
    spec: RFC 9429 §5.8.3
    summary: An RTP section has no a=rtcp-mux, which peers require by default.
    message: WebRTC peers require a=rtcp-mux by default
    fix: Add a=rtcp-mux.
  - id: webrtc.mux-only-alone
    when: has('rtcp-mux-only')
    require: has('rtcp-mux')
    about: rtcp-mux-only
    spec: RFC 9429 §5.8.3
    summary: a=rtcp-mux-only stands without a=rtcp-mux.
    message: a=rtcp-mux-only needs a=rtcp-mux in the same section
    fix: Add a=rtcp-mux.
