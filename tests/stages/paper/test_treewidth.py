"""The paper's treewidth theorem, with each decomposition checked against the definition."""

from itertools import product

import networkx as nx
import pytest
from fewslopes.pipeline.ir.graph import Edge, Graph, Vertex
from fewslopes.stages._generate.families import generate
from fewslopes.stages._paper.treewidth import tree_decomposition
from fewslopes.stages._plane.faces import faces
from fewslopes.stages._plane.family import plane_graph

WIDTHS = {
    "tree": 1,
    "outerplanar": 2,
    "partial-2-tree": 2,
    "halin": 3,
    "cycle-tree": 3,
    "cycle-pseudotree": 4,
    "nested-pseudotree": 4,
    "pseudotree-frame": 4,
}


def checked_width(plane):
    decomposition = tree_decomposition(plane)
    tree = nx.empty_graph(len(decomposition.bags), nx.MultiGraph)
    tree.add_edges_from(decomposition.edges)
    holding = [set() for _ in plane.graph.vertices]
    for i, bag in enumerate(decomposition.bags):
        for v in bag:
            holding[v].add(i)

    assert len(tree) == len(decomposition.bags)
    assert nx.is_tree(tree)
    assert all(holding[edge.source] & holding[edge.target] for edge in plane.graph.edges)
    # Within a tree, k nodes are connected exactly if they span k−1 edges.
    spanned = [0] * len(holding)
    for a, b in decomposition.edges:
        for v in set(decomposition.bags[a]) & set(decomposition.bags[b]):
            spanned[v] += 1
    assert spanned == [len(bags) - 1 for bags in holding]
    return decomposition.width


def embedded(graph):
    graph = nx.convert_node_labels_to_integers(graph)
    embedding = nx.check_planarity(graph)[1]
    rotation = tuple(tuple(embedding.neighbors_cw_order(v)) for v in range(len(graph)))
    return Graph(
        tuple(map(Vertex, range(len(graph)))),
        tuple(Edge(*e) for e in graph.edges),
        rotation=rotation,
    )


def with_each_outer_face(graph):
    graph = embedded(graph)
    for walk in faces(graph.rotation, range(len(graph.vertices))):
        yield plane_graph(graph, graph.rotation, [tuple(walk[:2])])


@pytest.mark.parametrize("family", [*list(WIDTHS)[:-1], "planar"])
def test_random_members_keep_the_width_of_their_family(family):
    cases = product([12, 40, 150], [3, 4, 6, 20], ["bushy", "deep"], range(2))
    for seed, (n, max_degree, shape, _) in enumerate(cases):
        graph = generate(family, n, max_degree=max_degree, seed=seed, shape=shape)

        width = checked_width(plane_graph(graph, graph.rotation, graph.outer_darts))

        assert width <= WIDTHS.get(family, n)


def test_every_small_planar_graph_with_every_outer_face():
    for graph in nx.graph_atlas_g()[3:]:
        if nx.is_connected(graph) and nx.is_planar(graph):
            for plane in with_each_outer_face(graph):
                assert checked_width(plane) <= WIDTHS.get(plane.family, 6)


def test_the_octahedron_shows_that_4_is_needed():
    assert {checked_width(plane) for plane in with_each_outer_face(nx.octahedral_graph())} == {4}


def test_an_antiprism_is_swept_from_one_place():
    planes = with_each_outer_face(nx.circulant_graph(60, [1, 2]))

    assert [checked_width(p) for p in planes if p.family == "cycle-pseudotree"] == [4, 4]


def test_components_share_one_tree():
    graph = embedded(
        nx.disjoint_union_all([nx.wheel_graph(7), nx.empty_graph(1), nx.path_graph(4)])
    )

    assert checked_width(plane_graph(graph, graph.rotation, [(1, 2), (8, 9)])) == 3


def test_the_empty_graph_has_no_bag():
    decomposition = tree_decomposition(plane_graph(Graph((), ()), (), ()))

    assert (decomposition.bags, decomposition.width) == ((), -1)
