"""Graphs that are not planar, made afresh from a seed."""

from random import Random

import networkx as nx


def sparse(random, size, edges):
    """A random tree, and random further edges."""
    graph = nx.Graph((v, random.randrange(v)) for v in range(1, size))
    while len(graph.edges) < edges:
        graph.add_edge(*random.sample(range(size), 2))
    return graph


def rome_like(random):
    """30 to 100 vertices, and 1.2 to 1.5 edges a vertex."""
    while True:
        size = random.randint(30, 100)
        graph = sparse(random, size, round(size * random.uniform(1.2, 1.5)))
        if not nx.is_planar(graph):
            return graph


def dag(random):
    """15 to 70 vertices and up to 150 edges, most of them between near ranks."""
    while True:
        size = random.randint(15, 70)
        edges, reach = min(round(size * random.uniform(1.4, 2.3)), 150), random.uniform(3, 7)

        def parent(v, reach=reach):
            return v - 1 - int(random.expovariate(1 / reach)) % v

        graph = nx.DiGraph((parent(v), v) for v in range(1, size))
        while len(graph.edges) < edges:
            v = random.randrange(1, size)
            graph.add_edge(parent(v), v)
        if not nx.is_planar(graph):
            return graph


def several(make, count, seed):
    random = Random(seed)
    return [make(random) for _ in range(count)]


def classics():
    return {
        "K5": nx.complete_graph(5),
        "K6": nx.complete_graph(6),
        "K8": nx.complete_graph(8),
        "K3,3": nx.complete_bipartite_graph(3, 3),
        "K4,4": nx.complete_bipartite_graph(4, 4),
        "Petersen": nx.petersen_graph(),
        "Heawood": nx.heawood_graph(),
        "Möbius–Kantor": nx.moebius_kantor_graph(),
        "Q4": nx.hypercube_graph(4),
        "Möbius ladder": nx.circulant_graph(16, [1, 8]),
    }
