media: video
encoding: AV1/90000
cases:
  - name: no parameters mean Main at level 3.1
    clause: RTP Payload Format for AV1 §7.2
    offered: ""
    answered: ""
    send: {profile: 0, level-idx: 5, tier: 0}
  - name: a decoder takes the profiles below its own
    clause: RTP Payload Format for AV1 §7.2
    local: {profile: 2}
    offered: profile=1
    answered: profile=1
  - name: a profile above ours is dropped
    clause: RTP Payload Format for AV1 §7.2
    offered: profile=1
    dropped: true
    reasons: [param.unsupported profile]
  - name: the answer has no more than our level and tier
    clause: RTP Payload Format for AV1 §7.2
    local: {level-idx: 9}
    offered: level-idx=13;tier=1
    answered: level-idx=9;tier=0
    receive: {level-idx: 9, tier: 0}
    reasons: [param.lowered level-idx, param.lowered tier]
  - name: we send within the peer's level
    clause: RTP Payload Format for AV1 §7.2
    local: {level-idx: 9}
    offered: level-idx=1
    answered: level-idx=1
    send: {level-idx: 1}
  - name: level-idx has five bits
    clause: RTP Payload Format for AV1 §7.2
    offered: level-idx=32
    dropped: true
    reasons: [param.invalid-value level-idx]
    findings: [param.invalid-value]
  - name: another clock rate is an error
    clause: RTP Payload Format for AV1 §7.2
    encoding: AV1/48000
    offered: ""
    dropped: true
    reasons: [format.clock-rate]
    findings: [format.clock-rate]
  - name: a declared stream within our level is supported
    clause: RTP Payload Format for AV1 §7.2
    local: {level-idx: 9}
    offered: level-idx=8
    supported: true
  - name: a declared stream above our level is not
    clause: RTP Payload Format for AV1 §7.2
    local: {level-idx: 9}
    offered: level-idx=12
    supported: false
    reasons: [param.level-fixed level-idx]
