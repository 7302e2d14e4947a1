# Every example graph, coloured by slope, as PDF and SVG: fewslopes run gallery.yaml
version: 1
extends: figure
set:
  export: {colour: slope, width: 90mm}
inputs:
  - ../graphs/*.graphml
outputs:
  - out/{stem}.pdf
  - out/{stem}.svg
