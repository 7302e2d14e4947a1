"""The formats of other programs, where possible as those programs write them."""
# ruff: noqa: E501  (a sample file reads best on one line)

import io
import json
import subprocess

import igraph
import networkx as nx
import numpy as np
import pytest
import scipy.io
from fewslopes.pipeline.io import files
from fewslopes.pipeline.io.adjacency import is_plane
from support.graph_files import edge_set, graph_in, parsed, refusal, sketch, source


def named_edges(graph):
    names = [vertex.label or vertex.id for vertex in graph.vertices]
    return edge_set((names[edge.source], names[edge.target]) for edge in graph.edges)


def house():
    graph = nx.relabel_nodes(nx.house_graph(), dict(enumerate("abcde")))
    nx.set_edge_attributes(graph, {edge: k + 1.5 for k, edge in enumerate(graph.edges)}, "weight")
    return graph


def dumped(convert):
    return lambda graph, path: path.write_text(json.dumps(convert(graph)))


def by_igraph(format):
    def write(graph, path):
        other = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
        other.write(str(path), format=format)

    return write


WRITERS = {
    "adjlist": nx.write_adjlist,
    "multiline": nx.write_multiline_adjlist,
    "pajek": nx.write_pajek,
    "gexf": nx.write_gexf,
    "node-link": dumped(lambda graph: nx.node_link_data(graph, edges="edges")),
    "adjacency": dumped(nx.adjacency_data),
    "cytoscape": dumped(nx.cytoscape_data),
    "pandas": lambda graph, path: nx.to_pandas_adjacency(graph).to_csv(path),
    **{f"igraph {name}": by_igraph(name) for name in ("ncol", "lgl", "pajek", "leda")},
}


@pytest.mark.parametrize("name", WRITERS)
def test_what_networkx_and_igraph_write_is_read_under_any_name(name, tmp_path):
    WRITERS[name](house(), path := tmp_path / "g.txt")
    graph = parsed(path)
    assert named_edges(graph) == edge_set(house().edges)
    assert (graph.extra_edges, graph.doubts, graph.points) == ((), (), None)
    assert name == "adjlist" or graph.edges[0].attributes["weight"] == 1.5


@pytest.mark.parametrize("name", ["adjlist", "pajek", "gexf", "node-link", "adjacency"])
def test_a_directed_multigraph_stays_one(name, tmp_path):
    given = nx.MultiDiGraph([("a", "b"), ("b", "a"), ("a", "b"), ("b", "b")])
    WRITERS[name](given, path := tmp_path / "g")
    assert sorted(sketch(parsed(path)).split()) == ["a>b", "a>b", "b>a", "b>b"]
    assert sketch(parsed(path, multi="merge")) == "a<>b"


@pytest.mark.parametrize("dense", [False, True])
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_matrix_market_of_scipy(dense, kind):
    matrix = nx.to_scipy_sparse_array(kind([(0, 1, {"weight": 2.5}), (1, 2, {"weight": 1})]))
    scipy.io.mmwrite(file := io.BytesIO(), matrix.toarray() if dense else matrix)
    graph = parsed(file.getvalue())
    assert sketch(graph) == ("1-2 2-3" if kind is nx.Graph else "1>2 2>3")
    assert graph.edges[0].attributes == {"weight": 2.5}


def test_a_matrix_of_numpy():
    np.savetxt(file := io.BytesIO(), nx.to_numpy_array(nx.path_graph(3)))
    assert sketch(parsed(file.getvalue())) == "0-1 1-2"


FILES = {
    "g.tgf": ("1 Ann Lee\n2 Bob\n3\n#\n1 2 knows well\n", "Ann Lee-Bob 3"),
    "g.sif": ("a pp b c\nd\n", "a-b a-c d"),
    "g.col": ("c twice\np edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "1-2 2-3"),
    "g.gr": ("p tw 4 2\n1 2\n2 3\n", "1-2 2-3 4"),
    "g.dimacs": ("p max 2 1\nn 1 s\nn 2 t\na 1 2 5\n", "1>2"),
    "g.metis": ("% weights\n4 2 011\n7 2 5\n7 1 5 3 6\n7 2 6\n7\n", "1-2 2-3 4"),
    "lists.net": ('*Network n\n*Vertices 4\n1 "a b"\n*Arcslist\n1 2 3\n*Edges\n2 3\n', "a b>2 a b>3 2-3 4"),
    "modes.net": ("*Vertices 3 1\n*Matrix\n1 1\n*Partition p\n*Vertices 3\n1\n1\n2\n", "1-2 1-3"),
    "g.gdf": ("nodedef> name,label VARCHAR\na,'A, one'\nb,\nedgedef> node1,node2,directed BOOLEAN\na,b,true\n", "A, one>b"),
    "labels.dl": ("dl n=3\nformat = edgelist1\nlabels:\nx, y, z\ndata:\n1 2\n2 1\n2 3 4\n", "x>y y>z y>x"),
    "half.dl": ("DL\nN = 3 FORMAT = LOWERHALF DIAGONAL = ABSENT\nDATA:\n1\n0 1\n", "1-2 2-3"),
    "full.dl": ("dl n=2 labels embedded\ndata:\n x y\nx 0 1\ny 1 0\n", "x-y"),
    "nodes.dl": ("dl n=3, format=nodelist1\ndata:\n1 2 3\n", "1-2 1-3"),
    "ucinet.dl": ('DL\nN=2\nFORMAT = FULLMATRIX DIAGONAL PRESENT\nROW LABELS:\n"x"\n"y"\nCOLUMN LABELS:\n"x"\n"y"\nDATA:\n 0 1\n 1 0\n', "x-y"),
    "g.gw": ("LEDA.GRAPH\nvoid\nvoid\n2\n|{}|\n|{b}|\n1\n1 2 0 |{}|\n", "1>b"),
    "g.stp": ("33D32945 STP File\nSECTION Graph\nNodes 3\nEdges 1\nE 1 2 5\nEND\nEOF\n", "1-2 3"),
    "g.tlp": ('(tlp "2.3" (nodes 0..1 5) ; c\n(edge 0 0 5)\n(property 0 string "viewLabel" (node 5 "\\"x\\"")))', '0-"x" 1'),
    "g.w3d": (">>writegraph3d<<\n1 0 0 0 2\n2 0 1 1 1\n0\n", "1-2"),
    "g.xgmml": ('<graph directed="1" xmlns="http://www.cs.rpi.edu/XGMML"><node id="1" label="a"/><node id="2"/><edge source="1" target="2"/></graph>', "a>2"),
    "d3.json": ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}', "b-a"),
    "vis.json": ('{"nodes": [{"id": 1, "label": "a"}, {"id": 2}], "edges": [{"from": 1, "to": 2}]}', "a-2"),
    "jgf.json": ('{"graph": {"directed": true, "nodes": {"a": {}, "b": {}}, "edges": [{"source": "a", "target": "b"}]}}', "a>b"),
    "flat.cyjs": ('[{"data": {"id": "g"}}, {"data": {"id": "a", "parent": "g"}}, {"data": {"id": "b"}}, {"data": {"source": "a", "target": "b"}}]', "a-b"),
    "g.d6": ("&BP_\n", "0>1 1>2 2>0"),
}  # fmt: skip


@pytest.mark.parametrize("name", FILES)
def test_a_file_is_read_with_its_extension_and_without(name):
    text, expected = FILES[name]
    assert sketch(parsed(text, name)) == sketch(parsed(text, "g.txt")) == expected


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("p edge 3 3\ne 1 2\n", 1, "declares 3 edges, but lists 1"),
        ("p edge 3 1\ne 1 4\n", 2, "no vertex '4'"),
        ("p edge 9999999999 0\n", 1, "the limit is 2,000,000"),
        ("p cnf 3 1\n1 2 0\n", 1, "a formula"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 2\n", 2, "not square"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", 2, "but lists 1"),
        ("*Vertices 2\n*Edges\n1 3\n", 3, "no vertex '3'"),
        ("dl n=2\ndata:\n0 1\n1\n", 3, "needs 4 cells, but has 3"),
        ("dl nr=2 nc=3\ndata:\n", 1, "only one matrix"),
        ("LEDA.GRAPH\nvoid\nvoid\n-1\n2\n|{}|\n0\n", 5, "declares 2 vertices"),
        ('(tlp "2.3"\n(nodes 0 1)\n(edge 0 0 1', 3, "never closed"),
        (">>writegraph2d<<\n1 0 0 2\n2 1 1\n0\n", 2, "1 lists 2, but 2 does not list 1"),
        ("3 bc,a,ab\n", 1, "do not agree"),
        ("<gexf><graph><edges>\n<edge source='a'/></edges></graph></gexf>", 2, "source and target"),
    ],
)
def test_a_check_that_fails_names_the_line(text, line, words):
    error = refusal(text, "g.txt")
    assert error.place.line == line and words in error.cause


@pytest.mark.parametrize(
    "text",
    [
        '*Vertices 2\n1 "a" 0 0 0.5 ic Red\n2 "b" 1 -2 0.5\n',
        "nodedef>name,x DOUBLE,y DOUBLE,color\na,0,0,'255,0,0'\nb,1,2,\n",
        '(tlp "2.3" (nodes 0 1) (property 0 layout "viewLayout" (default "(0,0,0)" "()")'
        '(node 1 "(1,2,0)")) (property 0 color "viewColor" (node 0 "(255,0,0,255)")))',
        '<gexf xmlns:v="v"><graph><nodes><node id="a"><v:position x="0" y="0"/><v:color r="255" '
        'g="0" b="0"/></node><node id="b"><v:position x="1" y="2"/></node></nodes></graph></gexf>',
        '<graph><node id="a"><graphics x="0" y="0" fill="#FF0000"/></node>'
        '<node id="b"><graphics x="1" y="-2"/></node></graph>',
        '{"elements": {"edges": [], "nodes": [{"data": {"id": "a", "color": "red"}, '
        '"position": {"x": 0, "y": 0}}, {"data": {"id": "b"}, "position": {"x": 1, "y": -2}}]}}',
    ],
)
def test_positions_have_y_upward_and_colours_stay(text):
    graph = parsed(text)
    assert (graph.points, graph.vertices[0].colour) == (((0, 0), (1, 2)), "#ff0000")


def plantri(*arguments):
    executable = pytest.importorskip("sage_wheels").__path__[0] + "/bin/plantri"
    return subprocess.run([executable, *arguments], capture_output=True, check=True).stdout


def streamed(data):
    return list(map(parsed, files.split(source(data))))


PLANTRI = pytest.mark.parametrize("ask", [("7",), ("-d", "-c1", "-m1", "5"), ("-m5", "-d", "17")])


@PLANTRI
def test_the_ascii_code_of_plantri_agrees_with_its_planar_code(ask):
    def facts(graphs):
        return [(graph.rotation, sorted(edge[:2] for edge in graph.all_edges)) for graph in graphs]

    assert facts(streamed(plantri("-a", *ask))) == facts(streamed(plantri(*ask))) != []


@PLANTRI
def test_the_edge_code_of_plantri_gives_the_same_plane_graphs_in_other_numbers(ask):
    for ours, known in zip(streamed(plantri("-E", *ask)), streamed(plantri(*ask)), strict=True):
        both = (nx.MultiGraph(edge[:2] for edge in graph.all_edges) for graph in (ours, known))
        assert nx.is_isomorphic(*both)
        assert is_plane(dict(enumerate(ours.rotation))) if known.rotation else not ours.rotation


def test_edge_code_with_wide_numbers():
    cycle = [[v.to_bytes(2), ((v + 1) % 300).to_bytes(2)] for v in range(300)]
    body = b"\xff".join(b"".join(ring) for ring in cycle)
    data = b">>edge_code<<\0\x22" + len(body).to_bytes(2) + body
    assert set(map(len, graph_in(data).neighbours)) == {2} and len(graph_in(data).edges) == 300
    assert "ends in the middle" in refusal(data[:-1]).cause


@pytest.mark.parametrize("name", ["planar_code", "sparse6"])
def test_loops_and_parallel_edges_are_written_where_they_fit(name):
    graph = parsed("3 bbc,aac,abcc\n")
    written = parsed(files.render(graph, name))
    assert sorted(sorted(e[:2]) for e in written.all_edges) == [
        [0, 1],
        [0, 1],
        [0, 2],
        [1, 2],
        [2, 2],
    ]


def test_digraph6_is_written_and_says_what_it_loses(cli):
    arcs = b"0 -> 1\n1 -> 2\n2 -> 0\n0 -> 1\n"
    outcome = cli("convert", "-", "--to", "digraph6", "--set", "parse.multi=keep", stdin=arcs)
    assert outcome.out == "&BP_\n" and "1 parallel arc left out" in outcome.err
