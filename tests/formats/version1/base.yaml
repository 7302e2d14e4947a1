version: 1
stages:
  - parse
  - embed: {source: free}
  - contract
  - split-frames
  - halin-layout
  - spq-layout
  - reinsert-flags
  - readd-edge
  - verify
  - export:
      labels: false
