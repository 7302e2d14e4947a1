"""The recipe `figure`, as its users meet it. Every drawing here has passed `verify`."""

import io
import json
import logging
import os
import subprocess
import sys
from dataclasses import replace
from itertools import product
from random import Random

import fewslopes
import networkx as nx
import pytest
from fewslopes.pipeline.exact.geometry import slope
from fewslopes.pipeline.exact.induced import induced_embedding
from fewslopes.pipeline.exact.measures import smallest_angle
from fewslopes.pipeline.report.messages import collected
from fewslopes.stages._generate.families import generate
from fewslopes.stages._legible import progress
from fewslopes.stages._plane.faces import darts, face, ring_from
from gmpy2 import mpq

STAGES = ["parse", "embed", "aim", "choose-embedding", "lower-bound", "spread", "snap", "anneal"]
STAGES += ["make-exact", "arrange", "verify", "export"]


def figure(graph, recipe="figure", **aims):
    return fewslopes.draw(graph, recipe, options={f"aim.{key}": v for key, v in aims.items()})


def without(*names):
    return [name for name in STAGES if name not in names]


def slopes_in(drawing):
    return {slope(drawing.points[e.source], drawing.points[e.target]) for e in drawing.graph.edges}


@pytest.mark.parametrize(
    ("graph", "slopes"),
    [
        (nx.path_graph(9), 1),
        (nx.cycle_graph(3), 3),
        (nx.cycle_graph(7), 2),
        (nx.cycle_graph(12), 2),
        (nx.complete_graph(4), 6),
        (nx.circular_ladder_graph(3), 4),
        (nx.cubical_graph(), 4),
        (nx.dodecahedral_graph(), 4),
        (nx.wheel_graph(7), 3),
        (nx.wheel_graph(9), 4),
        (nx.grid_2d_graph(4, 5), 2),
        (nx.balanced_tree(3, 2), 2),
    ],
    ids=str,
)
def test_a_symmetric_graph_is_optimal_upright_and_in_small_whole_numbers(graph, slopes):
    drawing = figure(graph)
    assert (drawing.slopes, drawing.optimal, drawing.lower_bound_scope) == (slopes, True, "graph")
    width = max(x for x, _ in drawing.points)
    assert {(width - x, y) for x, y in drawing.points} == set(drawing.points)
    assert all(c.denominator == 1 and 0 <= c < 200 for point in drawing.points for c in point)


def test_a_grid_has_square_cells():
    assert set(figure(nx.grid_2d_graph(3, 5)).points) == set(nx.grid_2d_graph(5, 3))


@pytest.mark.parametrize("family", ["halin", "cycle-tree", "nested-pseudotree", "partial-2-tree"])
@pytest.mark.parametrize("size", [20, 60])
def test_a_member_keeps_its_embedding_with_few_slopes_and_room(family, size):
    graph = generate(family, size, max_degree=4, seed=size)
    drawing = figure(graph, effort=0.3)
    rotation, (outer,) = induced_embedding(graph, drawing.points)
    assert all(ring_from(a, b[0]) == b for a, b in zip(rotation, graph.rotation, strict=True))
    assert graph.outer_darts[0] in darts(face(rotation, outer))
    assert drawing.slopes <= drawing.lower_bound + 2
    assert drawing.clearance >= 1 / 60
    assert smallest_angle(graph, drawing.points) >= 15


def test_the_sparse_numerics_draw_a_larger_graph():
    drawing = figure(generate("halin", 320, max_degree=4), effort=0.3)
    assert drawing.slopes <= 5
    assert drawing.clearance > 1 / 150


def spider(legs):
    return nx.Graph([(v, v + legs if v else leg) for leg in range(1, legs + 1) for v in (0, leg)])


@pytest.mark.parametrize("graph", [nx.star_graph(99), nx.wheel_graph(100), spider(49)], ids=str)
def test_snapping_fills_the_rays_round_a_hub(graph):
    drawing = figure(graph, without("anneal"), effort=0.3)
    assert drawing.optimal
    assert drawing.clearance > 1 / 60


def test_a_drawing_with_thin_faces_survives_rounding(monkeypatch):
    # With no dealing of rays, stray edges are left.
    monkeypatch.setattr("fewslopes.stages._legible.snapping.tuning.DEALING_ROUNDS", -99)
    assert figure(nx.complete_bipartite_graph(2, 30)).clearance > 1 / 200


def test_a_triangulation_is_annealed():
    graph = nx.icosahedral_graph()
    drawing = figure(graph, without("snap"), effort=0.2)
    assert drawing.slopes <= 16 < fewslopes.draw(graph, "certified").slopes


def nest(length, rings, seed):
    """Cycles within cycles, with a diagonal either way in each cell, in no helpful order."""
    random, edges = Random(seed), []
    for ring, i in product(range(rings), range(length)):
        a, b = ring * length + i, ring * length + (i + 1) % length
        edges.append((a, b))
        if ring:
            edges += (a, a - length), random.choice([(a, b - length), (b, a - length)])
    return nx.Graph(random.sample(edges, len(edges)))


@pytest.mark.parametrize(("length", "core"), [(3, False), (3, True), (4, False), (6, True)])
def test_a_nest_of_cycles_is_drawn_concentrically(length, core):
    graph = nest(length, 12, length)
    graph.add_edges_from(("core", v) for v in range(length * core))
    drawing = figure(graph, without("snap"), effort=0.1)
    assert drawing.slopes <= 6 * length
    assert drawing.clearance > 1 / 120


def test_a_nest_keeps_an_outer_face_that_is_no_ring():
    graph = nx.Graph((v, v + d) for v in range(27) for d in (1, 2, 3) if v + d < 27)
    drawing = fewslopes.draw(graph, options={"embed.outer": [12, 13, 15], "aim.effort": 0.1})
    rotation, (outer,) = induced_embedding(drawing.graph, drawing.points)
    assert {drawing.graph.vertices[v].id for v in face(rotation, outer)} == {12, 13, 15}
    assert drawing.lower_bound is not None


def triangle_round_two_leaves():
    rotation = {0: [1, 3, 2], 1: [2, 4, 0], 2: [0, 1], 3: [0], 4: [1]}
    graph = nx.Graph(rotation, outer_edge=(1, 0))
    nx.set_node_attributes(graph, rotation, "rotation")
    return graph


def test_a_given_embedding_costs_slopes_that_a_free_one_saves():
    kept = figure(triangle_round_two_leaves())
    assert (kept.slopes, kept.optimal, kept.lower_bound_scope) == (5, True, "embedding")
    free = fewslopes.draw(triangle_round_two_leaves(), "figure", options={"embed.source": "free"})
    assert (free.slopes, free.optimal, free.lower_bound_scope) == (3, True, "graph")


def test_rotations_alone_leave_the_outer_face_to_be_chosen():
    graph = triangle_round_two_leaves()
    del graph.graph["outer_edge"]
    assert figure(graph).slopes == 3


def test_a_named_outer_face_is_kept():
    drawing = fewslopes.draw(
        nx.circular_ladder_graph(3), "figure", options={"embed.outer": [0, 1, 2]}
    )
    rotation, (outer,) = induced_embedding(drawing.graph, drawing.points)
    assert set(face(rotation, outer)) == {0, 1, 2}
    assert (drawing.slopes, drawing.lower_bound, drawing.lower_bound_scope) == (6, 6, "embedding")


def test_given_positions_say_which_way_is_up():
    graph = nx.grid_2d_graph(2, 5)
    nx.set_node_attributes(graph, {(x, y): (x + y % 2 / 5, y) for x, y in graph}, "pos")
    assert figure(graph).positions == {v: v for v in graph}


def test_components_share_their_slopes():
    parts = [nx.cubical_graph(), nx.star_graph(5), nx.cycle_graph(3), nx.cycle_graph(6)]
    drawing = figure(nx.disjoint_union_all([*parts, nx.path_graph(2), nx.empty_graph(2)]))
    assert (drawing.slopes, drawing.optimal) == (4, True)
    assert drawing.clearance > 1 / 20


@pytest.mark.parametrize(
    ("directions", "allowed"),
    [
        ("orthogonal", {0, None}),
        ("hexagonal", {0, mpq(7, 4), mpq(-7, 4)}),
        ("octilinear", {0, None, 1, -1}),
        (["1/2", "-2"], {mpq(1, 2), -2}),
        ([0, 0.5, "vertical"], {0, mpq(1, 2), None}),
    ],
)
def test_fixed_directions_are_kept(directions, allowed):
    parts = [
        nx.hexagonal_lattice_graph(1, 2),
        nx.star_graph(4),
        nx.cycle_graph(5),
        nx.path_graph(2),
    ]
    graph = nx.Graph(nx.disjoint_union_all(parts).edges)
    assert slopes_in(figure(graph, directions=directions)) <= allowed


def test_the_octilinear_recipe_draws_a_halin_graph():
    drawing = fewslopes.draw(generate("halin", 25, max_degree=5), "octilinear")
    assert slopes_in(drawing) <= {0, None, 1, -1}


@pytest.mark.parametrize(
    ("graph", "aims", "message"),
    [
        (
            nx.complete_graph(4),
            {"directions": "octilinear"},
            "at least 6 slopes in every embedding",
        ),
        (
            triangle_round_two_leaves(),
            {"max_slopes": 4},
            "at least 5 slopes in the given embedding",
        ),
        (
            nx.complete_graph(4),
            {"directions": [0, 1, 2, 7, 30, 500]},
            "with the 6 given directions",
        ),
        (nx.cubical_graph(), {"min_clearance": 0.45}, "no drawing with a clearance of 0.45"),
        (nx.cubical_graph(), {"directions": "octilinear", "max_vertices": 7}, "search stops at 7"),
    ],
)
def test_aims_that_are_not_reached_are_refused(graph, aims, message):
    with pytest.raises(fewslopes.RefusalError, match=message):
        figure(graph, effort=0.05, **aims)


def test_a_least_clearance_is_paid_for_with_slopes():
    drawing = figure(nx.path_graph(30), min_clearance=0.08, effort=0.3)
    assert drawing.clearance >= 0.08
    assert (drawing.slopes, drawing.optimal) == (2, False)


@pytest.mark.parametrize(
    "aims",
    [{"effort": 0}, {"max_slopes": 0}, {"min_clearance": 2}, {"seed": -1}, {"directions": ["up"]}],
)
def test_a_senseless_option_is_a_recipe_error(aims):
    with pytest.raises(fewslopes.RecipeError, match=next(iter(aims)).replace("_", "-")):
        figure(nx.path_graph(2), **aims)


@pytest.mark.parametrize(
    ("graph", "recipe", "aims", "message"),
    [
        (nx.cubical_graph(), "figure", {"max_vertices": 7}, "the graph has 8 vertices"),
        (nx.wheel_graph(202), "figure", {}, "a vertex has degree 201"),
        (nx.cubical_graph(), without("snap", "anneal"), {}, "the legible search has failed"),
    ],
)
def test_the_certified_construction_stands_in_and_says_so(graph, recipe, aims, message):
    with collected() as messages:
        drawing = figure(graph, recipe, **aims)
    assert drawing.positions == fewslopes.draw(graph, "certified").positions
    assert any(message in m.text for m in messages)


def test_impossible_directions_from_a_plug_in_never_give_a_wrong_drawing():
    def all_level(sketch: fewslopes.Sketch) -> fewslopes.Sketch:
        (part,) = sketch.parts
        draft = part.drafts[0]._replace(directions={(0, 1): (1, 0), (0, 2): (1, 0), (1, 2): (1, 0)})
        return replace(sketch, parts=(part._replace(drafts=(draft,)),))

    recipe = [all_level if name == "snap" else name for name in without("anneal")]
    with collected() as messages:
        assert figure(nx.cycle_graph(3), recipe).slopes == 3
    assert "the legible search has failed" in messages[0].text


def test_exceeding_the_proven_bound_is_said():
    graph = generate("halin", 24, max_degree=4)
    assert figure(graph).bound == 4
    with collected() as messages:
        drawing = figure(graph, directions=[0, 1, 3, -2, "-1/2", "vertical"])
    assert drawing.slopes > 4
    assert drawing.bound is None
    assert "more than the proven bound of 4" in messages[0].text


def test_another_seed_gives_another_drawing():
    graph = generate("cycle-tree", 20)
    assert figure(graph, seed=1).points != figure(graph).points


def test_a_rerun_gives_the_same_bytes_and_a_small_graph_needs_no_scipy():
    script = (
        "import sys; from fewslopes.frontends.cli import main; main(['draw', '-']);"
        "assert 'scipy' not in sys.modules and 'networkx' not in sys.modules"
    )
    edges = "".join(f"v{e.source} v{e.target}\n" for e in generate("nested-pseudotree", 30).edges)
    first, second = (
        subprocess.run(
            [sys.executable, "-P", "-c", script],
            input=edges.encode(),
            env=os.environ | {"PYTHONHASHSEED": number, "OPENBLAS_NUM_THREADS": number},
            capture_output=True,
            check=True,
        ).stdout
        for number in "12"
    )
    assert first == second
    assert json.loads(first)["lower_bound"] >= 3


@pytest.mark.parametrize("terminal", [True, False])
def test_a_long_run_shows_a_bar_only_on_a_terminal(terminal, monkeypatch, caplog):
    screen = io.StringIO()
    screen.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr(progress, "_PATIENCE", -1)
    with caplog.at_level(logging.INFO, "fewslopes"):
        figure(nx.cubical_graph())
    assert ("snapping" in screen.getvalue()) == terminal
