"""The lower bounds and the choice of an embedding, against brute force."""

from collections import Counter
from itertools import permutations, product
from math import factorial, prod
from random import Random

import networkx as nx
import pytest
from fewslopes.stages._legible.bounds.corner_flow import Steps
from fewslopes.stages._legible.bounds.lower import embedding_bound, graph_bound
from fewslopes.stages._legible.embeddings.choices import free_choices
from fewslopes.stages._plane.faces import faces
from fewslopes.stages._plane.planarity import planar_rotation

SMALL = [
    graph
    for graph in nx.graph_atlas_g()[3:209]
    if nx.is_connected(graph) and nx.is_planar(graph)
    if prod(factorial(degree - 1) for _, degree in graph.degree) <= 300
]


def rotation_of(graph):
    return planar_rotation([list(graph[v]) for v in range(len(graph))])


def is_planar(rotation):
    edges = sum(map(len, rotation)) // 2
    return len(rotation) - edges + len(faces(rotation, range(len(rotation)))) == 2


def all_bounds(graph):
    """The bound of every embedding."""
    rings = [
        [(a, *rest) for rest in permutations(others)] for a, *others in map(graph.neighbors, graph)
    ]
    for rotation in filter(is_planar, product(*rings)):
        for walk in faces(rotation, graph):
            yield embedding_bound(rotation, (walk[0], walk[1]))


def random_sparse(seed):
    random = Random(seed)
    size = random.randint(8, 30)
    graph = nx.random_labeled_tree(size, seed=seed)
    for _ in range(size // 2):
        u, v = random.sample(range(size), 2)
        if not graph.has_edge(u, v) and nx.is_planar(nx.Graph([*graph.edges, (u, v)])):
            graph.add_edge(u, v)
    return graph


def test_the_flow_agrees_with_networkx():
    verdicts = set()
    for seed, slopes in product(range(25), (2, 3, 4, 5)):
        graph = random_sparse(seed)
        walks = faces(rotation_of(graph), graph)
        network = nx.DiGraph()
        for f, walk in enumerate(walks):
            total = slopes * (len(walk) + (2 if f == 0 else -2))
            network.add_node(("face", f), demand=total - len(walk))
            network.add_edges_from((v, ("face", f)) for v in walk)
        nx.set_node_attributes(network, {v: d - 2 * slopes for v, d in graph.degree}, "demand")
        try:
            feasible = bool(nx.network_simplex(network))
        except nx.NetworkXUnfeasible:
            feasible = False
        verdicts.add(feasible)
        assert (Steps(walks, 0, slopes).shortfall == 0) == feasible, (seed, slopes)
    assert verdicts == {True, False}


def test_the_bound_for_all_embeddings_holds_in_each():
    for graph in SMALL:
        bounds = list(all_bounds(graph))
        for reached in set(bounds):
            assert graph_bound(rotation_of(graph), reached) <= min(bounds), graph.edges


def test_the_chosen_embedding_of_a_small_graph_has_the_least_bound():
    for graph in (graph for graph in SMALL if not nx.is_tree(graph)):
        best = free_choices(rotation_of(graph), 1, Random(0))[0]
        assert embedding_bound(best.rotation, best.outer) == min(all_bounds(graph)), graph.edges


@pytest.mark.parametrize("seed", range(30))
def test_every_choice_is_an_embedding_of_the_graph(seed):
    graph = random_sparse(seed)
    for draft in free_choices(rotation_of(graph), 1, Random(seed)):
        assert [Counter(ring) for ring in draft.rotation] == [
            Counter(iter(graph[v])) for v in range(len(graph))
        ]
        assert is_planar(draft.rotation)
        assert graph.has_edge(*draft.outer)
