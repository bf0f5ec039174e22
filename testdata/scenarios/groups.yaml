media: audio
encoding: PCMU/8000
cases:
  - name: a rejected mid leaves every group
    clause: RFC 5888 §9.2
    offer: |
      a=group:LS a b
      a=group:FID a b
      a=group:DUP b a
      m=audio 30000 RTP/AVP 0
      a=mid:a
      m=audio 30002 RTP/AVP 8
      a=mid:b
    answer: |
      a=group:LS a
      a=group:FID a
      a=group:DUP a
      m=audio 50000 RTP/AVP 0
      a=mid:a
      a=rtpmap:0 PCMU/8000
      a=sendrecv
      m=audio 0 RTP/AVP 8
      a=mid:b
  - name: unknown semantics are left out and mids stay
    clause: RFC 5888 §9.2
    offer: |
      a=group:ANAT a
      m=audio 30000 RTP/AVP 0
      a=mid:a
    answer: |
      m=audio 50000 RTP/AVP 0
      a=mid:a
      a=rtpmap:0 PCMU/8000
      a=sendrecv
  - name: an empty group is answered in kind
    clause: RFC 5888 §9.3
    offer: |
      a=group:LS
      m=audio 30000 RTP/AVP 0
    answer: |
      a=group:LS
      m=audio 50000 RTP/AVP 0
      a=rtpmap:0 PCMU/8000
      a=sendrecv
  - name: a group with an unknown mid is ignored
    clause: RFC 5888 §6
    offer: |
      a=group:LS a z
      m=audio 30000 RTP/AVP 0
      a=mid:a
    answer: |
      m=audio 50000 RTP/AVP 0
      a=mid:a
      a=rtpmap:0 PCMU/8000
      a=sendrecv
    findings: [group.unknown-mid]
  - name: a section with no mid ends all grouping
    clause: RFC 5888 §6
    offer: |
      a=group:LS a
      m=audio 30000 RTP/AVP 0
      a=mid:a
      m=audio 30000 RTP/AVP 0
    answer: |
      m=audio 50000 RTP/AVP 0
      a=mid:a
      a=rtpmap:0 PCMU/8000
      a=sendrecv
      m=audio 50002 RTP/AVP 0
      a=rtpmap:0 PCMU/8000
      a=sendrecv
    findings: [group.mid-missing]
  - name: a repeated mid ends all grouping
    clause: RFC 5888 §4
    offer: |
      a=group:LS a
      m=audio 30000 RTP/AVP 0
      a=mid:a
      m=audio 30000 RTP/AVP 0
      a=mid:a
    answer: |
      m=audio 50000 RTP/AVP 0
      a=mid:a
      a=rtpmap:0 PCMU/8000
      a=sendrecv
      m=audio 50002 RTP/AVP 0
      a=mid:a
      a=rtpmap:0 PCMU/8000
      a=sendrecv
    findings: [group.mid-repeated]
  - name: FID members differ in address or port
    clause: RFC 5888 §8.5.3
    offer: |
      a=group:FID a b
      m=audio 30000 RTP/AVP 0
      a=mid:a
      m=audio 30000 RTP/AVP 0
      a=mid:b
    answered: ""
    findings: [group.fid-same-address]
  - name: a bundle shares the port, with its transport in the tagged section
    clause: RFC 9143 §7.3
    offer: |
      a=group:BUNDLE b a
      m=audio 30000 RTP/AVP 0
      a=mid:a
      a=rtcp-mux
      a=extmap:1 urn:ietf:params:rtp-hdrext:sdes:mid
      m=audio 30002 RTP/AVP 0
      a=mid:b
      a=rtcp-mux
      a=extmap:1 urn:ietf:params:rtp-hdrext:sdes:mid
    answer: |
      a=group:BUNDLE b a
      m=audio 50000 RTP/AVP 0
      a=mid:a
      a=extmap:1 urn:ietf:params:rtp-hdrext:sdes:mid
      a=rtpmap:0 PCMU/8000
      a=sendrecv
      m=audio 50000 RTP/AVP 0
      a=mid:b
      a=rtcp-mux
      a=extmap:1 urn:ietf:params:rtp-hdrext:sdes:mid
      a=rtpmap:0 PCMU/8000
      a=sendrecv
  - name: the next member is tagged when the first is rejected
    clause: RFC 9143 §7.3.1
    offer: |
      a=group:BUNDLE a c b
      m=audio 30000 RTP/AVP 8
      a=mid:a
      m=audio 30002 RTP/AVP 0
      a=mid:b
      m=audio 30004 RTP/AVP 0
      a=mid:c
    answer: |
      a=group:BUNDLE c b
      m=audio 0 RTP/AVP 8
      a=mid:a
      m=audio 50000 RTP/AVP 0
      a=mid:b
      a=rtpmap:0 PCMU/8000
      a=sendrecv
      m=audio 50000 RTP/AVP 0
      a=mid:c
      a=rtpmap:0 PCMU/8000
      a=sendrecv
  - name: bundle-only with port zero is a live stream
    clause: RFC 9143 §6
    offer: |
      a=group:BUNDLE a b
      m=audio 30000 RTP/AVP 0
      a=mid:a
      m=audio 0 RTP/AVP 0
      a=mid:b
      a=bundle-only
    answer: |
      a=group:BUNDLE a b
      m=audio 50000 RTP/AVP 0
      a=mid:a
      a=rtpmap:0 PCMU/8000
      a=sendrecv
      m=audio 50000 RTP/AVP 0
      a=mid:b
      a=rtpmap:0 PCMU/8000
      a=sendrecv
  - name: a bundle-only section cannot be tagged
    clause: RFC 9143 §7.3.1
    offer: |
      a=group:BUNDLE a b
      m=audio 30000 RTP/AVP 8
      a=mid:a
      m=audio 0 RTP/AVP 0
      a=mid:b
      a=bundle-only
    answer: |
      m=audio 0 RTP/AVP 8
      a=mid:a
      m=audio 0 RTP/AVP 0
      a=mid:b
    reasons: [format.unsupported, bundle.only]
  - name: bundle-only outside a group is discarded
    clause: RFC 9143 §6
    offer: |
      m=audio 0 RTP/AVP 0
      a=mid:a
      a=bundle-only
    answer: |
      m=audio 0 RTP/AVP 0
      a=mid:a
  - name: an answerer that does not bundle
    clause: RFC 9143 §7.3.2
    caps: |
      version: 1
      address: 192.0.2.2
      bundle: never
      media:
        - {type: audio, port: 50000, formats: [PCMU]}
    offer: |
      a=group:BUNDLE a b c
      m=audio 30000 RTP/AVP 0
      a=mid:a
      m=audio 30002 RTP/AVP 0
      a=mid:b
      m=audio 0 RTP/AVP 0
      a=mid:c
      a=bundle-only
    answer: |
      m=audio 50000 RTP/AVP 0
      a=mid:a
      a=rtpmap:0 PCMU/8000
      a=sendrecv
      m=audio 50002 RTP/AVP 0
      a=mid:b
      a=rtpmap:0 PCMU/8000
      a=sendrecv
      m=audio 0 RTP/AVP 0
      a=mid:c
  - name: each group has its own transport
    clause: RFC 9143 §7
    offer: |
      a=group:BUNDLE a b
      a=group:BUNDLE c d
      m=audio 30000 RTP/AVP 0
      a=mid:a
      m=audio 30002 RTP/AVP 0
      a=mid:b
      m=audio 30004 RTP/AVP 0
      a=mid:c
      m=audio 30006 RTP/AVP 0
      a=mid:d
    answer: |
      a=group:BUNDLE a b
      a=group:BUNDLE c d
      m=audio 50000 RTP/AVP 0
      a=mid:a
      a=rtpmap:0 PCMU/8000
      a=sendrecv
      m=audio 50000 RTP/AVP 0
      a=mid:b
      a=rtpmap:0 PCMU/8000
      a=sendrecv
      m=audio 50002 RTP/AVP 0
      a=mid:c
      a=rtpmap:0 PCMU/8000
      a=sendrecv
      m=audio 50002 RTP/AVP 0
      a=mid:d
      a=rtpmap:0 PCMU/8000
      a=sendrecv
  - name: one extension id keeps one meaning in a group
    clause: RFC 9143 §12
    caps: |
      version: 1
      address: 192.0.2.2
      media:
        - {type: audio, port: 50000, formats: [PCMU], extmap: "*"}
    offer: |
      a=group:BUNDLE a b
      m=audio 30000 RTP/AVP 0
      a=mid:a
      a=extmap:2 urn:x
      m=audio 30002 RTP/AVP 0
      a=mid:b
      a=extmap:2 urn:y
    answer: |
      a=group:BUNDLE a b
      m=audio 50000 RTP/AVP 0
      a=mid:a
      a=extmap:2 urn:x
      a=rtpmap:0 PCMU/8000
      a=sendrecv
      m=audio 50000 RTP/AVP 0
      a=mid:b
      a=rtpmap:0 PCMU/8000
      a=sendrecv
    reasons: [stream.extmap-conflict]
