"""Rules that hold for every source of graphs, shown on networkx graphs and GraphML."""

import copy
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from support.graph_files import as_json, graph_in, graphml, ids, load, pairs, refusal

KEYS = (
    '<key id="r" for="node" attr.name="rotation"/><key id="o" for="graph" attr.name="outer_edge"/>'
)


def star(rotations, outer=None):
    nodes = "\n".join(
        f'<node id="{v}">' + (f'<data key="r">{ring}</data>' if ring else "") + "</node>"
        for v, ring in zip("cxyz", rotations, strict=True)
    )
    edges = "".join(f'<edge source="c" target="{v}"/>' for v in "xyz")
    return graphml(nodes + edges + (f'<data key="o">{outer}</data>' if outer else ""), KEYS)


def test_loops_and_parallel_edges_are_counted_and_named():
    graph, said = load(nx.MultiGraph([("a", "b"), ("b", "a"), ("a", "b"), ("b", "b"), ("b", "c")]))
    assert pairs(graph) == [("a", "b"), ("b", "c")]
    assert "1 loop dropped, at b" in said
    assert "2 parallel edges merged into the first: a -- b" in said


def test_opposite_edges_merge_into_one_with_two_heads():
    graph = graph_in(nx.DiGraph([(1, 2), (2, 1), (3, 2)]))
    assert [edge.arrows for edge in graph.edges] == ["both", "forward"]


def test_rotation_and_outer_edge_are_read():
    graph = graph_in(star(["z x y", "c", "c", '["c"]'], "x c"))
    assert graph.rotation == ((3, 1, 2), (0,), (0,), (0,))
    assert graph.outer_darts == ((1, 0),)
    assert not graph.attributes and not graph.vertices[0].attributes


@pytest.mark.parametrize(
    ("rotations", "outer", "line", "words"),
    [
        (["x y", "c", "c", "c"], None, 3, "vertex 'c' leaves out z"),
        (["x y z", "c", "c x", "c"], None, 5, "vertex 'y' lists non-neighbours: x"),
        (["x y z", "c", "q", "c"], None, 5, "lists non-neighbours: q"),
        (["x y z x", "c", "c", "c"], None, 3, "twice"),
        (["x y z", "c", "c", None], None, 6, "vertex 'z' is missing"),
        (["x y z", "c", "c", "c"], "x y", 2, "is not an edge"),
        (["x y z", "c", "c", "c"], "x", 2, "does not name two vertices"),
        (["x y z", "c", "c", "c"], "x c y c", 2, "two edges of one component"),
    ],
)
def test_an_impossible_embedding_is_refused_with_its_place(rotations, outer, line, words):
    error = refusal(star(rotations, outer), "s.graphml")
    assert error.place == ("s.graphml", line, 1)
    assert words in error.cause


def test_any_hashable_is_an_id_and_the_callers_graph_is_unchanged():
    a, b, c = (0, 0), frozenset({1}), "c d"
    given = nx.Graph([(a, b), (b, c), (c, a)], outer_edge=(a, b))
    nx.set_node_attributes(given, {a: [b, c], b: (c, a), c: [a, b]}, "rotation")
    nx.set_node_attributes(given, {a: (0, 0), b: (1, 0), c: (0, 1)}, "pos")
    before = copy.deepcopy(given)
    graph = graph_in(given)
    assert ids(graph) == [a, b, c]
    assert (graph.rotation, graph.outer_darts) == (((1, 2), (2, 0), (0, 1)), ((0, 1),))
    assert nx.utils.graphs_equal(given, before)


def test_a_planar_embedding_lists_clockwise():
    embedding = nx.PlanarEmbedding()
    embedding.set_data({0: [1, 2, 3], 1: [0], 2: [0], 3: [0], 4: []})
    graph, said = load(embedding)
    assert "".join(map(graph.name, graph.rotation[0])) in ("321", "213", "132")
    assert len(graph.edges) == 3 and not said
    assert not any(edge.attributes or edge.arrows != "none" for edge in graph.edges)


def test_rotations_survive_the_renumbering_of_networkx_gml():
    given = nx.star_graph(["c", "x", "y", "z"])
    nx.set_node_attributes(
        given, {"c": ["z", "y", "x"], "x": "c", "y": "c", "z": ["c"]}, "rotation"
    )
    assert graph_in("\n".join(nx.generate_gml(given))).rotation[0] == (3, 2, 1)


@pytest.mark.parametrize(("ring", "kept"), [("1 1 2 3 0 0", (1, 2, 3)), ("1 2 1 3", None)])
def test_parallel_edges_keep_the_embedding_only_if_side_by_side(ring, kept):
    given = nx.MultiGraph([(0, 1), (0, 1), (0, 2), (0, 3), (0, 0)])
    nx.set_node_attributes(given, {0: ring, 1: "0 0", 2: "0", 3: "0"}, "rotation")
    graph, said = load(given)
    assert (graph.rotation and graph.rotation[0]) == kept
    assert ("embedding is let go" in said) == (kept is None)


def test_an_angle_called_rotation_is_an_ordinary_attribute():
    given = nx.path_graph(2)
    nx.set_node_attributes(given, 90.0, "rotation")
    assert graph_in(given).vertices[0].attributes == {"rotation": 90.0}


@pytest.mark.parametrize(
    "attributes",
    [
        {"pos": (0.1, -2)},
        {"pos": np.array([0.1, -2.0])},
        {"pos": np.array([0.1, -2.0, 5], dtype=np.float32)},
        {"pos": "0.1,-2!"},
        {"pos": "(1e-1, -2.)"},
        {"pos": [Fraction(1, 10), np.int64(-2)]},
        {"X": "1/10", "Y": "-0x1p+1"},
        {"XCOR": 0.1, "YCOR": -2},
        {"VertexCoordinates": "List[1.`*^-1, -2.`]"},
        {"Longitude": 0.1, "Latitude": -2},
    ],
    ids=str,
)
def test_positions_are_read_exactly_in_each_spelling(attributes):
    given = nx.Graph()
    given.add_node("v", **attributes)
    assert graph_in(given).points == ((Fraction(1, 10), -2),)


@pytest.mark.parametrize("bad", [None, "left", float("nan"), float("inf"), "1e999999999", "1/0"])
def test_positions_of_only_some_vertices_are_kept_apart(bad):
    given = nx.Graph()
    given.add_node("a", x=0, y=0)
    given.add_node("b", x=bad, y=0)
    graph, _ = load(given)
    assert graph.points is None and list(graph.known_points) == [0]
    assert graph.vertices[0].attributes == {"x": 0, "y": 0}


def test_ids_that_are_alike_as_text_stay_apart():
    assert [v["id"] for v in as_json(graph_in(nx.Graph([(1, "1")])))["vertices"]] == ["1", "1 (2)"]


def test_attributes_of_any_type_are_written_the_same_every_time():
    loop = []
    loop.append(loop)
    given = nx.Graph(s={3, 1}, a=np.arange(2), f=Fraction(1, 3), o=object(), loop=loop)
    written = as_json(graph_in(given))["attributes"]
    assert written == {"s": [1, 3], "a": [0, 1], "f": "1/3", "o": "<object>"}


def test_what_is_no_graph_is_refused():
    assert "type int is not a graph" in refusal(12).cause
