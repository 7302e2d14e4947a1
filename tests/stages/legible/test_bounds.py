"""The lower bounds and the choice of an embedding, against brute force."""

from collections import Counter
from functools import cache
from itertools import count, permutations, product
from math import factorial, prod
from random import Random

import networkx as nx
import pytest
from fewslopes import Source
from fewslopes.pipeline.checks.every_embedding import some_embedding_fits
from fewslopes.stages._legible.bounds import corner_flow
from fewslopes.stages._legible.bounds.cores import evident_proof
from fewslopes.stages._legible.bounds.corner_flow import Steps, least_slopes
from fewslopes.stages._legible.bounds.lower import embedding_bound, evident_bound, graph_bound
from fewslopes.stages._legible.embeddings import exhaustive, tuning
from fewslopes.stages._legible.embeddings.choices import free_choices, outer_vertices
from fewslopes.stages._legible.embeddings.exhaustive import settle
from fewslopes.stages._legible.embeddings.repair import repaired
from fewslopes.stages._plane.faces import faces
from fewslopes.stages._plane.planarity import planar_rotation
from fewslopes.stages.embed import embed
from fewslopes.stages.parse import parse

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


@cache
def all_embeddings(graph):
    """Each with the vertices of its outer face, and its bound."""
    rings = [
        [(a, *rest) for rest in permutations(others)] for a, *others in map(graph.neighbors, graph)
    ]
    return [
        (rotation, frozenset(walk), embedding_bound(rotation, (walk[0], walk[1])))
        for rotation in filter(is_planar, product(*rings))
        for walk in faces(rotation, graph)
    ]


def random_sparse(seed, most=30, density=0.5):
    random = Random(seed)
    size = random.randint(8, most)
    graph = nx.random_labeled_tree(size, seed=seed)
    for _ in range(int(size * density)):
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


def test_a_large_flow_agrees_with_a_small_one(monkeypatch):
    rotations = [rotation_of(random_sparse(seed)) for seed in range(25)]

    def bounds():
        return [embedding_bound(rotation, (0, rotation[0][0])) for rotation in rotations]

    by_paths = bounds()
    monkeypatch.setattr(corner_flow, "_MANY_FACES", 0)
    assert bounds() == by_paths and len(set(by_paths)) > 2


def test_the_bound_for_an_embedding_is_the_least_that_fits():
    for seed in range(40):
        rotation = rotation_of(random_sparse(seed))
        walks = faces(rotation, range(len(rotation)))
        least = next(k for k in count(1) if not Steps(walks, 0, k).shortfall)
        assert least_slopes(walks, 0) == least, seed


@pytest.mark.parametrize(
    ("graph", "bound", "kind"),
    [
        (nx.star_graph(7), 4, "degree"),
        (nx.petersen_graph(), 3, "hull"),
        (nx.complete_bipartite_graph(4, 4), 4, "hull"),
        (nx.lollipop_graph(6, 3), 6, "clique"),
        (nx.bull_graph(), 3, "clique"),
    ],
)
def test_bounds_that_hold_with_crossings(graph, bound, kind):
    proof = evident_proof([list(graph[v]) for v in range(len(graph))])
    assert (proof.bound, proof.certificate.kind) == (bound, kind)


def test_the_bound_for_all_embeddings_is_the_least_of_theirs():
    for graph in SMALL:
        rotation, bounds = rotation_of(graph), {bound for _, _, bound in all_embeddings(graph)}
        assert graph_bound(rotation, min(bounds)) == min(bounds), graph.edges
        assert all(graph_bound(rotation, reached) <= min(bounds) for reached in bounds)


def test_the_chosen_embedding_has_the_least_bound_even_without_local_search(monkeypatch):
    monkeypatch.setattr(tuning, "MOST_PICKS", 0)
    for graph in (graph for graph in SMALL if not nx.is_tree(graph)):
        best = free_choices(rotation_of(graph), 1, Random(0))[0]
        least = min(bound for _, _, bound in all_embeddings(graph))
        assert embedding_bound(best.rotation, best.outer) == least, graph.edges


def test_the_choice_with_a_named_outer_face_keeps_it_and_has_the_least_bound():
    for graph in (graph for graph in SMALL[::4] if not nx.is_tree(graph)):
        worst_first = sorted(all_embeddings(graph), key=lambda found: -found[2])
        rotation, named, _ = worst_first[0]
        drafts = free_choices(rotation, 0.2, Random(0), named)
        assert {outer_vertices(draft) for draft in drafts} == {named}
        least = min(bound for _, outer, bound in worst_first if outer == named)
        assert embedding_bound(drafts[0].rotation, drafts[0].outer) == least, graph.edges


@pytest.mark.parametrize("dead_ends", [0, 10**9], ids=["restarting", "in one go"])
def test_the_search_and_the_verifier_agree_on_all_embeddings(dead_ends, monkeypatch):
    monkeypatch.setattr(tuning, "DEAD_ENDS", dead_ends)
    exhaustive._settled.cache_clear()
    verdicts = set()
    for seed in range(60):
        rotation = rotation_of(random_sparse(seed, most=12, density=1.5))
        for slopes in count(evident_bound(rotation)):
            verdict = settle(rotation, slopes, 1)
            fits = some_embedding_fits(dict(enumerate(rotation)), slopes, 10**6)
            assert (verdict.fitting is not None, verdict.forcing is None) == (fits, fits), seed
            verdicts.add(fits)
            if fits:
                break
    assert verdicts == {True, False}


@pytest.mark.parametrize("pages", [3, 7, 30])
def test_equal_paths_are_not_tried_in_every_order(pages):
    """The outer face has both hubs, and between them they must turn all the way round."""
    rotation = rotation_of(nx.complete_bipartite_graph(2, pages))
    assert graph_bound(rotation, pages) == pages
    assert some_embedding_fits(dict(enumerate(rotation)), pages - 1, 10**5) is False


def test_repairs_lower_the_bound_of_a_large_graph():
    """On each edge of a long cycle hang two paths, which start out on the same side of it."""
    size = 40
    graph = nx.cycle_graph(size)
    for v, page in product(range(0, size, 2), (size, size + 1)):
        nx.add_path(graph, [v, v + page, v + 1])
    start = embed(parse(Source.of(graph)))
    before = embedding_bound(start.rotation, start.components[0].outer)

    def longest(walks):
        return max(range(len(walks)), key=lambda f: len(walks[f]))

    core = repaired(dict(enumerate(start.rotation)), 3, longest, 30, Random(0))
    rotation = tuple(core[v] for v in range(len(graph)))
    walks = faces(rotation, range(len(graph)))
    assert is_planar(rotation) and least_slopes(walks, longest(walks)) < before


@pytest.mark.parametrize("seed", range(30))
def test_every_choice_is_an_embedding_of_the_graph(seed):
    graph = random_sparse(seed)
    for draft in free_choices(rotation_of(graph), 1, Random(seed)):
        assert [Counter(ring) for ring in draft.rotation] == [
            Counter(iter(graph[v])) for v in range(len(graph))
        ]
        assert is_planar(draft.rotation)
        assert graph.has_edge(*draft.outer)
