# Any graph: straight edges, few crossings and few slopes. Loops and parallel edges are kept.
version: 1
stages:
  - parse: {multi: keep}
  - planarise
  - embed
  - aim
  - choose-embedding
  - lower-bound
  - spread
  - encircle
  - straighten
  - snap
  - anneal
  - make-exact
  - arrange
  - verify
  - export
