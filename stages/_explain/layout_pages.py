"""The pages that put the drawing together: the SPQ-tree, the frame's layout, the result."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from ...pipeline.exact.geometry import Point, point, slope
from ...pipeline.ir.drawing import Drawing, Page
from ...pipeline.ir.frames import FrameLayout, SpqNode
from ...pipeline.ir.graph import Edge, Graph, Vertex
from ...pipeline.ir.style import Style, Tone, Tones
from ...pipeline.report.phrases import amount
from .._plane.packing import side_by_side
from .words import called

MOST_ROWS, MOST_LEVELS = 40, 12
"""As much of an SPQ-tree as a page can label."""
_FINE = 1 / 400


def layout_pages(drawing: Drawing, layout: FrameLayout) -> Iterator[Page]:
    trees = [placed.spq_tree for placed in layout.placements if placed and placed.spq_tree]
    if trees:
        yield _spq_tree(drawing.graph, trees)
    if any(layout.placements):
        yield _frame(drawing.graph, layout)
    yield _result(drawing)


def _spq_tree(graph: Graph, trees: Sequence[Sequence[SpqNode]]) -> Page:
    nodes = max(trees, key=len)
    level, rows, shown = {0: 0}, 1, [0]
    for i in shown:
        children = nodes[i].children
        if children and level[i] < MOST_LEVELS and rows + len(children) - 1 <= MOST_ROWS:
            rows += len(children) - 1
            level.update(dict.fromkeys(children, level[i] + 1))
            shown += children
    below = {i: [child for child in nodes[i].children if child in level] for i in shown}
    row: dict[int, Point] = {}
    step, waiting = 420 // max(5, *level.values()), [0]
    while waiting:
        i = waiting.pop()
        waiting += reversed(below[i])
        if not below[i]:
            row[i] = point(step * level[i], -len(row) * min(36, 520 // rows))
    for i in reversed(shown):
        if below[i]:
            row[i] = point(step * level[i], (row[below[i][0]][1] + row[below[i][-1]][1]) / 2)

    def label(i: int) -> str:
        kind, root, left, right, _ = nodes[i]
        if below[i]:
            return f"{kind} {called(graph, root)}"
        more = "" if kind == "Q" else " …"
        return f"{kind} {called(graph, root)} ({called(graph, left)}, {called(graph, right)}){more}"

    index = {i: k for k, i in enumerate(shown)}
    edges = tuple(Edge(index[i], index[child]) for i in shown for child in below[i])
    tree = Graph(tuple(Vertex(i, label(i)) for i in shown), edges)
    tones: dict[str, Tone] = {"S": "blue", "P": "orange", "Q": "ink"}
    counts = Counter(node.kind for node in nodes)
    caption = (
        "The path-tree is built up from three kinds of node. A Q-node is a root with two "
        "neighbouring vertices of the path. An S-node (blue) puts a new root above its child. A "
        "P-node (orange) joins its children side by side under one root. Each node shows its root, "
        "and a leaf also the ends of its path. This tree, read from the left, has "
        f"{amount(counts['S'], 'S-node')}, {amount(counts['P'], 'P-node')} and "
        f"{amount(counts['Q'], 'Q-node')}"
        + ("; the page ends at the nodes marked …" if len(shown) < len(nodes) else ".")
        + (f" It is the largest of {len(trees)}." if len(trees) > 1 else "")
    )
    painted = Tones([tones[nodes[i].kind] for i in shown], ["faint"] * len(edges), {})
    return Page(
        "The SPQ-tree", caption, Drawing(tree, dict(row.items()), style=Style(labels=True)), painted
    )


def _frame(graph: Graph, layout: FrameLayout) -> Page:
    drawn = [(frame, placed) for frame, placed in layout.with_placements() if placed]
    points = side_by_side(
        [{v: point(*placed.points[v]) for v in frame.rotation} for frame, placed in drawn]
    )
    index = {v: k for k, v in enumerate(points)}
    edges, classes = [], []
    for frame, placed in drawn:
        for u, ring in frame.rotation.items():
            for v in (v for v in ring if u < v):
                edges.append(Edge(index[u], index[v]))
                classes.append(placed.slope_classes.get(slope(points[u], points[v]), "other"))
    by_class = set(classes) != {"other"}
    picture = Drawing(
        Graph(tuple(Vertex(v, called(graph, v)) for v in points), tuple(edges)),
        dict(points.items()),
        slope_classes=tuple(classes),
        style=Style(colour="class" if by_class else "slope"),
    )
    methods = dict.fromkeys(
        "Each node of the SPQ-tree gets a triangle, with its root at the apex and its path on the "
        "base (black). A P-node divides its triangle by orange rays. An S-node puts a smaller one "
        "with magenta sides inside its own, and joins the two roots by a blue or a red edge. The "
        "top vertex and the pockets come last."
        if placed.spq_tree
        else "No SPQ-tree is needed for a Halin graph, whose tree is drawn level by level with the "
        "cycle round it, nor for a frame with an outer triangle, which goes on a small grid."
        if placed.bound is not None
        else "A frame beyond the theorems goes on a grid, and no bound is promised."
        for _, placed in drawn
    )
    caption = f"{' '.join(methods)} The frame has {amount(picture.slopes, 'slope')}."
    return Page("The frame's layout", caption + _fineness(picture), picture)


def _result(drawing: Drawing) -> Page:
    bound = (
        "No bound is proven for this graph."
        if drawing.bound is None
        else f"The bound for this family at Δ\u00a0=\u00a0{drawing.max_degree} is "
        f"{drawing.bound:,}, however many vertices there are."
    )
    caption = (
        "The flags go back beside the frame's edges, the disposable edge returns, and "
        "the contracted vertices are spaced along their edges. The drawing has "
        f"{amount(drawing.slopes, 'slope')} and no crossing. {bound}"
    )
    return Page("The result", caption + _fineness(drawing), None)


def _fineness(drawing: Drawing) -> str:
    if drawing.clearance >= _FINE:
        return ""
    return (
        f" Its finest detail is {drawing.clearance:.1e} of its size, too small to print; the "
        "coordinates are exact."
    )
