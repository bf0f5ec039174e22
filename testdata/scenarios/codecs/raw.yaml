media: video
encoding: raw/90000
cases:
  - name: the stream description is echoed
    clause: RFC 4175 §6.1
    offered: sampling=YCbCr-4:2:0;width=720;height=576;depth=8;colorimetry=BT601-5;interlace;top-field-first;chroma-position=1,4;gamma=2.2
    answered: sampling=YCbCr-4:2:0;width=720;height=576;depth=8;colorimetry=BT601-5;interlace;top-field-first;chroma-position=1,4;gamma=2.2
  - name: the values and parameters of ST 2110 are echoed
    clause: RFC 4175 §6.2
    offered: sampling=ICtCp-4:4:4;width=3840;height=2160;exactframerate=60000/1001;depth=16f;TCS=BT2100LINPQ;colorimetry=BT2100;RANGE=FULL;PM=2110BPM;SSN=ST2110-20:2017;TP=2110TPW
    answered: sampling=ICtCp-4:4:4;width=3840;height=2160;exactframerate=60000/1001;depth=16f;TCS=BT2100LINPQ;colorimetry=BT2100;RANGE=FULL;PM=2110BPM;SSN=ST2110-20:2017;TP=2110TPW
  - name: a picture beyond our width is dropped
    clause: RFC 4175 §6.1
    local: {width: {max: 720}}
    offered: sampling=RGB;width=800;height=600;depth=8;colorimetry=SMPTE240M
    dropped: true
    reasons: [param.unsupported width]
  - name: a depth that we lack is dropped
    clause: RFC 4175 §6.1
    local: {depth: [10, 12]}
    offered: sampling=RGB;width=800;height=600;depth=8;colorimetry=SMPTE240M
    dropped: true
    reasons: [param.unsupported depth]
  - name: interlace needs our support
    clause: RFC 4175 §6.1
    local: {interlace: false}
    offered: sampling=RGB;width=800;height=600;depth=8;colorimetry=SMPTE240M;interlace
    dropped: true
    reasons: [param.unsupported interlace]
  - name: depth is required
    clause: RFC 4175 §6.1
    offered: sampling=RGB;width=800;height=600;colorimetry=SMPTE240M
    dropped: true
    reasons: [param.missing depth]
    findings: [param.missing]
  - name: width starts at 1
    clause: RFC 4175 §6.1
    offered: sampling=RGB;width=0;height=600;depth=8;colorimetry=SMPTE240M
    dropped: true
    reasons: [param.invalid-value width]
    findings: [param.invalid-value]
  - name: an unknown sampling cannot be unpacked
    clause: RFC 4175 §6.2
    offered: sampling=CMYK;width=800;height=600;depth=8;colorimetry=SMPTE240M
    dropped: true
    reasons: [param.unassigned-value sampling]
    findings: [param.unassigned-value]
  - name: an unknown colorimetry is a warning
    clause: RFC 4175 §6.2
    offered: sampling=RGB;width=800;height=600;depth=8;colorimetry=P3
    answered: sampling=RGB;width=800;height=600;depth=8;colorimetry=P3
    findings: [param.unassigned-value]
  - name: colorimetry may have a dot
    clause: RFC 4175 §7
    local: {colorimetry: BT709-2}
    offered: sampling=RGB;width=800;height=600;depth=8;colorimetry=BT.709-2
    answered: sampling=RGB;width=800;height=600;depth=8;colorimetry=BT.709-2
  - name: a missing colorimetry leaves the stream usable
    clause: RFC 4175 §6.1
    offered: sampling=RGB;width=800;height=600;depth=8
    answered: sampling=RGB;width=800;height=600;depth=8
    findings: [raw.colorimetry-required]
  - name: the clock rate should be 90000
    clause: RFC 4175 §6.1
    encoding: raw/27000000
    offered: sampling=RGB;width=800;height=600;depth=8;colorimetry=SMPTE240M
    answered: sampling=RGB;width=800;height=600;depth=8;colorimetry=SMPTE240M
    findings: [raw.unusual-rate]
  - name: segmented goes with interlace
    clause: SMPTE ST 2110-20
    offered: sampling=RGB;width=800;height=600;depth=8;colorimetry=SMPTE240M;interlace;segmented
    answered: sampling=RGB;width=800;height=600;depth=8;colorimetry=SMPTE240M;interlace;segmented
  - name: segmented alone is a warning
    clause: SMPTE ST 2110-20
    offered: sampling=RGB;width=800;height=600;depth=8;colorimetry=SMPTE240M;segmented
    answered: sampling=RGB;width=800;height=600;depth=8;colorimetry=SMPTE240M;segmented
    findings: [raw.segmented-needs-interlace]
