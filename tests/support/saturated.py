"""Random plane trees, outerplane graphs and partial 2-trees in which most degrees are full.

Those are the hard ones for the constructions. A longer sweep than the tests':

    python3 .ci/env.py python tests/support/saturated.py 5000
"""

import random
import sys
from dataclasses import replace
from itertools import pairwise

import fewslopes
from fewslopes import Edge, Graph, Vertex
from fewslopes.stages._paper.upper_bounds import proven_bound
from fewslopes.stages._plane.faces import faces
from fewslopes.stages.embed import embed

DEGREES = (3, 4, 4, 5, 5, 5, 6, 6, 7, 8, 12, 40)


def plane(rings, walk):
    edges = tuple(Edge(u, v) for u, ring in enumerate(rings) for v in ring if u < v)
    vertices, rotation = tuple(map(Vertex, range(len(rings)))), tuple(map(tuple, rings))
    return Graph(vertices, edges, rotation=rotation, outer_darts=((walk[0], walk[1]),))


def add_leaf(rings, u, v):
    rings[u].insert(rings[u].index(v) + 1, len(rings))
    rings.append([u])
    return [u, len(rings) - 1, u]


def add_path(rings, u, v, inner):
    """Just left of the dart from u to v."""
    path = [u, *range(len(rings), len(rings) + inner), v]
    rings += ([path[i - 1], path[i + 1]] for i in range(1, inner + 1))
    rings[u].insert(rings[u].index(v) + 1, path[1])
    rings[v].insert(rings[v].index(u), path[-2])
    return path


def outerplane(rng, size, degree, leaves=None):
    """Grown at random, from the oldest outer darts (bushy) or from the newest (deep)."""
    rings, outer = [[1], [0]], [(0, 1), (1, 0)]
    leaves = rng.choice([0, 0, 0.02, 0.1, 0.4]) if leaves is None else leaves
    long, window = rng.choice([0.03, 0.1, 0.3, 1]), rng.choice([size, 6, 6, -4])
    while outer and len(rings) < size:
        i = rng.randrange(min(abs(window), len(outer)))
        u, v = outer.pop(i if window > 0 else ~i)
        if len(rings[u]) < degree and rng.random() < leaves:
            outer += [(u, v), *pairwise(add_leaf(rings, u, v))]
        elif max(len(rings[u]), len(rings[v])) < degree and leaves < 1:
            inner = rng.randint(2, 4) if rng.random() < long else 1
            outer += pairwise(add_path(rings, u, v, inner))
    return plane(rings, max(faces(rings, range(len(rings))), key=lambda walk: len(set(walk))))


def tree(rng, size, degree):
    return outerplane(rng, size, degree, leaves=1)


def partial_two_tree(rng, size, degree):
    rings = [[1], [0]]
    leaves, splits, hubs = (rng.choice([0, 0.1, 0.4]) for _ in range(3))
    for _ in range(size):
        u = rng.randrange(min(len(rings), 6) if rng.random() < 2 * hubs else len(rings))
        v = rng.choice(rings[u])
        if len(rings[u]) < degree and rng.random() < leaves:
            add_leaf(rings, u, v)
        for _ in range(rng.choice([1, 1, 2, 6])):
            if max(len(rings[u]), len(rings[v])) < degree and len(rings) < size:
                add_path(rings, *rng.sample([u, v], 2), 1)
        if rng.random() < splits:
            rings[u][rings[u].index(v)] = rings[v][rings[v].index(u)] = len(rings)
            rings.append([u, v])
    return plane(rings, rng.choice(faces(rings, range(len(rings)))))


def check(make, seed, sizes):
    """`draw` verifies the embedding and the bound. The bound is that of the embedding drawn."""
    rng = random.Random(seed)
    graph = make(rng, rng.choice(sizes), rng.choice(DEGREES))
    for source in ("given", "free"):
        drawing = fewslopes.draw(graph, "certified", options={"embed.source": source})
        shown = embed(replace(graph, rotation=None, outer_darts=(), points=drawing.points))
        assert (drawing.family, drawing.bound) == (shown.family, proven_bound(shown)), seed
    degree = graph.max_degree
    assert drawing.bound <= {tree: (degree + 1) // 2, outerplane: max(3, degree - 1)}.get(
        make, 2 * degree
    )


if __name__ == "__main__":
    for number in range(int(sys.argv[1])):
        for family in (tree, outerplane, partial_two_tree):
            check(family, number, (12, 60, 150, 400))
    print(f"{3 * int(sys.argv[1])} passed, 0 failed")
