"""What people type or paste: edges, lists, matrices, literals and Mermaid."""
# ruff: noqa: E501  (a sample file reads best on one line)

import pytest
from support.graph_files import graph_in, load, parsed, refusal, sketch

TEXTS = {
    # Edges
    "1-2, 2-3": "1-2 2-3",
    "Edges: 1-2 2-3\n3-1": "1-2 2-3 3-1",
    "a - b - c - a\nd": "a-b b-c c-a d",
    "A <-- B; A <-> C; C → D": "B>A A<>C C>D",
    "New York -- Boston\nBoston --> Jean-Paul": "New York-Boston Boston>Jean-Paul",
    "Room 1 -- Room 2\nRoom 2 -- Room 3": "Room 1-Room 2 Room 2-Room 3",
    "- a -> b\n- b -> c": "a>b b>c",
    "1 2, 2 3, 3 1": "1-2 2-3 3-1",
    "1,2; 2,3; 3,1": "1-2 2-3 3-1",
    "1-2, 2-3 and 3-1": "1-2 2-3 3-1",
    "1\n3 3\n1 2\n2 3\n3 1": "1-2 2-3 3-1",
    "a b # first\nb c # second": "a-b b-c",
    # Lists
    "a -> {b, c}\nb -> {c d}": "a>b a>c b>c b>d",
    "0 -> 1 -> 2 -> NULL\n1 -> 0 -> NULL\n2 -> 0 -> NULL": "0-1 0-2",
    "1: 2 3\n2: 1\n3: 1\n4:": "1-2 1-3 4",
    "1: 2 2\n2: 1 1": "1-2 1-2",
    "Graph 1, order 3.\n  0 : 1 2;\n  1 : 0;\n  2 : 0;": "0-1 0-2",
    "a -> b, c\nb -> c": "a>b a>c b>c",
    "New York: Boston, San Jose\nBoston: San Jose": "New York-Boston New York-San Jose Boston-San Jose",
    'node,neighbours\na,"b, c"\nb,a\nc,a': "a-b a-c",
    "1 2 3 0\n2 1 0\n3 1 0": "1-2 1-3",
    "1 2 2 3\n2 1 1\n3 1 1": "1-2 1-3",
    "1 ann\n2 bob\n3 cy\n\n1 2\n2 3": "ann-bob bob-cy",
    # Matrices
    "0 1 0\n0 0 1\n0 0 1": "0>1 1>2 2>2",
    "010\n101\n010": "0-1 1-2",
    ",b,a,c\na,x,,\nb,,x,x\nc,x,,": "a-b b-c",
    '"","V1","V2","V3"\n"1",0,1,0\n"2",1,0,1\n"3",0,1,0': "V1-V2 V2-V3",
    '"","a.b","X2","c"\n"a b",0,1,0\n"2",1,0,1\n"c",0,1,0': "a b-2 2-c",
    "     [,1] [,2] [,3]\n[1,]    0    1    1\n[2,]    1    0    0\n[3,]    1    0    0": "1-2 1-3",
    "0 inf 2\ninf 0 3\n2 3 0": "0-2 1-2",
    "[0 1 0]\n[1 0 1]\n[0 1 0]": "0-1 1-2",
    "A = [0 1 0; 1 0 1; 0 1 0];": "0-1 1-2",
    # Literals
    "(1,2), (2,3)": "1-2 2-3",
    "V = {1,2,3,4}\nE = {{1,2},{2,3}}\nG = (V, E)": "1-2 2-3 4",
    "[((0, 0), (0, 1))]": "(0, 0)-(0, 1)",
    "[(np.int64(0), np.int64(1))]": "0-1",
    '{"a": {"b", "c"}, "b": set()}': "a-b a-c",
    "[[1, 2], [0], [0, 3], [2]]": "0-1 0-2 2-3",
    "import networkx as nx\nE = [(1, 2)]\nG = nx.DiGraph(E)\nG.add_edge(2, 3)\nnx.draw(G)": "1>2 2>3",
    "sage: G = Graph([[1, 2, 3], [(1, 2)]])\nsage: G.show()": "1-2 3",
    "Graph({0: [1, 1], 1: [0, 0, 1]}, multiedges=True)": "0-1 0-1 1-1",
    'Graph[{1, 2, 3, 4}, {1 <-> 2, 2 -> 3}, VertexLabels -> "Name"]': "1-2 2>3 4",
    r"{1 \[UndirectedEdge] 2, DirectedEdge[2, v[1]]} (* two *)": "1-2 2>v[1]",
    '{"a" -> "b", "b" -> "c"}': "a>b b>c",
    "AdjacencyGraph[{a, b}, {{0, 1}, {1, 0}}]": "a-b",
    "with(GraphTheory):\nG := Graph(5, {{1,2}, [2,3], [{3,4}, 7]}):": "1-2 2>3 3-4 5",
    "Graph(Trail(1, 2, 3, 1));": "1-2 2-3 3-1",
    # Mermaid
    "graph TD; a-->b; b---c;": "a>b b-c",
    "flowchart LR\n  a[One] & b((Two)) <--> c{Three} --> d>Four]": "One<>Three Two<>Three Three>Four",
    '---\ntitle: t\n---\n%% c\nflowchart\n  a@{ shape: rect, label: "A, B" } e1@--> b-1\n  e1@{ animate: true }': "A, B>b-1",
    '```mermaid\ngraph LR\n  a["x (#quot;y#quot;)"] --- b[/usr/bin]\n  c\n```': 'x ("y")-/usr/bin c',
    "graph TB\n  subgraph s [Title]\n    direction LR\n    a --> b\n  end\n  s --> c\n  b --> c": "a>b b>c",
}  # fmt: skip


@pytest.mark.parametrize("text", TEXTS, ids=range(len(TEXTS)))
def test_it_is_read_with_no_hint_however_it_was_saved(text):
    windows = (text + "\n").replace("\n", "\r\n").encode("utf-16")
    for content, name in (text, None), (f"\n{text}\n\n", "g.txt"), (windows, "g.txt"):
        assert sketch(parsed(content, name)) == TEXTS[text]


@pytest.mark.parametrize(
    "text",
    [
        "a-b 3\nb-c 4",
        "a --> b: 3\nb --> c: 4",
        "a: b(3)\nb: c(4)",
        "{'a': [('b', 3)], 'b': [('c', 4)]}",
        "[('a', 'b', {'weight': 3}), ('b', 'c', 4)]",
        "a b c\n0 3 0\n3 0 4\n0 4 0",
    ],
)
def test_weights_are_kept(text):
    assert [edge.attributes for edge in parsed(text).edges] == [{"weight": 3}, {"weight": 4}]


K4 = "1: 2 3 4\n2: 1 4 3\n3: 1 2 4\n4: 1 3 2\n"


def test_a_planar_order_is_a_clockwise_rotation_system():
    assert parsed(K4).rotation[0] == (3, 2, 1)
    assert parsed("# counter-clockwise\n" + K4).rotation[0] == (1, 2, 3)
    assert parsed("1: 2 3 4\n2: 1\n3: 1\n4: 1\n").rotation is None
    graph, said = load("# clockwise\n" + K4.replace("1 4 3", "1 3 4"))
    assert graph.rotation is None and "no planar drawing has it" in said


def test_empty_lines_part_several_graphs():
    assert sketch(graph_in(f"{K4}\n1: 2\n2: 1\n", number=2)) == "1-2"
    assert sketch(graph_in("011\n101\n110\n\n010\n100\n000\n", number=2)) == "0-1 2"


def test_a_literal_gives_positions():
    graph = parsed("Graph[{a <-> b}, VertexCoordinates -> {{0, 0}, {1, 2}}]")
    assert graph.points == parsed("Graph({0: [1]}, pos={1: (1, 2), 0: (0, 0)})").points
    assert graph.points == ((0, 0), (1, 2))


def test_nothing_is_evaluated(in_tmp):
    for text in (
        "G = Graph(open('made', 'w'))",
        "E = [(i, i) for i in range(3)]",
        "G = Graph('Dhc')",
    ):
        error = refusal(text)
        assert "is computed" in str(error) or "written out" in error.cause
    assert not list(in_tmp.iterdir())


@pytest.mark.parametrize(
    ("text", "place", "words"),
    [
        ("[(1, 2),\n (2, 3", "2:2", "never closed"),
        ("G = " + "[" * 200, "1:105", "nested more than 100"),
        ("{1: [2], 1: [3]}", "1:1", "a key twice"),
        ("G = Graph([(1, 2)])\nG.delete_edge(1, 2)", "2:1", "delete_edge is not read"),
        ("G = Graph([(1, 2)])\nH = Graph([(2, 3)])", "2:1", "a second graph"),
        ("graph TD\n  a --> b[c", "2:11", "not closed"),
        ("graph TD\n  a -> b", "2:4", "a link such as -->"),
        ("graph TD\n  subgraph s\n  a --> b", "2:3", "no `end`"),
    ],
)
def test_a_fault_has_its_place(text, place, words):
    error = refusal(text, "g.txt")
    assert (str(error.place), words in error.cause) == (f"g.txt:{place}", True)


def test_mermaid_gives_labels_lines_and_colours():
    graph = parsed(
        "flowchart LR\n  a -->|yes| b -- no way --> c -. maybe .-> d:::hot ==> e ~~~ a\n"
        "  classDef hot fill:#f00,stroke:#333\n  style a fill:blue\n  click a call f()\n"
    )
    assert [edge.label for edge in graph.edges] == ["yes", "no way", "maybe", None, None]
    assert [dict(edge.attributes) for edge in graph.edges[2:]] == [
        {"dash": "dotted"},
        {"width": 2},
        {"invisible": True},
    ]
    assert [vertex.colour for vertex in graph.vertices] == ["#0000ff", None, None, "#ff0000", None]
