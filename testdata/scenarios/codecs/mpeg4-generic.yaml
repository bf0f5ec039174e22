media: audio
encoding: mpeg4-generic/32000/2
cases:
  - name: the stream description is echoed
    clause: RFC 3640 §3.3.6
    offered: streamType=5;profile-level-id=41;mode=AAC-hbr;config=1290;sizeLength=13;indexLength=3;indexDeltaLength=3
    answered: streamType=5;profile-level-id=41;mode=AAC-hbr;config=1290;sizeLength=13;indexLength=3;indexDeltaLength=3
  - name: names ignore letter case
    clause: RFC 3640 §4.1
    local: {mode: AAC-hbr}
    offered: streamtype=5;profile-level-id=41;mode=aac-hbr;config=1290;sizelength=13;indexlength=3;indexdeltalength=3
    answered: streamType=5;profile-level-id=41;mode=aac-hbr;config=1290;sizeLength=13;indexLength=3;indexDeltaLength=3
  - name: a mode that we lack is dropped
    clause: RFC 3640 §3.3.1
    local: {mode: AAC-lbr}
    offered: streamType=5;profile-level-id=41;mode=AAC-hbr;config=1290;sizeLength=13;indexLength=3;indexDeltaLength=3
    dropped: true
    reasons: [param.unsupported mode]
  - name: mode is required
    clause: RFC 3640 §4.1
    offered: streamType=5;profile-level-id=41;config=1290;sizeLength=13;indexLength=3;indexDeltaLength=3
    dropped: true
    reasons: [param.missing mode]
    findings: [param.missing]
  - name: config is required
    clause: RFC 3640 §4.1
    offered: streamType=5;profile-level-id=41;mode=AAC-hbr;sizeLength=13;indexLength=3;indexDeltaLength=3
    dropped: true
    reasons: [param.missing config]
    findings: [param.missing]
  - name: a missing streamType leaves the stream decodable
    clause: RFC 3640 §4.1
    offered: profile-level-id=41;mode=AAC-hbr;config=1290;sizeLength=13;indexLength=3;indexDeltaLength=3
    answered: profile-level-id=41;mode=AAC-hbr;config=1290;sizeLength=13;indexLength=3;indexDeltaLength=3
    findings: [mpeg4.stream-undescribed]
  - name: audio belongs under m=audio
    clause: RFC 3640 §4.1
    media: video
    offered: streamType=5;profile-level-id=41;mode=AAC-hbr;config=1290;sizeLength=13;indexLength=3;indexDeltaLength=3
    answered: streamType=5;profile-level-id=41;mode=AAC-hbr;config=1290;sizeLength=13;indexLength=3;indexDeltaLength=3
    findings: [mpeg4.media-type]
  - name: constantSize excludes sizeLength
    clause: RFC 3640 §4.1
    offered: streamType=5;profile-level-id=41;mode=AAC-hbr;config=1290;sizeLength=13;indexLength=3;indexDeltaLength=3;constantSize=200
    dropped: true
    reasons: [mpeg4.two-sizes]
    findings: [mpeg4.two-sizes]
  - name: audio has no stream state
    clause: RFC 3640 §4.1
    offered: streamType=5;profile-level-id=41;mode=generic;config=1290;streamStateIndication=2
    answered: streamType=5;profile-level-id=41;mode=generic;config=1290;streamStateIndication=2
    findings: [mpeg4.stream-state]
  - name: a scene stream may have stream state
    clause: RFC 3640 §4.1
    media: video
    offered: streamType=3;profile-level-id=257;mode=generic;config=00;streamStateIndication=2;objectType=1
    answered: streamType=3;profile-level-id=257;mode=generic;config=00;streamStateIndication=2;objectType=1
  - name: a scene stream needs objectType
    clause: RFC 3640 §4.1
    media: video
    offered: streamType=3;profile-level-id=257;mode=generic;config=00;streamStateIndication=2
    answered: streamType=3;profile-level-id=257;mode=generic;config=00;streamStateIndication=2
    findings: [mpeg4.object-type-required]
  - name: config may be empty
    clause: RFC 3640 §4.1
    media: application
    offered: streamType=1;profile-level-id=1;mode=generic;config=""
    answered: streamType=1;profile-level-id=1;mode=generic;config=""
  - name: interleaving is described in full
    clause: RFC 3640 §3.3.6
    offered: streamType=5;profile-level-id=41;mode=AAC-hbr;config=1290;sizeLength=13;indexLength=3;indexDeltaLength=3;constantDuration=1024;maxDisplacement=4096;de-interleaveBufferSize=8000
    answered: streamType=5;profile-level-id=41;mode=AAC-hbr;config=1290;sizeLength=13;indexLength=3;indexDeltaLength=3;constantDuration=1024;maxDisplacement=4096;de-interleaveBufferSize=8000
  - name: interleaving needs maxDisplacement
    clause: RFC 3640 §4.1
    offered: streamType=5;profile-level-id=41;mode=AAC-hbr;config=1290;sizeLength=13;indexLength=3;indexDeltaLength=3;de-interleaveBufferSize=8000
    answered: streamType=5;profile-level-id=41;mode=AAC-hbr;config=1290;sizeLength=13;indexLength=3;indexDeltaLength=3;de-interleaveBufferSize=8000
    findings: [mpeg4.displacement-required]
  - name: interleaving needs constantDuration
    clause: RFC 3640 §3.3.6
    offered: streamType=5;profile-level-id=41;mode=AAC-hbr;config=1290;sizeLength=13;indexLength=3;indexDeltaLength=3;maxDisplacement=4096
    answered: streamType=5;profile-level-id=41;mode=AAC-hbr;config=1290;sizeLength=13;indexLength=3;indexDeltaLength=3;maxDisplacement=4096
    findings: [mpeg4.duration-required]
  - name: constant-rate CELP has a frame size
    clause: RFC 3640 §3.3.3
    offered: streamType=5;profile-level-id=41;mode=CELP-cbr;config=4400;constantSize=20
    answered: streamType=5;profile-level-id=41;mode=CELP-cbr;config=4400;constantSize=20
  - name: constant-rate CELP needs a frame size
    clause: RFC 3640 §3.3.3
    offered: streamType=5;profile-level-id=41;mode=CELP-cbr;config=4400
    dropped: true
    reasons: [mpeg4.constant-frames]
    findings: [mpeg4.constant-frames]
  - name: AAC needs sizeLength
    clause: RFC 3640 §3.3.6
    offered: streamType=5;profile-level-id=41;mode=AAC-hbr;config=1290
    dropped: true
    reasons: [mpeg4.size-required]
    findings: [mpeg4.size-required]
  - name: low-rate AAC has a one-byte header
    clause: RFC 3640 §3.3.5
    offered: streamType=5;profile-level-id=41;mode=AAC-lbr;config=1290;sizeLength=6;indexLength=2;indexDeltaLength=2
    answered: streamType=5;profile-level-id=41;mode=AAC-lbr;config=1290;sizeLength=6;indexLength=2;indexDeltaLength=2
  - name: high-rate AAC needs the index lengths
    clause: RFC 3640 §3.3.6
    offered: streamType=5;profile-level-id=41;mode=AAC-hbr;config=1290;sizeLength=13
    answered: streamType=5;profile-level-id=41;mode=AAC-hbr;config=1290;sizeLength=13
    findings: [mpeg4.header-layout]
  - name: AAC has no auxiliary section
    clause: RFC 3640 §3.3.6
    offered: streamType=5;profile-level-id=41;mode=AAC-hbr;config=1290;sizeLength=13;indexLength=3;indexDeltaLength=3;auxiliaryDataSizeLength=8
    answered: streamType=5;profile-level-id=41;mode=AAC-hbr;config=1290;sizeLength=13;indexLength=3;indexDeltaLength=3;auxiliaryDataSizeLength=8
    findings: [mpeg4.auxiliary-forbidden]
