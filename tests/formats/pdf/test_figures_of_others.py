"""Graphs recovered from the PDFs that TikZ, Graphviz and matplotlib really make."""

import io
import math
import random

import networkx as nx
import pytest
from fewslopes.pipeline.io.files import read, read_one
from fewslopes.pipeline.io.source import Source
from fewslopes.pipeline.report.errors import InputError
from fewslopes.pipeline.report.messages import collected
from pypdf import PdfReader, PdfWriter
from support.figures import plotted
from support.programs import pdflatex, run_program

AT = {"a": (0, 0), "b": (4, 0), "c": (4, 3), "d": (0, 3), "e": (1.6, 1.2), "f": (6, 1.5)}
EDGES = ["ab", "bc", "cd", "da", "ae", "ec", "de", "bf"]


def recovered(pdf):
    with collected() as messages:
        graph = read_one(Source.of(pdf))
    return graph, "\n".join(m.text for m in messages if m.level == "warning")


def edge_set(graph, names):
    return {frozenset((names[e.source], names[e.target])) for e in graph.edges}


def names_by_position(graph, at):
    """Fails unless the positions are those of `at`, shifted and scaled."""

    def normal(points):
        xs, ys = zip(*((float(x), float(y)) for x, y in points), strict=True)
        width, height = max(xs) - min(xs), max(ys) - min(ys)
        return [
            ((x - min(xs)) / width, (y - min(ys)) / height) for x, y in zip(xs, ys, strict=True)
        ]

    assert len(graph.vertices) == len(at)
    due = dict(zip(at, normal(at.values()), strict=True))
    names = []
    for p in normal(graph.points):
        names.append(min(due, key=lambda name: math.dist(due[name], p)))
        assert math.dist(due[names[-1]], p) < 0.02
    assert len(set(names)) == len(at)
    return names


def assert_is_the_sample(graph, labelled, directed):
    names = names_by_position(graph, AT)
    assert edge_set(graph, names) == set(map(frozenset, EDGES))
    assert [v.label for v in graph.vertices] == (names if labelled else [None] * len(AT))
    assert {(e.arrows, e.label) for e in graph.edges} == {("forward" if directed else "none", None)}
    if directed:
        assert {names[e.source] + names[e.target] for e in graph.edges} == set(EDGES)


def each(template):
    return "".join(
        template.replace("NAME", v).replace("AT", f"({x},{y})") for v, (x, y) in AT.items()
    )


def joined(options="", connector="--"):
    return "".join(rf"\draw[{options}] ({u}) {connector} ({v});" for u, v in EDGES)


PLACES = each(r"\coordinate (NAME) at AT;")
DOTS = PLACES + each(r"\fill AT circle (2pt);")
CIRCLES = each(r"\node[draw,circle] (NAME) at AT {$NAME$};")
BESIDE = each(r"\node[fill,circle,inner sep=1.5pt,label=above left:$NAME$] (NAME) at AT {};")
WALKS = r"\draw (a)--(b)--(c)--(d)--cycle; \draw (a)--(e)--(c) (d)--(e) (b)--(f);"
PROSE = (
    r"Let $x=\frac{a+b}{c}+\sqrt{y}$ and \underline{note} that $\overline{z}=\frac12$. "
    + "Some running text follows here. " * 12
    + r"\begin{itemize}\item one \item two\end{itemize}\fbox{boxed}"
    r"\begin{tabular}{|c|c|c|}\hline a&b&c\\\hline 1&2&3\\ 4&5&6\\\hline\end{tabular}"
    r"\hfill$\square$\par "
)

# Name: the picture, whether it has labels, whether it has arrows.
TIKZ = {
    "dots": (DOTS + joined(), False, False),
    "labels beside": (BESIDE + joined("thick"), True, False),
    "circles": (CIRCLES + joined(), True, False),
    "boxes": (each(r"\node[draw] (NAME) at AT {NAME};") + joined(), True, False),
    "rounded": (
        each(r"\node[fill=red!20,rounded corners] (NAME) at AT {NAME};") + joined(),
        True,
        False,
    ),
    "shadows": (
        each(r"\node[draw,fill=white,drop shadow] (NAME) at AT {NAME};") + joined(),
        True,
        False,
    ),
    "one bare word": (CIRCLES.replace("[draw,circle] (e)", " (e)") + joined(), True, False),
    "diamonds": (each(r"\node[draw,diamond] (NAME) at AT {NAME};") + joined(), True, False),
    "double rings": (
        each(r"\node[draw,double,circle] (NAME) at AT {NAME};") + joined(),
        True,
        False,
    ),
    "hollow dots": (
        PLACES + joined() + each(r"\filldraw[fill=white] AT circle (3pt);"),
        False,
        False,
    ),
    "balls": (PLACES + joined() + each(r"\shade[ball color=red] AT circle (4pt);"), False, False),
    "caption": (DOTS + joined() + r"\node at (2,-.55) {A small graph};", False, False),
    "square dots": (each(r"\node[fill,inner sep=2pt] (NAME) at AT {};") + joined(), False, False),
    "bullets": (PLACES + each(r"\node at AT {$\bullet$};") + joined(), False, False),
    "bare words": (each(r"\node (NAME) at AT {$NAME$};") + joined(), True, False),
    "bare words, arrows": (each(r"\node (NAME) at AT {$NAME$};") + joined("-stealth"), True, True),
    "polylines": (DOTS + WALKS, False, False),
    "shaded face": (PLACES + r"\fill[gray!30] (a)--(e)--(d)--cycle;" + DOTS + WALKS, False, False),
    "straight curves": (CIRCLES + joined("", "to[bend left=0]"), True, False),
    "shortened": (CIRCLES + joined("shorten >=3pt,shorten <=3pt"), True, False),
    "dashed": (DOTS + joined("dashed,blue"), False, False),
    "halo": (PLACES + joined("preaction={draw=white,line width=3pt}") + DOTS, False, False),
    "arrows": (CIRCLES + joined("->,shorten >=1pt"), True, True),
    "stealth": (CIRCLES + joined("-stealth,thick"), True, True),
    "latex": (BESIDE + joined("-latex"), True, True),
    "open tips": (CIRCLES + joined("-{Triangle[open,length=7pt]}"), True, True),
    "tips under dots": (DOTS + joined("-Stealth"), False, True),
    "heads midway": (
        DOTS
        + joined(r"postaction=decorate,decoration={markings,mark=at position .6 with \arrow{>}}"),
        False,
        True,
    ),
    "help lines": (r"\draw[help lines] (-1,-1) grid (7,4);" + DOTS + joined(), False, False),
    "frame": (
        r"\filldraw[fill=yellow!20] (-1,-1) rectangle (7,4);" + CIRCLES + joined(),
        True,
        False,
    ),
    "tiny": (
        r"\begin{scope}[transform canvas={scale=.2}]" + CIRCLES + joined("-latex") + r"\end{scope}",
        True,
        True,
    ),
}
OTHER_PAGES = {
    "in prose": PROSE + rf"\tikz{{{BESIDE}{joined()}}}\par Figure 1: A graph.\par " + PROSE,
    "prose": PROSE * 2,
    "scatter": r"\tikz{\draw[->] (-1,-1)--(7,-1); \draw[->] (-1,-1)--(-1,4);" + DOTS + "}",
    "grid graph": r"\tikz{\draw (0,0) grid (3,2); \foreach\x in {0,...,3} \foreach\y in {0,1,2}"
    r"\fill (\x,\y) circle (2pt);}",
    "wheel": r"\tikz{\draw circle (2); \fill circle (2pt); \foreach\a in {10,82,...,298}"
    r"{\fill (\a:2) circle (2pt); \draw (0,0)--(\a:2);}}",
    "doubts": rf"\tikz{{{CIRCLES}{joined()} \draw (c) to[bend left] (f); \draw (e)--(3,1);"
    r"\path (f) edge[loop right] (f); \node[draw,circle] at (6,3) {$g$};"
    r"\path (a) -- node[below] {7} (b); \path (c) -- node[fill=white] {12} (d);}",
    "loops": rf"\tikz{{{DOTS}{joined()} \draw (6.3,1.5) circle (.3);"
    r"\draw (a) to[out=150,in=250,min distance=15mm] (a);}",
    "indices": r"\tikz{\node[draw,circle] (a) {$v_{12}$};"
    r"\node[draw,circle] (b) at (2,0) {$\alpha$};"
    r"\node[draw] (c) at (1,2) {caf\'e office}; \draw (a)--(b)--(c);}",
}


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    """One run of pdflatex makes them all."""
    bodies = {name: rf"\tikz{{{case[0]}}}" for name, case in TIKZ.items()} | OTHER_PAGES
    source = tmp_path_factory.mktemp("tikz") / "pages.tex"
    source.write_text(
        r"\documentclass{article}\usepackage{tikz,amssymb}"
        r"\usetikzlibrary{arrows.meta,decorations.markings,shadows,shapes.geometric}\begin{document}"
        + "\n\\newpage\n".join(bodies.values())
        + r"\end{document}"
    )
    whole = pdflatex(source)
    found = {"whole": whole}
    for name, page in zip(bodies, PdfReader(whole).pages, strict=True):
        writer, buffer = PdfWriter(), io.BytesIO()
        writer.add_page(page)
        writer.write(buffer)
        found[name] = buffer.getvalue()
    return found


@pytest.mark.parametrize("name", TIKZ)
def test_tikz(pages, name):
    graph, warnings = recovered(pages[name])
    assert_is_the_sample(graph, *TIKZ[name][1:])
    assert bool(warnings) == (name == "help lines"), warnings


def test_a_figure_within_a_page_of_text(pages):
    assert_is_the_sample(recovered(pages["in prose"])[0], True, False)


@pytest.mark.parametrize("name", ["prose", "scatter"])
def test_a_page_without_a_graph_is_refused(pages, name):
    with pytest.raises(InputError, match="no page shows a graph"):
        recovered(pages[name])


@pytest.mark.parametrize(
    ("name", "due"), [("grid graph", nx.grid_2d_graph(4, 3)), ("wheel", nx.wheel_graph(6))]
)
def test_a_line_through_several_vertices_is_several_edges(pages, name, due):
    graph, warnings = recovered(pages[name])
    assert len(graph.vertices) == len(due)
    assert nx.is_isomorphic(nx.Graph([e[:2] for e in graph.edges]), due)
    assert "through a vertex" in warnings


def test_nothing_is_lost_in_silence(pages):
    graph, warnings = recovered(pages["doubts"])
    names = [v.id for v in graph.vertices]
    assert sorted(names) == list("abcdefg")
    assert edge_set(graph, names) == set(map(frozenset, [*EDGES, "cf"]))
    labels = {names[e.source] + names[e.target]: e.label for e in graph.edges if e.label}
    assert labels == {"ab": "7", "cd": "12"}
    for words in ("1 loop dropped, at f", "c -- f", "1 line left out"):
        assert words in warnings


def test_a_closed_curve_through_one_vertex_is_a_loop(pages):
    graph, warnings = recovered(pages["loops"])
    assert_is_the_sample(graph, False, False)
    assert "2 loops dropped, at 6, 1" in warnings


def test_labels_with_indices_accents_and_ligatures(pages):
    assert [v.label for v in recovered(pages["indices"])[0].vertices] == ["v12", "α", "café office"]


def test_each_page_with_a_graph_is_a_graph_of_the_file(pages):
    with collected():
        assert len(list(read(Source.of(pages["whole"])))) == len(TIKZ) + len(OTHER_PAGES) - 2


def graphviz(nodes="", edges="", engine="neato", directed=False, more=""):
    text = (
        f"{'digraph' if directed else 'graph'} {{ node [{nodes}] edge [{edges}] {more} "
        + "".join(f'{v} [pos="{x},{y}!"] ' for v, (x, y) in AT.items())
        + "".join(f"{u} {'->' if directed else '--'} {v} " for u, v in EDGES)
        + "}"
    )
    return run_program("dot", f"-K{engine}", "-Tpdf", stdin=text.encode())


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(
    "nodes",
    [
        "",
        "shape=box",
        "shape=point",
        "shape=point xlabel=<\\N>",
        "shape=plaintext",
        "shape=doublecircle",
        "shape=hexagon",
        "shape=diamond style=filled fillcolor=pink",
        'shape=box style="rounded,filled" color=lightblue',
    ],
)
def test_graphviz(nodes, directed):
    graph, warnings = recovered(graphviz(nodes.replace("<\\N>", '"\\N"'), directed=directed))
    assert_is_the_sample(graph, nodes != "shape=point", directed)
    assert not warnings


@pytest.mark.parametrize("head", ["vee", "empty", "dot", "odiamond"])
def test_graphviz_arrowheads(head):
    assert_is_the_sample(recovered(graphviz("", f"arrowhead={head}", directed=True))[0], True, True)


@pytest.mark.parametrize("more", ["", "rankdir=LR", "splines=ortho", "subgraph cluster {a b e}"])
def test_the_curved_edges_of_dot_are_kept(more):
    graph, _ = recovered(graphviz(engine="dot", directed=True, more=more))
    names = [v.id for v in graph.vertices]
    assert sorted(names) == list(AT)
    assert {names[e.source] + names[e.target] for e in graph.edges} == set(EDGES)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"with_labels": False, "node_size": 20},
        {"node_shape": "s", "node_color": "w", "edgecolors": "k"},
        {"node_color": range(6), "node_size": [200, 300, 400, 500, 600, 700]},
        {"hide_ticks": False, "width": 2, "style": "dashed"},
    ],
    ids=str,
)
def test_networkx(options, directed):
    sample = (nx.DiGraph if directed else nx.Graph)(map(tuple, EDGES))
    graph, warnings = recovered(plotted(lambda ax: nx.draw_networkx(sample, AT, ax=ax, **options)))
    assert_is_the_sample(graph, options.get("with_labels", True), directed)
    assert not warnings


@pytest.mark.parametrize("seed", range(4))
def test_networkx_with_crossings_and_crowded_vertices(seed):
    sample = nx.gnm_random_graph(25, 35, seed)
    chance = random.Random(seed)
    at = {v: (v % 5 + 0.7 * chance.random(), v // 5 + 0.7 * chance.random()) for v in sample}
    graph, _ = recovered(plotted(lambda ax: nx.draw_networkx(sample, at, ax=ax)))
    names = names_by_position(graph, at)
    assert [v.label for v in graph.vertices] == list(map(str, names))
    assert edge_set(graph, names) == set(map(frozenset, sample.edges))


def test_networkx_with_arcs_and_open_arrowheads():
    sample, style = (
        nx.DiGraph(map(tuple, EDGES)),
        {"connectionstyle": "arc3,rad=.2", "arrowstyle": "->"},
    )
    graph, warnings = recovered(plotted(lambda ax: nx.draw_networkx(sample, AT, ax=ax, **style)))
    assert_is_the_sample(graph, True, True)
    assert "8 curved or bent edges kept" in warnings


def test_vertices_that_may_hide_an_edge_are_named():
    sample, at = nx.Graph(map(tuple, EDGES)), AT | {"e": (0.1, 0.1)}
    assert "hidden: a, e" in recovered(plotted(lambda ax: nx.draw_networkx(sample, at, ax=ax)))[1]


def test_an_included_figure_is_read_through_its_form(tmp_path):
    (tmp_path / "figure.pdf").write_bytes(graphviz())
    source = tmp_path / "paper.tex"
    source.write_text(
        r"\documentclass{article}\usepackage{graphicx,amssymb}\begin{document}"
        rf"{PROSE}\includegraphics[width=5cm]{{figure}}\par {PROSE}\end{{document}}"
    )
    assert_is_the_sample(recovered(pdflatex(source))[0], True, False)


@pytest.mark.parametrize(
    "paint",
    [
        lambda ax: ax.bar(["a", "b", "c", "d"], [3, 1, 4, 2], edgecolor="k"),
        lambda ax: (ax.plot([0, 1, 2], [1, 3, 2], label="x"), ax.grid(), ax.legend()),
        lambda ax: (ax.scatter([0, 1, 2, 1], [1, 1, 2, 2]), ax.grid()),
    ],
    ids=["bars", "curve", "scatter"],
)
def test_a_chart_is_no_graph(paint):
    with pytest.raises(InputError, match="no page shows a graph"):
        recovered(plotted(paint))
