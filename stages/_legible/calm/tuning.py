"""The tuned numbers of calming a picture."""

from ..snapping.tuning import Pace

STEPS = 600
"""The budget for one component."""
KEPT, ROOMY = 0.85, 1 / 20
"""A calmer drawing is taken if it keeps this share of the clearance, or has that much anyway."""
SIDE_IN_CHAINS, LEAST = 2.2, 1 / 58
"""For a long chain the picture may be so many times as long as that, down to this clearance."""
KEPT_FOR_SYMMETRY = 0.5
"""The share for a drawing that is more symmetric."""
SHORT = 0.8
"""Times √n. Tails of up to so many vertices are straightened even if the longer ones cannot be."""
PACE = Pace(40, 0.3)
FIRMNESS = 4
"""All other edges are held to their rays so many times as hard as those that are straightened."""
SYMMETRIC = 0.01
"""A symmetry counts as shown if it holds within this share of the longer side."""
