"""The tuned numbers of snapping. Angles are in radians, and work is in Newton steps."""

import math
from typing import NamedTuple


class Pace(NamedTuple):
    """How fast an attempt goes. A slow one succeeds more often, but several fast ones do better."""

    steps: int
    debt: float
    """The share of an edge's error that is added to its debt at each step."""
    weight: float = 8.0
    """The first pull towards the rays, with four slopes."""
    growth: float = 30.0
    """The factor by which every weight grows in these steps."""
    keenness: float = 15.0
    """That of an edge far from its ray grows by e to this power besides."""
    haste: float = 1.0
    """An easy step counts for up to so many. Higher is faster, and leaves less clearance."""


# One attempt

BRISK_PACES = (
    Pace(35, 0.6, 2.5, 250, haste=2),
    Pace(25, 0.6, 6, 100, haste=2),
    Pace(60, 0.5, 2.5, 250, haste=2),
)
"""Attempts take these in turn. A weak first pull lets narrow places open before rays are chosen."""
PACES = (Pace(70, 0.45), Pace(110, 0.35), Pace(60, 0.55, 15), Pace(200, 0.3, 5))
"""The same where vertices are tied to places, and a weak pull would turn no edge."""
SYMMETRIC_PACE = Pace(40, 0.45)
"""Symmetry leaves few choices, so these attempts are short."""
LEAST_SHARE = 0.3
"""A step that is cut short counts for at least this much of one. Higher gives up sooner."""
EASY = 0.5
"""A step is easy if no edge changes by this share of its length."""
ARRIVED = 0.006
"""When all edges are this near their rays, they are given their full weight."""
STIFF = 1e5
"""That full weight."""
STIFFENING, STIFFENING_STEPS = 30.0, 6
"""The factor by which the weights then rise in a step, and the most such steps."""
HELD = 4e-4
"""An edge that then stays further from its ray cannot have it."""
NEARLY_SYMMETRIC = 0.04
"""How far a symmetry may take a ray from the nearest other, and still be kept."""
NUDGE = 20
"""A symmetric start is shaken by its least gap over this number."""
OVERTIME = 10
"""Further steps for late edges, before they are counted again."""
FEW_LATE, LARGE_FEW_LATE = 1 / 8, 1 / 4
"""Late edges are waited for or repaired if they are at most this share. Higher gives up later."""
DWINDLING = 0.8
"""Spots that are too many to repair are waited for, while their edges fall by this factor."""
LATE_PER_SPARE = 10
"""The further late edges that are hoped to arrive for each edge that may be let go."""
USUAL_LENGTH = 2.0
"""In a large component an edge is pulled in proportion to its length over this."""
DEALING_ROUNDS = 60
"""Beyond the highest degree, through so many corners one edge may push another on."""

# Repairs

REPAIRS = 3
"""How often the stuck spots of an attempt are repaired."""
REPAIR_PACE = Pace(10, 0.6, 600, 150, 0)
"""Stiff from the start and not keen, so that the shake has time to move edges to other rays."""
SHAKE = 0.8
"""A loosened edge gets a random debt of about so many rays."""

# Windows

PIECE, WIDEST_WINDOW = 20, 100
"""A window is grown from so many late edges, to so many edges. Its work is cubic in those."""
POPULATION, MOST_MOVES = 100, 5
"""The deals in a generation, and about the most edges that one of them moves of its own accord."""
PUSHES = 10
"""Through so many corners a move may push other edges on."""
SHORT, COLLAPSED = 1.2, 0.35
"""Edges count as at least so long, and collapse below this share. Higher fits fewer, but wider."""
TIGHT, TIGHT_GAPS = 0.8, 30
"""Narrower gaps are to get this wide, and can collapse too. A window has the tightest so many."""
MOVE_COST = 0.2
"""Of a move by one ray, beside squared logarithms of the changes in length."""
ASIDE = 0.2
"""How readily a free edge leaves its ray. Higher narrows the angles beside it."""

# Polishing

POLISH_STEPS, LARGE_POLISH_STEPS = 30, 12
"""The most steps."""
POLISH_GAIN, POLISH_PATIENCE = 0.005, 2
"""They stop when so many whole steps have each added less than this share to the clearance."""
POLISH_WEIGHT = 3e7
"""The pull towards the rays, which must outweigh the hard barrier."""
WIDENING = 1.15
"""Each step aims to widen the least gap by this factor. Higher serves more gaps, each less."""
POLISH_GAP = 0.35
"""The least gap is first scaled up to this. Higher leaves more of the drawing without a barrier."""

# Orientations

VISIBLE_CORNER = math.pi / 10
"""An angle that is wide enough to see."""
TRIED_TURNS = 46
"""So many turns up to a right angle, each way, are tried to align a start with the rays."""
SYMMETRY_TOLERANCE = 0.01
"""How far the vertices of a start may be from a symmetry that is kept."""
SYMMETRIC_TRIES = 8
"""At most so many attempts with one palette keep a symmetry."""
SYMMETRIC_SHARE = 0.25
"""The share of the budget that they may take while there is no drawing: they get no repairs."""
SHEAR = 0.6
"""The most that a start is sheared to vary it, if a flow forbids turning it."""

# The schedule

RISES = (0, 0, 1, 1, 2, 3, 4, 6, 8, 12)
"""The slopes above the lower bound that are tried in turn, until an attempt succeeds."""
LARGE_RISES = (0, 1, 2, 3, 4, 6, 10)
"""The same for a large component."""
LOST_STEPS = 0.25
"""It gives its smallest palette up when steps that are cut short lose this share of a budget."""
MANY_WHEELS = 5
"""A large component with more wheels skips the small palettes that are on no lattice."""
WIDE_PALETTES = (12, 16, 20, 26, 34, 46, 64, 90)
"""For a component with crossings, up to half its edges: tried in turn until one succeeds."""
EVEN_ENOUGH = 0.85
"""Some of the given directions are tried alone if their least gap is this share of an even one."""
TRIES = 14
"""After a success, each smaller palette is tried at most so often."""
REFINING, REFINEMENTS, REFINED_STARTS = 0.05, 5, 3
"""The share of the budget, the attempts and the starts that go into more clearance."""
PATIENCE = 6
"""The budgets that may be spent while a limit is not met, as the alternative is a refusal."""
SPARE, VERTICES_PER_SPARE = 3, 40
"""The edges that may be left off the palette, and one more for each so many vertices."""
GENEROUS = 12
"""A large component gets the further ones, or stops at its budget, only at so many slopes."""
STRAY_COST = 0.5
"""In slopes, what any such edge costs. In a large component it shows only by a narrow angle."""
CROSSINGS_COST = 4
"""In slopes, what it costs to have twice the crossings."""
SYMMETRIC_BONUS = 3
"""A symmetry is worth so many times the clearance."""
OUTERPLANE_BONUS = 1.5
"""The worth of having every vertex outside. Lower folds ears inwards for a little clearance."""
OVERBRACED_SHARES = ((6, 0.15), (1, 0.6))
"""With so many edges too many, annealing is the better hope: snapping gets this share."""
HOPELESS_TRIANGLES = (4, 20)
"""With a bound so far above the evident one, and so many edges too many, annealing alone tries."""
CROSSED_STEPS = 1.4
"""A small component with crossings, whose bound is far too low, gets so many budgets."""
SHARING_EFFORT = 3
"""The effort is divided by this when a component tries the slopes of the others."""


def large_repairs(vertices: int) -> int:
    """Each ends in a pull of the whole drawing, so the largest can afford the fewest."""
    return max(min(round(budget(vertices) / 16), 8), REPAIRS)


def reparable_spots(vertices: int) -> float:
    """With more, windows would take longer than waiting or another attempt."""
    return 6 + vertices / 100


def generations(vertices: int) -> tuple[int, ...]:
    """For each of ever wider windows. The dearer a step of the whole is, the more are worth it."""
    return tuple(round(count * (1 + vertices / 2000)) for count in (2, 3, 3))


def judging_steps(products: int, vertices: int) -> float:
    """Judging deals by so many multiplications takes as long as this many steps."""
    return (250 + products / 30_000) / (vertices + 70)


def budget(vertices: int) -> float:
    """A step takes time in proportion to the size, and a large graph is given longer."""
    return max(70_000 / (vertices + 70), 1300 / vertices ** (1 / 3))
