"""What `draw` and `layout` take besides networkx graphs and files."""

import fewslopes
import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from fewslopes import InputError
from support.graph_files import ids, parsed, sketch

PAW = nx.Graph([(0, 1), (0, 2), (1, 2), (2, 3)])
VALUES = {
    "pairs": lambda: list(PAW.edges),
    "lists": lambda: list(map(list, PAW.edges)),
    "set": lambda: set(map(frozenset, PAW.edges)),
    "generator": lambda: (edge for edge in PAW.edges),
    "edge view": lambda: PAW.edges,
    "triples": lambda: PAW.edges(data=True),
    "weights": lambda: dict.fromkeys(PAW.edges, 2),
    "neighbours": lambda: nx.to_dict_of_lists(PAW),
    "each edge once": lambda: {0: {1, 2}, 1: [2], 2: (3,)},
    "dict of dicts": lambda: PAW.adj,
    "node-link": lambda: nx.node_link_data(PAW, edges="links"),
    "nested lists": lambda: nx.to_numpy_array(PAW).tolist(),
    "array": lambda: nx.to_numpy_array(PAW, dtype=bool),
    "array of edges": lambda: np.array([(u, v, 0.5) for u, v in PAW.edges]),
    "sparse array": lambda: nx.to_scipy_sparse_array(PAW),
    "sparse matrix": lambda: scipy.sparse.lil_matrix(nx.to_numpy_array(PAW)),
    "edge table": lambda: nx.to_pandas_edgelist(PAW),
    "unnamed table": lambda: pd.DataFrame(list(PAW.edges)),
    "adjacency table": lambda: nx.to_pandas_adjacency(PAW),
    "igraph": lambda: igraph.Graph(list(PAW.edges)),
}


@pytest.mark.parametrize("kind", VALUES)
def test_each_kind_gives_the_graph_with_the_callers_own_vertices(kind):
    graph = parsed(VALUES[kind]())
    assert sketch(graph) == "0-1 0-2 1-2 2-3"
    assert [type(v) for v in ids(graph)] == [int] * 4


def test_draw_and_layout_take_them():
    assert set(fewslopes.layout([("a", "b"), ("b", (1, 2))], "certified")) == {"a", "b", (1, 2)}
    assert fewslopes.draw(nx.to_numpy_array(PAW), "certified").graph.max_degree == 3


def test_a_drawing_gives_its_own_positions():
    drawing = fewslopes.draw(PAW, "certified")
    assert fewslopes.draw(drawing, "keep").positions == drawing.positions


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ([(0, 1), (1, 0)], "0-1 1-0"),
        ([[1, 3], [0, 2], [1, 3], [0, 2]], "1-3 0-2 1-3 0-2"),
        ([(0, 1, 5), (1, 2, 5), (2, 3, 5)], "0-1 1-2 2-3"),
        ([[0, 1, 0], [1, 0, 1], [0, 1, 0]], "0-1 1-2"),
        (np.array([[0, 2], [0, 1]]) > 0, "0>1 1>1"),
        ({(0, 0): [(0, 1)], (5, 5): []}, "(0, 0)-(0, 1) (5, 5)"),
        ({"source": ["target"], "target": ["x"]}, "source-target target-x"),
        (nx.MultiGraph([(0, 1), (0, 1), (1, 1)]), "0-1 0-1 1-1"),
        (nx.MultiGraph([(0, 1), (0, 1), (1, 1)]).adj, "0-1 0-1 1-1"),
        (nx.DiGraph([(0, 1)]).edges, "0>1"),
        (igraph.Graph.TupleList([("a", "b"), ("a", "b")], directed=True), "a>b a>b"),
        ([], ""),
    ],
)
def test_values_that_resemble_others(value, expected):
    assert sketch(parsed(value)) == expected


def test_a_table_keeps_its_other_columns_and_takes_the_options():
    table = pd.DataFrame({"line": ["x", "y"], "fare": [1.5, None], "p": [1, 2], "q": [2, 3]})
    with pytest.raises(InputError, match="may be in the columns"):
        parsed(table)
    graph = parsed(table, source_="p", target="q")
    assert [dict(edge.attributes) for edge in graph.edges] == [
        {"line": "x", "fare": 1.5},
        {"line": "y"},
    ]


@pytest.mark.parametrize(
    ("value", "words"),
    [
        (12, "type int is not a graph"),
        ([1, 2, 3], "1 is not an edge"),
        (["ab", "bc"], "ab is not an edge"),
        ([(1, None)], "None cannot be a vertex"),
        ({1: 2}, "not a list of neighbours"),
        (np.zeros((2, 5)), r"shape \(2, 5\)"),
        (np.array([[0, 1], [1, 2]]), "a matrix or as two edges"),
        (np.array([[0, 1], [1, 2], [2, np.nan]]), "NaN"),
        (scipy.sparse.csr_array((2, 3)), "not square"),
        (pd.DataFrame({"from": [1, 2], "to": [2, None]}), "row 1"),
    ],
)
def test_other_values_are_refused(value, words):
    with pytest.raises(InputError, match=words):
        parsed(value)
