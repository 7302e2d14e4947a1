"""The tuned numbers of the search for upward embeddings."""

DRAFTS = 4
"""So many embeddings of a component go on to be drawn. More are slower, and may save a slope."""
OUTER_FACES = 3
"""So many outer faces are compared for one rotation system."""
ORIENTATIONS = 6
"""So many ways are tried to direct the edges that have no direction."""
FLIPS_A_VERTEX, FLIP_WORK = 40, 300_000
"""Flips are tried so often for each branching vertex, but on so many vertices in all at most."""
FINDS = 16
"""The flips end once so many upward embeddings are known."""
SETBACK = 0.05
"""The chance that a flip is kept though it leads away from an upward embedding."""
CLAUSES, CONFLICTS = 1_500_000, 100_000
"""The largest model that is put to the SAT solver, and when it gives up; both at effort 1."""
DENSE = 400
"""Up to so many vertices a start is solved for without scipy, which is slow to import."""
RETUNINGS, AMPLE = 12, 0.05
"""A start is solved for so often at most, until its clearance is this number over n."""
LEAST_WIDTH = 1e-4
"""An edge counts as at least this wide when springs are retuned. Lower retunes faster."""
STEEP, STEEP_ENOUGH = 0.5, 0.4
"""Directed edges should advance so far for each step aside; the second is let pass."""
MOST_STRETCH = 2
"""Slopes, and then a drawing, are stretched so much at most for that. More costs clearance."""
