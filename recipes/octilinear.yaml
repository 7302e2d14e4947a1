# A legible drawing with horizontal, vertical and diagonal edges only, or a refusal.
version: 1
stages:
  - parse
  - embed
  - aim: {directions: octilinear}
  - choose-embedding
  - lower-bound
  - spread
  - snap
  - calm
  - make-exact
  - arrange
  - make-room
  - verify
  - export
