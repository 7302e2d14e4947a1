# Halin graphs with at most max(4, Δ) slopes; any other graph is refused.
version: 1
stages:
  - parse
  - embed: {require: halin}
  - contract
  - split-frames
  - halin-layout
  - reinsert-flags
  - readd-edge
  - verify
  - export
