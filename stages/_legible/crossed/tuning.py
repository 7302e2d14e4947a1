"""The tuned numbers of drawing with crossings. Lengths are in the energy's unit."""

import math

# Pulling a planarisation straight

EMBEDDING_EFFORT = 0.2
"""The share of the usual effort that goes into flips, and the places of pendant trees."""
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
"""A vertex that is nearer than this to an edge is crowded. Higher buys clearance with crossings."""
CROWDING = 0.35
"""In crossings, the cost of a gap half as wide as that."""
WIDE_ANGLE, NARROWNESS = math.radians(35), 1.0
"""A crossing costs more below this angle: up to so much more, at no angle at all."""
WIDE_CORNER, PINCH = math.pi / 4, 0.3
"""In crossings, the second is the cost of a corner half as wide as the first."""
LENGTH = 0.03
"""In crossings, the cost of a unit of an edge's length."""
FORBIDDEN = 30.0
"""In crossings, the cost of breaking a demand of the user's."""
MOVING_WORK = 3e8
"""Tests of a new edge against an old one, at most, for one component."""
SWEEPS, ROUNDS = 2, 6
"""The moves of each vertex between two relaxations, and the most such rounds."""
ROUND_GAIN = 0.99
"""Rounds go on while each leaves at most this share of the cost."""
COOLING_ROUNDS, HEAT = 8, 0.5
"""The rounds from a start with many crossings, and in crossings the temperature of the first."""

# Choosing among drawings

OUTER_FACES = 12
"""The faces whose strain as the outer one is forecast."""
TRIES, TRYING = 3, 600
"""The most outer faces that are pulled straight; fewer if their vertices add up to more."""
MOVED = 2
"""The best of those whose vertices are then moved."""
REPLANS, REPLANNING = 3, 1200
"""The most further planarisations, if one does not do; fewer if their vertices add up to more."""
TOLERATED = 1.1
"""A drawing with more than so many times the planned crossings, and one, does not do."""
AMPLE = 0.13
"""Over √n, the clearance from which on more of it is worth no crossing."""
CLEARANCE_WEIGHT = 0.25
"""Below it, half the clearance is as bad as 2 to this power times the crossings."""
CRAMPED = 0.6
"""Below this share of it, halving it is as bad as twice the crossings besides."""
PINCH_WEIGHT = 0.1
"""Twice as many narrow angles are as bad as 2 to this power times the crossings."""
SEVERE_PINCH = 5
"""From so much for each edge on, twice the pinch is as bad as twice the crossings. A corner of 45°
has none, one of 22.5° has 1, and one of 15° has 4."""
NEARLY_MIRRORED, TOUCHING = 0.3, 1e-4
"""As shares of the side: how far a drawing may be from its mirror image to be made one, and the
clearance that this must leave."""
MIRRORED, MIRROR_BONUS = 60, 1.15
"""The most vertices for which that is tried, and the factor on the crossings that it is worth."""
ILLEGIBLE = 2.0
"""If narrow gaps and angles raise the cost by this factor, a stress layout is tried as well."""
ANGLE_MARGIN = 0.15
"""The share of the least allowed angle that snapping can be expected to add to a crossing."""
KEPT, RIVAL = 2, 1.03
"""The most drawings that are handed on for snapping, of those within this factor in cost."""

# Right angles

SQUARING_STEPS, SQUARING_WEIGHTS = 60, (10.0, 1e6)
"""The Newton steps that turn crossings into right angles, and their first and last weight."""

# Layers

LAYERINGS, BARYCENTRE_SWEEPS = 12, 12
"""Random orders that are tried, and the sweeps that improve each."""
RISE = 0.25
"""The least that a directed edge advances along the flow, as a share of its length."""
UPWARD_STARTS, UPWARD_STARTING = 2, 400
"""The most starts that are annealed; fewer layerings if their vertices add up to more."""

# The progress bar

EXPECTED_STEPS, SWEEP_STEPS = 300, 15
"""The Newton steps that straightening usually takes, and those that a sweep of moves counts for."""
