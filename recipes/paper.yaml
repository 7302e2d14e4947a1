# The SPQ layout with the paper's own palette, coloured by its slope classes.
version: 1
stages:
  - parse
  - embed
  - contract
  - split-frames
  - spq-layout: {palette: paper}
  - reinsert-flags: {share-slopes: false}
  - readd-edge
  - verify
  - export: {colour: class}
