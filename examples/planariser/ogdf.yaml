# The recipe any, with OGDF's planariser in place of ours.
version: 1
extends: any
replace:
  planarise: ./ogdf_planariser.py:planarise_with_ogdf
