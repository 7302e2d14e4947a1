"""The verifier against brute force, and against drawings damaged on purpose."""

import math
from dataclasses import replace
from itertools import combinations
from random import Random

import pytest
from fewslopes.pipeline.checks.verification import first_conflict, violations
from fewslopes.pipeline.exact import sweep_line
from fewslopes.pipeline.exact.induced import induced_embedding
from fewslopes.pipeline.exact.measures import clearance, smallest_angle
from fewslopes.pipeline.ir.drawing import Drawing
from fewslopes.pipeline.report.errors import VerificationError
from fewslopes.stages._plane.faces import face
from fewslopes.stages._plane.family import plane_graph
from fewslopes.stages.verify import verify
from gmpy2 import mpq
from support.geometry import brute_clearance, distorted, exact, graph_of, turn


def clashes(points, pairs, edge):
    a, b = (points[v] for v in edge)
    if any(turn(a, b, p) == 0 and min(a, b) < p < max(a, b) for p in points):
        return True
    others = ((points[u], points[v]) for u, v in pairs)
    return any(
        turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0 for c, d in others
    )


def grid_drawing(seed, faults):
    """Few lattice points, so that vertical and collinear edges abound; `faults` edges clash."""
    random = Random(seed)
    size = random.choice([3, 4, 6, 30])
    lattice = [(x, y) for x in range(size) for y in range(size)]
    points = random.sample(lattice, random.randint(2, min(len(lattice), 14)))
    candidates = list(combinations(range(len(points)), 2))
    pairs = []
    for edge in random.sample(candidates, random.randint(0, len(candidates))):
        if not clashes(points, pairs, edge):
            pairs.append(edge)
        elif faults:
            faults -= 1
            pairs.append(edge)
    return points, pairs


@pytest.mark.parametrize("block", [1, 64])
def test_the_sweep_agrees_with_brute_force(block, monkeypatch):
    monkeypatch.setattr(sweep_line, "_BLOCK", block)
    verdicts = set()
    for seed in range(900):
        points, pairs = grid_drawing(seed, faults=seed % 3)
        graph = graph_of(range(len(points)), pairs)
        sound = not any(clashes(points, pairs, edge) for edge in pairs)
        verdicts.add(sound)
        for placed in (exact(points), distorted(points)):
            assert (first_conflict(graph, placed) is None) == sound, seed
    assert verdicts == {True, False}


def test_the_induced_embedding_is_the_one_drawn():
    for seed in range(300):
        points, pairs = grid_drawing(seed, faults=0)
        graph = graph_of(range(len(points)), pairs)
        rotation, outer = induced_embedding(graph, exact(points))
        for (x, y), ring, others in zip(points, rotation, graph.neighbours, strict=True):
            bearing = {w: math.atan2(x - points[w][0], points[w][1] - y) for w in others}
            assert list(ring) == sorted(others, key=lambda w: (bearing[w] == -math.pi, bearing[w]))
        for dart in outer:
            walk = [points[v] for v in face(rotation, dart)]
            assert sum(turn((0, 0), walk[i - 1], p) for i, p in enumerate(walk)) <= 0


def test_clearance_agrees_with_brute_force():
    for seed in range(1200):
        points, pairs = grid_drawing(seed, faults=seed % 4 == 0)
        found = clearance(graph_of(range(len(points)), pairs), exact(points))
        assert found == pytest.approx(brute_clearance(points, pairs), abs=1e-12), seed


def test_clearance_finds_an_edge_that_no_axis_points_at():
    points = [(0, 0), (2, 100), (902, 10), (-500, 500)]
    found = clearance(graph_of(range(4), [(1, 2)]), exact(points))
    assert found == pytest.approx(brute_clearance(points, [(1, 2)]), rel=1e-12)
    assert found < math.hypot(2, 100) / 1402


def test_details_far_below_a_float_are_judged_and_measured():
    graph, tiny = graph_of("abcd", [(0, 1), (2, 3)]), mpq(1, 3**20000)
    far = 1 / tiny

    def at(height):
        return exact([(far, 0), (far + 1, 0), (far + mpq(1, 2), height), (far, 1)])

    assert first_conflict(graph, at(tiny)) is None
    assert first_conflict(graph, at(-tiny)) == "edges (a, b) and (d, c) cross"
    assert clearance(graph, at(mpq(1, 3**400))) == pytest.approx(3.0**-400, rel=1e-12, abs=0)
    assert 0 < clearance(graph, at(tiny)) < 1e-300
    assert clearance(graph, at(0)) == 0


def test_a_large_star_is_sound_and_has_the_expected_angle():
    points = exact([(0, 0)] + [(1, i) for i in range(1000)])
    graph = graph_of(range(1001), [(0, i + 1) for i in range(1000)])
    assert first_conflict(graph, points) is None
    angle = math.degrees(math.atan(999) - math.atan(998))
    assert smallest_angle(graph, points) == pytest.approx(angle)


@pytest.fixture
def sound():
    """A square with a leaf e inside and a leaf f outside, a lone edge gh and a lone vertex i."""
    graph = graph_of("abcdefghi", [(0, 1), (1, 2), (2, 3), (3, 0), (0, 4), (1, 5), (6, 7)])
    points = exact([(0, 0), (8, 0), (8, 8), (0, 8), (2, 2), (10, 0), (12, 0), (12, 2), (14, 0)])
    plane = plane_graph(graph, *induced_embedding(graph, points))
    return Drawing.of(plane, points, bound=3, lower_bound=2, lower_bound_scope="embedding")


def moved(drawing, **places):
    points = dict(zip(places, exact(places.values()), strict=True))
    return drawing.with_positions({**drawing.positions, **points})


def test_a_sound_drawing_passes(sound):
    assert verify(sound) is sound


@pytest.mark.parametrize(
    ("places", "message"),
    [
        ({"i": (2, 2)}, "vertices e and i are at the same point"),
        ({"e": (9, 3)}, r"edges \(b, c\) and \(a, e\) cross"),
        ({"e": (8, 4)}, r"vertex e lies on edge \(b, c\)"),
        ({"i": (4, 8)}, r"vertex i lies on edge \(d, c\)"),
        ({"i": (12, 1)}, r"vertex i lies on edge \(g, h\)"),
        ({"e": (3, 0)}, r"edges \(a, b\) and \(a, e\) overlap"),
        ({"g": (8, 2), "h": (8, 4)}, r"vertex g lies on edge \(b, c\)"),
        ({"e": (-2, -2)}, "order of the edges has changed at a"),
        ({"i": (5, 3)}, "component of i lies inside"),
        ({"g": (2, 4), "h": (2, 6)}, "component of g lies inside"),
        ({"h": (13, 5)}, "4 slopes, more than its bound of 3"),
    ],
)
def test_a_moved_vertex_is_caught(sound, places, message):
    with pytest.raises(VerificationError, match=message):
        verify(moved(sound, **places))


def test_a_mirror_image_fails_only_the_embedding(sound):
    mirrored = sound.with_positions({v: (-x, y) for v, (x, y) in sound.positions.items()})
    assert violations(mirrored) == ["it is the mirror image of its embedding"]
    assert violations(mirrored, embedding=False) == []


def test_another_outer_face_is_caught(sound):
    plane = plane_graph(sound.graph, sound.plane.rotation, [(0, 1), (6, 7)])
    (fault,) = violations(replace(sound, plane=plane))
    assert "outer face has changed" in fault


def test_a_false_lower_bound_is_caught(sound):
    assert violations(replace(sound, lower_bound=4)) == [
        "it has 3 slopes, fewer than its lower bound of 4"
    ]


def test_a_lost_edge_is_caught(sound):
    graph = replace(sound.graph, edges=sound.graph.edges[1:])
    assert violations(replace(sound, graph=graph)) == [
        "its edges are not those of its embedding: (a, b)"
    ]


def test_a_lost_vertex_is_caught(sound):
    positions = {v: p for v, p in sound.positions.items() if v != "i"}
    graph = replace(sound.graph, vertices=sound.graph.vertices[:-1])
    assert violations(replace(sound, graph=graph, positions=positions)) == [
        "its vertices are not those of its embedding: i"
    ]
