"""Plane partial 2-trees in a rhombus or a wedge, judged by plain geometry."""

import random
from functools import cache
from itertools import pairwise, permutations, product

import networkx as nx
import pytest
from fewslopes.pipeline.exact.geometry import along, cross, dot, minus, point, slope
from fewslopes.pipeline.ir.frames import TwoTerminal
from fewslopes.pipeline.report.errors import RefusalError
from fewslopes.stages._generate.families import generate
from fewslopes.stages._paper import limits
from fewslopes.stages._paper.series_parallel.layout import (
    draw_in_rhombus,
    draw_in_wedge,
    plane_slopes,
    two_sided_plan,
)
from fewslopes.stages._paper.series_parallel.rays import HALVING, Demands
from fewslopes.stages._plane.faces import darts, face, faces, ring_from
from gmpy2 import mpq
from networkx.algorithms.approximation import treewidth_min_degree

ORIGIN = point(0, 0)
APEX, ROOT, THINNESS = point(1, 2), point(4, 3), mpq(1, 4)


def allowed_slopes(u, v, slots):
    w = minus(v, u)
    families = [(u, 1, v), (v, 1, u), (w, -1, u), (u, -1, w), (v, 1, w), (w, 1, v)]
    return {
        slope(ORIGIN, along(base, mpq(sign, 4 ** (k + 2)), turn))
        for base, sign, turn in families
        for k in range(slots)
    }


@cache
def rhombus_slopes(max_degree):
    e, t = minus(ROOT, APEX), mpq(1, 4 ** (max_degree + 1))
    v = along(ORIGIN, 1 / (2 + 2 * t), along(e, THINNESS, (-e[1], e[0])))
    return allowed_slopes(along(e, -t, v), v, 2 * max_degree - 1)


def edges_of(rotation):
    return [(u, v) for u, ring in enumerate(rotation) for v in ring if u < v]


def slopes_of(rotation, points):
    return {slope(points[u], points[v]) for u, v in edges_of(rotation)}


def assert_plane(rotation, points, outer):
    """No two edges meet, every rotation is kept, and the outer face is left of `outer`."""
    assert len(set(points.values())) == len(rotation)

    def turn(a, b, c):
        return cross(minus(points[b], points[a]), minus(points[c], points[a]))

    spans = sorted((*sorted((points[u][0], points[v][0])), u, v) for u, v in edges_of(rotation))
    for i, (_, right, a, b) in enumerate(spans):
        for left, _, c, d in spans[i + 1 :]:
            if left > right:
                break
            if len({a, b, c, d}) == 4 and turn(a, b, c) * turn(a, b, d) <= 0:
                one, other = sorted((points[a], points[b])), sorted((points[c], points[d]))
                apart = one[1] < other[0] or other[1] < one[0]
                assert apart or turn(c, d, a) * turn(c, d, b) > 0

    def bearing(v, w):
        """Grows counter-clockwise from the west."""
        x, y = minus(points[w], points[v])
        return (1 if y >= 0 else -1) * (1 - x / (abs(x) + abs(y)))

    rings = [sorted(ring, key=lambda w: bearing(v, w)) for v, ring in enumerate(rotation)]
    for v, ring in enumerate(rotation):
        assert ring_from(rings[v], ring[0]) == ring
        assert len({bearing(v, w) for w in ring}) == len(ring)
    west = min(points, key=points.get)
    assert (west, rings[west][-1]) in darts(face(rotation, outer))


def check_rhombus(rotation, apex_corner, root_corner):
    """A corner (v, w) of the outer face is the one that lies counter-clockwise of the edge vw."""
    (apex, a), (root, b) = apex_corner, root_corner
    at_apex, at_root = (
        (*ring_from(rotation[apex], a)[1:], a),
        (*ring_from(rotation[root], b)[1:], b),
    )
    virtual = root not in at_apex
    max_degree = max(*map(len, rotation), len(at_apex) + virtual, len(at_root) + virtual)
    points = {apex: APEX, root: ROOT}

    draw_in_rhombus(
        rotation, TwoTerminal(apex, root, at_apex, at_root), points, THINNESS, max_degree
    )

    assert_plane(rotation, points, apex_corner)
    assert slopes_of(rotation, points) <= rhombus_slopes(max_degree)
    e = minus(ROOT, APEX)
    for v in points.keys() - {apex, root}:
        offset = minus(points[v], APEX)
        ahead, aside = dot(e, offset), abs(cross(e, offset))
        assert aside < THINNESS * min(ahead, dot(e, e) - ahead)
    # The ends' outer corners must face away from the rhombus, where the host graph is.
    for end, ring in (apex, at_apex), (root, at_root):
        rays = [minus(points[w], points[end]) for w in ring]
        assert all(cross(p, q) > 0 for p, q in pairwise(rays))


def drawn_in_wedge(rotation, corner):
    plan = two_sided_plan(rotation, corner, Demands(set(), {}))
    return draw_in_wedge(corner[0], plan, HALVING, limits.Budget())


def check_wedge(rotation, corner):
    vertex = corner[0]

    points = drawn_in_wedge(rotation, corner)

    assert_plane(rotation, points, corner)
    assert all(min(p) > 0 for v, p in points.items() if v != vertex)
    max_degree = max(map(len, rotation))
    slots = plane_slopes(max_degree) // 6
    assert slopes_of(rotation, points) <= allowed_slopes(point(1, 0), point(0, 16), slots)


def is_partial_2_tree(graph):
    return treewidth_min_degree(graph)[0] <= 2


def small_embeddings(graph):
    """Each plane embedding with each outer corner, but one of those that differ only in names."""
    rings, seen = [list(graph[v]) for v in graph], set()
    for rotation in product(*([(r[0], *p) for p in permutations(r[1:])] for r in rings)):
        walks = faces(rotation, graph)
        if len(graph) - graph.size() + len(walks) != 2:
            continue
        for walk in walks:
            for corner in darts(walk):
                number, queue, code = {corner[0]: 0}, [corner], []
                for v, first in queue:
                    for w in ring_from(rotation[v], first):
                        if w not in number:
                            number[w] = len(number)
                            queue.append((w, v))
                        code.append((number[v], number[w]))
                if tuple(code) not in seen:
                    seen.add(tuple(code))
                    yield rotation, walk, corner


@pytest.mark.parametrize("n", [2, 3, 4, 5, 6])
def test_every_small_plane_partial_2_tree_from_every_pair_of_outer_corners(n):
    for graph in nx.graph_atlas_g():
        if len(graph) != n or not nx.is_connected(graph) or not is_partial_2_tree(graph):
            continue
        fits = [p for p in permutations(graph, 2) if is_partial_2_tree(nx.Graph([*graph.edges, p]))]
        for rotation, walk, corner in small_embeddings(graph):
            check_wedge(rotation, corner)
            for other in darts(walk):
                if (corner[0], other[0]) in fits:
                    check_rhombus(rotation, corner, other)


def bushy_flag(rng, n):
    """A tree at vertex 1 whose leaves, and some other vertices, are joined to vertex 0."""
    children = [[], []]
    for w in range(2, n):
        children[rng.randrange(1, w if rng.random() < 0.5 else w // 3 + 2)].append(w)
        children.append([])
    rings = [[] for _ in children]
    stack = [(1, None)]
    while stack:
        v, parent = stack.pop()
        if v < 0:
            rings[0].insert(0, -v)
            continue
        ring = children[v][:]
        if not ring or rng.random() < 0.5:
            ring.insert(rng.randint(0, len(ring)), 0)
        rings[v] = ring if parent is None else [parent, *ring]
        stack += [(w or -v, v) for w in reversed(ring)]
    return tuple(map(tuple, rings))


@pytest.mark.parametrize("shape", ["bushy", "deep"])
@pytest.mark.parametrize("family", ["tree", "outerplanar", "partial-2-tree"])
def test_random_plane_partial_2_trees_with_any_outer_face(family, shape):
    for seed in range(20):
        rng = random.Random(seed)
        n, max_degree = rng.randint(7, 70), rng.choice([3, 4, 6, 10, 20])
        graph = generate(family, n, max_degree=max_degree, seed=seed, shape=shape)
        rotation = graph.rotation
        check_wedge(rotation, graph.outer_darts[0])
        corners = darts(rng.choice(faces(rotation, range(n))))
        check_wedge(rotation, rng.choice(corners))
        ends = [(a, b) for a, b in permutations(corners, 2) if b[0] in rotation[a[0]]]
        check_rhombus(rotation, *rng.choice(ends))


@pytest.mark.parametrize("seed", range(4))
def test_bushy_flags_of_high_degree(seed):
    rng = random.Random(seed)
    for _ in range(25):
        rotation = bushy_flag(rng, rng.randint(8, 45))
        corners = (0, rotation[0][-1]), (1, rotation[1][-1])
        check_rhombus(rotation, *corners)
        check_rhombus(rotation, *corners[::-1])


def test_ends_that_carry_only_pendant_parts_stay_on_their_sides_of_the_missing_edge():
    rotation = ((2, 3), (4,), (0,), (0,), (1,))
    points = {0: APEX, 1: ROOT}

    draw_in_rhombus(rotation, TwoTerminal(0, 1, (2, 1, 3), (0, 4)), points, THINNESS, 3)

    sides = [cross(minus(ROOT, APEX), minus(points[v], APEX)) > 0 for v in (2, 3, 4)]
    assert sides == [False, True, False]


def longest_number(rotation, corner):
    points = drawn_in_wedge(rotation, corner)
    return max(c.denominator.bit_length() for p in points.values() for c in p)


def test_a_deep_tree_has_short_numbers():
    graph = generate("tree", 5000, shape="deep")

    assert longest_number(graph.rotation, graph.outer_darts[0]) < 100


def test_a_long_cycle_with_leaves_on_both_sides_has_short_numbers():
    def crown(n):
        ring = [((v + 1) % n, n + v, (v - 1) % n, 2 * n + v) for v in range(n)]
        return (*ring, *((v % n,) for v in range(2 * n)))

    check_wedge(crown(9), (1, 0))
    assert longest_number(crown(2000), (1, 0)) < 100


def test_deep_nesting_is_drawn_up_to_the_limit_on_bits(monkeypatch):
    graph = generate("outerplanar", 3000, shape="deep")
    assert longest_number(graph.rotation, graph.outer_darts[0]) > 1000

    monkeypatch.setattr(limits, "MOST_BITS", 1 << 20)

    with pytest.raises(RefusalError, match="too deep"):
        longest_number(graph.rotation, graph.outer_darts[0])
