"""The tuned numbers of the search for symmetry."""

FLIPS_A_VERTEX, FLIP_WORK = 8, 1500
"""Flips are tried so often for each branching vertex, but on so many vertices in all at most."""
WORK = 20_000
"""The search for a symmetric outer face ends after about so many visits to vertices."""
PLANTINGS = 6
"""The pendant trees are put back into so many of the most symmetric embeddings."""
DEMANDED_EFFORT = 30
"""Flips and visits are multiplied by this if symmetry is demanded."""
SETBACK = 0.15
"""The chance that a flip is kept though it leaves fewer faces alike."""
DRAFTS = 2
"""So many symmetric embeddings go on to be drawn. More take time from the others."""
PALETTES = 10
"""So many sizes of palette are tried. More are slower, and seldom save a slope."""
STEPS = 6000
"""The budget for one component."""
UNASKED_STEPS = 1400
"""Over √n. Unless symmetry is demanded, no attempt begins after so many steps."""
ANGLE_ERROR = 1e-3
"""In radians, how far a rational direction may be from the regular one. Lower is longer."""
REGULAR = 0.004
"""How far a vertex may be from its symmetric place, as a share of the diameter."""
BUCKLED = 0.15
"""A start whose vertices are so near to theirs, as a share of its side, is made symmetric."""
PARALLEL = 1e-4
"""In radians. Edges of an unsnapped drawing that are so near are parallel by symmetry."""
CLASSES = 40
"""Where not all parallels can be exact, so many of their classes are tried one by one."""
GRID = 200
"""An unsnapped drawing is rounded to its narrowest gap over this number."""
NEARLY_REGULAR = 0.009
"""The same as REGULAR where the slopes are limited, and may be less regular themselves."""
SAMPLES, STRESS_STARTS = 60, 24
"""With crossings: the random automorphisms that are looked at, and the layouts of each order."""
LARGEST_CROSSED = 300
"""The most vertices of a component with crossings, a sketch or pins that is made symmetric."""
RECOVERY = 10
"""So many steps are charged for solving a drawing exactly."""
LOOKS_PARALLEL = 0.008
"""In radians. The eye takes edges that are so near for parallel."""
FALSE_PARALLEL = 3
"""A slope that looks like another but is not counts as so many more."""

# With a sketch or with pins.

RESEMBLANCE = 0.5
"""A drawing roughly shows a symmetry if it correlates so well with its image."""
UPRIGHT = 0.2
"""In radians. An axis that is so near to upright, level or diagonal is made so."""
INERTIA = 1e-4
"""How dear it is to move the centre or the axis, if missing a pin by as much costs 1."""
SKETCH_TURN, PINNED_TURN = 15.0, 20.0
"""Mean turns in degrees: of a sketch to be symmetric, and round pins to have fewer slopes."""
GRAINS = 4096
"""A drawing that has been bent is rounded to about so many steps along its side."""
