"""The tuned numbers of leaving space for labels. Lengths are in ems."""

# What is tried

PAGE_SHARE = 0.95
"""So much of the page is used. The rest is for labels that the painter places otherwise."""
FULLEST = 0.45
"""If the labels alone cover more of the page than this, nothing is tried."""
TOO_FINE = 1e-4
"""A drawing with less clearance than this is beyond help."""
TALLER = 1, 1.25, 1.5, 2
"""A drawing may be made so many times as tall, to fill the page. More distorts its angles."""
VIEWS = 2
"""So many views of a drawing are worked on: as it is, taller, or turned."""
HEAD_START = 1.5
"""The drawing as it is goes first unless its labels overlap by so much more."""
MOST_LED, SECOND_EFFORT = 0.1, 0.5
"""With a greater share of labels cramped, the search goes on for smaller type, at this effort."""
GAIN = 0.8
"""A drawing takes the place of another if its crowding costs so much less."""
UNITS = 32, 1024, 2**20
"""Coordinates are rounded to so many parts of an em; to the next if that spoils the drawing."""
NEARLY_SYMMETRIC = 0.05
"""A motion keeps a symmetry if it strays from it by less than this share of its size."""

# Places and air

DOT = 0.3
"""The radius of a vertex."""
OWN_AIR, OFF_ITS_EDGE = 0.14 + 0.14j, 0.3
"""Between a label and the edges of its own vertex; and between an edge and its own label."""
AIR, LABEL_AIR = 0.4 + 0.4j, 0.7 + 0.45j
"""Wanted between a label and an edge or a dot, and between two labels; sideways and upward."""
CRAMPED, SETTLED = 0.2, 0.1
"""A label is cramped if it lacks so much air. Work ends when none lacks more than the second."""
TOUCHING, TOUCH_COST = 0.35, 10
"""An outline that lacks so much air touches something, which is as bad as lacking the second."""
STALE_COST = 0.3
"""Each round that a place stays overlapped adds this to its cost, so that others are tried."""
WORST_OVERLAP = 20
"""What a place costs, for each obstacle from which no growth would part it."""

# Stretching

GAP, BARRIER = 1.8, 0.25
"""Below this a vertex and an edge repel, with this weight. Lower leaves more space to labels."""
LEAST_GAP, NARROW_COST = 0.6, 15
"""No gap is narrowed below the first. One that is e times narrower is as bad as such overlap."""
LINEAR_ABOVE = 0.3
"""Overlaps cost their square up to here. Lower crowds a few labels much, not many a little."""
STRETCH_COST, MOVE_COST = 0.005, 0.0005
"""Of the squared change in an edge, and in a vertex, in one round. Higher changes less."""
MOVE = 2.0
"""The most that a vertex moves in one round. Higher has more pairs to watch."""
NEWTON_STEPS, HALVINGS = 4, 8
"""The steps of a round, and how often one is halved before it is given up."""
ROUNDS, PATIENCE = 40, 8
"""The most rounds in all, and without progress."""
TRIAL_ROUNDS, PROMISING = 5, 2
"""After so many rounds a drawing is dropped, if it has so many times the cramped labels of the
best, and as many more."""

# Snapping anew

ATTEMPTS, ATTEMPT_WORK = 12, 500
"""The most attempts at effort 1; and no more than the second number over the vertices."""
FIRST_ATTEMPTS = 4
"""No more are made if these all fail, or if only hubs are cramped, which may have no corner."""
OVERLAP_WEIGHT = 5.0
"""Of a squared overlap in the energy. Higher leaves more space, and fewer attempts succeed."""
FREE_STEPS = 8
"""Steps in which the labels shape the drawing before any edge is pulled to a ray."""
STEPS_A_CHOICE, WATCHED = 8, 3.0
"""The labels choose their places anew after so many steps, and keep off what is then so near."""
HUB = 6
"""From this degree on, a label pushes the edges of its own vertex aside."""
