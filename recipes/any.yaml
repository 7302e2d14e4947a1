# Any graph: straight edges, few crossings and few slopes. Loops and parallel edges are kept.
version: 1
extends: figure
insert:
  - stage: planarise
    after: parse
  - stage: [encircle, straighten]
    after: spread
set:
  parse.multi: keep
