# Coloured by slope, on the page's own background.
version: 1
extends: figure
set:
  export: {colour: slope, background: none}
