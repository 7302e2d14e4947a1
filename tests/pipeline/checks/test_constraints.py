"""Constraints: how `verify` checks them, and that released plug-ins do not lose them."""

import math
import pickle
from dataclasses import replace

import fewslopes
import networkx as nx
import pytest
from fewslopes import Draft, Drawing, Part, Plan, Sketch
from fewslopes.pipeline.checks.verification import violations
from fewslopes.pipeline.ir.constraints import Constraints
from fewslopes.pipeline.recipe.loading import load_recipe
from support.steering import drawn, sketch

CROSSED = {0: (0, 0), 1: (2, 2), 2: (0, 1), 3: (2, 1)}
PINS = {0: (0, 0), 2: (7, 0)}


@pytest.mark.parametrize(
    ("met", "unmet", "fault"),
    [
        ({"pins": {1: (2, 2)}}, {"pins": {1: (2, 3)}}, "pinned vertices have moved: 1"),
        (
            {"flow": "up", "flowing": ((0, 1),)},
            {"flow": "up", "flowing": ((2, 3),)},
            "edges do not point up: (2, 3)",
        ),
        (
            {"flow": "down", "root": 1},
            {"flow": "right", "root": 0},
            "the root 0 does not come before 2",
        ),
        ({"max_crossings": 1}, {"max_crossings": 0}, "more than the limit of 0"),
        ({"min_crossing_angle": 45}, {"min_crossing_angle": 45.001}, "less than 45.001°"),
        ({}, {"uncrossed": ((2, 3),)}, "must stay uncrossed are crossed: (2, 3)"),
    ],
)
def test_each_demand_is_checked_to_its_very_limit(met, unmet, fault):
    drawing, _ = drawn(sketch([(0, 1), (2, 3)], CROSSED), "keep")

    assert violations(replace(drawing, constraints=Constraints(**met))) == []
    [found] = violations(replace(drawing, constraints=Constraints(**unmet)))
    assert fault in found


@pytest.mark.parametrize(
    ("corners", "shown"),
    [
        ([(0, 0), (100, 0), (100, 100), (0, 100)], 8),
        ([(0, 0), (101, 0), (101, 100), (0, 100)], 8),
        ([(0, 0), (103, 0), (103, 100), (0, 100)], 4),
        ([(0, 0), (4, 0), (5, 2), (1, 2)], 2),
        ([(0, 0), (4, 0), (3, 2), (1, 2)], 2),
        ([(0, 0), (4, 0), (3, 3), (1, 2)], 1),
        ([(0, 100), (-95, 31), (-59, -81), (59, -81), (95, 31)], 10),
        (
            [
                (1100 * math.cos(k * math.pi / 30), 1000 * math.sin(k * math.pi / 30))
                for k in range(60)
            ],
            4,
        ),
    ],
)
def test_a_polygon_is_held_to_just_the_symmetries_that_it_shows(corners, shown):
    polygon = sketch(nx.cycle_graph(len(corners)).edges, dict(enumerate(corners)))
    drawing, _ = drawn(polygon, "keep")

    def faults(**demanded):
        return violations(replace(drawing, constraints=Constraints(symmetry=True, **demanded)))

    assert faults(symmetries={0: shown}) == []
    assert len(faults(symmetries={0: shown + 1})) == 1
    assert faults() == ["it shows no symmetry"] * (shown == 1)


def test_symmetric_points_with_lopsided_edges_show_no_symmetry():
    places = {0: (0, 0), 1: (2, 0), 2: (2, 1), 3: (0, 1)}
    drawing, _ = drawn(sketch([(0, 1), (1, 2), (2, 3), (0, 2)], places), "keep")
    demanded = replace(drawing, constraints=Constraints(symmetry=True))
    assert violations(demanded) == ["it shows no symmetry"]


def test_a_part_has_its_share_in_its_own_numbers():
    whole = Constraints(pins={4: (1, 2)}, flow="up", flowing=((4, 1), (0, 2)), root=2)

    first, second = whole.split([(0, 2), (1, 3, 4)])

    assert (first.pins, first.flowing, first.root) == ({}, ((0, 1),), 1)
    assert (second.pins, second.flowing, second.root) == ({2: (1, 2)}, ((2, 0),), None)


def test_further_fields_survive_changes_and_pickling():
    draft = Draft((), None, crossings=(((0, 1), (2, 3)),))
    part = Part((0,), (draft._replace(lower_bound=2),), crossed=True)._replace(lower_bound=1)

    copy = pickle.loads(pickle.dumps(part))

    assert copy.crossed and copy.drafts[0].crossings == draft.crossings


def rebuild(sketch: Sketch) -> Sketch:
    """As a plug-in may be written that knows only the released fields."""
    parts = [
        Part(vertices, tuple(Draft(a, b, c, d, e) for a, b, c, d, e in drafts), bound)
        for vertices, drafts, bound in sketch.parts
    ]
    return Sketch(sketch.plane, type(sketch.aims)(*sketch.aims), tuple(parts))


def on_a_parabola(plan: Plan) -> Drawing:
    return Drawing(plan.plane.graph, {v: (v, v * v) for v in range(4)})


@pytest.mark.parametrize(
    ("recipe", "graph"), [("figure", nx.cycle_graph(4)), ("any", nx.complete_bipartite_graph(3, 3))]
)
def test_a_released_plug_in_does_not_lose_them(recipe, graph):
    stages = [step.name for step in load_recipe(recipe).steps]
    stages.insert(stages.index("make-exact"), rebuild)

    drawing, _ = drawn(graph, stages, like=PINS, effort=0.2)

    assert {v: drawing.positions[v] for v in PINS} == PINS


def test_a_plug_in_that_ignores_them_fails_verification():
    with pytest.raises(fewslopes.VerificationError, match="pinned vertices have moved: 2"):
        drawn(nx.cycle_graph(4), ["parse", "embed", "aim", on_a_parabola, "verify"], like=PINS)


def test_a_finished_drawing_may_be_moved_and_written(tmp_path):
    drawing, _ = drawn(nx.cycle_graph(4), like=PINS)

    drawing.with_positions({v: (x + 1, y) for v, (x, y) in drawing.positions.items()}).write(
        tmp_path / "moved.json"
    )

    assert drawn(tmp_path / "moved.json", "keep")[0].points[0] == (1, 0)
