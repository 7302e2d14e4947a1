"""The tuned numbers of the search on lattices. Work is in sweeps of moves."""

import math

# Which components are annealed

FAR_ABOVE = 4
"""A component with more slopes than this above the lower bound is annealed; an over-braced
one already with one."""
POOR_CLEARANCE = 0.3
"""Over n. So is an over-braced one with less clearance: even slopes make a nest shrink away."""
VERTICES_PER_STRAY = 60
"""But a large one with a slope too many for each so many vertices would gain nothing."""
SPARSE_SHARE = 0.6
"""The share of the budget for a component that is not heavily over-braced."""

# The runs

KEPT = 0.72
"""The share of the start's clearance that can be expected on a lattice."""
PRESSED = 0.57
"""The share to which gaps are pressed open. Higher costs slopes, most on stacked triangles."""
PROMISING = 0.7
"""A second start is used if its clearance over its bound is this share of the first's."""
LEAST_LEFT = 0.12
"""The share of the budget that always counts as left."""
STEP = 0.5
"""The sweeps that a Newton step counts for."""

# Opening slivers

OPEN, RESISTED = math.radians(1.15), math.radians(1.5)
"""The angle that leaves a margin for the lattice, and that below which corners are pressed open."""
CRAMPED = 0.5
"""Over n. A start with less clearance is relaxed further while it gains."""
OPENINGS, OPENING_STEPS, ZOOM = 8, 15, 1.5
"""The most rounds, the Newton steps of each, and how much larger each makes the drawing."""

# Getting onto a lattice

PITCHES, ROUNDED = (2.2, 1.6, 1.2, 0.9, 0.6, 0.3, 0.15, 0.07), 0.3
"""In least gaps. From the second number down, mere rounding keeps a drawing planar."""
ENTRY_STEPS = 15
"""Newton steps for each pitch. More get onto coarser lattices, and leave fewer sweeps."""
ENTRY_WEIGHT, ENTRY_GROWTH, ENTRY_DEBT = 2, 1000, 0.5
"""The first pull to the lattice, its growth in all, and the share of an error kept as debt."""
ENTRY_ANGLE = math.radians(0.45)
"""Annealing seldom opens a corner that rounding has closed further. Higher takes finer lattices."""
ENTERED = 0.3
"""When all vertices are so many pitches from the lattice, rounding is tried."""

# Annealing. Costs are in slopes.

HOT, COLD = 0.25, 0.1
"""The first and the last temperature. Much lower, nothing moves; much higher, the order melts."""
STRIDE = 2.3
"""The longest move, in lattice steps. Longer moves make a sweep slower."""
SHORT, LONG = 0.1, 40
"""The weight of the wish for slopes with short lattice vectors, which many edges can share; and
the steps from which all vectors count as equally long."""
NARROWEST, NARROW_SHARE = math.radians(1.1), 0.25
"""A narrower corner counts as a sliver; and the share of the start's least angle that is kept."""
CROWDED, TOUCHING, SLIVER = 0.7, 10, 10
"""The cost of a gap just below the wanted one, and of none at all; and that of a sliver besides."""

# Nests

FIRSTS, LEAPS = (1, 2, 3, 4, 6, 9, 14, 24, 50, 100), (2, 3, 4, 6, 10)
"""The ratios tried are 1 + 1/k, for k = first, first·leap, first·leap², …"""
VERTICES_PER_NEST_SLOPE = 4
"""A concentric drawing with so many vertices for each slope is beyond the reach of annealing."""


def budget(vertices: int) -> float:
    """A sweep takes time in proportion to the size plus 250. A large graph is given longer."""
    return max(92_000 / (vertices + 250), min(200, 4e5 / vertices))


def runs(vertices: int) -> int:
    """Small graphs gain most from fresh starts, larger ones from slow cooling."""
    return 4 if vertices <= 50 else 2
