"""DOT and yEd's files as their authors meant them. Graphviz is the judge where it can be."""

import json
import random

import pytest
from fewslopes.formats._graph import dot_colours
from fewslopes.pipeline.io import files
from PIL.ImageColor import colormap
from support.graph_files import EDITOR_FORMATS, as_json, graph_in, graphml, labels, load, pairs
from support.multigraphs import edges_of, whole
from support.programs import run_program


def label_of(attributes):
    return graph_in(f"graph {{ a [{attributes}] }}").vertices[0].label


@pytest.mark.parametrize(
    "text",
    [
        "graph { a [label=3.10] b [label=.5] c [xlabel=4.0] }",
        "graph [ node [ id 1.1 label 3.10 ] node [ id 1.10 label .5 ] node [ id 2 label 4.0 ] ]",
        graphml(
            "".join(f'<node id="{v}"><data key="k">{v}</data></node>' for v in (3.10, ".5", 4.0)),
            '<key id="k" attr.name="label" attr.type="double"/>',
        ).replace("3.1", "3.10"),
    ],
    ids=["dot", "gml", "graphml"],
)
def test_a_number_as_a_label_keeps_its_spelling(text):
    assert labels(graph_in(text)) == ["3.10", ".5", "4.0"]


def test_other_numerals_are_numbers_unless_that_loses_digits():
    graph = graph_in("graph { a -- b [weight=1.50, cost=1.5, release=3.10] }")
    assert graph.edges[0].attributes == {"weight": 1.5, "cost": 1.5, "release": "3.10"}


@pytest.mark.parametrize(
    ("label", "shown"),
    [
        (r"{<p> head}", "head"),
        (r"<l> | 17 | <r>", "17"),
        (r"<f0> left|<f1> mid\ dle|<f2> right", "left | mid dle | right"),
        (r"{Dog|+ name\l+ age\l|+ bark()\l}", "Dog\n+ name\n+ age\n+ bark()"),
        (r"a | {b | c}", "a | b | c"),
        (r"\{x\} \| \<y\> | \N", "{x} | <y> | a"),
        (r"$x_{1}$|$\nu$", r"$x_{1}$ | $\nu$"),
    ],
)
def test_a_record_shows_the_text_of_its_fields(label, shown):
    assert label_of(f'label="{label}", shape=Mrecord') == shown


def test_only_a_record_has_fields_and_rankdir_turns_them():
    assert label_of('label="{<p> a|b}"') == "{<p> a|b}"
    assert labels(graph_in('graph { a [shape=record label="x|y"] rankdir=LR }')) == ["x\ny"]


@pytest.mark.parametrize(
    ("label", "shown"),
    [
        (r"$\lambda$ $\nu_1$ $\rho\,\Gamma$ $\{\Theta\}$", None),
        (r"$\\lambda$\n$\ell$\l", "$\\lambda$\n$\\ell$"),
        (r"$v_\N$", "$v_a$"),
        (r"$5\nor $6\nand\n$7", "$5\nor $6\nand\n$7"),
    ],
)
def test_tex_between_dollars_keeps_its_commands(label, shown):
    assert label_of(f'label="{label}"') == (shown or label)


@pytest.mark.parametrize(
    ("markup", "shown", "math"),
    [
        ("x<SUB>12</SUB><sup>-3</sup> $", "x₁₂⁻³ $", None),
        ("v<SUB><I>out</I></SUB> $", r"v$_{\mathrm{out}}$ \$", True),
        ("a<sub>i</sub><sup>2</sup>", r"a$_{\mathrm{i}}{}^{\mathrm{2}}$", True),
        ("a<sup>50 %</sup>", r"a$^{\mathrm{50\ \%}}$", True),
    ],
)
def test_subscripts_and_superscripts_stay_lowered_and_raised(markup, shown, math):
    by_yed = f"<y:NodeLabel><![CDATA[<html>{markup}]]></y:NodeLabel>"
    for text in (
        f"graph {{ a [label=<{markup}>] }}",
        f'graph [ node [ id 0 label "<html>{markup}" ] ]',
        graphml(f'<node id="a"><data key="g">{by_yed}</data></node>'),
    ):
        [vertex] = graph_in(text).vertices
        assert (vertex.label, vertex.attributes.get("math")) == (shown, math)


def test_colours_are_those_of_graphviz():
    shaded = dot_colours._X11_SHADES.split()[::5]
    colours = [
        *colormap,
        *(f"{name}{shade}" for name in shaded for shade in "1234"),
        *(f"grey{level}" for level in range(101)),
        *(f"/{scheme}/{number}" for scheme, number in dot_colours._brewer()),
        *["/svg/green", "/x11/green", "NavyBlue", "red:blue", "#FF000080", "0.3 0.5 0.9", ".6,1,1"],
    ]
    nodes = "".join(f'{v} [fillcolor="{colour}" pos="0,0"]' for v, colour in enumerate(colours))
    scheme = 'a [colorscheme=set19 fillcolor=3 pos="0,0"]'
    text = f'graph {{ node [style=filled label=""] {nodes} {scheme} }}'
    due = []
    for node in json.loads(run_program("neato", "-n2", "-Tjson", stdin=text.encode()))["objects"]:
        [fill] = [step for step in node["_draw_"] if step["op"] == "C"]
        due.append((fill.get("color") or fill["stops"][0]["color"])[:7])
    found = [vertex.colour for vertex in graph_in(text).vertices]
    assert [row for row in zip([*colours, 3], found, due, strict=True) if row[1] != row[2]] == []


def test_an_unknown_colour_is_named():
    graph, said = load('graph { a [color=redd] b [color=transparent] c [color="/blues3/7"] }')
    assert not any(vertex.colour for vertex in graph.vertices)
    assert said.endswith("left out: redd, /blues3/7")


@pytest.mark.parametrize(
    ("attributes", "due"),
    [
        ("arrowhead=none", ("a", "b", "none")),
        ("arrowtail=dot", ("a", "b", "forward")),
        ("dir=both arrowtail=none", ("a", "b", "forward")),
        ("dir=both arrowhead=none", ("b", "a", "forward")),
        ("dir=back arrowtail=none", ("a", "b", "none")),
        ("dir=both arrowhead=vee", ("a", "b", "both")),
    ],
)
def test_arrowheads_are_those_that_graphviz_shows(attributes, due):
    assert edges_of(graph_in(f"digraph {{ a -> b [{attributes}] }}"))[0][:3] == due


def test_what_belongs_to_an_end_stays_there_when_an_edge_is_turned():
    [edge] = graph_in("digraph { a -> b [dir=back arrowtail=dot headlabel=x tail=t] }").edges
    assert edge.attributes == {"arrowhead": "dot", "taillabel": "x", "tail": "t"}


def test_a_strict_graph_and_a_key_state_an_edge_again():
    text = "strict graph { a -- b [label=old, w=1]; edge [w=2]; b -- a [label=new, color=red] }"
    graph, said = load(text)
    assert not said and edges_of(graph) == [("a", "b", "none", "new", "#ff0000")]
    assert graph.edges[0].attributes["w"] == 1
    assert len(whole("strict digraph { a -> b -> a -> b -> b -> b }").all_edges) == 3
    assert len(whole("graph { a -- b [key=k]; b -- a [key=k]; a -- b [key=j] }").all_edges) == 2


def random_statements(rng, depth=0):
    def end():
        if depth < 3 and rng.random() < 0.3:
            name = rng.choice(["", "subgraph s ", "subgraph t "])
            return f"{name}{{ {random_statements(rng, depth + 1)} }}"
        return rng.choice("abcdefg")

    def statement():
        label = f"[label={rng.choice('xyz')}]"
        if rng.random() < 0.25:
            return rng.choice(["node ", "edge "]) + label
        ends = [end() for _ in range(rng.randrange(1, 3))]
        return " -> ".join(ends) + (label if len(ends) > 1 and rng.random() < 0.3 else "")

    return "; ".join(statement() for _ in range(rng.randrange(1, 5)))


def test_subgraphs_defaults_and_strictness_give_the_graph_that_graphviz_reads():
    rng = random.Random(1)
    texts = [
        f"{rng.choice(['', 'strict'])} digraph {{ {random_statements(rng)} }}" for _ in "." * 150
    ]
    listing = (
        'BEG_G { print("#") } N { print(name, ",", aget($, "label")) }'
        ' E { print(tail.name, ",", head.name, ",", aget($, "label")) }'
    )
    listed = run_program("gvpr", "-q", listing, stdin="\n".join(texts).encode()).decode()
    for text, due in zip(texts, listed.split("#")[1:], strict=True):
        graph = whole(text)
        found = [f"{vertex.id},{vertex.label or ''}" for vertex in graph.vertices]
        found += [f"{u},{v},{label or ''}" for u, v, _, label, _ in edges_of(graph)]
        assert sorted(found) == sorted(due.split()), text


YED_ARROWS = [("none", "standard"), ("delta", "none"), ("none", "none"), ("standard", "delta")]


def test_yed_shows_direction_by_arrowheads_alone():
    for source, target in YED_ARROWS:
        arrows = f'<data key="g"><y:Arrows source="{source}" target="{target}"/></data>'
        body = f'<node id="0"/><node id="1"/><edge source="0" target="1">{arrows}</edge>'
        gml = (
            'Creator "yFiles" graph [ directed 1 node [ id 0 ] node [ id 1 ] edge [ source 0'
            f' target 1 graphics [ sourceArrow "{source}" targetArrow "{target}" ] ] ]'
        )
        due = [
            ("0", "1", "forward"), ("1", "0", "forward"), ("0", "1", "none"), ("0", "1", "both")
        ][YED_ARROWS.index((source, target))]  # fmt: skip
        for text in graphml(body, default="directed"), gml:
            assert edges_of(graph_in(text))[0][:3] == due


STYLED = {
    "dot": 'graph { 0 [shape=box]; 0 -- 1 [style="dashed,bold"] }',
    "gml": 'graph [ node [ id 0 graphics [ type "rectangle" ] ] node [ id 1 ]'
    ' edge [ source 0 target 1 graphics [ style "dashed" width 2 ] ] ]',
    "graphml": graphml(
        '<node id="0"><data key="g"><y:Shape type="roundrectangle"/></data></node><node id="1"/>'
        '<edge source="0" target="1"><data key="g"><y:LineStyle type="dashed_dotted" width="2.0"/>'
        "</data></edge>"
    ),
}


@pytest.mark.parametrize("source", STYLED)
def test_dashes_widths_and_shapes_become_attributes_and_are_shown_to_others(source):
    graph = graph_in(STYLED[source])
    assert graph.vertices[0].attributes == {"shape": "box"}
    assert graph.edges[0].attributes.items() >= {"dash": "dashed", "width": 2}.items()
    shown = {"dot": "penwidth=2", "gml": '"dashed" width 2', "graphml": '"dashed" width="2"'}
    for name in EDITOR_FORMATS:
        text = files.render(graph, name).decode()
        assert shown[name] in text and as_json(graph_in(text)) == as_json(graph)


def test_invisible_edges_are_edges():
    graph = graph_in("graph { a [style=invis]; a -- b [style=invis]; b -- c [penwidth=0.5] }")
    assert pairs(graph) == [("a", "b"), ("b", "c")]
    assert graph.vertices[0].attributes["invisible"] and graph.edges[0].attributes["invisible"]
    assert graph.edges[1].attributes == {"penwidth": 0.5, "width": 0.5}


def test_pins_and_a_few_positions_are_kept():
    graph = graph_in('graph { a [pos="1,2!"] b [pos="3,4" pin=true] c [pos="5,6"] d [pin=true] }')
    assert graph.points is None
    assert (graph.known_points, graph.pinned) == ({0: (1, 2), 1: (3, 4), 2: (5, 6)}, (0, 1))
