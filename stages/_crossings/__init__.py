"""Which edges are to cross: the combinatorial side of the recipe `any`."""
