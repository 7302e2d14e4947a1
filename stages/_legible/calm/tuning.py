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
CRAMPED = 0.25
"""Over n. With less clearance, a drawing must not lose any, and one as symmetric will do."""
SHORT = 0.8
"""Times √n. Tails of up to so many vertices are straightened even if the longer ones cannot be."""
PACE = Pace(40, 0.3)
FIRMNESS = 4
"""All other edges are held to their rays so many times as hard as those that are straightened."""
SYMMETRIC = 0.01
"""A symmetry counts as shown if it holds within this share of the longer side."""
