media: audio
encoding: G729/8000
cases:
  - name: Annex B is on unless someone declines
    clause: RFC 7261 §3.3
    offered: ""
    answered: ""
    send: {annexb: "yes"}
  - name: an explicit yes is kept
    clause: RFC 7261 §3.3
    offered: annexb=yes
    answered: annexb=yes
  - name: the offerer declines Annex B
    clause: RFC 7261 §3.3
    local: {annexb: "yes"}
    offered: annexb=no
    answered: annexb=no
    send: {annexb: "no"}
    receive: {annexb: "no"}
  - name: we decline the implied Annex B
    clause: RFC 7261 §3.3
    local: {annexb: "no"}
    offered: ""
    answered: annexb=no
    send: {annexb: "no"}
    reasons: [param.not-mutual annexb]
  - name: annexb is yes or no
    clause: RFC 4856 §2.1.9
    offered: annexb=perhaps
    dropped: true
    reasons: [param.invalid-value annexb]
    findings: [param.invalid-value]
  - name: another clock rate is an error
    clause: RFC 3551 §4.5.6
    encoding: G729/16000
    offered: ""
    dropped: true
    reasons: [format.clock-rate]
    findings: [format.clock-rate]
