# The labels are set at their true size in a picture of this width.
version: 1
extends: figure
set:
  export: {width: 6cm, font-size: 9}
