# As wide as a narrow column.
version: 1
extends: figure
set:
  export: {width: 60mm}
