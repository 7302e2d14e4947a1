"""The graphs that a page shows, with a word on all that was left out or may be misread."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from gmpy2 import mpq

from ...pipeline.io.building import Builder
from ...pipeline.io.found import Found
from ...pipeline.io.source import Source
from ...pipeline.ir.graph import Graph
from ...pipeline.ir.tracing import TracedEdge, TracedText, TracedVertex, Tracing
from ...pipeline.report.errors import InputError, Place
from ...pipeline.report.phrases import amount, listing
from .._graph.looks import set_arrowheads, set_line
from .._picture.scene import Box
from .._picture.spacing import overlap
from .doubts import Doubt, doubts_on_leftovers, doubts_on_vertices
from .figure import figure_of
from .labels import Owner
from .marks import UNREAD, Marks, Phrase, bounds
from .nodes import Node
from .page import Page
from .panels import Panel

_TRACED_MARGIN = 40
"""How much of the page round a figure its overlay shows, in points."""


def graphs_on(pages: Iterable[tuple[str, Marks]], source: Source) -> Iterator[Graph]:
    """Each page comes with its name, such as "page 2". Without any graph, it is an error."""
    found, shown, images = False, False, 0
    hidden: dict[str, None] = {}
    for where, marks in pages:
        images += marks.images
        hidden |= marks.hidden_layers
        if figure := figure_of(marks):
            page, shown = Page(marks, figure), True
            for panels in page.figures(source.options.figure):
                found = True
                yield _graph(page, panels, source.name, where)
    if found:
        return
    if shown:
        cause = f"no page has a figure {source.options.figure}"
        hint = "they are counted from 1 on each page, and have to stand apart"
    elif hidden:
        cause, hint = "no page shows a graph", _layers_hint(hidden)
    elif images:
        cause = "it holds a scan or other bitmap, and no graph drawn with dots and lines"
        hint = "only vector figures can be read; ask for the original, or list the edges in a file"
    else:
        cause = "no page shows a graph"
        hint = "vertices must be dots, closed shapes or short words, joined by stroked lines"
    raise InputError(cause, Place(source.name), hint)


def _layers_hint(hidden: Iterable[str]) -> str:
    return f"hidden layers are not read: {listing(map(repr, hidden))}; parse.layers chooses layers"


def _graph(page: Page, panels: Sequence[Panel], origin: str, where: str) -> Graph:
    panel = _in_order_of_painting(Panel.of(panels), page)
    owners: list[Owner] = [*panel.vertices, *panel.links]
    shown = {owner: page.labels.of[owner] for owner in owners if owner in page.labels.of}
    labels = {owner: phrase for owner, phrase in shown.items() if UNREAD not in phrase.text}
    ids = _ids(panel.vertices, labels)
    builder = Builder(origin)
    _add_vertices(builder, panel, labels, ids)
    _add_edges(builder, panel, labels, ids)
    builder.note(
        f"from the picture on {where}, {amount(len(ids), 'vertex', 'vertices')} and "
        f"{amount(len(panel.links), 'edge')} were recovered; compare them with the page, "
        "or convert it to a picture with --set export.overlay=true"
    )
    _tell_of_choices(builder, page, panels, ids)
    if len(labels) < len(shown):
        builder.warn("labels whose letters are mere outlines are not read")
    reasons = dict.fromkeys(page.charts[part] for part in panels if part in page.charts)
    doubts = [Doubt(f"this may be a chart or a table, and no graph: {why}", []) for why in reasons]
    doubts += [*doubts_on_vertices(page, panel, ids), *doubts_on_leftovers(page, panel)]
    for doubt in doubts:
        builder.doubt(doubt.text)
    return replace(builder.build(), tracing=_tracing(page.marks, panel, labels, doubts))


def _in_order_of_painting(panel: Panel, page: Page) -> Panel:
    own = {*panel.vertices, *panel.links}
    vertices = [node for node in page.figure.vertices if node in own]
    return Panel(vertices, [link for link in page.figure.links if link in own], panel.box)


def _ids(vertices: Sequence[Node], labels: dict[Owner, Phrase]) -> dict[Node, str]:
    """The label where it is unique, without TeX's marks; else a number, in order."""
    texts = {
        node: re.sub(r"[$\\{}_^]", "", phrase.text) if phrase.math else phrase.text
        for node in vertices
        if (phrase := labels.get(node))
    }
    uses = Counter(texts.values())
    spare = (name for k in count(1) if (name := f"v{k}" if texts else str(k)) not in uses)
    named = {node: text for node, text in texts.items() if uses[text] == 1 and "\n" not in text}
    return {node: named.get(node) or next(spare) for node in vertices}


def _add_vertices(
    builder: Builder, panel: Panel, labels: dict[Owner, Phrase], ids: dict[Node, str]
) -> None:
    blank = "" if any(node in labels for node in panel.vertices) else None
    for node in panel.vertices:
        x, y = (mpq(round(1000 * value), 1000) for value in node.centre)
        colour = _own(node.fill) or _own(node.stroke)
        found = Found(ids[node], {}, label=blank, colour=colour, point=(x, y))
        _label(found, labels.get(node))
        builder.vertices.append(found)


def _add_edges(
    builder: Builder, panel: Panel, labels: dict[Owner, Phrase], ids: dict[Node, str]
) -> None:
    [(usual, _)] = Counter(link.stroke.path.width for link in panel.links).most_common(1)
    for link in panel.links:
        path = link.stroke.path
        found = Found((ids[link.source], ids[link.target]), {}, colour=_own(path.stroke))
        _label(found, labels.get(link))
        set_arrowheads(found, *link.arrows)
        # A figure is scaled freely, so only a line that stands out has a width of its own.
        set_line(found, path.dash, round(path.width / usual, 1) if usual else None)
        builder.edges.append(found)


def _label(found: Found, phrase: Phrase | None) -> None:
    if phrase:
        found.label = phrase.text
        if phrase.math:
            found.show(math=True)


def _own(colour: str | None) -> str | None:
    return None if colour in ("#000000", "#ffffff") else colour


def _tell_of_choices(
    builder: Builder, page: Page, panels: Sequence[Panel], ids: dict[Node, str]
) -> None:
    if page.marks.hidden_layers:
        builder.note(_layers_hint(page.marks.hidden_layers))
    if len(panels) > 1:
        builder.note(
            f"{len(panels):,} parts that stand apart are one graph; parse.figure picks one"
        )
    if page.charts and not any(panel in page.charts for panel in panels):
        builder.warn("what seems to be a chart or a table is left out; parse.figure=all reads it")
    links = (link for panel in panels for link in panel.links)
    if bent := [link for link in links if not link.straight and link.source is not link.target]:
        names = listing(f"{ids[link.source]} -- {ids[link.target]}" for link in bent)
        builder.warn(
            f"{amount(len(bent), 'curved or bent edge')} kept, but not the course: {names}"
        )
    crossed = (stop.node for stop in page.figure.crossed if stop.is_exact)
    if names := listing(dict.fromkeys(ids[node] for node in crossed if node in ids)):
        builder.warn(
            f"a line that runs straight through a vertex is read as an edge on each side: {names}"
        )


def _tracing(
    marks: Marks, panel: Panel, labels: dict[Owner, Phrase], doubts: list[Doubt]
) -> Tracing:
    def text(owner: Owner) -> str | None:
        return labels[owner].text if owner in labels else None

    view = Box.around([panel.box, *(node.box for node in panel.vertices)]).grown(_TRACED_MARGIN)
    return Tracing(
        view,
        [path.points for path in marks.paths if overlap(bounds(path.points).grown(0.01), view)],
        [TracedText(p.text, p.box, p.size, p.math) for p in marks.phrases if overlap(p.box, view)],
        [TracedVertex(node.centre, node.size / 2, text(node)) for node in panel.vertices],
        [TracedEdge(link.points, link.arrows, text(link)) for link in panel.links],
        [place for doubt in doubts for place in doubt.places],
    )
