"""Trees with ⌈Δ/2⌉ slopes, outerplane graphs with Δ − 1, and partial 2-trees with 2Δ."""

from dataclasses import replace
from itertools import pairwise

import networkx as nx
import pytest
from fewslopes.stages._plane.faces import faces
from support import saturated
from support.construction import certified


@pytest.mark.parametrize("make", [saturated.tree, saturated.outerplane, saturated.partial_two_tree])
def test_graphs_with_full_degrees_keep_their_bound(make):
    for seed in range(40):
        saturated.check(make, seed, (8, 30, 120))


@pytest.mark.parametrize("degree", [4, 5, 6, 7, 9])
def test_a_cycle_with_all_that_fits_on_every_edge(degree):
    """No ray is left between neighbouring bubbles, however the rays of a vertex are split."""
    for at_tail in range(1, degree - 2):
        rings, waiting = [[(v + 1) % 5, (v - 1) % 5] for v in range(5)], []
        for tail in range(5):
            head = (tail + 1) % 5
            left = right = saturated.add_path(rings, tail, head, 1)[1]
            for _ in range(at_tail - 1):
                waiting.append((saturated.add_path(rings, tail, left, 1)[1], left))
                left = waiting[-1][0]
            for _ in range(degree - 3 - at_tail):
                waiting.append((right, saturated.add_path(rings, right, head, 1)[1]))
                right = waiting[-1][1]
        for u, v in waiting:
            if len(rings) < 250 and max(len(rings[u]), len(rings[v])) < degree:
                waiting += pairwise(saturated.add_path(rings, u, v, 1))
        outer = max(faces(rings, range(len(rings))), key=len)

        drawing = certified(saturated.plane(rings, outer))

        assert (drawing.family, drawing.bound) == ("outerplanar", degree - 1)


def longest_number(drawing):
    parts = (part for p in drawing.points for x in p for part in x.as_integer_ratio())
    return max(part.bit_length() for part in parts)


def with_triangle(tree):
    return nx.Graph([*tree.edges, (0, "a"), ("a", "b"), ("b", 0)])


def comb(teeth):
    return nx.Graph([*nx.path_graph(teeth).edges, *((v, ~v) for v in range(teeth))])


@pytest.mark.parametrize(
    "graph",
    [
        comb(1000),
        with_triangle(comb(1000)),
        nx.Graph([*nx.path_graph(1000).edges, *((-1, v) for v in range(1000))]),
        nx.complete_bipartite_graph(2, 1000),
        nx.Graph([*nx.complete_bipartite_graph(2, 500).edges, *((v, ~v) for v in range(502))]),
    ],
    ids=["comb", "comb with a triangle", "fan", "K(2,n)", "K(2,n) with leaves"],
)
def test_neither_length_nor_degree_costs_digits(graph):
    drawing = certified(graph)
    again = certified(replace(drawing.graph, points=drawing.points))

    assert max(longest_number(drawing), longest_number(again)) < 150


def test_a_hub_in_a_two_sided_embedding_costs_no_digits():
    rings = [[1], [0]]
    for i in range(600):
        saturated.add_path(rings, i % 2, 1 - i % 2, 1)

    drawing = certified(saturated.plane(rings, max(faces(rings, range(602)), key=len)))

    assert drawing.bound == 12 * 601 - 24
    assert longest_number(drawing) < 150


def test_a_tree_that_must_spiral():
    """Every turn is the sharpest, so each edge has to be longer than those before."""
    rings, tip = [[1], [0]], 1
    for _ in range(60):
        for _ in range(7):
            saturated.add_leaf(rings, tip, rings[tip][0])
        tip = len(rings) - 1

    assert certified(saturated.plane(rings, (0, 1))).slopes == 4
