title: fewslopes
quarto-required: ">=1.4"
contributes:
  filters:
    # Before Quarto collects the figures, or it would not know their labels.
    - at: pre-ast
      path: fewslopes.lua
