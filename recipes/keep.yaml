# No layout: the positions in the input are checked, and painted anew.
version: 1
stages:
  - parse: {multi: keep}
  - keep
  - verify
  - export
