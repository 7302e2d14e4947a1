"""Graphs that a careless start ruins: meshes, which it bends, and nests, which it crowds."""

import fewslopes
import networkx as nx
import pytest
from fewslopes.stages._generate.families import generate
from fewslopes.stages._legible.embeddings.unnesting import unnested
from fewslopes.stages._plane.faces import faces


@pytest.mark.parametrize(
    ("mesh", "most"),
    [
        (nx.grid_2d_graph(6, 50), 2),
        (nx.triangular_lattice_graph(8, 60), 3),
        (nx.grid_2d_graph(16, 12, periodic=(True, False)), 7),
    ],
    ids=["grid", "triangles", "tube"],
)
def test_an_oblong_mesh_keeps_its_few_slopes(mesh, most):
    assert fewslopes.draw(nx.Graph(mesh.edges)).slopes <= most


@pytest.mark.parametrize("family", ["partial-2-tree", "nested-pseudotree", "planar"])
def test_unnesting_gives_an_embedding_of_the_same_graph(family):
    for seed in range(10):
        rings = dict(enumerate(generate(family, 80, seed=seed).rotation))

        found = unnested(rings, dict.fromkeys(rings, 1))

        assert {v: sorted(found[v]) for v in found} == {v: sorted(rings[v]) for v in rings}
        assert len(rings) - sum(map(len, rings.values())) // 2 + len(faces(found, found)) == 2


def test_the_heavier_of_parallel_parts_lie_outside():
    rings = {0: (2, 3, 4, 5), 1: (5, 4, 3, 2)} | dict.fromkeys((2, 3, 4, 5), (0, 1))

    found = unnested(rings, dict.fromkeys(rings, 1) | {2: 100, 4: 100})

    assert any({2, 4} <= set(walk) for walk in faces(found, found))


def test_a_long_chain_of_rigid_blocks_lies_in_one_face():
    chain = nx.Graph((3 * i + a, 3 * i + b) for i in range(20) for a in range(4) for b in range(a))
    embedding = nx.check_planarity(chain)[1]
    rings = {v: tuple(embedding.neighbors_cw_order(v)) for v in chain}

    found = unnested(rings, dict.fromkeys(rings, 1))

    assert any(set(range(3, 60, 3)) <= set(walk) for walk in faces(found, found))
    assert len(faces(found, found)) == 61


def test_the_ear_of_an_outerplanar_graph_is_not_folded_inwards():
    edges = ["sa", "sb", "ab", "ac", "bd", "cd", "ce", "dt", "et"]

    assert fewslopes.draw([tuple(edge) for edge in edges]).family == "outerplanar"
