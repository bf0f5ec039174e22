media: video
encoding: VP8/90000
cases:
  - name: no parameters are needed
    clause: RFC 7741 §6.1
    offered: ""
    answered: ""
  - name: each receiver has its own limits
    clause: RFC 7741 §6.2.2
    local: {max-fr: 25, max-fs: 1200}
    offered: max-fr=60;max-fs=8160
    answered: max-fr=25;max-fs=1200
    send: {max-fr: 60, max-fs: 8160}
    receive: {max-fr: 25, max-fs: 1200}
  - name: a sender states no limits
    clause: RFC 7741 §6.1
    local: {max-fr: 25, max-fs: 1200}
    direction: sendonly
    offered: ""
    answered: ""
  - name: the limits come as a pair
    clause: RFC 7741 §6.1
    offered: max-fs=8160
    answered: ""
    findings: [vp8.limits-incomplete]
  - name: a malformed limit does not cost the format
    clause: RFC 7741 §6.1
    offered: max-fr=29.97;max-fs=8160
    answered: ""
    findings: [param.invalid-value]
  - name: a browser extension can be set
    clause: RFC 7741 §6.2.1
    local: {x-google-start-bitrate: 800}
    offered: ""
    answered: x-google-start-bitrate=800
  - name: another clock rate is an error
    clause: RFC 7741 §6.2.1
    encoding: VP8/48000
    offered: ""
    dropped: true
    reasons: [format.clock-rate]
    findings: [format.clock-rate]
