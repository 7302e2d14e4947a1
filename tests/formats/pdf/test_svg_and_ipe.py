"""Figures in SVG and in Ipe's XML go through the same recovery as those in PDF."""

import random

import fewslopes
import networkx as nx
import pytest
from fewslopes import InputError
from fewslopes.formats._figure import svg_reading
from support.figures import figure_in, plotted, size
from support.multigraphs import edges_of
from support.programs import run_program
from support.sketches import prism, rendered

INKSCAPE = 'xmlns:i="http://www.inkscape.org/namespaces/inkscape"'


def svg(body, size='width="400" height="300"'):
    return f'<svg xmlns="http://www.w3.org/2000/svg" {INKSCAPE} {size}>\n{body}</svg>'


def arrows(graph):
    return sorted(edge[:3] for edge in edges_of(graph))


DOTS = "".join(f'<circle cx="{x}" cy="{y}" r="4"/>' for x, y in [(40, 40), (200, 40), (40, 200)])
STYLED = svg(
    """<style>/* as D3 and Mermaid do */
    .links path, .links line { stroke: rgb(255, 0, 0); fill: none }
    #top .links .weak { stroke-dasharray: 6 3; stroke-width: 3px } text { font: 12px serif }</style>
    <defs><marker id="m" viewBox="0 0 10 10" refX="9" refY="5" markerWidth="8" markerHeight="8"
      markerUnits="userSpaceOnUse" orient="auto-start-reverse"><path d="M0 0L10 5 0 10z"/></marker>
    <symbol id="v" viewBox="-1 -1 2 2"><circle r="1" fill="white" stroke="navy" stroke-width=".1"/>
    </symbol></defs>
    <g id="top" transform="translate(40 40)"><g class="links">
      <path d="m15,0h130" marker-end="url(#m)"/>
      <line x1="15" x2="145" transform="rotate(90)" class="weak" style="marker-start:url('#m')"/>
      <path d="M160 15a145 145 0 01-145 145"/>
      <path d="M160 15V145" display="none"/><path d="M15 160H145" opacity="0"/></g>
    <use href="#v" x="-15" y="-15" width="30" height="30"/>
    <use href="#v" x="145" y="-15" width="30" height="30"/>
    <use href="#v" x="-15" y="145" width="30" height="30"/>
    <text text-anchor="middle" dy=".35em">a<tspan font-size="70%">1</tspan></text>
    <foreignObject x="150" y="-10" width="20" height="20"><p xmlns="urn:html">b</p></foreignObject>
    <switch><foreignObject width="99" height="99">no</foreignObject>
    <text x="-3" y="164">c</text></switch>
    </g>"""
)


def test_svg_with_style_sheets_markers_symbols_and_transformations():
    graph, _ = figure_in(STYLED)
    assert arrows(graph) == [("a1", "b", "forward"), ("b", "c", "none"), ("c", "a1", "forward")]
    assert graph.points == ((30, 195), (150, 195), (30, 75)) and not graph.doubts
    assert {edge.colour for edge in graph.edges} == {"#ff0000"}
    assert graph.edges[1].attributes == {"dash": "dashed", "width": 3}


def test_a_picture_without_a_size_is_given_one():
    body = '<path d="M.1.1H.9" stroke="#000" stroke-width=".01"/>'
    body += '<circle cx=".1" cy=".1" r=".01"/><circle cx="90%" cy="10%" r=".01"/>'
    assert size(svg(body, 'viewBox="0 0 1 1"')) == (2, 1)


@pytest.mark.parametrize("shape", ["ellipse", "box", "plaintext"])
def test_the_svg_of_graphviz(shape):
    text = f"digraph {{ node [shape={shape}] a -> b -> c -> a; b -> dd [label=yes]; c -> c }}"
    graph, _ = figure_in(run_program("dot", "-Tsvg", stdin=text.encode()), multi="keep")
    found = {f"{source}>{target}" for source, target, _ in arrows(graph)}
    assert found - {"c>c"} == {"a>b", "b>c", "c>a", "b>dd"}
    assert "c>c" in found or (shape == "plaintext" and "1 line left out" in graph.doubts[0])
    assert [edge.label for edge in graph.edges if edge.label] == ["yes"]


def test_outlined_letters_are_no_vertices(tmp_path):
    sample = nx.DiGraph([("ab", "$x_1$"), ("$x_1$", "o"), ("o", "ab")])

    def paint(ax):
        nx.draw_networkx(sample, nx.circular_layout(sample), ax=ax)

    graph, _ = figure_in(plotted(paint, "svg"))  # matplotlib notes what they spell.
    assert [vertex.label for vertex in graph.vertices] == list(sample)
    assert arrows(graph) == [
        ("ab", "x1", "forward"),
        ("o", "ab", "forward"),
        ("x1", "o", "forward"),
    ]
    graph, said = figure_in(run_program("pdftocairo", "-svg", "-", "-", stdin=plotted(paint)))
    assert (len(graph.vertices), len(graph.edges)) == (3, 3) and "mere outlines" in said


def test_the_layers_of_inkscape():
    layer = '<g i:groupmode="layer" i:label="{}" style="display:{}" stroke="red"><path d="{}"/></g>'
    text = svg(
        layer.format("A", "inline", "M40 40H200") + layer.format("B", "none", "M40 40V200") + DOTS
    )
    graph, said = figure_in(text)
    assert arrows(graph) == [("1", "2", "none")] and "not read: 'B'" in said
    assert arrows(figure_in(text, layers=("B",))[0]) == [("1", "3", "none")]
    assert size(text, layers=("all",)) == (3, 2)


IPE = r"""<?xml version="1.0"?>
<!DOCTYPE ipe SYSTEM "ipe.dtd">
<ipe version="70218"><ipestyle name="s"><color name="sea" value="0 0.4 1"/>
<pen name="fat" value="1.2"/><symbol name="blob">
<path fill="black">3 0 0 3 0 0 e</path></symbol></ipestyle>
<page><layer name="alpha"/><layer name="beta"/>
<view layers="alpha" active="alpha"/><view layers="alpha beta" active="beta"/>
<path layer="beta" stroke="black" rarrow="normal/normal">100 200 m 120 240 160 250
190 240 200 200 c</path>
<path stroke="black">100 100 m 200 200 l</path>
<path layer="alpha" stroke="sea" pen="fat" dash="dotted" arrow="normal/normal">
100 100 m 200 100 l</path>
<path stroke="black" matrix="1 0 0 1 100 100">100 0 m 50 0 0 50 100 50 100 100 a</path>
<group matrix="2 0 0 2 0 0"><path stroke="black">50 50 m 50 100 l</path>
<use name="mark/disk(sx)" pos="50 50"/><use name="mark/cross(sx)" pos="100 50"/></group>
<use name="mark/fdisk(sfx)" pos="200 200" fill="white"/><use name="blob" pos="100 200"/>
<text pos="95 100" halign="right" valign="center" style="math">v_1</text>
<text pos="200 95" halign="center" valign="top">\textsf{R\&amp;D}</text>
</page></ipe>"""


def test_ipe_with_marks_arcs_arrows_and_tex():
    graph, said = figure_in(IPE)
    assert graph.points == ((100, 100), (200, 100), (200, 200), (100, 200)) and not graph.doubts
    assert [vertex.label for vertex in graph.vertices] == ["$v_1$", "R&D", "", ""]
    assert graph.vertices[0].id == "v1" and graph.vertices[0].attributes == {"math": True}
    assert graph.edges[0] == (0, 1, "forward", None, "#0066ff", {"dash": "dotted", "width": 3})
    assert [edge[:2] for edge in graph.edges[1:]] == [(1, 2), (0, 3)]
    assert "view 1 of page 1" in said and "not read: 'beta'" in said


def test_each_view_of_ipe_is_a_graph_unless_layers_are_chosen():
    assert size(IPE, graph=2) == size(IPE, layers=("alpha", "beta")) == (4, 5)
    assert figure_in(IPE, graph=2)[0].edges[0][:3] == (2, 3, "forward")


@pytest.mark.parametrize("name", ["svg", "ipe"])
@pytest.mark.parametrize(
    "options", [{}, {"arrows": True}, {"dual": True}, {"nodes": "box"}], ids=str
)
def test_our_own_pictures_give_their_graphs(name, options):
    drawing = prism(arrows="forward" if "arrows" in options else "none")
    graph, _ = figure_in(rendered(drawing, name, **options)[0])
    assert [vertex.label for vertex in graph.vertices] == [*map(drawing.graph.name, range(6))]
    assert sorted(edge[:3] for edge in graph.edges) == sorted(e[:3] for e in drawing.graph.edges)


def test_our_own_formulas_are_labels():
    graph, _ = figure_in(rendered(prism(["$v_1$", r"$\alpha$"]), "svg", math=True)[0])
    assert [vertex.label for vertex in graph.vertices][:2] == ["v1", "α"] and not graph.doubts


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (svg('<!-- c -->\n<path d="M0 0L1"/>'), 3, "<path> cannot be painted"),
        (svg('<g id="a"><use href="#a"/></g>'), 2, "nested more than 100 deep"),
        (
            svg(
                '<g id="a"/>'
                + "".join(
                    f'<g id="{b}">' + f'<use href="#{a}"/>' * 9 + "</g>"
                    for a, b in zip("abcde", "bcdef", strict=True)
                )
            ),
            2,
            "too large",
        ),
        (svg('<image href="photo.png"/>'), None, "bitmap"),
        (IPE.replace("50 50 m", "50 m"), 14, "'m' cannot follow 1 numbers"),
    ],
    ids=["path", "endless", "swelling", "bitmap", "ipe"],
)
def test_errors_name_the_place(text, line, words, monkeypatch):
    monkeypatch.setattr(svg_reading, "MOST_STEPS", 2000)
    with pytest.raises(InputError, match=words) as caught:
        figure_in(text)
    assert caught.value.place.line == line


@pytest.mark.parametrize("text", [STYLED, IPE], ids=["svg", "ipe"])
def test_odd_values_give_a_graph_or_our_own_error(text):
    rng, words, outcomes = random.Random(1), text.split('"'), set()
    for _ in range(80):
        changed = list(words)
        for at in rng.sample(range(1, len(words), 2), 3):
            changed[at] = rng.choice(
                ["", "0", "-1", "1e99", "nan", "0 0 0 0 0 0", *words[1::2]][: rng.choice([6, 99])]
            )
        try:
            outcomes.add(type(figure_in('"'.join(changed))[0]).__name__)
        except InputError:
            outcomes.add("refused")
    assert outcomes == {"Graph", "refused"}


@pytest.mark.parametrize("kind", ["svg", "ipe"])
def test_a_vertex_with_only_a_loop_keeps_it(kind, tmp_path):
    path = tmp_path / f"figure.{kind}"
    fewslopes.draw(nx.MultiGraph(["ab", "bc", "ca", "zz"]), "any").write(path)
    graph, _ = figure_in(path.read_bytes(), multi="keep")
    assert sorted(sorted(edge[:2]) for edge in edges_of(graph)) == [
        *map(list, ["ab", "ac", "bc", "zz"])
    ]


def test_names_come_back_from_our_own_ipe_as_they_were(tmp_path):
    names, path = ['q"x', "a<b|c", "~^", "a\\b", "a--b", "50%_{}", "αб"], tmp_path / "figure.ipe"
    fewslopes.draw(nx.cycle_graph(names), options={"aim.symmetry": True}).write(path, width="12cm")
    graph, _ = figure_in(path.read_bytes())
    assert {vertex.id for vertex in graph.vertices} == set(names)
