"""Dealing out rays, repairing stuck spots, and the angles that dense graphs keep."""

from contextlib import ExitStack
from random import Random

import fewslopes
import networkx as nx
import numpy as np
import pytest
from fewslopes.pipeline.exact.measures import smallest_angle
from fewslopes.pipeline.ir.sketch import Draft
from fewslopes.stages._generate.families import generate
from fewslopes.stages._legible.bounds.lower import embedding_bound
from fewslopes.stages._legible.palettes import even_palette
from fewslopes.stages._legible.progress import Budget
from fewslopes.stages._legible.relaxation.energy import Relaxation
from fewslopes.stages._legible.relaxation.linear import numerics
from fewslopes.stages._legible.relaxation.mesh import Mesh, unpacked
from fewslopes.stages._legible.relaxation.start import spread_out
from fewslopes.stages._legible.snapping.attempt import Attempt
from fewslopes.stages._legible.snapping.dealing import Dealer
from fewslopes.stages._legible.snapping.orientations import Orientation, Rays, Start
from fewslopes.stages._legible.snapping.tuning import Pace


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
