# For dark slides.
version: 1
extends: figure
set:
  export: {background: dark}
