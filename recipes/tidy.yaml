# A sketch or a map, still recognisable, with few slopes.
version: 1
stages:
  - parse: {multi: keep}
  - locate
  - aim
  - follow
  - make-room
  - verify
  - export
