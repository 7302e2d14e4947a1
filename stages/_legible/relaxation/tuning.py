"""The tuned numbers of relaxation. Lengths are in the energy's unit, about that of a short edge."""

import math

# The energy

REACH = 1.5
"""Things further apart do not repel each other. Higher spreads more evenly, with more pairs."""
SIDE = 1.6
"""Times √n, the side of the box. Lower packs the drawing more tightly."""
ROUND_BOX = 0.56
"""The radius of a round box, in sides of the square one: about the same area."""
CORNER, SOFT_CORNER = 10.0, 1.0
"""The weight of narrow corners, and under the soft barrier. Higher buys angles with clearance."""
PULL = 0.075
"""The weight of squared edge lengths. Higher gives shorter, more equal edges."""
WALL = 10.0
"""The weight of straying out of the box."""
CRAMPED = 0.6
"""A drawing whose narrow places are narrower than this gets a larger box."""
CROSSING, CROSSING_ANGLE = 10.0, math.radians(50)
"""The weight of narrow crossings, and the angle below which they are resisted."""
DEMANDED_CROSSING = 1000.0
"""Their weight if the user has set a least angle: it must hold against the pull of the rays."""
CROSSING_MARGIN = 10
"""Degrees by which that angle exceeds the user's limit."""
ROOT_LEAD = 1.0
"""Vertices that are less far behind the root are pushed back."""
NARROW_GAP = 2e4
"""The weight of falling short of the gap that a goal asks for."""

# A step

DAMPING = 0.02
"""Resists the move of each vertex. Higher is steadier and slower."""
FIRST_DRAG, LEAST_DRAG = 1.0, 1e-3
"""Drag resists change in an edge. It rises where steps fail, so one spot does not stop all."""
DRAG_FALL, DRAG_RISE = 0.5, 16
"""The least and the greatest factor on an edge's drag in one step."""
MOST_STRETCH = 0.9
"""No edge vector changes by more than this share of its length in one step."""
GAP_KEPT = 0.25
"""No gap shrinks below this share of its width in one step."""
HALVINGS = 10
"""How often a step is halved before it is given up."""
LONGEST_MOVE = 6.0
"""No vertex moves further in one step. Longer moves have more pairs to test."""
USUAL_PAIRS = 12
"""Near pairs for each vertex. A step with more counts for more in the budget."""

# Speed

LISTED, STALE = 1.9, 0.6
"""Pairs this near are listed, anew when a vertex has moved that far. Lower means more lists."""
SMALL_FACE, FEW_PAIRS = 6, 8000
"""In a face with so few vertices, or with so few pairs in all, measuring beats searching."""
DENSE = 45
"""Up to so many vertices, numpy alone solves for a step."""
LEFT_OUT = 0.1
"""For each vertex, the stiffness that may lie outside the sparse pattern before it is renewed."""

# The start

TOO_FINE = 1e-7
"""A clearance at which floats are of no more use."""
GIVEN_CLEARANCE = 0.02
"""Over n, the least clearance at which the user's positions serve as the start."""
RETUNINGS, TUTTE_CLEARANCE = 20, 0.2
"""Tutte's springs are retuned at most so often, until the clearance is this much over n."""
MULTILEVEL, COARSEST = 150, 30
"""A graph with more vertices than the first number is coarsened, down to the second."""
LARGEST_CONCENTRIC = 2000
"""Up to so many vertices, symmetric rings are not coarsened. That takes several times as long."""
LEAST_CONTRACTED = 0.04
"""Coarsening ends when a level would lose a smaller share of the vertices, as it does at hubs."""
SPLIT = 0.45
"""The share of its least gap by which a vertex moves out of its twin. It must be below half."""
LEVEL_GAP, LEVEL_STEPS, USUAL_LEVEL_STEPS, MOST_LEVEL_STEPS = 0.28, 4, 16, 60
"""The steps on each level; the most while a gap is narrower than this; and than half of it."""
PINCHED = 0.03
"""A gap that is still narrower is then opened with the rest held still."""
LAST_STEPS = 5
"""The steps under the firm barrier after the finest level."""
SYMMETRY_TOLERANCE = 1e-4
"""How far a start may be from a symmetry that is then kept, as a share of its side."""
SOFT_STEPS, FIRM_STEPS = 120, 40
"""The most steps under each barrier."""
SOFT_GAIN, FIRM_GAIN = 4e-3, 4e-4
"""For each vertex, the fall in energy below which stepping stops. Higher stops sooner."""
WIDE_CORNER = math.pi / 4
"""Corners are widened to this angle, or to an even split at the highest degree."""
NARROWINGS, NARROWEST = (4, 30), math.radians(2)
"""The corner angle is divided by these in turn while the clearance is poor, but to no less."""
POOR_CLEARANCE = 0.1
"""Over √n, what is poor. Higher gives up angles more often."""
NARROWING_GAIN = 1.5
"""With crossings, narrower corners must raise the clearance by this factor; they cost more."""
