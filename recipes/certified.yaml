# The paper's construction: a proven bound on the slopes, at any size.
version: 1
stages:
  - parse
  - embed
  - contract
  - split-frames
  - halin-layout
  - spq-layout: {palette: linear}
  - reinsert-flags
  - readd-edge
  - verify
  - export
