"""The tuned numbers of tidying. Turns and scores are in degrees, and work is in Newton steps."""

from gmpy2 import mpq

# Judging a drawing. Its score is the mean turn of its edges, and what follows here.

SKETCH_TURN, MAP_TURN = 12.0, 30.0
"""The most that edges may turn on average, unless the user says otherwise."""
PER_SLOPE = 2.6
"""Times the turn allowed in a sketch, the weight of the logarithm of the number of slopes."""
MAP_PER_SLOPE = 30.0
"""That weight for a map. Higher turns more maps onto the four directions of a metro map."""
EASY_TURN = 2 / 3
"""Turn beyond this share of what is allowed counts twice."""
WORST_TURN = 0.04
"""The weight of the greatest turn of any edge."""
STRETCHED, FITTED, STRAY = 0.8, 2.5, 3.0
"""What a palette costs that is an even one stretched, that is fitted to the sketch, or neither."""
OTHER_MAP, UNSNAPPED_MAP = 8.0, 15.0
"""What a map costs that has other directions than a metro map, and one that is left as it is."""
ON_GRID, ON_PLAIN_GRID = -3.0, -8.0
"""What a drawing on a grid costs, and one that has few slopes there."""
ROOM, CRAMPED = 0.5, 4.0
"""The share of the usual clearance that is asked for, and the cost of having half of that."""
SAME_SLOPE = 1.0
"""Edges of a sketch that are so near to parallel count as one slope."""
MORE_SLOPES, TOO_FAR, OFF_LIMITS = 1e3, 1e4, 1e5
"""The costs of more slopes than that count, of too much turn, and of missing an aim."""
ROUNDING_TURN, TIDY_SLOPES, GRID_SLOPES = 0.75, 4, 6
"""A sketch is tidy already if, within this turn, it has so few slopes; or so few on a grid."""

# Palettes

SIZES = 9
"""So many sizes of palette are tried, from the least that the degrees allow."""
LARGER = (1.5, 2, 3)
"""And then these multiples of the last size."""
LATTICE_VECTORS = (4, 5)
"""Palettes of all whole vectors of at most so many steps are tried too."""
MAP_SIZES = (4, 6, 8, 10, 12, 16)
"""The even palettes for a map."""
STRETCHES = ((1, 2), (2, 3), (3, 4), (4, 3), (3, 2), (2, 1), (7, 4), (4, 7))
"""The fractions by which an even palette may be made taller."""
MAGNETS = (2.0, 7.0)
"""A fitted slope so near to an axis, a diagonal or the mirror image of another becomes that."""
FITTING_STARTS, FITTING_STEPS = 4, 8
"""Fitting a palette starts from so many even ones, and takes so many steps from each."""

# The search

SKETCH_EDGE, SKETCH_SLACK = 4.0, 2.5
"""A sketch's usual edge in units: higher lets narrower gaps stand. Its edges hardly pull."""
SKETCH_ATTRACTION = 10.0
"""Over the square of its edges' length, how firmly a vertex is held to its place."""
SKETCH_CORNER = 0.1
"""In radians, the corner below which a sketch is widened before it is snapped."""
AGAIN, DISAPPOINTMENT = 1.0, 6.0
"""A palette that has been tried promises so much less, and up to so much more if it fell short."""
SPARE = 0.45
"""The most edges that may stay off a palette, as a share of all."""
MAP_SIDE = 2.0
"""Times √n, a map's side in units."""
MAP_BEARINGS, MAP_ATTRACTION = 6.0, 0.01
"""While a map is evened out, the weights of its bearings and of its places."""
UNTANGLINGS, HOPS, HOP = 3, 80, 1.5
"""The rounds in which a map's places may hop, the hops tried for each, and their usual length."""
MOST_UNTANGLED = 1500
"""A map with more edges keeps its crossings, as the work grows with their square."""
HOP_TURN, HOP_GAIN = 1.0, 0.5
"""In crossings, the cost of an edge turned by a radian, and the least that a hop must gain."""
NEARLY_SNAPPED = 4.0
"""A sketch that misses a palette by no more on average is first just projected onto it."""
STEPS, LARGE = 2200, 150
"""The budget. It shrinks with the root of the size, from so many vertices on."""
WORRY, SAFE_TURN = 0.4, 0.4
"""With no success after this share of the budget, a palette must promise that share of the turn."""
LARGEST = 5000
"""A larger sketch is only projected."""

# Locating

NEWCOMER = 1.5
"""So many times shorter than the usual edge is that of a vertex without a place."""

# Grids

FINEST_GRID = 8
"""The most grid lines to a usual edge."""
OFF_GRID = (0.04, 0.2, 0.35)
"""In cells, how far a vertex may lie from its grid line. Each is tried."""
SHORT_STEP, SHORT_OFFSET = mpq(1, 200), mpq(1, 20)
"""In cells, how far the step and the offset of a grid may be rounded to get short numbers."""
MOST_LINES = 400
"""The most grid lines across a sketch."""
