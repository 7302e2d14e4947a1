"""Plane partial 2-trees in a rhombus or a wedge, judged by plain geometry."""

import random
from functools import cache
from itertools import combinations, pairwise, permutations, product

import networkx as nx
import pytest
from fewslopes.pipeline.frames import Network
from fewslopes.pipeline.geometry import along, cross, dot, minus, point, slope
from fewslopes.stages._paper.networks import draw_in_rhombus, draw_in_wedge
from fewslopes.stages._plane.faces import darts, face, faces, ring_from
from gmpy2 import mpq
from networkx.algorithms.approximation import treewidth_min_degree

ORIGIN = point(0, 0)
APEX, ROOT, THINNESS = point(1, 2), point(4, 3), mpq(1, 4)


def allowed_slopes(u, v, max_degree):
    w = minus(v, u)
    families = [(u, 1, v), (v, 1, u), (w, -1, u), (u, -1, w), (v, 1, w), (w, 1, v)]
    return {
        slope(ORIGIN, along(base, mpq(sign, 4 ** (k + 2)), turn))
        for base, sign, turn in families
        for k in range(2 * max_degree - 1)
    }


@cache
def rhombus_slopes(max_degree):
    e, t = minus(ROOT, APEX), mpq(1, 4 ** (max_degree + 1))
    v = along(ORIGIN, 1 / (2 + 2 * t), along(e, THINNESS, (-e[1], e[0])))
    return allowed_slopes(along(e, -t, v), v, max_degree)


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

    draw_in_rhombus(rotation, Network(apex, root, at_apex, at_root), points, THINNESS, max_degree)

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


def check_wedge(rotation, corner):
    vertex, w = corner
    points = {}

    draw_in_wedge(rotation, vertex, (*ring_from(rotation[vertex], w)[1:], w), points)

    assert_plane(rotation, points, corner)
    assert all(min(p) > 0 for v, p in points.items() if v != vertex)
    max_degree = max(map(len, rotation))
    assert slopes_of(rotation, points) <= allowed_slopes(point(1, 0), point(0, 16), max_degree)
    if len(set(face(rotation, corner))) == len(rotation):
        assert len(slopes_of(rotation, points)) <= 2 * max_degree


def is_partial_2_tree(graph):
    return treewidth_min_degree(graph)[0] <= 2


def small_embeddings(n):
    """Each connected partial 2-tree on n vertices, with each planar rotation system."""
    for graph in nx.graph_atlas_g():
        if len(graph) == n and nx.is_connected(graph) and is_partial_2_tree(graph):
            rings = [list(graph[v]) for v in range(n)]
            for rotation in product(*([(r[0], *p) for p in permutations(r[1:])] for r in rings)):
                walks = faces(rotation, range(n))
                if n - graph.size() + len(walks) == 2:
                    yield graph, rotation, walks


@pytest.mark.parametrize("n", [2, 3, 4, 5, 6])
def test_every_small_plane_partial_2_tree_from_every_pair_of_outer_corners(n):
    for graph, rotation, walks in small_embeddings(n):
        fits = {
            frozenset(pair)
            for pair in combinations(range(n), 2)
            if is_partial_2_tree(nx.Graph([*graph.edges, pair]))
        }
        for walk in walks:
            for corner in darts(walk):
                check_wedge(rotation, corner)
            for one, other in permutations(darts(walk), 2):
                if {one[0], other[0]} in fits:
                    check_rhombus(rotation, one, other)


def random_rotation(rng, n, max_degree):
    """Grow a plane partial 2-tree in which the edge 0–1 stays, by ears, subdivisions and leaves."""
    rings = [[1], [0]]
    leaves, splits, recent = rng.random() / 2, rng.random() / 2, rng.choice([3, 10, n])
    for _ in range(10 * n):
        w = len(rings)
        u = rng.randrange(max(0, w - recent), w)
        v, roll = rng.choice(rings[u]), rng.random()
        if w == n:
            break
        if roll < splits and u + v > 1:
            rings[u][rings[u].index(v)] = rings[v][rings[v].index(u)] = w
            rings.append([u, v])
        elif roll < splits + leaves and len(rings[u]) < max_degree:
            rings[u].insert(rng.randrange(len(rings[u])), w)
            rings.append([u])
        elif max(len(rings[u]), len(rings[v])) < max_degree:
            rings[u].insert(rings[u].index(v) + 1, w)
            rings[v].insert(rings[v].index(u), w)
            rings.append([u, v])
    return tuple(map(tuple, rings))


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


@pytest.mark.parametrize("seed", range(4))
def test_random_plane_partial_2_trees_with_any_outer_face(seed):
    rng = random.Random(seed)
    for _ in range(30):
        rotation = random_rotation(rng, rng.randint(7, 70), rng.choice([3, 4, 6, 10, 20]))
        corners = darts(rng.choice(faces(rotation, range(len(rotation)))))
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

    draw_in_rhombus(rotation, Network(0, 1, (2, 1, 3), (0, 4)), points, THINNESS, 3)

    sides = [cross(minus(ROOT, APEX), minus(points[v], APEX)) > 0 for v in (2, 3, 4)]
    assert sides == [False, True, False]
