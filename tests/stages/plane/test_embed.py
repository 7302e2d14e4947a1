import random
from itertools import permutations

import fewslopes
import networkx as nx
import pytest
from fewslopes.pipeline.report.messages import collected
from fewslopes.stages._plane import kuratowski
from fewslopes.stages._plane.planarity import planar_rotation
from support.construction import certified, outer_face, sketch

PRISM = nx.Graph(map(tuple, ["ab", "bc", "ca", "de", "ef", "fd", "ad", "be", "cf"]))


def test_planarity_agrees_with_networkx():
    rng = random.Random(0)
    answers = set()
    for _ in range(1500):
        n = rng.randint(1, 18)
        graph = nx.gnm_random_graph(n, rng.randint(0, 5 * n // 2), seed=rng)
        rotation = planar_rotation([rng.sample(list(graph[v]), len(graph[v])) for v in graph])
        answers.add(rotation is None)
        assert (rotation is not None) == nx.is_planar(graph)
        if rotation:
            embedding = nx.PlanarEmbedding()
            embedding.set_data(dict(enumerate(rotation)))
            embedding.check_structure()
            assert embedding.number_of_edges() == 2 * graph.number_of_edges()
    assert answers == {True, False}


def non_planar_graphs():
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(25, 25))
    grid.add_edge(60, 560)
    yield from (nx.complete_graph(5), nx.complete_bipartite_graph(3, 3), nx.petersen_graph(), grid)
    yield from (nx.gnm_random_graph(14, 38, seed=seed) for seed in range(20))


@pytest.mark.parametrize("graph", list(non_planar_graphs()))
def test_a_non_planar_graph_is_refused_with_a_kuratowski_subdivision(graph):
    with pytest.raises(fewslopes.NotPlanarError) as caught:
        certified(graph)

    witness = nx.Graph(caught.value.witness)
    branches = [v for v in witness if witness.degree(v) != 2]
    assert all(graph.has_edge(*edge) for edge in witness.edges)
    assert not nx.is_planar(witness)
    assert sorted(witness.degree(v) for v in branches) in ([4] * 5, [3] * 6)
    assert ("K5" if len(branches) == 5 else "K3,3") in str(caught.value)
    assert {str(v) for v in branches} <= set(str(caught.value).replace(",", " ").split())
    assert caught.value.exit_status == 1


def k4_with(rings):
    graph = nx.complete_graph("abcd")
    nx.set_node_attributes(
        graph, {v: list(ring) for v, ring in zip("abcd", rings, strict=True)}, "rotation"
    )
    return graph


def test_an_impossible_rotation_system_names_an_edge():
    graph = k4_with(["bcd", "acd", "abd", "abc"])

    with pytest.raises(fewslopes.InputError, match=r"not planar.* edge [a-d] – [a-d]"):
        certified(graph)
    assert certified(graph, embed_source="free").slopes == 6


def test_a_non_planar_graph_with_rotations_is_still_not_planar():
    graph = nx.complete_graph(5)
    nx.set_node_attributes(graph, {v: list(graph[v]) for v in graph}, "rotation")

    with pytest.raises(fewslopes.NotPlanarError):
        certified(graph)


def test_with_rotations_alone_the_best_face_is_picked():
    _, embedding = nx.check_planarity(nx.wheel_graph(8))

    drawing = certified(embedding)

    assert (drawing.family, drawing.plane.given) == ("halin", "rotation")


def test_positions_fix_the_embedding_unless_it_is_let_go():
    graph = sketch("ab bc ca ap", a=(0, 0), b=(9, 0), c=(0, 9), p=(2, 2))

    assert certified(graph).family == "partial-2-tree"
    assert certified(graph, embed_source="free").family == "outerplanar"


def test_crossing_positions_are_set_aside_with_a_message():
    graph = sketch("ab bc cd da", a=(0, 0), b=(1, 1), c=(1, 0), d=(0, 1))

    with collected() as messages:
        drawing = fewslopes.draw(graph, "certified")

    assert drawing.plane.given == "nothing"
    assert "not a planar drawing" in messages[0].text


@pytest.mark.parametrize("face", ["abc", "abed", "deab", "fed", "adcf"])
def test_a_named_face_becomes_the_outer_one(face):
    assert outer_face(certified(PRISM, embed_outer=list(face))) == set(face)


def test_a_face_of_another_embedding_can_be_named():
    graph = nx.complete_bipartite_graph(2, 5)
    graph.add_edges_from([(0, "leaf"), (3, "twig"), (0, 1)])
    nx.add_cycle(graph, [1, "x", "y"])
    for a, b in permutations(range(2, 7), 2):
        plane = certified(graph, embed_outer=[0, a, 1, b]).plane
        walk = nx.PlanarEmbedding()
        walk.set_data(dict(enumerate(plane.rotation)))
        outer = walk.traverse_face(*plane.components[0].outer)
        assert {plane.graph.vertices[v].id for v in outer} == {0, a, 1, b}


@pytest.mark.parametrize(
    ("face", "cause"),
    [
        ("abf", "a, b, f is not a face"),
        ("abcd", "not a face"),
        ("abz", "there is no vertex 'z'"),
    ],
)
def test_what_is_no_face_is_refused(face, cause):
    with pytest.raises(fewslopes.InputError, match=cause):
        certified(PRISM, embed_outer=list(face))


@pytest.mark.parametrize(
    ("graph", "cause"),
    [
        (nx.Graph(), "no vertices"),
        (nx.cycle_graph(4), "vertex 0 has degree 2"),
        (nx.disjoint_union(PRISM, PRISM), "2 components"),
        (nx.cubical_graph(), "a face of 5 vertices"),
    ],
)
def test_the_halin_recipe_says_why_it_refuses(graph, cause):
    with pytest.raises(fewslopes.RefusalError, match=cause):
        certified(graph, "halin")


def test_a_halin_graph_with_another_outer_face_is_told_so():
    with pytest.raises(fewslopes.RefusalError, match="with another outer face it is one"):
        certified(PRISM, "halin", embed_outer=list("abc"))


@pytest.mark.parametrize("width", [2, 3])
def test_a_twisted_ladder_is_refused_after_few_planarity_tests(width, monkeypatch):
    graph = nx.grid_2d_graph(300, width)
    graph.add_edges_from(((299, j), (0, width - 1 - j)) for j in range(width))
    tested, embedded = [], kuratowski.embedded
    monkeypatch.setattr(kuratowski, "embedded", lambda g: tested.append(len(g)) or embedded(g))
    with pytest.raises(fewslopes.NotPlanarError, match="--recipe any") as refusal:
        fewslopes.draw(graph)
    witness = nx.Graph(refusal.value.witness)
    assert sorted(d for _, d in witness.degree if d != 2) == [3] * 6 and not nx.is_planar(witness)
    assert sum(tested) < 50 * len(graph)
