"""Drawings with crossings, against brute force."""

import math
from dataclasses import replace
from itertools import combinations
from random import Random

import pytest
from fewslopes import VerificationError
from fewslopes.pipeline.checks.verification import violations
from fewslopes.pipeline.exact import measures, sweep_line
from fewslopes.pipeline.exact.crossings import crossing_pairs
from fewslopes.pipeline.exact.sweep import sweep
from support.geometry import brute_clearance, distorted, exact, graph_of, turn
from support.sketches import sketch


def touches(points, edge):
    a, b = (points[v] for v in edge)
    return any(turn(a, b, p) == 0 and min(a, b) < p < max(a, b) for p in points)


def brute_crossings(points, pairs):
    ends = [(points[u], points[v]) for u, v in pairs]
    return {
        (e, f)
        for (e, (a, b)), (f, (c, d)) in combinations(enumerate(ends), 2)
        if turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0
    }


def tangle(seed, touching):
    """Few lattice points, so that upright edges, and many edges through one point, abound."""
    random = Random(seed)
    size = random.choice([4, 5, 7, 40])
    points = [divmod(cell, size) for cell in random.sample(range(size**2), random.randint(4, 12))]
    pairs = list(combinations(range(len(points)), 2))
    pairs = random.sample(pairs, random.randint(2, min(len(pairs), 24)))
    return points, [edge for edge in pairs if touching or not touches(points, edge)]


@pytest.mark.parametrize("block", [1, 64])
def test_the_sweep_lists_each_crossing_once_and_stops_at_a_touching(block, monkeypatch):
    monkeypatch.setattr(sweep_line, "_BLOCK", block)
    verdicts = set()
    for seed in range(400):
        points, pairs = tangle(seed, touching=seed % 3 == 0)
        graph, due = graph_of(range(len(points)), pairs), brute_crossings(points, pairs)
        sound = not any(touches(points, edge) for edge in pairs)
        verdicts.add(sound)
        for placed in (exact(points), distorted(points)):
            seen = sweep(graph, placed, math.inf)
            assert (seen.conflict is None) == sound, seed
            assert not sound or sorted(seen.crossings) == sorted(due), seed
            assert crossing_pairs(graph, placed) == due, seed
    assert verdicts == {True, False}


@pytest.mark.parametrize("many", [1, 1000], ids=["in strips", "by sweeps"])
def test_clearance_with_crossings_agrees_with_brute_force(many, monkeypatch):
    monkeypatch.setattr(measures, "MANY_CROSSINGS", many)
    for seed in range(300):
        points, pairs = tangle(seed, touching=seed % 5 == 0)
        found = measures.clearance(graph_of(range(len(points)), pairs), exact(points))
        assert found == pytest.approx(brute_clearance(points, pairs), abs=1e-12), seed


def test_clearance_finds_an_edge_that_others_hide_from_both_axes():
    points = [(0, 0), (-900, 1100), (1100, -900), (-900, 150), (1000, 150), (150, -900), (150, 999)]
    pairs = [(1, 2), (3, 4), (5, 6)]
    found = measures.clearance(graph_of(range(7), pairs), exact(points))
    assert found == pytest.approx(200 / math.sqrt(2) / 2000)


@pytest.fixture
def crossed():
    places = {"a": (0, 0), "b": (2, 0), "c": (2, 1), "d": (0, 1)}
    return sketch(places, ["ab", "bc", "cd", "da", "ac", "bd"]).with_its_crossings()


def test_a_drawing_passes_with_the_crossings_that_it_claims(crossed):
    assert violations(crossed) == []
    assert (crossed.crossings, crossed.slopes, crossed.family) == (1, 4, "non-planar")
    assert crossed.crossing_angle == pytest.approx(2 * math.degrees(math.atan(0.5)))


@pytest.mark.parametrize(
    ("claimed", "fault"),
    [
        ([], "edges (a, c) and (d, b) cross"),
        ([(0, 2)], "edges (a, c) and (b, d) cross, which the drawing does not claim"),
        ([(4, 5), (0, 2)], "edges (a, b) and (c, d) do not cross, though the drawing claims it"),
        ([(4, 5), (4, 9)], "the claimed crossing (4, 9) is not two places in `graph.edges`"),
    ],
)
def test_other_crossings_than_those_claimed_are_named(crossed, claimed, fault):
    (found,) = violations(replace(crossed, claimed_crossings=frozenset(claimed)))
    assert found.startswith(fault)


def test_only_a_drawing_with_crossings_may_be_moved_into_others(crossed, tmp_path):
    other = {**crossed.positions, "c": (0, 1), "d": (2, 1)}
    moved = crossed.with_positions(other)
    assert moved.claimed_crossings == {(1, 3)} and violations(moved) == []

    untangled = crossed.with_positions({"a": (0, 0), "b": (4, 0), "c": (0, 4), "d": (1, 1)})
    assert (untangled.crossings, untangled.crossing_angle) == (0, None)
    with pytest.raises(VerificationError, match="cross"):
        untangled.with_positions(other).write(tmp_path / "g.svg")


def test_a_claimed_crossing_does_not_excuse_a_touching():
    places = {"a": (0, 0), "b": (2, 2), "c": (0, 2), "d": (2, 0), "e": (1, 1)}
    drawing = sketch(places, ["ab", "cd"]).with_its_crossings()
    assert drawing.crossings == 1
    assert violations(drawing) == ["vertex e lies on edge (a, b)"]
