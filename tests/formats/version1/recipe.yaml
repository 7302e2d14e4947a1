# With base.yaml, this uses every key that a recipe of version 1 can have.
version: 1
extends: ./base.yaml
remove: [halin-layout]
replace:
  spq-layout: {spq-layout: {palette: paper}}
insert:
  - {stage: ./stretch.py:stretch, before: verify}
  - stage:
      - ./stretch.py:stretch: {factor: 3/2}
    after: verify
set:
  export: {width: 240pt}
  export.background: "#fdf6e3"
inputs:
  - "**/graph.graphml"
  - {path: drawing.gml, format: gml}
outputs:
  - out/{folder}/{stem}.svg
  - {path: "out/{stem}.exact", format: json}
