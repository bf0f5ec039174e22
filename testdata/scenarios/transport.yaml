media: audio
encoding: PCMU/8000
cases:
  - name: setup actpass is answered active
    clause: RFC 4145 §4.1
    caps: |
      version: 1
      address: 192.0.2.2
      media:
        - {type: audio, port: 50000, formats: [PCMU], protos: [UDP/TLS/RTP/SAVPF, RTP/SAVPF, RTP/SAVP, RTP/AVP]}
    call: {dtls: true}
    offer: |
      m=audio 9 UDP/TLS/RTP/SAVPF 0
      a=fingerprint:sha-1 0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B
      a=setup:actpass
    answer: |
      m=audio 50000 UDP/TLS/RTP/SAVPF 0
      a=fingerprint:sha-1 0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A
      a=setup:active
      a=rtpmap:0 PCMU/8000
      a=sendrecv
  - name: setup active is answered passive
    clause: RFC 4145 §4.1
    caps: |
      version: 1
      address: 192.0.2.2
      media:
        - {type: audio, port: 50000, formats: [PCMU], protos: [UDP/TLS/RTP/SAVPF, RTP/SAVPF, RTP/SAVP, RTP/AVP]}
    call: {dtls: true}
    offer: |
      m=audio 9 UDP/TLS/RTP/SAVPF 0
      a=fingerprint:sha-1 0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B
      a=setup:active
    answer: |
      m=audio 50000 UDP/TLS/RTP/SAVPF 0
      a=fingerprint:sha-1 0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A
      a=setup:passive
      a=rtpmap:0 PCMU/8000
      a=sendrecv
  - name: setup passive is answered active
    clause: RFC 4145 §4.1
    caps: |
      version: 1
      address: 192.0.2.2
      media:
        - {type: audio, port: 50000, formats: [PCMU], protos: [UDP/TLS/RTP/SAVPF, RTP/SAVPF, RTP/SAVP, RTP/AVP]}
    call: {dtls: true}
    offer: |
      m=audio 9 UDP/TLS/RTP/SAVPF 0
      a=fingerprint:sha-1 0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B
      a=setup:passive
    answer: |
      m=audio 50000 UDP/TLS/RTP/SAVPF 0
      a=fingerprint:sha-1 0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A
      a=setup:active
      a=rtpmap:0 PCMU/8000
      a=sendrecv
  - name: setup absent is answered passive
    clause: RFC 4145 §4.1
    caps: |
      version: 1
      address: 192.0.2.2
      media:
        - {type: audio, port: 50000, formats: [PCMU], protos: [UDP/TLS/RTP/SAVPF, RTP/SAVPF, RTP/SAVP, RTP/AVP]}
    call: {dtls: true}
    offer: |
      m=audio 9 UDP/TLS/RTP/SAVPF 0
      a=fingerprint:sha-1 0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B
    answer: |
      m=audio 50000 UDP/TLS/RTP/SAVPF 0
      a=fingerprint:sha-1 0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A
      a=setup:passive
      a=rtpmap:0 PCMU/8000
      a=sendrecv
  - name: tls-id is answered only if offered
    clause: RFC 8842 §5.3
    caps: |
      version: 1
      address: 192.0.2.2
      media:
        - {type: audio, port: 50000, formats: [PCMU], protos: [UDP/TLS/RTP/SAVPF, RTP/SAVPF, RTP/SAVP, RTP/AVP]}
    call: {dtls: true}
    offer: |
      a=fingerprint:sha-1 0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B
      m=audio 9 UDP/TLS/RTP/SAVPF 0
      a=setup:actpass
      a=tls-id:peertlsidpeertlsidpeertlsid
    answer: |
      m=audio 50000 UDP/TLS/RTP/SAVPF 0
      a=fingerprint:sha-1 0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A
      a=setup:active
      a=tls-id:ourtlsidourtlsidourtlsid
      a=rtpmap:0 PCMU/8000
      a=sendrecv
  - name: no fingerprint is invented
    clause: RFC 8122 §5
    caps: |
      version: 1
      address: 192.0.2.2
      media:
        - {type: audio, port: 50000, formats: [PCMU], protos: [UDP/TLS/RTP/SAVPF, RTP/SAVPF, RTP/SAVP, RTP/AVP]}
    offer: |
      m=audio 9 UDP/TLS/RTP/SAVPF 0
      a=fingerprint:sha-1 0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B
    dropped: true
    reasons: [security.no-fingerprint]
  - name: DTLS is not replaced by SDES
    clause: RFC 8842 §5.2
    caps: |
      version: 1
      address: 192.0.2.2
      media:
        - {type: audio, port: 50000, formats: [PCMU], protos: [UDP/TLS/RTP/SAVPF, RTP/SAVPF, RTP/SAVP, RTP/AVP]}
    call: {dtls: true}
    offer: |
      m=audio 9 UDP/TLS/RTP/SAVPF 0
      a=crypto:1 AES_CM_128_HMAC_SHA1_80 inline:BBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBB
    dropped: true
    reasons: [security.peer-fingerprint]
  - name: an MD5 fingerprint is no fingerprint
    clause: RFC 8122 §5
    caps: |
      version: 1
      address: 192.0.2.2
      media:
        - {type: audio, port: 50000, formats: [PCMU], protos: [UDP/TLS/RTP/SAVPF, RTP/SAVPF, RTP/SAVP, RTP/AVP]}
    call: {dtls: true}
    offer: |
      m=audio 9 UDP/TLS/RTP/SAVPF 0
      a=fingerprint:md5 0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B
    dropped: true
    reasons: [security.peer-fingerprint]
  - name: a fingerprint asks for DTLS under RTP/SAVPF too
    clause: RFC 9429 §5.1.3
    caps: |
      version: 1
      address: 192.0.2.2
      media:
        - {type: audio, port: 50000, formats: [PCMU], protos: [UDP/TLS/RTP/SAVPF, RTP/SAVPF, RTP/SAVP, RTP/AVP]}
    call: {dtls: true}
    offer: |
      m=audio 9 RTP/SAVPF 0
      a=fingerprint:sha-1 0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B
      a=setup:actpass
      a=crypto:1 AES_CM_128_HMAC_SHA1_80 inline:BBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBB
    answer: |
      m=audio 50000 RTP/SAVPF 0
      a=fingerprint:sha-1 0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A
      a=setup:active
      a=rtpmap:0 PCMU/8000
      a=sendrecv
  - name: the first valid and supported crypto line is answered with our key
    clause: RFC 4568 §5.1.2
    caps: |
      version: 1
      address: 192.0.2.2
      media:
        - {type: audio, port: 50000, formats: [PCMU], protos: [UDP/TLS/RTP/SAVPF, RTP/SAVPF, RTP/SAVP, RTP/AVP]}
    call: {keys: true}
    offer: |
      m=audio 30000 RTP/SAVP 0
      a=crypto:1 F8_128_HMAC_SHA1_80 inline:BBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBB
      a=crypto:2 AES_CM_128_HMAC_SHA1_80 inline:BBBB
      a=crypto:7 AES_CM_128_HMAC_SHA1_80 inline:BBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBB|2^60
      a=crypto:8 AES_CM_128_HMAC_SHA1_80 inline:BBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBB;inline:CCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCC
      a=crypto:3 AES_CM_128_HMAC_SHA1_80 inline:BBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBB UNENCRYPTED_SRTP
      a=crypto:4 AES_CM_128_HMAC_SHA1_80 inline:BBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBB NEW_THING
      a=crypto:5 AES_CM_128_HMAC_SHA1_32 inline:BBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBB|2^20|1:4 KDR=1 -X
      a=crypto:6 AES_CM_128_HMAC_SHA1_80 inline:BBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBB
    answer: |
      m=audio 50000 RTP/SAVP 0
      a=crypto:5 AES_CM_128_HMAC_SHA1_32 inline:AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA
      a=rtpmap:0 PCMU/8000
      a=sendrecv
  - name: SRTP with no acceptable crypto line is rejected
    clause: RFC 4568 §7.1.2
    caps: |
      version: 1
      address: 192.0.2.2
      media:
        - {type: audio, port: 50000, formats: [PCMU], protos: [UDP/TLS/RTP/SAVPF, RTP/SAVPF, RTP/SAVP, RTP/AVP]}
    offer: |
      m=audio 30000 RTP/SAVP 0
    answer: |
      m=audio 0 RTP/SAVP 0
    reasons: [security.no-crypto]
  - name: a=crypto under a plain proto is not answered
    clause: RFC 4568 §6
    caps: |
      version: 1
      address: 192.0.2.2
      media:
        - {type: audio, port: 50000, formats: [PCMU], protos: [UDP/TLS/RTP/SAVPF, RTP/SAVPF, RTP/SAVP, RTP/AVP]}
    offer: |
      m=audio 30000 RTP/AVP 0
      a=crypto:1 AES_CM_128_HMAC_SHA1_80 inline:BBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBB
    answer: |
      m=audio 50000 RTP/AVP 0
      a=rtpmap:0 PCMU/8000
      a=sendrecv
    reasons: [security.not-used]
  - name: a secure stream is not bundled onto a plain transport
    clause: RFC 9143 §9.1
    caps: |
      version: 1
      address: 192.0.2.2
      media:
        - {type: audio, port: 50000, formats: [PCMU], protos: [UDP/TLS/RTP/SAVPF, RTP/SAVPF, RTP/SAVP, RTP/AVP]}
    call: {keys: true}
    offer: |
      a=group:BUNDLE a b
      m=audio 30000 RTP/AVP 0
      a=mid:a
      m=audio 30000 RTP/SAVP 0
      a=mid:b
      a=crypto:1 AES_CM_128_HMAC_SHA1_80 inline:BBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBB
    answer: |
      a=group:BUNDLE a
      m=audio 50000 RTP/AVP 0
      a=mid:a
      a=rtpmap:0 PCMU/8000
      a=sendrecv
      m=audio 50002 RTP/SAVP 0
      a=mid:b
      a=crypto:1 AES_CM_128_HMAC_SHA1_80 inline:AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA
      a=rtpmap:0 PCMU/8000
      a=sendrecv
  - name: ICE is ours, and the peer's is not echoed
    clause: RFC 8839 §4.3.2
    call: {ice: true}
    offer: |
      m=audio 30000 RTP/AVP 0
      a=ice-ufrag:peer
      a=ice-pwd:peerpasswordpeerpassword
      a=ice-options:ice2 trickle
      a=candidate:9 1 udp 1 192.0.2.1 30000 typ host
    answer: |
      m=audio 50000 RTP/AVP 0
      a=ice-ufrag:ours
      a=ice-pwd:ourpasswordourpassword
      a=ice-options:trickle
      a=candidate:1 1 udp 2130706431 192.0.2.2 50000 typ host
      a=rtpmap:0 PCMU/8000
      a=sendrecv
  - name: ICE is not answered unless it is offered
    clause: RFC 8839 §4.3.2
    call: {ice: true}
    offer: |
      m=audio 30000 RTP/AVP 0
    answer: |
      m=audio 50000 RTP/AVP 0
      a=rtpmap:0 PCMU/8000
      a=sendrecv
  - name: WebRTC needs ICE
    clause: RFC 9429 §5.1.1
    preset: webrtc
    call: {dtls: true}
    offer: |
      m=audio 9 UDP/TLS/RTP/SAVPF 0
      a=ice-ufrag:peer
      a=ice-pwd:peerpasswordpeerpassword
      a=fingerprint:sha-1 0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B
    dropped: true
    reasons: [transport.no-ice]
  - name: browsers get the transport in every section
    clause: RFC 9429 §5.3.1
    preset: webrtc
    call: {ice: true, dtls: true}
    offer: |
      a=group:BUNDLE a d
      m=audio 9 UDP/TLS/RTP/SAVPF 0
      a=mid:a
      a=ice-ufrag:peer
      a=ice-pwd:peerpasswordpeerpassword
      a=fingerprint:sha-1 0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B
      a=setup:actpass
      a=rtcp-mux
      m=application 0 UDP/DTLS/SCTP webrtc-datachannel
      a=mid:d
      a=bundle-only
      a=sctp-port:5001
    answer: |
      a=group:BUNDLE a d
      m=audio 9 UDP/TLS/RTP/SAVPF 0
      c=IN IP4 0.0.0.0
      a=mid:a
      a=ice-ufrag:ours
      a=ice-pwd:ourpasswordourpassword
      a=candidate:1 1 udp 2130706431 192.0.2.2 50000 typ host
      a=fingerprint:sha-1 0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A
      a=setup:active
      a=rtcp-mux
      a=rtpmap:0 PCMU/8000
      a=sendrecv
      m=application 9 UDP/DTLS/SCTP webrtc-datachannel
      c=IN IP4 0.0.0.0
      a=mid:d
      a=ice-ufrag:ours
      a=ice-pwd:ourpasswordourpassword
      a=fingerprint:sha-1 0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A
      a=setup:active
      a=sctp-port:5000
      a=max-message-size:262144
  - name: SCTP port zero is answered in kind
    clause: RFC 8841 §10.3
    caps: |
      version: 1
      address: 192.0.2.2
      media:
        - {type: application, port: 6000, formats: webrtc-datachannel}
    call: {dtls: true}
    offer: |
      m=application 9 UDP/DTLS/SCTP webrtc-datachannel
      a=fingerprint:sha-1 0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B:0B
      a=sctp-port:0
    answer: |
      m=application 6000 UDP/DTLS/SCTP webrtc-datachannel
      a=fingerprint:sha-1 0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A:0A
      a=setup:passive
      a=sctp-port:0
