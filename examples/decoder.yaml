# A player: Main 10 H.266 up to level 4.1, JPEG XS up to HD, and Opus.
version: 1
address: 192.0.2.10
media:
  - type: video
    port: 50000
    direction: recvonly
    formats:
      - name: H266
        params: {profile-id: 1, level-id: 67, max-fps: 6000}
      - name: jxsv
        params: {packetmode: 0, sampling: ["YCbCr-4:2:2", RGB], width: {max: 1920}}
  - type: audio
    port: 40000
    direction: recvonly
    formats: [opus, telephone-event]
