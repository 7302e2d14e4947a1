"""Dealing out rays, repairing stuck spots, and the angles that dense graphs keep."""

from contextlib import ExitStack
from random import Random

import fewslopes
import networkx as nx
import numpy as np
import pytest
from fewslopes.pipeline.exact.induced import induced_embedding
from fewslopes.pipeline.exact.measures import smallest_angle
from fewslopes.pipeline.ir.graph import Edge, Graph, Vertex
from fewslopes.pipeline.ir.sketch import Draft
from fewslopes.stages._generate.families import generate
from fewslopes.stages._legible.bounds.lower import embedding_bound
from fewslopes.stages._legible.palettes import even_palette, palette_of
from fewslopes.stages._legible.progress import Budget
from fewslopes.stages._legible.recovery.lengths import recovered
from fewslopes.stages._legible.relaxation.energy import Relaxation
from fewslopes.stages._legible.relaxation.linear import numerics
from fewslopes.stages._legible.relaxation.mesh import Mesh, packed, rational, unpacked
from fewslopes.stages._legible.relaxation.start import spread_out
from fewslopes.stages._legible.snapping.attempt import Attempt
from fewslopes.stages._legible.snapping.dealing import Dealer
from fewslopes.stages._legible.snapping.orientations import Orientation, Rays, Start
from fewslopes.stages._legible.snapping.tuning import BRISK_PACES, Pace
from fewslopes.stages._legible.snapping.windows import Deal, Repair


def start_of(graph):
    rotation, outer = graph.rotation, graph.outer_darts[0]
    points = unpacked(spread_out(Mesh(rotation, outer)))
    return Start(Draft(rotation, outer, embedding_bound(rotation, outer), points))


@pytest.mark.parametrize("degree", [4, 7, 16])
def test_the_edges_at_every_vertex_are_dealt_distinct_rays_in_their_order(degree):
    start = start_of(generate("nested-pseudotree", 60, max_degree=degree))
    mesh, slopes = start.mesh, start.draft.lower_bound
    drawing = Relaxation(mesh, start.proximity, start.points, 1, 0.1)
    wanted = drawing.bearings + np.random.default_rng(0).normal(0, 0.4, len(mesh.edges))
    dealt = Dealer(mesh, Rays(even_palette(slopes))).dealt(drawing, wanted, np.isfinite(wanted))
    for v, ring in enumerate(mesh.rotation):
        rays = [dealt[mesh.edge_number[v, w]] + slopes * (w < v) for w in ring]
        steps = np.diff(rays, append=rays[0]) % (2 * slopes)
        assert len(ring) == 1 or (steps.min() > 0, steps.sum()) == (True, 2 * slopes)


def test_pushed_deals_make_their_moves_and_close_no_corner():
    start = start_of(generate("nested-pseudotree", 60, max_degree=5))
    mesh, random = start.mesh, np.random.default_rng(0)
    drawing, taking = Relaxation(mesh, start.proximity, start.points, 1, 0.1), mesh.tail >= 0
    dealer = Dealer(mesh, Rays(even_palette(start.draft.lower_bound + 1)))
    chosen, whole = dealer.dealt(drawing, drawing.bearings, taking), dealer.rules(drawing, taking)
    edges, pushes = np.nonzero(mesh.head < 40)[0], 0
    for move in np.eye(len(edges), dtype=int) * random.choice([-1, 1], len(edges)):
        for row in whole.within(edges, chosen).pushed(chosen[edges], move[None]):
            assert (row - chosen[edges]) @ move == 1
            pushes += (row != chosen[edges]).sum() > 1
            dealt = chosen.copy()
            dealt[edges] = row
            assert (dealt[whole.sides[1]] - dealt[whole.sides[0]] >= whole.rise).all()
    assert pushes


def start_at(graph, points):
    graph = Graph(tuple(map(Vertex, graph)), tuple(Edge(*edge) for edge in graph.edges))
    rotation, (outer,) = induced_embedding(graph, rational(packed(points)))
    return Start(Draft(rotation, outer, None, tuple(points)))


@pytest.mark.parametrize("spokes", [3, 4, 5, 6])
def test_a_window_finds_rays_on_which_a_wheel_closes(spokes):
    turns = (np.arange(spokes) + 0.3 * np.sin(np.arange(spokes))) / spokes
    rim = np.exp(2j * np.pi * turns + 0.1j)
    start = start_at(nx.wheel_graph(spokes + 1), [(0.1, 0.2), *unpacked(rim)])
    mesh, rays = start.mesh, Rays(even_palette(8))
    drawing, taking = Relaxation(mesh, start.proximity, start.points, 1, 0.1), mesh.tail >= 0
    dealer = Dealer(mesh, rays)
    deal = Deal(dealer.dealt(drawing, drawing.bearings, taking), ~taking)

    def closes():
        """Ceva's theorem. The edges come in order: the spokes, and then the rim."""
        spoke = rays.angles[deal.chosen[:spokes]]
        following = [mesh.edge_number[v, v % spokes + 1] for v in range(1, spokes + 1)]
        side = rays.angles[deal.chosen[following]]
        ratios = np.sin(side - spoke) / np.sin(side - np.roll(spoke, -1))
        return abs(ratios.prod()) == pytest.approx(1, abs=1e-9)

    assert not closes()
    budget = Budget("", 1, ExitStack())
    repair = Repair(mesh, drawing, rays, dealer.rules(drawing, taking), deal, budget)
    assert repair.mend(list(range(2 * spokes)), 0, np.random.default_rng(0))
    assert closes()


def test_a_spot_that_closes_only_nearly_is_not_taken_for_snapped(monkeypatch):
    monkeypatch.setattr("fewslopes.stages._legible.snapping.attempt.LARGE", 0)
    start = start_at(nx.complete_graph(4), [(0, 0), (3, 0), (0, 3), (1, 1)])
    rays = Rays(palette_of([(1, 0), (0, 1), (-1, 1), (-2, 1), (-1, 2), (10_001, 10_000)]))
    attempt = Attempt(start, rays, Orientation(0), Pace(10, 0.6, 1e3), Budget("", 1, ExitStack()))
    with numerics():
        assert recovered(start.mesh, start.proximity, *attempt.run(1))


def test_a_large_graph_with_many_rigid_spots_costs_few_steps_and_no_further_slope():
    start = start_of(generate("cycle-tree", 1500, max_degree=5, flags=0, seed=5))
    budget, rays = Budget("", 1, ExitStack()), Rays(even_palette(8))
    with numerics():
        found = Attempt(start, rays, Orientation(0), BRISK_PACES[0], budget).run(0, 4)
    assert recovered(start.mesh, start.proximity, *found)
    assert start.mesh.wheel_hubs().sum() >= 3
    assert budget.spent < 120


def test_repairs_rescue_attempts_that_would_fail():
    start, rays = (
        start_of(generate("cycle-tree", 140, max_degree=5, flags=0, seed=1)),
        Rays(even_palette(6)),
    )

    def successes(repairs):
        budget, hasty = Budget("", 1, ExitStack()), Pace(12, 0.6, 30)
        attempts = (Attempt(start, rays, Orientation(i / 8), hasty, budget) for i in range(5))
        return sum(attempt.run(0, repairs) is not None for attempt in attempts)

    with numerics():
        assert successes(8) > successes(0)


def stacked(size):
    graph, faces, random = nx.cycle_graph(3), [(0, 1, 2)], Random(size)
    for v in range(3, size):
        a, b, c = faces.pop(random.randrange(len(faces)))
        graph.add_edges_from([(v, a), (v, b), (v, c)])
        faces += (a, b, v), (b, c, v), (c, a, v)
    return graph


@pytest.mark.parametrize("graph", [stacked(60), nx.power(nx.path_graph(90), 3)], ids=str)
def test_a_triangulation_has_no_angle_under_one_degree(graph):
    drawing = fewslopes.draw(graph, options={"aim.effort": 0.3})
    assert smallest_angle(drawing.graph, drawing.points) >= 1
