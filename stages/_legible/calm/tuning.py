"""The tuned numbers of calming a picture."""

from ..snapping.tuning import Pace

STEPS = 600
"""The budget for one component."""
KEPT = 0.92
"""A drawing with straighter paths is taken if it keeps this share of the clearance."""
SIDE_IN_CHAINS, LEAST = 3, 1 / 58
"""Or if its side can hold so many of the longest path that was bent, down to this clearance."""
KEPT_FOR_SYMMETRY, AMPLE = 0.5, 1 / 20
"""A more symmetric drawing is taken if it keeps this share of the clearance, or has that much."""
SHORT = 0.8
"""Times √n. Tails of up to so many vertices are straightened even if the longer ones cannot be."""
PACE = Pace(40, 0.3)
FIRMNESS = 4
"""All other edges are held to their rays so many times as hard as those that are straightened."""
SYMMETRIC = 0.01
"""A symmetry counts as shown if it holds within this share of the longer side."""

# Widening the narrowest gaps

WIDENING, WIDENING_STEPS = 1.04, 14
"""Each step aims to widen the least gap by this factor. More presses gaps that do not count."""
GAP, BOX = 0.8, 2e4
"""The least gap in the energy's unit, well within its reach; and the weight of the box."""
WORTHWHILE = 1.02
"""The least gain in clearance for which even spacing is given up."""
