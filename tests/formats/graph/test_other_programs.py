"""OGDF, igraph, networkx and Graphviz open what we write."""

import random
from fractions import Fraction

import networkx as nx
import pytest
from fewslopes import draw
from fewslopes.pipeline.io import files
from fewslopes.pipeline.report import messages
from support.graph_files import EDITOR_FORMATS, PIECES, as_json, graph_in, load
from support.multigraphs import AUTOMATON
from support.programs import run_program

SENTENCE = 'a "long" story, #1 of λ ' * 30 + "end"


@pytest.fixture(scope="module")
def drawings():
    """Those with long values of every kind, and a multigraph."""
    rng = random.Random(1)
    star = nx.star_graph(120)
    star.add_node(0, label=SENTENCE, tiny=1e-300, **{"k" * 300: "x" * 600})
    for v in range(1, 20):
        star.add_node(v, label="".join(rng.choices(PIECES, k=200)) + ".")
    factor = Fraction(3**900, 2**700)
    wheel = draw(nx.wheel_graph(5), "certified")
    return [
        draw(star, "certified"),
        wheel.with_positions(
            {v: (x * factor, y * factor) for v, (x, y) in wheel.positions.items()}
        ),
        draw(AUTOMATON.encode(), "certified", options={"parse.multi": "keep"}),
    ]


def size_in_ogdf(path):
    import ogdf

    graph = ogdf.Graph()
    attributes = ogdf.GraphAttributes(graph, ogdf.ALL_ATTRIBUTES)
    assert getattr(ogdf, f"read_{path.suffix[1:]}")(attributes, graph, str(path))
    return graph.number_of_nodes(), graph.number_of_edges()


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("name", EDITOR_FORMATS)
def test_every_program_finds_every_vertex_and_edge(drawings, name, tmp_path):
    import igraph

    for drawing in drawings:
        size = len(drawing.graph.vertices), len(drawing.graph.all_edges)
        drawing.write(path := tmp_path / f"g.{name}")
        assert size_in_ogdf(path) == size
        assert as_json(load(path.read_bytes())[0]) == as_json(drawing)
        if name == "dot":
            assert run_program("gc", "-n", "-e", path).split()[:2] == [b"%d" % n for n in size]
        else:
            first, second = getattr(nx, f"read_{name}")(path), igraph.Graph.Read(str(path), name)
            assert (len(first), first.size()) == (second.vcount(), second.ecount()) == size


def test_gml_keeps_to_254_characters_a_line_and_networkx_joins_them(drawings):
    texts = [files.render(drawing, "gml").decode("ascii") for drawing in drawings]
    assert max(len(line) for text in texts for line in text.split("\n")) <= 254
    assert SENTENCE in nx.parse_gml(texts[0])
    back, said = load("\n".join(nx.generate_gml(nx.parse_gml(texts[1]))))
    assert not said and back.points == drawings[1].points


def test_hints_for_another_layout_do_not_move_the_vertices():
    text = b"""graph { overlap=false; ratio=2; size="1,1"; normalize=30; scale="2,1"; pack=true
        a -- b -- c -- d -- a; a -- c [tailport=n, headport=s]; e -- f }"""
    drawing = draw(text, "certified")
    written = files.render(drawing, "dot")
    assert as_json(load(written)[0]) == as_json(drawing)
    bare = draw(b"graph { a -- b -- c -- d -- a; a -- c; e -- f }", "certified")
    for command in ["neato", "-n"], ["dot"]:
        due = run_program(*command, "-Tplain", stdin=files.render(bare, "dot"))
        assert run_program(*command, "-Tplain", stdin=written) == due
    assert b" overlap=" in files.render(graph_in(text), "dot").replace(b"[", b" ")


@pytest.mark.parametrize("name", EDITOR_FORMATS)
def test_a_replaced_control_character_is_named(name):
    with messages.collected() as said:
        files.render(graph_in('graph [ node [ id 1 label "a&#3;" note "&#1;b" ] ]'), name)
    named = [message.text.partition(" see \ufffd in ")[2] for message in said]
    assert named == ([] if name == "gml" else [r"'a\x03', '\x01b'"])
