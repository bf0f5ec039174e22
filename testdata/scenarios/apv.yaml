media: video
encoding: apv/90000
cases:
  - name: absent parameters take their defaults
    clause: draft-lim-rtp-apv-00 §6.1.1
    answered: ""
    receive: {profile-id: 33, level-id: 153, band-id: 0}
  - name: an unknown parameter is ignored
    clause: draft-lim-rtp-apv-00 §6.2
    offered: profile-id=44;x=1
    answered: profile-id=44
  - name: the clock rate must be 90000
    clause: draft-lim-rtp-apv-00 §6.2.1
    encoding: apv/1000
    dropped: true
    findings: [format.clock-rate]
  - name: the media type must be video
    clause: draft-lim-rtp-apv-00 §6.2.1
    preset: all
    media: audio
    dropped: true
    findings: [format.media-type]
  - name: a lower level is supported and echoed
    clause: draft-lim-rtp-apv-00 §6.1.1
    local: {level-id: 153, band-id: 2}
    offered: profile-id=33;level-id=93;band-id=1
    answered: profile-id=33;level-id=93;band-id=1
  - name: a higher level is dropped, not lowered
    clause: draft-lim-rtp-apv-00 §6.2.1
    local: {level-id: 123}
    offered: level-id=150
    dropped: true
    reasons: [param.unsupported level-id]
  - name: the default level must be supported
    clause: draft-lim-rtp-apv-00 §6.1.1
    local: {level-id: 123}
    dropped: true
  - name: levels above the default exist
    clause: RFC 9924 §9.4.2
    offered: profile-id=88;level-id=213
    answered: profile-id=88;level-id=213
  - name: profile numbers do not rank
    clause: RFC 9924 §9.3
    local: {profile-id: 99}
    offered: profile-id=33
    dropped: true
    reasons: [param.unsupported profile-id]
  - name: a higher band is dropped
    clause: RFC 9924 §9.4.2
    local: {band-id: 1}
    offered: band-id=2
    dropped: true
  - name: there are four bands
    clause: RFC 9924 §9.4.2
    offered: band-id=4
    dropped: true
    findings: [param.invalid-value]
  - name: an unassigned profile and level_id are warnings
    clause: draft-lim-rtp-apv-00 §6.2.1
    offered: profile-id=30;level_id=120
    answered: profile-id=30;level-id=120
    findings: [param.unassigned-value, param.wrong-spelling]
  - name: declarative use takes a lower level
    clause: draft-lim-rtp-apv-00 §6.2.1
    local: {profile-id: [33, 44], level-id: 153}
    offered: profile-id=44;level-id=120
    supported: true
  - name: declarative use refuses a higher level
    clause: draft-lim-rtp-apv-00 §6.2.1
    local: {level-id: 120}
    offered: level-id=123
    supported: false
  - name: a list of levels covers those below
    clause: draft-lim-rtp-apv-00 §6.1.1
    local: {level-id: [120, 153]}
    offered: level-id=90
    answered: level-id=90
