# A PDF beside each graph. Commit them, and Overleaf, arXiv or the Typst app need nothing else.
version: 1
extends: figure
set:
  export: {width: 50mm, font: serif}
inputs:
  - "*.edges"
outputs:
  - "{stem}.pdf"
