# A legible drawing with as few slopes as a search can reach.
version: 1
stages:
  - parse
  - embed
  - aim
  - choose-embedding
  - lower-bound
  - spread
  - snap
  - anneal
  - calm
  - make-exact
  - arrange
  - make-room
  - verify
  - export
