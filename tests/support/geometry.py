"""Plain geometry that shares nothing with the verifier."""

from itertools import permutations

from fewslopes.pipeline.ir.graph import Edge, Graph, Vertex
from gmpy2 import mpq


def graph_of(names, pairs):
    return Graph(tuple(map(Vertex, names)), tuple(Edge(*pair) for pair in pairs))


def exact(points):
    return [(mpq(x), mpq(y)) for x, y in points]


def turn(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def distorted(points):
    """A projective map: it keeps incidences and gives every vertex its own denominator."""
    return [(mpq(x, 50 + x + 2 * y), mpq(y, 50 + x + 2 * y)) for x, y in points]


def brute_clearance(points, pairs):
    def distance(p, a, b):
        t = min(1, max(0, ((p - a) / (b - a)).real))
        return abs(a + t * (b - a) - p)

    z = [complex(*p) for p in points]
    found = [abs(a - b) for a, b in permutations(z, 2)]
    found += [distance(p, z[a], z[b]) for a, b in pairs for p in z if p not in (z[a], z[b])]
    return min(1, min(found) / max(max(c) - min(c) for c in zip(*points, strict=True)))
