# What SMPTE ST 2110-10 asks of each RTP section. These are known from one
# second-hand source, so they are warnings.
sections:
  - id: st2110.no-reference-clock
    when: rtp
    require: uses('ts-refclk')
    severity: warning
    spec: SMPTE ST 2110-10
    summary: A stream does not name its reference clock.
    message: ST 2110 needs a=ts-refclk
    fix: Add a=ts-refclk, as RFC 7273 defines it.
  - id: st2110.no-media-clock
    when: rtp
    require: uses('mediaclk')
    severity: warning
    spec: SMPTE ST 2110-10
    summary: A stream does not name its media clock.
    message: ST 2110 needs a=mediaclk
    fix: Add a=mediaclk:direct=0.
  - id: st2110.proto
    require: proto == 'RTP/AVP'
    severity: warning
    spec: SMPTE ST 2110-10
    summary: A stream has another proto than RTP/AVP.
    message: ST 2110 uses RTP/AVP, not {proto}
    fix: Use RTP/AVP.
