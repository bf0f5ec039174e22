media: audio
encoding: L16/48000/4
cases:
  - name: stream properties are echoed
    clause: RFC 4856 §2.1.15
    offered: emphasis=50-15;channel-order=DV.LRCS
    answered: emphasis=50-15;channel-order=DV.LRCS
  - name: an order that we lack is dropped
    clause: RFC 3190 §7
    local: {channel-order: DV.LRLsRs}
    offered: channel-order=DV.LRCS
    dropped: true
    reasons: [param.unsupported channel-order]
  - name: orders ignore letter case
    clause: RFC 3190 §7
    local: {channel-order: DV.LRLsRs}
    offered: channel-order=dv.lrlsrs
    answered: channel-order=dv.lrlsrs
  - name: the order must fit the channel count
    clause: RFC 3190 §7
    offered: channel-order=DV.LRLsRsC
    answered: channel-order=DV.LRLsRsC
    findings: [l16.channel-order-mismatch]
  - name: another convention and a studio rate are valid
    clause: RFC 3190 §7
    encoding: L16/96000/4
    offered: channel-order=SMPTE2110.(ST,ST)
    answered: channel-order=SMPTE2110.(ST,ST)
  - name: there is one kind of emphasis
    clause: RFC 4856 §2.1.15
    offered: emphasis=75
    answered: ""
    findings: [param.invalid-value]
