# The certified recipe, with the installed plug-in in place of spq-layout.
version: 1
extends: certified
replace:
  spq-layout:
    barycentric-layout: {aspect: 3/2}
