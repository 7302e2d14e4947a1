# Without labels.
version: 1
extends: figure
set:
  export: {labels: false}
