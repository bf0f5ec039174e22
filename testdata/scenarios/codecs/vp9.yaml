media: video
encoding: VP9/90000
cases:
  - name: no parameters are needed
    clause: RFC 9628 §6
    offered: ""
    answered: ""
  - name: each receiver has its own limits
    clause: RFC 9628 §6.1.2
    local: {max-fr: 25, max-fs: 1200}
    offered: max-fr=60;max-fs=8160
    answered: max-fr=25;max-fs=1200
    send: {max-fr: 60, max-fs: 8160}
    receive: {max-fr: 25, max-fs: 1200}
  - name: a sender states no limits
    clause: RFC 9628 §6
    local: {max-fr: 25, max-fs: 1200}
    direction: sendonly
    offered: ""
    answered: ""
  - name: the limits come as a pair
    clause: RFC 9628 §6
    offered: max-fs=8160
    answered: ""
    findings: [vp9.limits-incomplete]
  - name: a malformed limit does not cost the format
    clause: RFC 9628 §6
    offered: max-fr=29.97;max-fs=8160
    answered: ""
    findings: [param.invalid-value]
  - name: a browser extension can be set
    clause: RFC 9628 §6.1.1
    local: {x-google-start-bitrate: 800}
    offered: ""
    answered: x-google-start-bitrate=800
  - name: another clock rate is an error
    clause: RFC 9628 §6.1.1
    encoding: VP9/48000
    offered: ""
    dropped: true
    reasons: [format.clock-rate]
    findings: [format.clock-rate]
  - name: profile-id is kept
    clause: RFC 9628 §6.1.2
    local: {profile-id: [0, 2]}
    offered: profile-id=2
    answered: profile-id=2
  - name: another profile is dropped
    clause: RFC 9628 §6.1.2
    offered: profile-id=2
    dropped: true
    reasons: [param.unsupported profile-id]
  - name: an absent profile-id is 0
    clause: RFC 9628 §6
    local: {profile-id: 2}
    offered: ""
    dropped: true
    reasons: [param.unsupported profile-id]
  - name: profile-id ends at 3
    clause: RFC 9628 §6
    offered: profile-id=4
    dropped: true
    reasons: [param.invalid-value profile-id]
    findings: [param.invalid-value]
