"""The tuned numbers of tidying. Turns and scores are in degrees, and work is in Newton steps."""

from typing import NamedTuple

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
STRETCHED, FITTED, STRAY = 0.8, 1.5, 3.0
"""What a palette costs that is an even one stretched, that is fitted to the sketch, or neither."""
OFF_SLOPE, BENT, CROSSED = 100.0, 45.0, 100.0
"""Over the edges of a map, the cost of one off the four slopes, of a bend, and of a crossing."""
ON_GRID, ON_PLAIN_GRID = -3.0, -8.0
"""What a drawing on a grid costs, and one that has few slopes there."""
CLEARANCE, CRAMPED = 0.5, 4.0
"""The share of the usual clearance that is asked for, and the cost of having half of that."""
MAP_CLEARANCE, MAP_CRAMPED = 1.0, 12.0
"""The same for a map. Higher spends slopes on even spacing."""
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
FIRST_SHARE, LAST_SHARE = 0.1, 0.2
"""The shares of it for snapping before annealing, and after."""
MANY_SLOPES = 6
"""A sketch that snapping leaves with more is annealed. Lower takes time, and gains nothing."""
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

# Annealing. Lengths are in lattice steps, and costs in units of temperature.


class Prices(NamedTuple):
    slant: complex
    """The lattice is spanned by 1 and this."""
    slopes: tuple[float, float, float]
    """Of an edge whose slope has these `PERIODS`."""
    new_slope: float
    """Over the number of edges that have an edge's slope. Higher turns edges to save slopes."""
    turn: float
    """For each radian."""
    place: float
    """For the square of a vertex's distance from its start."""
    length: float = 0.0
    """For the root of an edge's length, in `EDGE`s, being off 1. Higher evens the spacing."""
    bend: float = 0.0
    """Of a bend in a chain."""
    swap: float = 0.0
    """Of two edges that change places round their vertex."""


MAP_PRICES = Prices(1j, (0, 2, 3.5), 2, 1, 0.001, length=2.5, bend=1.2)
OCTILINEAR_PRICES = MAP_PRICES._replace(slopes=(0, 7, 9), turn=0.5)
"""Where the user allows only the four slopes."""
SKETCH_PRICES = Prices(0.5 + 0.875j, (0, 0.1, 1.5), 6, 2.5, 0.03, length=0.8, swap=30)
PERIODS = (1.5, 2.25, 4)
"""Lengths of the shortest lattice vector with a slope. The four of a metro map are below 1.5."""
FIRST_EDGE, EDGE = 3.2, 2
"""The usual edge at the start, and the length that is aimed at. Higher makes a finer lattice."""
FAR_TURN = 1.5
"""The weight of the square of a turn. Higher spreads the turn over more edges."""
GAP, CROWDING, TOUCHING = 1.4, 1.4, 0.05
"""A narrower gap costs about so much over its square, to which the last is added."""
NARROW, NARROW_ANGLE = 8, 25
"""What a closed corner costs, and in degrees one that costs nothing. Higher pulls hubs together."""
CROSSING = 4.0
"""Higher leaves more edges off the four slopes, to avoid crossings."""
HEAT, COLD, ROUNDS = 1.5, 0.15, 30
"""The first and last temperature, and the rounds between. More find fewer slopes, in more time."""
LOW_HEAT, FEW_ROUNDS = 1.0, 15
"""The same for a map that has the four slopes already, and only wants its chains straight."""
MOVES, SMALL = 5, 30
"""The moves of a round for each vertex; but at least for so many vertices."""
JUMP, SHIFTS = 5, 6
"""The longest shift, and how many get the dear test. More escape from tighter spots."""
RESTLESS = 0.4
"""How often that test is made for a group whose edges are best as they are."""
STRICTER, DEARER, NEAR_LIMIT = 1.15, 1.08, 0.9
"""The rise in a round of the price of too many crossings, and of turn near its limit."""
LAST_ROUNDS = 6
"""The drawings of so many rounds are judged."""
LARGEST_ANNEALED, WIDEST_LATTICE = 200, 300
"""The most vertices, and the most steps between them, for which annealing is quick enough."""
ON_LATTICE = (3, 4, 6, 8)
"""These palettes are the short vectors of a lattice: over-braced spots fit them more often."""
