"""The tuned numbers of placing vertices one by one. Lengths are in a canvas's unit."""

import math

# What a place costs. A new slope costs 1.

USUAL_LENGTH = 1.6
"""The length of a typical edge. Higher accepts narrower gaps to save a slope."""
ODD_SLOPE = 0.1
"""A new slope costs so much more unless it is an even one, such as a diagonal."""
CROSSING = 3.0
"""Where edges may cross, what a crossing costs. Lower accepts crossings to save slopes."""
ZOOM = 1.6
"""Gaps count as so many times wider than where the search is free. Higher saves slopes."""
FORBIDDEN = 100.0
"""What it costs to break a demand. A place that costs half of this is in conflict."""
WRONG_DIRECTION = 10.0
"""An edge off the directions that the user allows. It must stay well below a conflict."""
ODD_LENGTH, STRAY = 0.05, 0.02
"""The weights of an edge's squared log-length against the usual, and of a unit from the guess."""
OUTSIDE = 0.15
"""For each unit that a vertex lies outside the frame of the earlier drawing, up to two."""
NOISE = 0.35
"""The spread of the random part of a cost, when a group of vertices is placed anew."""

# The places that are tried

RAYS = 8
"""Rays of at most so many slopes are drawn from each neighbour."""
ANCHORS = 4
"""And from at most so many neighbours."""
STRIDES = (1, 0.5, 2, 0.25, 0.0625)
"""The places on a ray, in usual edges."""
ON_RAYS, AT_RANDOM = 110, 40
"""The most places on rays, cheapest first, and the places anywhere. More find rarer gaps."""
NEAREST = 0.02
"""The least spread of the random places round a neighbour."""
PARALLEL = 1e-9
"""Angles that differ by less are taken for one slope, until the exact numbers decide."""
LONGEST_NUMBERS = 400
"""A place whose numbers have so many more bits than its neighbours' pins is passed over."""

# Ruin and recreate

GROUP = 7
"""The most vertices that are taken out and placed anew together."""
FAR = 0.5
"""The share of the tries to end a conflict that look far afield."""
PLACINGS, PLACINGS_EACH, MOST_PLACINGS = 90, 20, 1200
"""The budget: a base, so many for each free vertex, and the most."""
USUAL_EDGES = 150
"""In a graph with more edges, a placing counts for more."""
PATIENCE = 6
"""Without a conflict, so many sweeps in a row that gain nothing end the search."""

# Snapping

CORNER = math.pi / 8
"""Narrower corners are resisted when a drawing is eased."""
EASING_STEPS, EASING_GAIN = 60, 2e-3
"""The most steps of easing; and for each vertex, the fall in energy below which they stop."""
FINENESS = (0, 1, 3, 6, 12, 24)
"""The roundings that are tried in turn: each halves the unit so many times."""
ROUNDING = 0.12
"""The most that rounding may change an edge, as a share of its length."""
SETTLING_STEPS = 5
"""Steps that a snapped drawing is given to even out its lengths."""
SNAPPING_CORNER = math.pi / 4
"""Narrower corners are resisted in snapping, so that two edges do not want one ray."""
LOYALTY = 0.5
"""The share that an edge's first bearing has in the choice of its ray."""
REPAIRS = 1
"""How often a stuck spot is shaken before its edges are let go."""
