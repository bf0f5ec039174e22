# Below the level of h266.sdp, so that a layer set and a sublayer have to be chosen.
version: 1
address: 192.0.2.10
media:
  - type: video
    formats:
      - {name: H266, params: {profile-id: [1, 17], level-id: 80}}
