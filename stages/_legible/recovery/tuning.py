"""The tuned numbers of exact recovery."""

KEPT, LARGE_KEPT = 0.9, 0.98
"""The share of its clearance that a rounded drawing keeps. Lower gives shorter numbers."""
ACCEPTED = 0.175
"""Over √n. Rounding does not take a drawing below this clearance, for which it was accepted."""
COARSE_GAIN = 0.06
"""Units twice as coarse are worth a loss of clearance of 2 to this power."""
GOOD_IN_A_ROW = 4
"""Finer units are tried until so many keep the clearance. Higher finds a little more of it."""
TIDY_HALVINGS = (*(i / 4 for i in range(-2, 24)), *range(6, 25))
"""The units tried are the shortest edge, halved so many times."""
FINE_HALVINGS, LARGE_HALVINGS = (12, 24), (0, 4, 8, 12, 20, 32)
"""The same where short numbers do not matter, and for a large drawing."""
PROJECTION_WEIGHT, PROJECTION_STEPS = 1e11, 3
"""How much more the directions count than the places. Higher would be lost in rounding."""
SYMMETRY_TOLERANCE, EQUAL_UNITS = 0.1, 0.02
"""A symmetry is made exact if it holds within this share of the least gap, and of the units."""
