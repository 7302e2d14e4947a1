"""The tuned numbers of the search round pins. Work is in Newton steps."""

GROWINGS = 3
"""Starts that are grown from the pins, vertex by vertex. More fail less often."""
MOST_GROWN, NEARLY = 25, 1.5
"""More free vertices get no further start, once the best is so near to the fewest slopes."""
SIGHT = 1_000_000
"""If the first fails, the budget for sight lines. Higher decides more cases, in more time."""
GOOD_STARTS, STARTED_VERTICES = 4, 200
"""So many sound starts are snapped; fewer if their free vertices add up to more."""
FEW_FREE = 8
"""So few free vertices are moved one by one before they are snapped together."""
OTHER_FACES = 10
"""If no start is sound, the drawings with so many other outer faces are dragged to the pins."""
DRAG_STEPS, DRAG_ATTRACTION, DRAG_GROWTH = 70, 0.3, 1.2
"""Dragging: the most steps, the first pull towards the pins, and its growth in a step."""
ARRIVED = 0.02
"""In units, how near to its pin a vertex must be dragged."""
STEPS = 700
"""The budget for snapping one start."""
RISES = (0, 0, 1, 1, 2, 3, 4, 6, 8)
"""The slopes beyond the fewest possible that are tried in turn."""
ATTRACTION = 0.02
"""Holds a vertex near its place in the start while the edges are snapped."""
WANTED_SHARE = 0.3
"""The share of the usual clearance that is asked for. Higher spends new slopes on it."""
TILT = 0.4
"""In slopes, the cost of a drawing that has neither a level nor an upright edge."""
SHEAR = 0.45
"""The most that a drawing with two pins is sheared to avoid that."""
OTHER_EMBEDDING, OFF_LIMITS = 1e3, 1e6
"""The costs of leaving the given embedding, and of missing an aim: more than any slopes."""
