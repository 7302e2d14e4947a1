"""The float engine, each piece against a plain and slow way of doing the same."""

import networkx as nx
import numpy as np
import pytest
from fewslopes.pipeline.ir.constraints import Constraints
from fewslopes.stages._generate.families import generate
from fewslopes.stages._legible.relaxation import tuning
from fewslopes.stages._legible.relaxation.coarsening import levels
from fewslopes.stages._legible.relaxation.energy import Goal, Relaxation
from fewslopes.stages._legible.relaxation.linear import System, Terms
from fewslopes.stages._legible.relaxation.mesh import Mesh, rational
from fewslopes.stages._legible.relaxation.penalties import penalties_of
from fewslopes.stages._legible.relaxation.proximity import Proximity, collisions, measured
from fewslopes.stages._legible.relaxation.start import spread_out


def scattered(random, *shape):
    return random.normal(size=(*shape, 2)) @ [1, 1j]


def pairs_within(gaps, reach):
    return set(map(tuple, gaps.triples[:, gaps.distance < reach].T.tolist()))


@pytest.mark.parametrize("faces", [True, False])
@pytest.mark.parametrize("reach", [0.05, 1, 30])
def test_searching_for_near_pairs_misses_none(faces, reach, monkeypatch):
    graph = generate("nested-pseudotree", 60)
    mesh = Mesh(graph.rotation, graph.outer_darts[0] if faces else None)
    points = 3 * scattered(np.random.default_rng(0), 60)
    points[:20] = points[:20].real  # Level edges.
    groups = mesh.walks if faces else [range(60)]
    every = [
        (v, *edge)
        for group in groups
        for edge in mesh.edges
        for v in group
        if v not in edge and (not faces or _runs_along(group, edge))
    ]
    monkeypatch.setattr(tuning, "FEW_PAIRS", 0)
    expected = pairs_within(measured(points, np.array(every).T), reach)
    assert expected
    assert pairs_within(Proximity(mesh).near(points, reach), reach) == expected


def _runs_along(walk, edge):
    return any({walk[i - 1], v} == set(edge) for i, v in enumerate(walk))


def random_terms(random, size, arity, count):
    vertices = np.array([random.choice(size, arity, replace=False) for _ in range(count)]).T
    return Terms(vertices, scattered(random, arity, count), *random.random((2, count)))


def test_collisions_are_those_that_many_short_steps_show():
    random, triples = np.random.default_rng(0), np.arange(900).reshape(3, -1)
    points, step = scattered(random, 900), scattered(random, 900)
    places = np.array([measured(points + t * step, triples).place for t in np.linspace(0, 1, 999)])
    sides = places.imag > 0
    along = places.real[(sides != sides[0]).argmax(axis=0), np.arange(300)]
    passing = np.nonzero((sides[0] != sides[-1]) & (along > 0) & (along < 1))[0]
    found = collisions(points, step, measured(points, triples), measured(points + step, triples))
    assert found.tolist() == passing.tolist() != []


@pytest.mark.parametrize("size", [10, 80])
def test_a_step_solves_the_normal_equations(size):
    random, held = np.random.default_rng(0), np.arange(size) < 3
    system, force = System(size, held), scattered(random, size)
    for _ in range(2):
        kinds = [random_terms(random, size, arity, 2 * size) for arity in (2, 3, 4)]
        matrix, gradient = np.eye(2 * size), force.view(float).copy()
        for vertices, gradients, first, second in kinds:
            for i in range(len(first)):
                row = np.zeros(size, dtype=complex)
                row[vertices[:, i]] = gradients[:, i]
                matrix += second[i] * np.outer(row.view(float), row.view(float))
                gradient += first[i] * row.view(float)
        expected = np.append(np.zeros(6), np.linalg.solve(matrix[6:, 6:], -gradient[6:]))
        assert system.step(kinds, force, np.ones(2 * size)).view(float) == pytest.approx(expected)


def test_each_penalty_has_the_gradient_of_its_energy():
    rotation = tuple(tuple(w for w in range(4) if w != v) for v in range(4))
    constraints = Constraints(flow="right", flowing=((1, 3), (2, 3)), root=0)
    mesh = Mesh(rotation, None, [((0, 3), (1, 2))], constraints)
    points = np.array([0, 0.1 + 1j, 0.9 + 0.2j, 1 - 3j])
    nudge = 1e-7 * scattered(np.random.default_rng(0), 4)
    penalties = penalties_of(mesh, 1.5)
    assert len(penalties) == 3
    for penalty in penalties:
        energy, (vertices, gradients, first, _) = penalty(points)
        change = (first * (gradients.conj() * nudge[vertices]).real).sum()
        assert energy > 0
        assert penalty(points + nudge)[0] - energy == pytest.approx(change, rel=1e-3)


def test_a_violent_pull_leaves_the_drawing_planar_and_the_held_vertices_in_place():
    graph = generate("cycle-tree", 120)
    mesh = Mesh(graph.rotation, graph.outer_darts[0])
    points, held = spread_out(mesh), np.arange(120) % 30 == 0
    drawing = Relaxation(mesh, Proximity(mesh), points, 1, 0.3, held=held, wall=None)
    drawing.settle(Goal(places=10 * scattered(np.random.default_rng(0), 120), attraction=1), 40, 0)
    assert np.abs(drawing.points - points).mean() > 1
    assert (drawing.points[held] == points[held]).all()
    assert mesh.is_drawn_by(rational(drawing.points))


@pytest.mark.parametrize("family", ["tree", "partial-2-tree", "halin", "nested-pseudotree"])
@pytest.mark.parametrize("shape", ["bushy", "deep"])
def test_undoing_a_level_of_contractions_draws_the_finer_embedding(family, shape):
    graph = generate(family, 100, max_degree=7, shape=shape)
    fine = Mesh(graph.rotation, graph.outer_darts[0])
    found = levels(fine)
    assert found[-1].coarse.size <= tuning.COARSEST
    for level in found[:2]:
        points = level.expanded(Proximity(level.coarse), spread_out(level.coarse))
        assert fine.is_drawn_by(rational(points))
        fine = level.coarse


def test_loose_parts_keep_clear_of_each_other():
    graph = nx.disjoint_union(nx.path_graph(2), nx.empty_graph(1))
    mesh = Mesh(tuple(tuple(graph[v]) for v in graph), None)
    drawing = Relaxation(mesh, Proximity(mesh), np.array([-1, 1, 0.01j]), 1, 0.3, wall=None)
    drawing.settle(Goal(), 30, 0)
    assert Proximity(mesh).least(drawing.points) > 1
