"""Choosing the crossings, and what is demanded of a plug-in that chooses them."""

from dataclasses import replace
from itertools import combinations, pairwise
from pathlib import Path

import fewslopes
import networkx as nx
import pytest
from fewslopes import Edge, Graph, Planarisation, Vertex
from fewslopes.pipeline.checks.planarisations import planarisation_fault
from fewslopes.stages._crossings.bounds import crossings_needed
from fewslopes.stages._crossings.distance import distance_from_planar
from fewslopes.stages.planarise import planarise

EXAMPLE = Path(__file__).resolve().parents[3] / "examples" / "planariser" / "ogdf.yaml"


def ours(graph):
    number = {v: i for i, v in enumerate(graph)}
    return Graph(tuple(map(Vertex, graph)), tuple(Edge(*map(number.get, e)) for e in graph.edges))


def subdivided(graph):
    return nx.Graph(half for u, v in graph.edges for half in ((u, f"{u}.{v}"), (f"{u}.{v}", v)))


KNOWN = {
    "K6": (nx.complete_graph(6), 3),
    "K7": (nx.complete_graph(7), 9),
    "K4,4": (nx.complete_bipartite_graph(4, 4), 4),
    "Petersen": (nx.petersen_graph(), 2),
    "Heawood, subdivided": (subdivided(nx.heawood_graph()), 3),
    "Möbius ladder": (nx.circulant_graph(60, [1, 30]), 1),
    "two K5 at a vertex": (nx.compose(nx.complete_graph(5), nx.complete_graph(range(4, 9))), 2),
    "a grid": (nx.grid_2d_graph(5, 5), 0),
}


@pytest.mark.parametrize(("graph", "number"), KNOWN.values(), ids=KNOWN)
def test_the_crossing_number_is_reached_and_the_bound_is_not_above_it(graph, number):
    assert planarise(ours(graph), effort=0.3).crossings == number
    assert min(number, 1) <= crossings_needed(ours(graph)) <= number


@pytest.mark.parametrize("seed", range(6))
def test_a_planarisation_is_planar_and_two_edges_meet_at_most_once(seed):
    found = planarise(ours(nx.gnm_random_graph(24, 48, seed)), effort=0.1, seed=seed)

    assert nx.is_planar(nx.Graph(step for path in found.paths for step in pairwise(path)))
    assert all(len({*a} & {*b}) <= 1 for a, b in combinations(found.paths, 2))
    assert planarisation_fault(found) is None


def test_the_graph_is_planar_without_the_edges_that_are_named():
    graph = ours(nx.gnm_random_graph(20, 45, 1))

    crossings, removable = distance_from_planar(graph)

    rest = [edge[:2] for e, edge in enumerate(graph.edges) if e not in removable]
    assert nx.is_planar(nx.Graph(rest))
    assert 0 < len(removable) <= crossings


def test_named_edges_stay_uncrossed_whatever_dashes_their_vertices_have():
    graph = ours(nx.relabel_nodes(nx.complete_graph(6), lambda v: f"a-{v}"))

    found = planarise(graph, uncrossed=[f"a-0--a-{v}" for v in range(1, 6)], effort=0.2)

    assert found.uncrossed == (0, 1, 2, 3, 4)
    assert [len(path) for path in found.paths[:5]] == [2] * 5


def test_uncrossed_edges_that_cannot_be_are_told_from_those_that_are_not_there():
    graph = ours(nx.complete_graph(5))
    names = [f"{u}--{v}" for u, v, *_ in graph.edges]

    with pytest.raises(fewslopes.RefusalError, match="no drawing exists: 3–4 has to cross"):
        planarise(graph, uncrossed=names[:-1], effort=0.1)
    with pytest.raises(fewslopes.RecipeError, match="there is no edge '0--7'"):
        planarise(graph, uncrossed=["0--7"])


@pytest.mark.parametrize("limit", [20, 60])
def test_a_graph_beyond_the_size_limit_is_refused_unless_it_is_planar(limit):
    with pytest.raises(fewslopes.RefusalError, match=f"more than the {limit} at which"):
        planarise(ours(nx.complete_graph(9)), max_size=limit, effort=0.1)
    assert planarise(ours(nx.grid_2d_graph(9, 9)), max_size=limit).crossings == 0


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda paths: paths[1:], "9 paths for 10 edges"),
        (lambda paths: [path[::-1] for path in paths], "does not run from 0 to 1"),
        (lambda paths: [(path[0], path[-1]) for path in paths], "still not planar"),
        (lambda paths: [(0, 6, 1), *paths[1:]], "not on two edges"),
        (lambda paths: [(0, 2, 1), *paths[1:]], "2 on 0–1 is no crossing"),
    ],
)
def test_a_wrong_planarisation_is_named(change, fault):
    sound = Planarisation.of(ours(nx.complete_graph(5)), [[], [5], [], [], [], [1], [], [], [], []])

    assert planarisation_fault(sound) is None
    assert fault in planarisation_fault(replace(sound, paths=tuple(change(sound.paths))))


def test_a_plug_in_that_leaves_out_crossings_is_blamed():
    def hopeful(graph: Graph) -> Planarisation:
        return Planarisation.of(graph, [[] for _ in graph.edges])

    recipe = ["parse", hopeful, "embed", "aim", "spread", "straighten", "make-exact", "arrange"]

    with pytest.raises(fewslopes.VerificationError, match=r"hopeful.*still not planar"):
        fewslopes.draw(nx.complete_graph(5), recipe)


def test_the_example_lets_ogdf_choose_the_crossings():
    pytest.importorskip("ogdf")

    drawing = fewslopes.draw(
        nx.complete_bipartite_graph(3, 3), EXAMPLE, options={"aim.effort": 0.1}
    )

    assert drawing.crossings == 1
