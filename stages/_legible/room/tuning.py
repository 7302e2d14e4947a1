"""The tuned numbers of making room for labels. Lengths are in ems."""

MOST_VERTICES = 200
"""A larger graph is left as it is: its labels have no chance on one page."""
PAGE_SHARE = 0.95
"""So much of the page is used. The rest is for labels that the painter places otherwise."""
FULLEST = 0.45
"""If the labels alone cover more of the page than this, nothing is tried."""
DOT = 0.3
"""The radius of a vertex."""
STEPS = (0.2, 1.3), (0.55, 1.3), (0.9, 1.3), (0.9, 3.0), (1.4, 2.0), (2.0, 1.3)
"""Ever further from a vertex: the gap, and how much a corner of the label, not a side, faces it."""
NARROW = 2.2
"""In radians. Only where no corner is wider does a label go further than the first three steps."""
OWN_AIR = 0.14 + 0.14j
"""Between a label and the edges of its own vertex."""
DISTANCE_COST = 0.1
"""A label that stands an em further off is as bad as one that overlaps by so much."""
OUTLINE = 0.45 + 0.4j
"""From a label to the outline round it, sideways and upward."""
SHOWN = 1.0
"""So much more lies between two outlines than between two labels, so that an edge shows."""
AIR, LABEL_AIR = 0.4 + 0.4j, 0.7 + 0.45j
"""Wanted between a label and an edge or a dot, and between two labels; sideways and upward."""
CRAMPED, SETTLED = 0.3, 0.1
"""Room is made if a label lacks so much air, and until none lacks more than the second."""
GAP = 1.1
"""Vertices stay so far from edges, unless they were nearer. Lower makes more room for labels."""
MOVE = 2.0
"""The most that a vertex moves in one round. Higher is quicker, with larger linear programs."""
MOVE_COST = 0.01
"""Moving a vertex by an em is as bad as an overlap by so much."""
ROUNDS, PATIENCE = 40, 8
"""The most rounds in all, and without progress."""
GRUDGE = 0.3
"""Each round that a place stays overlapped adds this to its cost, so that others are tried."""
UNITS = 32, 1024, 2**20
"""Coordinates are rounded to so many parts of an em; to the next if that spoils the drawing."""
CHOICES = 2
"""How often the labels choose their places in each round."""
TALLER = 1, 1.25, 1.5, 2
"""A drawing may be made so many times as tall, to fill the page. More distorts its angles."""
SHAPES = 2
"""So many shapes of a drawing are worked on: as it is, taller, or turned."""
LOYALTY = 1.5
"""The drawing as it is goes first unless its labels overlap by so much more."""
TOO_FINE = 1e-4
"""A drawing with less clearance than this is beyond help."""
