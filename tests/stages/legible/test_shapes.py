"""Symmetry, calm pictures, large trees, and turning."""

import cmath
import math
from itertools import pairwise
from random import Random

import fewslopes
import networkx as nx
import pytest
from fewslopes.pipeline.report.messages import collected
from fewslopes.stages._legible.palettes import even_palette
from fewslopes.stages._legible.trees.unrooted import unrooted_layout

SYMMETRIC = {"aim.symmetry": True}


def centred(drawing):
    points = {v: complex(x, y) for v, (x, y) in drawing.positions.items()}
    middle = sum(points.values()) / len(points)
    radius = max(abs(z - middle) for z in points.values())
    return {v: (z - middle) / radius for v, z in points.items()}


def is_kept_by(motion, graph, drawing):
    at = centred(drawing)
    image = {v: min(at, key=lambda w, z=z: abs(at[w] - motion(z))) for v, z in at.items()}
    near = all(abs(at[image[v]] - motion(z)) < 0.01 for v, z in at.items())
    return near and all(graph.has_edge(image[u], image[v]) for u, v in graph.edges)


def is_upright(graph, drawing):
    return is_kept_by(lambda z: -z.conjugate(), graph, drawing)


@pytest.mark.parametrize(
    ("graph", "turns", "slopes"),
    [
        (nx.cycle_graph(5), 5, 5),
        (nx.wheel_graph(9), 8, 8),
        (nx.wheel_graph(11), 10, 5),
        (nx.dodecahedral_graph(), 5, 10),
        (nx.icosahedral_graph(), 3, 12),
        (nx.balanced_tree(3, 2), 3, 3),
        (nx.windmill_graph(5, 3), 5, 5),
        (nx.corona_product(nx.cycle_graph(6), nx.empty_graph(1)), 6, 3),
    ],
)
def test_the_largest_symmetry_is_shown_with_exact_parallels(graph, turns, slopes):
    drawing = fewslopes.draw(graph, options=SYMMETRIC)
    assert is_kept_by(lambda z: z * cmath.rect(1, math.tau / turns), graph, drawing)
    assert is_upright(graph, drawing)
    assert drawing.slopes == slopes


def test_given_directions_get_the_symmetry_that_they_allow_and_a_warning():
    graph = nx.cycle_graph(5)
    with collected() as messages:
        drawing = fewslopes.draw(graph, "octilinear", options=SYMMETRIC)
    assert is_upright(graph, drawing)
    assert "only 2 of the 10 symmetries" in str(messages)


@pytest.mark.parametrize("text", ["ra rb rc ax cy", "0a 0b 0c ad d1 b1 ce e1", "ac ad bc bd"])
def test_symmetry_goes_with_a_flow(text):
    graph = nx.DiGraph(map(tuple, text.split()))
    assert is_upright(graph, fewslopes.draw(graph, options=SYMMETRIC | {"aim.flow": "down"}))


@pytest.mark.parametrize("graph", [nx.bull_graph(), nx.house_graph(), nx.star_graph(5)])
def test_a_symmetry_that_costs_no_slope_stands_upright_unasked(graph):
    drawing = fewslopes.draw(graph)
    assert drawing.slopes == 3
    assert is_upright(graph, drawing)


def test_pendant_paths_run_straight():
    graph, tails = nx.cycle_graph(8), [[0, *range(10, 17)], [3, *range(20, 25)]]
    for tail in tails:
        nx.add_path(graph, tail)
    drawing = fewslopes.draw(graph)
    at = centred(drawing)
    assert drawing.slopes == 2
    for tail in tails:
        length = sum(abs(at[u] - at[v]) for u, v in pairwise(tail))
        assert length == pytest.approx(abs(at[tail[0]] - at[tail[-1]]))


def test_a_long_path_folds_unless_one_slope_is_demanded():
    path = nx.path_graph(100)
    assert fewslopes.draw(path).clearance > 1 / 15
    assert fewslopes.draw(path, options={"aim.max-slopes": 1}).slopes == 1
    assert fewslopes.draw(nx.path_graph(30)).slopes == 1


def test_a_large_tree_is_drawn_at_its_lower_bound():
    random = Random(1)
    tree = nx.Graph((random.randrange(v), v) for v in range(1, 2500))
    drawing = fewslopes.draw(tree)
    assert drawing.slopes == math.ceil(drawing.max_degree / 2)
    assert drawing.clearance > 1 / 1000


@pytest.mark.parametrize("ordered", [False, True])
@pytest.mark.parametrize("reach", [3, 10, 1000])
def test_a_tree_layout_has_the_clearance_and_the_order_that_it_claims(reach, ordered):
    random = Random(reach)
    tree = nx.Graph((random.randrange(max(0, v - reach), v), v) for v in range(1, 250))
    rotation = tuple(tuple(tree[v]) for v in range(len(tree)))
    palette = even_palette(math.ceil(max(map(len, rotation)) / 2))
    points, rings, clearance = unrooted_layout(rotation, palette, ordered=ordered)

    nx.set_node_attributes(tree, {v: (z.real, z.imag) for v, z in enumerate(points)}, "pos")
    drawing = fewslopes.draw(tree, "keep")
    assert drawing.crossings == 0
    assert drawing.clearance >= 0.999 * clearance
    for v, ring in enumerate(rotation if ordered else rings):
        bearings = [cmath.phase(points[w] - points[v]) for w in ring]
        assert sum(a >= b for a, b in pairwise([*bearings, bearings[0]])) == 1


@pytest.mark.parametrize("recipe", ["figure", "certified"])
def test_a_drawing_is_mirrored_and_then_turned(recipe):
    graph = nx.house_graph()
    before = fewslopes.draw(graph, recipe)
    after = fewslopes.draw(graph, recipe, options={"turn.angle": 90, "turn.mirror": "left-right"})
    assert after.positions == {v: (-y, -x) for v, (x, y) in before.positions.items()}


def test_any_angle_keeps_the_slopes_exact():
    drawing = fewslopes.draw(nx.grid_2d_graph(2, 3), options={"turn.angle": 30})
    at = centred(drawing)
    assert drawing.slopes == 2
    assert math.degrees(cmath.phase(at[0, 0] - at[0, 1])) % 90 == pytest.approx(30, abs=0.06)


def placed(graph, places):
    nx.set_node_attributes(graph, dict(enumerate(places)), "pos")
    return graph


def test_a_sketch_is_made_symmetric_where_it_lies():
    places = [(-52, 3), (49, -4), (-47, 71), (55, 64), (6, 120)]
    house = placed(nx.house_graph(), places)
    drawing = fewslopes.draw(house, "tidy", options=SYMMETRIC)
    assert is_upright(house, drawing)
    assert drawing.slopes <= 5
    assert all(math.dist(drawing.positions[v], place) < 25 for v, place in enumerate(places))
    with pytest.raises(fewslopes.RefusalError, match="near the sketch, though one may exist"):
        fewslopes.draw(house, "tidy", options=SYMMETRIC | {"follow.turn": 1})


def test_a_drawing_is_bent_symmetrically_onto_three_pins():
    house, pins = nx.house_graph(), {0: (-1, 0), 1: (1, 0), 4: (0, 9)}
    drawing = fewslopes.draw(house, options=SYMMETRIC | {"aim.like": pins})
    assert {v: drawing.positions[v] for v in pins} == pins
    assert is_upright(house, drawing)


@pytest.mark.parametrize("more", [{}, {2: (-1, 4), 3: (1, 4)}])
def test_pins_that_rule_out_every_symmetry_are_refused_as_impossible(more):
    pins = {0: (-1, 0), 1: (1, 0), 4: (3, 9)} | more
    with pytest.raises(fewslopes.RefusalError, match="no drawing exists that shows a symmetry"):
        fewslopes.draw(nx.house_graph(), options=SYMMETRIC | {"aim.like": pins})


@pytest.mark.parametrize("more", [{}, {"aim.root": 7}])
def test_a_graph_with_crossings_shows_its_mirror(more):
    graph = nx.complete_bipartite_graph(3, 3)
    nx.add_path(graph, [0, 6, 7])
    assert is_upright(graph, fewslopes.draw(graph, "any", options=SYMMETRIC | more))


def test_a_symmetric_drawing_is_fitted_to_two_pins():
    text = b'graph { a [pos="0,0!"]; b [pos="3,1!"]; a -- b -- c -- d -- e -- a }'
    kept = fewslopes.draw(text, options={"aim.pin": "marked"}).positions
    drawing = fewslopes.draw(text, options=SYMMETRIC | {"aim.pin": "marked"})
    assert [drawing.positions[v] for v in "ab"] == [kept[v] for v in "ab"]
    pentagon = nx.cycle_graph("abcde")
    assert is_kept_by(lambda z: z * cmath.rect(1, math.tau / 5), pentagon, drawing)
