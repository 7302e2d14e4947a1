"""Dense graphs: annealing on a lattice, and the least angle."""

from dataclasses import replace
from random import Random

import fewslopes
import networkx as nx
import numpy as np
import pytest
from fewslopes.pipeline.exact.measures import smallest_angle
from fewslopes.pipeline.report.messages import collected
from fewslopes.stages._generate.families import generate
from fewslopes.stages._legible.lattice import tuning
from fewslopes.stages._legible.lattice.annealing import Annealing, count_slopes
from fewslopes.stages._legible.lattice.lattices import HEXAGONAL, SQUARE, on_lattices
from fewslopes.stages._legible.progress import budget_of
from fewslopes.stages._legible.relaxation.linear import numerics
from fewslopes.stages._legible.relaxation.mesh import rational
from fewslopes.stages._legible.snapping.orientations import starts_of


def stacked(size, seed):
    random, graph, faces = Random(seed), nx.cycle_graph(3), [(0, 1, 2), (0, 1, 2)]
    for v in range(3, size):
        a, b, c = faces.pop(random.randrange(len(faces)))
        graph.add_edges_from([(v, a), (v, b), (v, c)])
        faces += (a, b, v), (b, c, v), (c, a, v)
    return graph


def nested_triangles(size):
    return nx.power(nx.path_graph(size), 3)


def drawn(graph, **aims):
    """The drawing, its least angle and its warnings."""
    with collected() as messages:
        drawing = fewslopes.draw(graph, options={f"aim.{key}": v for key, v in aims.items()})
    warnings = [message.text for message in messages if "look like one" in message.text]
    return drawing, smallest_angle(drawing.graph, drawing.points), warnings


def start_of(graph, options):
    found = []

    def record(sketch: fewslopes.Sketch) -> fewslopes.Sketch:
        found.extend(starts_of(sketch.parts[0]))
        return replace(sketch)

    stages = ["parse", "embed", "aim", "choose-embedding", "spread", record, "snap", "anneal"]
    fewslopes.draw(
        graph, [*stages, "make-exact", "arrange"], options={"aim.effort": 0.05} | options
    )
    return found[0]


@pytest.mark.parametrize("lattice", [SQUARE, HEXAGONAL], ids=["square", "hexagonal"])
@pytest.mark.parametrize(
    ("graph", "options"),
    [
        (stacked(20, 1), {}),
        (generate("cycle-tree", 40, max_degree=4, seed=1), {}),
        (nx.balanced_tree(2, 4), {}),
        (nx.DiGraph(nx.grid_2d_graph(4, 4).edges), {"aim.flow": "down"}),
    ],
    ids=["triangles", "large faces", "one face", "flow"],
)
def test_no_move_changes_the_embedding_however_hot_and_crowded(
    graph, options, lattice, monkeypatch
):
    for name, value in ("HOT", 5), ("COLD", 5), ("CROWDED", 0), ("TOUCHING", 0), ("SLIVER", 0):
        monkeypatch.setattr(tuning, name, value)
    start = start_of(graph, options)
    with numerics(), budget_of("", 0) as budget:
        points = next(on_lattices(start, lattice, budget))
        annealing = Annealing(start, lattice, points, 1e-6, 0)
        sweeps = list(annealing.run(60, np.random.default_rng(0), budget))
    assert all(start.mesh.is_drawn_by(rational(found)) for found in sweeps[::6])
    assert (sweeps != points).any(axis=0).mean() > 0.5


def test_slopes_are_counted_whichever_way_an_edge_points():
    assert count_slopes(np.array([3, -1, 2j, -5j, 3 + 1j, -9 - 3j, 3 - 1j, 30001 + 10000j])) == 5


@pytest.mark.parametrize("graph", [stacked(310, 5), nested_triangles(180)], ids=str)
def test_a_large_triangulation_has_no_sliver(graph):
    drawing, angle, warnings = drawn(graph, effort=0.3)
    assert angle >= 1
    assert not warnings
    assert drawing.slopes < 2 * len(graph)


def test_slopes_are_spent_on_the_angles_of_a_nest_before_clearance_is():
    drawing, angle, _ = drawn(nested_triangles(99), effort=0.1)
    assert angle >= 1
    assert drawing.clearance > 1 / 320


def test_a_sliver_that_the_aims_force_is_reported():
    drawing, angle, warnings = drawn(nested_triangles(150), min_clearance=1 / 700, effort=0.1)
    assert drawing.clearance > 1 / 700
    assert angle < 1
    assert "though one may exist" in warnings[0]


def test_a_sliver_that_a_degree_forces_is_called_unavoidable():
    _, angle, warnings = drawn(nx.star_graph(370), max_vertices=4000)
    assert angle < 1
    assert "no drawing keeps every angle above 1°" in warnings[0]


def test_two_hubs_with_many_common_neighbours_get_their_rhombus():
    drawing, angle, _ = drawn(nx.complete_bipartite_graph(2, 60), effort=0.2)
    assert drawing.slopes == 60
    assert angle >= 1
    assert drawing.clearance > 1 / 120


def test_a_small_nest_does_not_shrink_away_on_even_slopes():
    graph = nx.cartesian_product(nx.cycle_graph(3), nx.path_graph(5))
    graph.add_edges_from(((i, j), ((i + 1) % 3, j + 1)) for i in range(3) for j in range(4))
    drawing, _, _ = drawn(graph)
    assert drawing.slopes == 9
    assert drawing.clearance > 1 / 50
