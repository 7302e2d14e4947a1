"""The recipe `any` from end to end, judged by arithmetic that shares nothing with it."""

import json
import math
from fractions import Fraction
from itertools import combinations

import fewslopes
import networkx as nx
import pytest
from fewslopes import Graph, Planarisation
from support.batches import graph6, rows

QUICK = {"aim.effort": 0.1, "planarise.effort": 0.1}
UNSNAPPED = ["parse", "planarise", "embed", "aim", "spread", "straighten", "make-exact", "arrange"]


def drawn(graph, **aims):
    options = {f"aim.{name.replace('_', '-')}": value for name, value in aims.items()}
    return fewslopes.draw(graph, "any", options=QUICK | options)


def crossing_edges(graph, drawing):
    at = {v: tuple(Fraction(str(c)) for c in p) for v, p in drawing.positions.items()}

    def splits(edge, other):
        (x, y), (s, t) = (at[v] for v in edge)
        one, two = ((s - x) * (at[v][1] - y) - (t - y) * (at[v][0] - x) for v in other)
        return one * two < 0

    return [(e, f) for e, f in combinations(graph.edges(), 2) if splits(e, f) and splits(f, e)]


def radii(drawing):
    points = [complex(float(x), float(y)) for x, y in drawing.points]
    distances = [abs(z - sum(points) / len(points)) for z in points]
    return [distance / max(distances) for distance in distances]


def test_a_simple_planar_graph_is_drawn_as_by_figure():
    graph = nx.disjoint_union(nx.wheel_graph(6), nx.ladder_graph(4))

    figure = fewslopes.draw(graph, "figure", options={"aim.effort": 0.1})
    drawing = drawn(graph)

    assert drawing.positions == figure.positions
    assert (drawing.family, drawing.lower_bound) == (figure.family, figure.lower_bound)


@pytest.mark.parametrize("seed", [1, 2])
def test_a_sparse_graph_has_the_crossings_that_it_claims_and_few_slopes(seed):
    graph = nx.gnm_random_graph(26, 40, seed)

    drawing = drawn(graph, effort=0.4)

    assert 0 < drawing.crossings == len(crossing_edges(graph, drawing)) <= 8
    assert drawing.lower_bound <= drawing.slopes <= 9
    assert drawing.clearance > 1 / 100


@pytest.mark.parametrize(
    ("graph", "rings", "slopes", "crossings"),
    [
        (nx.complete_graph(5), 1, 7, 5),
        (nx.complete_graph(6), 1, 6, 15),
        (nx.complete_graph(8), 1, 12, 70),
        (nx.complete_bipartite_graph(4, 4), 1, 4, 16),
        (nx.heawood_graph(), 1, 7, 14),
        (nx.petersen_graph(), 2, 10, 5),
        (nx.moebius_kantor_graph(), 2, 8, 16),
        (nx.hypercube_graph(4), 2, 4, 24),
        (nx.circulant_graph(16, [1, 8]), 2, 10, 1),
    ],
    ids=["K5", "K6", "K8", "K4,4", "Heawood", "Petersen", "Möbius-Kantor", "Q4", "ladder"],
)
def test_the_classics_lie_on_circles(graph, rings, slopes, crossings):
    drawing = fewslopes.draw(graph, "any", options={"planarise.effort": 0.1})

    least = min(radii(drawing))
    assert all(min(1 - r, r - least) < 0.02 for r in radii(drawing))
    assert (1 + (least < 0.98), drawing.slopes, drawing.crossings) == (rings, slopes, crossings)


def test_diameters_that_would_pass_for_a_wheel_are_drawn_only_on_request():
    graph = nx.complete_bipartite_graph(3, 3)

    assert drawn(graph).crossings == 1
    assert min(radii(drawn(graph, symmetry=True))) > 0.98


def test_a_lattice_of_divisors_has_a_slope_for_each_prime():
    graph = nx.DiGraph((a, a * p) for a in range(1, 61) for p in (2, 3, 5) if 60 % (a * p) == 0)

    drawing = drawn(graph, flow="up")

    assert drawing.slopes == 3
    assert all(drawing.positions[u][1] < drawing.positions[v][1] for u, v in graph.edges)


@pytest.mark.parametrize("edges", ["ab ac bd be cd ce df ef", "ax ay az bx by bz cx cy cz xt yt"])
def test_a_flow_gets_the_crossings_that_it_needs(edges):
    graph = nx.DiGraph(map(tuple, edges.split()))

    drawing = drawn(graph, flow="right")

    assert all(drawing.positions[u][0] < drawing.positions[v][0] for u, v in graph.edges)
    assert drawing.crossings == len(crossing_edges(graph, drawing)) > 0


def test_limits_on_crossings_are_kept():
    graph = nx.petersen_graph()

    drawing = drawn(graph, max_crossings=2, min_crossing_angle=90)

    pairs = crossing_edges(graph, drawing)
    assert len(pairs) == 2
    for pair in pairs:
        (a, b), (c, d) = ([drawing.positions[v] for v in edge] for edge in pair)
        assert (b[0] - a[0]) * (d[0] - c[0]) + (b[1] - a[1]) * (d[1] - c[1]) == 0


def test_named_edges_are_not_crossed_even_for_the_sake_of_symmetry():
    graph, star = nx.petersen_graph(), [(5, 7), (7, 9), (6, 9), (6, 8), (5, 8), (0, 1)]

    options = QUICK | {"planarise.uncrossed": [f"{u}--{v}" for u, v in star]}
    drawing = fewslopes.draw(graph, "any", options=options)

    assert not {edge for pair in crossing_edges(graph, drawing) for edge in pair} & set(star)


@pytest.mark.parametrize(
    ("graph", "aims", "cause"),
    [
        (nx.complete_graph(6), {"max_crossings": 2}, "exists: the graph needs at least 3"),
        (nx.complete_graph(6), {"min_crossing_angle": 90}, "exists: .* 14 edges, not 15"),
        (nx.complete_graph(7), {"max_crossings": 7}, r"at most 7 crossings was found \(the best"),
    ],
)
def test_a_refusal_tells_impossible_from_not_found(graph, aims, cause):
    with pytest.raises(fewslopes.RefusalError, match=cause):
        drawn(graph, **aims)


def test_a_planarisation_that_cannot_be_straight_is_drawn_all_the_same():
    def needless(graph: Graph) -> Planarisation:
        """Two opposite sides of the square cross twice."""
        paths = [(0, 8, 9, 1), (1, 2), (2, 9, 8, 3), (3, 0), (4, 5), (5, 6), (6, 7)]
        ends = {frozenset((path[0], path[-1])): path for path in paths}
        found = (ends[frozenset(edge[:2])] for edge in graph.edges)
        pairs = zip(found, graph.edges, strict=True)
        return Planarisation(graph, tuple(p if p[0] == e.source else p[::-1] for p, e in pairs))

    graph = nx.disjoint_union(nx.cycle_graph(4), nx.path_graph(4))
    recipe = ["parse", needless, *UNSNAPPED[2:6], "snap", *UNSNAPPED[6:]]

    assert fewslopes.draw(graph, recipe, options={"aim.effort": 0.1}).crossings <= 1


def test_without_the_search_for_slopes_there_is_still_a_drawing():
    graph = nx.gnm_random_graph(12, 30, 0)

    drawing = fewslopes.draw(graph, UNSNAPPED, options=QUICK)

    assert drawing.crossings == len(crossing_edges(graph, drawing))


def test_the_stages_keep_their_contracts_on_graphs_with_crossings_and_loops():
    multigraph = nx.MultiGraph([*nx.complete_bipartite_graph(3, 3).edges, (0, 0), (0, 3), (7, 8)])

    fewslopes.check_contracts("any", options=QUICK, graphs=[multigraph, nx.complete_graph(5)])


def test_a_batch_counts_the_crossings(cli):
    stream = graph6(nx.complete_graph(6), nx.path_graph(3))

    result = cli("batch", "-", "--recipe", "any", "-j", 1, stdin=stream)

    hexagon, path = rows(result.out)
    assert (hexagon["crossings"], path["crossings"], path["crossing_angle"]) == (15, 0, None)
    assert math.isclose(hexagon["crossing_angle"], 60, abs_tol=0.5)
    assert "2 drawn with 15 crossings in all" in result.err


def test_a_trace_has_the_planarisation_and_pictures_with_crossings(cli, in_tmp):
    stream = graph6(nx.complete_graph(5))

    cli("draw", "-", "--recipe", "any", "--trace", "steps", "-o", "k5.json", stdin=stream)

    planarisation = json.loads(next(in_tmp.glob("steps/*-planarise.json")).read_text())
    assert sorted(map(len, planarisation["value"]["paths"])) == [2] * 8 + [3] * 2
    assert list(in_tmp.glob("steps/*-straighten.svg"))
