"""The tuned numbers of the search on lattices. Work is in rounds of moves."""

import math

# Which components are annealed

FAR_ABOVE = 4
"""A component with more slopes than this above the lower bound is annealed."""
POOR_CLEARANCE = 0.3
"""Over n. So is an over-braced one with less clearance, or with two slopes too many."""
VERTICES_PER_STRAY = 60
"""But a large one with a slope too many for each so many vertices would gain nothing."""
SPARSE_SHARE = 0.35
"""The share of the budget for a component that is not heavily over-braced."""
TOO_FINE = 1e-5
"""A start with less clearance would need too large a lattice."""

# The runs

KEPT = 0.6
"""The share of the start's clearance that can be expected on a lattice."""
LEAST_RUNS = 4
"""After so many runs, reaching the lower bound ends the search."""
ROUNDS_PER_VERTEX, LEAST_LEFT = 60, 0.1
"""The most rounds of a run; and the share of the budget that always counts as left."""
SHIFT_CLEARANCE = 0.15
"""Over n, the clearance that is wanted of a drawing by the shift method."""
SHIFT_WORK = 1500
"""Over n, the base edges that are tried for it."""

# Getting onto a lattice

PITCHES = (2.2, 1.6, 1.2, 0.9, 0.6, 0.3)
"""In least gaps. At the last, mere rounding keeps a drawing planar."""
ENTRY_STEPS = 25
"""Newton steps for each pitch."""
ENTRY_WEIGHT, ENTRY_GROWTH, ENTRY_DEBT = 2, 1000, 0.5
"""The first pull to the lattice, its growth in all, and the share of an error kept as debt."""
ENTERED = 0.3
"""When all vertices are so many pitches from the lattice, rounding is tried."""

# Annealing. Costs are in slopes.

HOT, COLD = 0.3, 0.03
"""The first and the last temperature."""
STRIDE = 2.3
"""The longest move, in lattice steps. Longer moves make a round slower."""
SHORT = 0.3
"""The weight of the wish for slopes with short lattice vectors, which many edges can share."""
NARROW = 3
"""The cost of a corner that is closed altogether."""
NARROWEST, SLIVER = math.radians(2), 8
"""Corners below this angle count as narrow in any graph; and the cost of one too small to see."""
LUBY_ROUNDS = 3
"""More rounds let more vertices move at once."""
CROWDED, TOUCHING = 3, 13
"""The cost of a gap just below the wanted one, and of none at all."""
SNAPSHOTS = 25
"""How often in a run the drawing is compared with the best."""

# Nests

FIRSTS, LEAPS = (1, 2, 3, 4, 6, 9, 14, 24, 50, 100), (2, 3, 4, 6, 10)
"""The ratios tried are 1 + 1/k, for k = first, first·leap, first·leap², …"""


def budget(vertices: int) -> float:
    """A round takes time in proportion to the size, and a large graph is given longer."""
    return max(100_000 / (vertices + 80) + 150, min(600, 2e6 / vertices))


def runs(vertices: int) -> int:
    """Small graphs gain most from fresh starts, larger ones from slow cooling."""
    return min(max(70 // vertices, 2), 6)
