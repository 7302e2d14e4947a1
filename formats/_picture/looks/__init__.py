"""How each vertex, edge and face looks: from options, the file and style rules."""
