"""Figures of known graphs in random styles, made by TikZ, Graphviz, matplotlib and Ipe."""

import io
import itertools
import math
import subprocess
from typing import NamedTuple

import networkx as nx
from pypdf import PdfReader, PdfWriter

CLEARANCE = 0.45
"""In cm, from a vertex to an edge not its own: more than any vertex's radius."""


class Sample(NamedTuple):
    graph: nx.Graph
    at: dict
    """In cm."""
    labelled: bool


def sample(rng):
    """A connected graph of 5 to 14 vertices, with crossings, that a reader could make out."""
    count, names = rng.randint(5, 14), rng.choice(["abcdefghijklmn", [*map(str, range(1, 15))]])
    while True:
        cells = rng.sample(list(itertools.product(range(5), range(4))), count)
        at = {
            v: (2.4 * x + rng.uniform(0, 0.9), 2.2 * y + rng.uniform(0, 0.9))
            for v, (x, y) in zip(names, cells, strict=False)
        }
        pairs = [(u, v) for u, v in itertools.combinations(at, 2) if _is_clear(at, u, v)]
        pairs.sort(key=lambda pair: math.dist(*map(at.get, pair)) * rng.uniform(1, 3))
        graph = nx.DiGraph() if rng.random() < 0.3 else nx.Graph()
        graph.add_nodes_from(at)
        graph.add_edges_from(rng.sample(p, 2) for p in pairs[: int(count * rng.uniform(1.2, 2))])
        if nx.is_connected(graph.to_undirected()):
            return Sample(graph, at, rng.random() < 0.65)


def _is_clear(at, u, v):
    start, step = complex(*at[u]), complex(*at[v]) - complex(*at[u])
    others = ((complex(*at[w]) - start) / step for w in at if w not in (u, v))
    return all(abs(z - min(1, max(0, z.real))) * abs(step) > CLEARANCE for z in others)


def _roomy_side(case, v):
    """The angle in degrees of the widest gap between the edges at `v`."""
    x, y = case.at[v]
    around = (case.at[w] for w in nx.all_neighbors(case.graph, v))
    angles = sorted(math.degrees(math.atan2(b - y, a - x)) for a, b in around)
    first, last = max(itertools.pairwise([*angles, angles[0] + 360]), key=lambda g: g[1] - g[0])
    return round((first + last) / 2)


def _walks(graph):
    """The edges as a person would chain them: cycles first, and then paths."""
    rest = nx.Graph(graph)
    while rest.size():
        cycles = nx.cycle_basis(rest)
        walk = [*cycles[0], cycles[0][0]] if cycles else list(next(iter(rest.edges)))
        while not cycles and (onward := [w for w in rest[walk[-1]] if w not in walk]):
            walk.append(onward[0])
        rest.remove_edges_from(itertools.pairwise(walk))
        yield walk


def _run(*command, stdin=None, cwd=None):
    return subprocess.run(command, input=stdin, cwd=cwd, capture_output=True, check=True).stdout


def _tikz(case, rng):
    inside = ["draw,circle", "draw", "draw,circle,fill=blue!20,thick", "draw,rounded corners", ""]
    dots = ["fill,circle,inner sep=1.5pt", "draw,circle,inner sep=2pt", "fill,inner sep=2pt"]
    style = rng.choice(dots + inside * case.labelled)
    text = ""
    for v, (x, y) in case.at.items():
        beside = f",label={_roomy_side(case, v)}:${v}$" * (case.labelled and style in dots)
        words = "" if style in dots else f"${v}$"
        text += rf"\node[{style}{beside}] (n{v}) at ({x:.2f},{y:.2f}) {{{words}}};"
    line = rng.choice(["", "thick", "gray", "dashed", "very thick,blue", "shorten >=1pt"])
    if case.graph.is_directed():
        head = rng.choice(["->", "-stealth", "-latex", "-Stealth"])
        text += "".join(rf"\draw[{line},{head}] (n{u})--(n{v});" for u, v in case.graph.edges)
    else:
        centre = ".center" * (style in dots and rng.random() < 0.6)
        for walk in _walks(case.graph):
            stops = [f"(n{v}{centre})" for v in walk]
            stops[-1] = "cycle" if centre and walk[0] == walk[-1] else stops[-1]
            text += rf"\draw[{line}] {'--'.join(stops)};"
    picture = rf"\begin{{center}}\tikz[scale={rng.choice([0.7, 0.9])}]{{{text}}}"
    caption = rng.choice(["", r"\\ Figure 1: A graph.", r"\\ (b) after the change", r"\\[6pt] $G$"])
    prose = rng.choice(["", r"Running text with $\frac{a}{b}$ and $\overline{x}$ in it. " * 6])
    return rf"{prose}{picture}{caption}\end{{center}}{prose}"


def by_tikz(cases, rng, folder):
    (folder / "tikz.tex").write_text(
        r"\documentclass{article}\usepackage{tikz}\usetikzlibrary{arrows.meta}\begin{document}"
        + "\n\\newpage\n".join(_tikz(case, rng) for case in cases)
        + r"\end{document}"
    )
    _run("pdflatex", "-halt-on-error", "tikz.tex", cwd=folder)
    for page in PdfReader(folder / "tikz.pdf").pages:
        writer, buffer = PdfWriter(), io.BytesIO()
        writer.add_page(page)
        writer.write(buffer)
        yield {"pdf": buffer.getvalue()}


def by_graphviz(cases, rng, folder):
    shapes = [
        "ellipse",
        "box",
        "circle",
        "doublecircle",
        "diamond",
        "plaintext",
        "box style=rounded",
    ]
    for graph, at, labelled in cases:
        engine = rng.choice(["dot", "neato"])
        nodes = f"shape={rng.choice(shapes)} width=.3 height=.3" if labelled else "shape=point"
        nodes += rng.choice(["", "", " style=filled fillcolor=lightblue"]) * labelled
        line = rng.choice(["", "style=dashed", "penwidth=2", "arrowhead=vee", "color=gray40"])
        kind, operator = ("digraph", "->") if graph.is_directed() else ("graph", "--")
        text = f"{kind} {{ node [{nodes}] edge [{line}] "
        text += rng.choice(["", 'label="An example of a graph" ', "rankdir=LR "])
        text += "".join(f'{v} [pos="{x / 1.5},{y / 1.5}!"] ' for v, (x, y) in at.items())
        text += "".join(f"{u} {operator} {v} " for u, v in graph.edges) + "}"
        yield {to: _run(engine, f"-T{to}", stdin=text.encode()) for to in ("pdf", "svg")}


def by_matplotlib(cases, rng, folder):
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    for graph, at, labelled in cases:
        figure = Figure()
        axes = figure.add_subplot()
        nx.draw_networkx(
            graph,
            at,
            ax=axes,
            with_labels=labelled,
            node_size=rng.choice([250, 300, 450] if labelled else [20, 60, 150, 300]),
            node_shape=rng.choice("ooos"),
            node_color=rng.choice(["#1f78b4", "orange", "w"]),
            edgecolors="k",
            style=rng.choice(["solid", "solid", "dashed"]),
            width=rng.choice([0.5, 1, 2]),
            hide_ticks=rng.random() < 0.7,
        )
        axes.set_title(rng.choice(["", "A random graph"]))
        files = {"pdf": io.BytesIO(), "svg": io.BytesIO()}
        with rc_context({"svg.fonttype": rng.choice(["path", "none"])}):
            for to, buffer in files.items():
                figure.savefig(buffer, format=to)
        yield {to: buffer.getvalue() for to, buffer in files.items()}


_IPE_STYLE = """<ipestyle name="marks">
<symbol name="mark/disk(sx)" transformations="translations">
<path fill="sym-stroke">0.6 0 0 0.6 0 0 e</path></symbol>
<symbol name="mark/fdisk(sfx)" transformations="translations"><group>
<path fill="sym-fill">0.5 0 0 0.5 0 0 e</path>
<path fill="sym-stroke" fillrule="eofill">0.6 0 0 0.6 0 0 e 0.4 0 0 0.4 0 0 e</path>
</group></symbol>
<symbol name="mark/square(sx)" transformations="translations">
<path fill="sym-stroke">-0.6 -0.6 m 0.6 -0.6 l 0.6 0.6 l -0.6 0.6 l h</path></symbol>
<symbolsize name="large" value="5"/><pen name="fat" value="1.2"/>
<dashstyle name="dashed" value="[4] 0"/><color name="red" value="1 0 0"/></ipestyle>"""


def _ipe(case, rng):
    """Half are drawn freehand: their lines miss the centres of the marks by up to a point."""
    at = {v: (100 + 24 * x, 400 + 24 * y) for v, (x, y) in case.at.items()}
    miss, line = rng.choice([0, 1]), rng.choice(["", 'pen="fat"', 'dash="dashed"'])
    mark, size = (
        rng.choice(["disk(sx)", "fdisk(sfx)", "square(sx)"]),
        rng.choice(["normal", "large"]),
    )

    def near(v):
        return " ".join(f"{value + 0.7 * rng.uniform(-miss, miss):.3f}" for value in at[v])

    objects = []
    line += ' arrow="normal/normal"' * case.graph.is_directed()
    for first, *rest in case.graph.edges if case.graph.is_directed() else _walks(case.graph):
        steps = " ".join("h" if v == first else f"{near(v)} l" for v in rest)
        objects.append(f'<path stroke="black" {line}>{near(first)} m {steps}</path>')
    for v, (x, y) in at.items():
        paint = f'size="{size}" stroke="black" fill="white"'
        objects.append(f'<use name="mark/{mark}" pos="{x:.3f} {y:.3f}" {paint}/>')
        side = math.radians(_roomy_side(case, v))
        place = f'pos="{x + 10 * math.cos(side):.1f} {y + 10 * math.sin(side):.1f}"'
        if case.labelled:
            align = 'type="label" halign="center" valign="center" transformations="translations"'
            objects.append(f'<text {place} stroke="black" {align}>${v}$</text>')
    return f'<ipe version="70206">{_IPE_STYLE}<page>\n' + "\n".join(objects) + "</page></ipe>"


def by_ipe(cases, rng, folder):
    for case in cases:
        (folder / "g.ipe").write_text('<?xml version="1.0"?>\n' + _ipe(case, rng))
        _run("ipetoipe", "-pdf", "g.ipe", "g.pdf", cwd=folder)
        _run("ipetoipe", "-xml", "g.pdf", "saved.ipe", cwd=folder)
        yield {"pdf": (folder / "g.pdf").read_bytes(), "ipe": (folder / "saved.ipe").read_bytes()}


MAKERS = {"TikZ": by_tikz, "Graphviz": by_graphviz, "matplotlib": by_matplotlib, "Ipe": by_ipe}
