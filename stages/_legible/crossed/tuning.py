"""The tuned numbers of drawing with crossings. Lengths are in the energy's unit."""

import math

# Pulling a planarisation straight

EMBEDDING_EFFORT = 0.2
"""The share of the usual effort that goes into flips and the outer face."""
PULL_STEPS = 70
"""The most Newton steps. Few planarisations that are not straight by then ever get so."""
PULL_WEIGHT, PULL_GROWTH = 3.0, 1.12
"""The first pull of a segment to the bearing of its edge, and its growth in a step."""
PULL_DEBT = 0.45
"""The share of a segment's error that is added to its debt at each step."""
PULL_CORNER = math.pi / 6
"""Narrower corners are resisted meanwhile. Higher keeps crossings wide, and straightens fewer."""
COUNT_EVERY = 4
"""Steps between two counts of the crossings that straight edges would have."""

# Moving vertices

PLACES = 48
"""Places that are tried for a vertex in one move. More find rarer gaps, and take longer."""
NEAR, FAR = 0.15, 0.6
"""The least and the greatest spread of those places: in units, and as a share of the side."""
GAP = 0.45
"""A vertex that is nearer than this to an edge is crowded. Higher buys room with crossings."""
CROWDING = 0.35
"""In crossings, the cost of a gap half as wide as that."""
WIDE_ANGLE, NARROWNESS = math.radians(35), 1.0
"""A crossing costs more below this angle: up to so much more, at no angle at all."""
LENGTH = 0.03
"""In crossings, the cost of a unit of an edge's length."""
FORBIDDEN = 30.0
"""In crossings, the cost of breaking a demand of the user's."""
MOVING_WORK = 2e8
"""Tests of a new edge against an old one, at most, for one drawing."""
SWEEPS, ROUNDS = 3, 4
"""The moves of each vertex between two relaxations, and the most such rounds."""

# Choosing among drawings

TRIES, TRYING = 4, 500
"""The most embeddings that are pulled straight; fewer if their vertices add up to more."""
ROOMY = 0.13
"""Over √n, the clearance from which on only crossings count."""
ROOM_WEIGHT = 0.25
"""Below it, half the clearance is as bad as 2 to this power times the crossings."""
PRINTABLE = 1 / 300
"""Below this clearance, halving it is as bad as twice the crossings besides."""
KEPT = 3
"""The most drawings that are handed on for snapping."""

# Layers

LAYERINGS, BARYCENTRE_SWEEPS = 12, 12
"""Random orders that are tried, and the sweeps that improve each."""
UPWARD_ROUNDS, UPWARD_HEAT = 8, 0.5
"""The rounds of moves from there, and in crossings the temperature of the first."""
RISE = 0.15
"""The least that a directed edge advances along the flow, as a share of its length."""
