# Edges of one slope share a colour.
version: 1
extends: figure
set:
  export: {colour: slope}
