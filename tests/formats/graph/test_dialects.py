"""GraphML, GML, DOT and JSON as other programs and people write them."""

from fractions import Fraction

import pytest
from fewslopes.formats._graph import xml
from support.graph_files import graph_in, graphml, ids, labels, load, pairs, refusal

AB = '<node id="a"/><node id="b"/><edge source="a" target="b"/>'


@pytest.fixture(autouse=True, params=[1 << 20, 5], ids=["whole", "piecemeal"])
def xml_chunks(request, monkeypatch):
    monkeypatch.setattr(xml, "_CHUNK", request.param)


def node(name, *data):
    inside = "".join(f'<data key="{key}">{value}</data>' for key, value in data)
    return f'<node id="{name}">{inside}</node>'


@pytest.mark.parametrize(
    "text",
    [
        f"<graphml><graph>{AB}</graph></graphml>",
        f'<!-- c --><graphml xmlns="urn:wrong"><graph>{AB}</graph></graphml>',
        f'<graphml xmlns:xsi="http://example.org/a "><graph><y:Undeclared/>{AB}</graph></graphml>',
        f'<p:graphml xmlns:p="urn:p"><p:graph>{AB.replace("<", "<p:")}</p:graph></p:graphml>',
        f'\n <?xml version="1.0" encoding="UTF-16"?><graphml><graph>{AB}</graph></graphml>',
    ],
)
def test_graphml_namespaces_and_declarations_do_not_matter(text):
    assert pairs(graph_in(text)) == [("a", "b")]


def test_graphml_keys_give_types_defaults_and_labels_in_any_domain():
    keys = (
        '<key id="k" for="node" attr.name="name"/><key id="k" for="edge" attr.name="label"/>'
        '<key id="w" for="node" attr.name="w" attr.type="Double"><default>1</default></key>'
        '<key id="f" for="all" attr.name="f" attr.type="boolean"/>'
    )
    body = node("a", ("k", "<![CDATA[<A>]]>"), ("f", "True"), ("new", "x")) + node("b", ("w", "?"))
    body += '<edge id="e" source="b" target="a" directed="true"><data key="k">E</data>'
    graph = graph_in(graphml(body + '<data key="w">2.5</data></edge>', keys))
    assert labels(graph) == ["<A>", None]
    assert graph.vertices[0].attributes == {"name": "<A>", "w": 1.0, "f": True, "new": "x"}
    assert graph.vertices[1].attributes == {"w": "?"}
    assert graph.edges[0] == (1, 0, "forward", "E", None, {"id": "e", "w": 2.5})


@pytest.mark.parametrize(
    ("text", "y", "colour"),
    [
        (
            node("a", ("g", '<y:ShapeNode><y:Geometry x="-2" y="1" width="10" height="6"/>'
                 '<y:Fill color="#FF0000"/><y:NodeLabel>&lt;html>&lt;b>L&lt;/b><y:LabelModel/>\n'
                 "</y:NodeLabel></y:ShapeNode>")),
            -4, "#ff0000",
        ),
        (
            node("a", ("g", '<y:RectD X="2" Y="3" Width="2" Height="2"/>'),
                 ("l", "<y:Label><y:Label.Text>L</y:Label.Text></y:Label>")),
            -4, None,
        ),
        (node("a", ("x", 3), ("y", 4), ("label", "L"), ("color", "red")), 4, "#ff0000"),
        (node("a", ("x_coordinate", 3), ("y_coordinate", 4), ("label", "L")), -4, None),
        ('<node id="a" x="3" y="4" label="L" textheight="1" fillcolor="#00f"/>', -4, "#0000ff"),
    ],
    ids=["yEd", "yFiles", "Gephi", "SocNetV", "GrALoG"],
)  # fmt: skip
def test_graphml_positions_are_centres_with_y_upward(text, y, colour):
    graph = graph_in(graphml(text))
    assert (graph.points, labels(graph), graph.vertices[0].colour) == (((3, y),), ["L"], colour)


def test_graphml_keys_may_come_late_and_graphs_follow_one_another():
    text = graphml(node("a", ("k", "L")) + f"</graph><graph>{AB}</graph><graph>")
    text = text.replace("</graphml>", '<key id="k" attr.name="label"/></graphml>')
    assert labels(graph_in(text)) == ["L"] and "holds 3 graphs" in load(text)[1]
    assert ids(graph_in(text.replace("<key", "<desc"), number=2)) == ["a", "b"]


def test_groups_their_edges_and_hyperedges_each_get_a_message():
    body = f'<node id="G"><graph>{AB}<node id="alone"/></graph></node><node id="c"/>'
    body += '<edge source="c" target="G"/><hyperedge><endpoint node="a"/></hyperedge>'
    graph, said = load(graphml(body + node("d", ("k", "<other/>"))))
    assert (ids(graph), pairs(graph)) == (["a", "b", "alone", "c", "d"], [("a", "b")])
    for words in "1 group left out", "to a group dropped: c -- G", "1 hyperedge", "XML in 'k'":
        assert words in said


def test_xml_loads_no_dtd_and_no_entity(tmp_path):
    (dtd := tmp_path / "g.dtd").write_text('<!ENTITY e "x"><!ATTLIST node label CDATA "dtd"> <!bad')
    (private := tmp_path / "private").write_text("private")
    outside = f'<!DOCTYPE graphml SYSTEM "{dtd.as_uri()}">\n'
    assert labels(graph_in(outside + graphml(AB))) == [None, None]
    inside = "<!DOCTYPE graphml [ <!-- ] > --> <!ENTITY e {}> ]>\n"
    for doctype in outside, inside.format('"]>"'), inside.format(f'SYSTEM "{private.as_uri()}"'):
        error = refusal(doctype + graphml(node("a", ("label", "&e;"))))
        assert error.place.line == 4 and "never loaded" in error.hint


def test_gml_takes_entities_comments_bare_words_and_odd_numbers():
    graph = graph_in(
        '# "c\ngraph [ Creator Gephi directed 1 edge [ target B source -1 w -INF ]\n'
        'node [ id -1 label "&uuml;&#955;&quot; R&copy [#1] C:\\" k 1 k [ z 2 ] e 1e-5 ] # c\n'
        'node [ id B name "n" ] ]'
    )
    assert labels(graph) == ['üλ" R&copy [#1] C:\\', "n"]
    assert graph.vertices[0].attributes == {"k": [1, {"z": 2}], "e": 0.00001}
    assert graph.edges[0] == (0, 1, "forward", None, None, {"w": float("-inf")})


def test_gml_with_raw_quotes_in_a_label_and_units_in_a_key():
    graph = graph_in('graph [ node [ id 1 mass(kg) 2\n label "say "hi" now"\n a "x"b "y" ] ]')
    assert labels(graph) == ['say "hi" now']
    assert graph.vertices[0].attributes == {"mass(kg)": 2, "a": "x", "b": "y"}


def test_mathematica_gives_exact_positions_as_rationals():
    text = 'graph [ node [ id 1 VertexCoordinates "List[Rational[-1, 2], 3]" ] ]'
    assert graph_in(text).points == ((Fraction(-1, 2), 3),)


def test_gml_with_the_backslashes_and_html_of_ogdf():
    label = '<html><p align=\\"center\\">a &amp;lt; b\\\n!</p><p>c</p></html>'
    graph, said = load(f'directed 1 graph [ node [ id 0 label "{label}" ] ] rootcluster [ ]')
    assert labels(graph) == ["a < b!\nc"] and "clusters" in said


@pytest.mark.parametrize(
    ("creator", "graphics", "y"),
    [
        ('Creator "yFiles"', "", -4),
        ('Creator "Cytoscape"', "", -4),
        ("", "w 30 h 30", -4),
        ('Creator "Gephi"', "w 10 h 10", 4),
        ("", "z 0 w 1 h 1 d 1", 4),
        ("", "", 4),
    ],
)
def test_gml_y_grows_as_in_the_program_that_wrote_it(creator, graphics, y):
    text = f"{creator} graph [ node [ id 0 graphics [ x 1.5E-4 y +4 {graphics} ] ] ]"
    assert graph_in(text).points == ((Fraction(15, 100000), y),)


def test_gml_groups_of_yed_are_not_vertices():
    graph, said = load("graph [ node [ id 0 isGroup 1 ] node [ id 1 gid 0 ] ]")
    assert ids(graph) == ["1"] and "1 group" in said


def test_dot_subgraphs_chains_ports_and_defaults():
    graph, said = load(
        """# 1 "cpp"
        DiGraph G { size = "5,5"; edge [color=red]
          a:p:n -> {b; c} -> "d" + " e" [weight=2; label="\\T to \\H"][dir=back]
          subgraph cluster_x { node [k=1] f, a; rank=same }
          g -> f [dir=none pos="0,0 1,1"] }"""
    )
    assert pairs(graph) == [("b", "a"), ("c", "a"), ("d e", "b"), ("d e", "c"), ("g", "f")]
    assert graph.edges[0][2:] == ("forward", "a to b", "#ff0000", {"color": "red", "weight": 2})
    assert graph.edges[4][2:] == ("none", None, "#ff0000", {"color": "red"})
    assert [v.id for v in graph.vertices if v.attributes] == ["f"]
    assert graph.attributes == {"size": "5,5"} and "cluster_x" in said


def test_dot_labels_and_positions():
    graph = graph_in(
        r'graph { node [pos="1,2!"] a [label="\N\n\"&lambda;\"\\\l"] b [label=<x<br/>&amp;lt;\>]'
        r' c [label="" xlabel=out] -1.5 [label="\N"] }'
    )
    assert labels(graph) == ['a\n"λ"\\', "x\n&lt;\\", "out", None]
    assert graph.points == ((1, 2),) * 4


JSON = '{"format": "fewslopes-drawing", "version": 1,\n "vertices": [%s],\n "edges": [%s]}'
A = '{"id": "a", "x": "0", "y": "0"}'


@pytest.mark.parametrize(
    ("name", "text", "line", "column", "words"),
    [
        ("graphml", graphml('<!-- <x> --> <node id="a"/> <node id="a"/>'), 3, 29, "two vertices"),
        ("graphml", graphml('<node id="a"/><edge source="a" target="z"/>'), 3, 15, "'z', which"),
        ("graphml", graphml('  <edge source="a"/>'), 3, 3, "source and a target"),
        ("graphml", graphml("<node/>"), 3, 1, "no id"),
        ("graphml", "<graphml>\n<graph></graphml>", 2, 18, "mismatch"),
        ("graphml", "<gexf/>", 1, 1, "not GraphML"),
        ("gml", "graph [\n node [ id 1 ]\n edge [ source 1 target 2 ] ]", 3, 2, "'2', which"),
        ("gml", "graph [\n node [ id 1", 2, 2, "'node [' is never closed"),
        ("gml", 'graph [\n label "a ]', 2, 8, "string is never closed"),
        ("gml", "graph [ node [ id ] ]", 1, 16, "'id' has no value"),
        ("gml", "graph [ node [ ] ]", 1, 9, "exactly one 'id'"),
        ("gml", "graph [ ] ]", 1, 11, "closes nothing"),
        ("dot", "graph {\n a -> b }", 2, 4, "'--' was expected"),
        ("dot", "graph {\n a -- b", 1, 7, "never closed"),
        ("dot", "graph { a -- 1b }", 1, 14, "not DOT"),
        ("dot", "graph { a } }", 1, 13, "'graph' or 'digraph' was expected"),
        ("json", JSON % (A + ', {"id": "b", "x": "1/0", "y": "0"}', ""), 2, 48, "vertex 'b' needs"),
        ("json", JSON % (A, '{"source": "a", "target": "z"}'), 3, 12, "'z', which"),
        ("json", JSON % (A + " 1", ""), 2, 47, "not JSON"),
        ("json", JSON.replace("1", "3") % ("", ""), 1, 44, "a later fewslopes"),
    ],
)
def test_errors_give_file_line_and_column(name, text, line, column, words):
    error = refusal(text, f"g.{name}")
    assert error.place == (f"g.{name}", line, column)
    assert words in error.cause


@pytest.mark.parametrize("depth", [150, 50_000])
@pytest.mark.parametrize(
    ("around", "opening", "closing"),
    [
        (graphml("%s"), '<node id="g"><graph>', "</graph></node>"),
        ("graph [ %s ]", "a [ ", "] "),
        ("graph { %s }", "{", "}"),
        (JSON % ('{"id": "a", "x": "0", "y": "0", "attributes": {"k": %s}}', ""), "[", "]"),
        (JSON % ('{"id": "a", "x": "0", "y": "0", "unknown": %s}', ""), '{"k": [', "]}"),
    ],
    ids=["graphml", "gml", "dot", "json", "json-unknown-key"],
)
def test_deep_nesting_is_refused(around, opening, closing, depth):
    assert "nested" in refusal(around % (opening * depth + closing * depth)).cause


def test_a_small_file_cannot_call_for_a_huge_graph():
    side = " ".join(f"v{i}" for i in range(1500))
    assert "imply more than" in refusal(f"graph {{ {{{side}}} -- {{{side}}} }}").cause
    assert "the limit is" in refusal(":~~~~~~~~").cause
