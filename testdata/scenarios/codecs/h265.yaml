media: video
encoding: H265/90000
cases:
  - name: no parameters mean Main at level 3.1
    clause: RFC 7798 §7.1
    offered: ""
    answered: ""
    send: {profile-id: 1, tier-flag: 0, level-id: 93, tx-mode: SRST}
  - name: the configuration is kept
    clause: RFC 7798 §7.2.2
    local: {profile-id: [1, 2], tier-flag: [0, 1], level-id: 153}
    offered: profile-space=0;profile-id=2;tier-flag=1;level-id=120;tx-mode=SRST
    answered: profile-space=0;profile-id=2;tier-flag=1;level-id=120;tx-mode=SRST
  - name: profile-space is symmetric
    clause: RFC 7798 §7.2.2
    offered: profile-space=1
    dropped: true
    reasons: [param.unsupported profile-space]
  - name: profile-id is symmetric
    clause: RFC 7798 §7.2.2
    offered: profile-id=2
    dropped: true
    reasons: [param.unsupported profile-id]
  - name: tx-mode is symmetric
    clause: RFC 7798 §7.2.2
    offered: tx-mode=MRST
    dropped: true
    reasons: [param.unsupported tx-mode]
  - name: tier-flag is symmetric
    clause: RFC 7798 §7.2.2
    offered: tier-flag=1;level-id=120
    dropped: true
    reasons: [param.unsupported tier-flag]
  - name: the implied level is lowered
    clause: RFC 7798 §7.2.2
    local: {level-id: 90}
    offered: ""
    answered: level-id=90
    reasons: [param.lowered level-id]
  - name: the level is fixed in multicast
    clause: RFC 7798 §7.2.2
    multicast: true
    offered: level-id=120
    dropped: true
    reasons: [param.level-fixed level-id]
  - name: profile-id ends at 31
    clause: RFC 7798 §7.1
    offered: profile-id=32
    dropped: true
    reasons: [param.invalid-value profile-id]
    findings: [param.invalid-value]
  - name: tx-mode has three values
    clause: RFC 7798 §7.1
    offered: tx-mode=SST
    dropped: true
    reasons: [param.invalid-value tx-mode]
    findings: [param.invalid-value]
  - name: another clock rate is an error
    clause: RFC 7798 §7.2.1
    encoding: H265/48000
    offered: ""
    dropped: true
    reasons: [format.clock-rate]
    findings: [format.clock-rate]
  - name: constraints that do not limit our encoder are kept
    clause: RFC 7798 §7.2.2
    offered: interop-constraints=000000000000
    answered: interop-constraints=000000000000
  - name: a receiver takes any constraints
    clause: RFC 7798 §7.2.2
    direction: recvonly
    offered: interop-constraints=400000000000
    answered: interop-constraints=400000000000
  - name: a sender does not promise interlaced video unasked
    clause: RFC 7798 §7.1
    offered: interop-constraints=400000000000
    dropped: true
    reasons: [param.limits-encoder interop-constraints]
  - name: interop-constraints has six bytes
    clause: RFC 7798 §7.1
    offered: interop-constraints=B0
    dropped: true
    reasons: [h265.constraints-length]
    findings: [h265.constraints-length]
  - name: the compatibility flags are kept
    clause: RFC 7798 §7.2.2
    offered: profile-compatibility-indicator=60000000
    answered: profile-compatibility-indicator=60000000
  - name: the compatibility flags have four bytes
    clause: RFC 7798 §7.1
    offered: profile-compatibility-indicator=60
    dropped: true
    reasons: [h265.compatibility-length]
    findings: [h265.compatibility-length]
  - name: the High tier starts at level 4
    clause: RFC 7798 §7.1
    local: {tier-flag: 1}
    offered: tier-flag=1
    answered: tier-flag=1
    findings: [h265.no-high-tier]
  - name: max-recv-level-id raises what we receive
    clause: RFC 7798 §7.1
    local: {max-recv-level-id: 120}
    offered: level-id=120
    answered: level-id=93;max-recv-level-id=120
    send: {level-id: 93}
    receive: {level-id: 120}
    reasons: [param.lowered level-id]
  - name: max-recv-level-id must be above level-id
    clause: RFC 7798 §7.1
    offered: max-recv-level-id=93
    answered: ""
    findings: [param.out-of-bounds]
  - name: receiver capabilities are ours, not the offer's
    clause: RFC 7798 §7.2.2
    local: {max-fps: 3000}
    offered: max-lsr=66846720;max-lps=2228224;max-cpb=12000;max-dpb=8;max-br=12000;max-tr=5;max-tc=5;include-dph=0,2
    answered: max-fps=3000
  - name: max-lsr lies between 1 and 16 times the limit of the level
    clause: RFC 7798 §7.1
    offered: max-lsr=33177599
    answered: ""
    findings: [param.out-of-bounds]
  - name: max-lps lies between 1 and 16 times the limit of the level
    clause: RFC 7798 §7.1
    offered: max-lps=983039
    answered: ""
    findings: [param.out-of-bounds]
  - name: max-cpb lies between 1 and 16 times the limit of the level
    clause: RFC 7798 §7.1
    offered: max-cpb=9999
    answered: ""
    findings: [param.out-of-bounds]
  - name: max-br lies between 1 and 16 times the limit of the level
    clause: RFC 7798 §7.1
    offered: max-br=160001
    answered: ""
    findings: [param.out-of-bounds]
  - name: max-tr lies between 1 and 16 times the limit of the level
    clause: RFC 7798 §7.1
    offered: max-tr=2
    answered: ""
    findings: [param.out-of-bounds]
  - name: max-tc lies between 1 and 16 times the limit of the level
    clause: RFC 7798 §7.1
    offered: max-tc=49
    answered: ""
    findings: [param.out-of-bounds]
  - name: the High tier has its own bit rate limit
    clause: RFC 7798 §7.1
    local: {tier-flag: 1, level-id: 120}
    offered: tier-flag=1;level-id=120;max-br=20000
    answered: tier-flag=1;level-id=120
    findings: [param.out-of-bounds]
  - name: max-dpb is at least 6
    clause: RFC 7798 §7.1
    offered: max-dpb=5
    answered: ""
    findings: [param.invalid-value]
  - name: a sendonly offer must not have receiver capabilities
    clause: RFC 7798 §7.2.2
    offer-direction: sendonly
    offered: max-fps=3000
    answered: ""
    findings: [param.unusable]
  - name: an interleaved stream fits our buffer
    clause: RFC 7798 §7.1
    local: {depack-buf-cap: 50000}
    offered: sprop-max-don-diff=2;sprop-depack-buf-nalus=4;sprop-depack-buf-bytes=50000
    answered: depack-buf-cap=50000
  - name: a stream beyond our buffer is dropped
    clause: RFC 7798 §7.1
    local: {depack-buf-cap: 49999}
    offered: sprop-max-don-diff=2;sprop-depack-buf-nalus=4;sprop-depack-buf-bytes=50000
    dropped: true
    reasons: [param.over-our-limit sprop-depack-buf-bytes]
  - name: an interleaved stream states both buffer sizes
    clause: RFC 7798 §7.1
    offered: sprop-max-don-diff=2;sprop-depack-buf-bytes=50000
    dropped: true
    reasons: [h265.depack-buf-required]
    findings: [h265.depack-buf-required]
  - name: the offerer's parameter sets are used, not echoed
    clause: RFC 7798 §7.2.2
    offered: sprop-pps=RAHBcrRiQA==
    answered: ""
    receive: {parameter-sets: out-of-band}
  - name: a lowered level makes the offered sets unusable
    clause: RFC 7798 §7.2.2
    offered: level-id=120;sprop-pps=RAHBcrRiQA==
    answered: level-id=93
    receive: {parameter-sets: in-band}
    reasons: [param.lowered level-id]
  - name: our sets are written when we send
    clause: RFC 7798 §7.2.2
    local: {sprop-pps: "RAHBcrRiQA=="}
    offered: ""
    answered: sprop-pps=RAHBcrRiQA==
    send: {parameter-sets: out-of-band}
  - name: our sets are left out when we only receive
    clause: RFC 7798 §7.2.2
    local: {sprop-pps: "RAHBcrRiQA=="}
    direction: recvonly
    offered: ""
    answered: ""
  - name: all offered sub-layers are taken
    clause: RFC 7798 §7.2.2
    offered: sprop-sub-layer-id=2;recv-sub-layer-id=1
    answered: ""
  - name: a declared stream within our level is supported
    clause: RFC 7798 §7.2.3
    local: {level-id: 123}
    offered: level-id=120
    supported: true
  - name: a declared stream above our level is not
    clause: RFC 7798 §7.2.3
    local: {level-id: 123}
    offered: level-id=150
    supported: false
    reasons: [param.level-fixed level-id]
