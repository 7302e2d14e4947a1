"""Drawing in a plane in which some things have their place: pinned vertices, or a sketch.

The legible search may turn, scale and shift each component as it likes. Here all components share
the author's coordinates. `canvas` holds these, `board` places one vertex at a time, `snapping`
moves all at once with the search's own engine, and `recovery` makes the result exact.
"""
