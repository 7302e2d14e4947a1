"""Takes back what `records` stored in a file, as far as no editor has changed the file since."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ...pipeline.io.building import Builder
from ...pipeline.io.found import Found
from ...pipeline.io.values import exact_point
from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.graph import Graph
from .claims import EDGE_CLAIMS, claimed_drawing
from .page import EDGE_COLOUR, VERTEX_COLOUR, VERTEX_SHAPE, shows
from .plain import load_json, revived
from .records import ID, OURS, X, Y, edges_digest, embedding_digest
from .version import SIMPLE, take_version


def finish(builder: Builder, undress: Callable[[Builder], None]) -> Graph | Drawing:
    """Build what a reader found. If the file is ours, `undress` first removes its decoration."""
    # Some editors drop the graph's own attributes.
    marks = (OURS, ID, X)
    if not any(
        key in f.attributes for f in (builder.graph, *builder.vertices[:9]) for key in marks
    ):
        return builder.build()
    undress(builder)
    for found in builder.vertices:
        if found.looks and found.looks.get("shape") == VERTEX_SHAPE:
            del found.looks["shape"]
    head = _restore(builder, builder.graph)
    ids = [_true_id(found, _restore(builder, found)) for found in builder.vertices]
    for found in builder.edges:
        arrows = _restore(builder, found).get("arrows")
        if arrows in ("none", "both"):
            found.arrows = arrows
    columns = {
        name: builder.of_simple_edges(
            e.attributes.pop(f"{OURS}_{name}", None) for e in builder.edges
        )
        for name in EDGE_CLAIMS
    }
    claims = _settle_positions(builder, head)
    graph = builder.build()
    if len(set(ids)) == len(ids):  # Else vertices were copied in an editor.
        named = zip(graph.vertices, ids, strict=True)
        graph = replace(graph, vertices=tuple(v._replace(id=name) for v, name in named))
    return graph if claims is None else claimed_drawing(graph, claims, columns, builder)


def _true_id(found: Found, rest: dict[str, Any]) -> str:
    shown = found.attributes.pop(ID, "")  # An editor may fill the column with blanks.
    return str(rest.get("id", found.id if shown == "" else shown))


def _restore(builder: Builder, found: Found) -> dict[str, Any]:
    """Put back the true form of each value that still reads as it was shown."""
    text, colour = found.attributes.pop(OURS, None), found.colour
    if colour in (VERTEX_COLOUR, EDGE_COLOUR):
        found.colour = None
    if not text:
        return {}
    try:
        rest: dict[str, Any] = revived(load_json(text))
        if found is builder.graph:
            take_version(rest.get("version", SIMPLE), builder, found.where)
        if colour == rest.get("colour"):
            found.colour = colour
        for name in rest.get("looks", ()):
            found.attributes.pop(name, None)
        found.literal = {}
        for name, (shown, key, value) in rest.get("attributes", {}).items():
            if name in found.attributes and str(found.attributes[name]) == shown:
                del found.attributes[name]
                found.literal[str(key)] = value
        if "label" in rest:
            shown, true = rest["label"]
            if shown == (found.attributes.get("label") if found.label is None else found.label):
                found.attributes.pop("label", None)
                found.label = str(true)
    except (ValueError, TypeError, AttributeError, RecursionError) as error:
        hint = "remove it to read the file as any other program's"
        raise builder.error(f"the attribute '{OURS}' is damaged", found.where, hint) from error
    return rest


def _settle_positions(builder: Builder, head: dict[str, Any]) -> dict[str, Any] | None:
    """Give the vertices the exact positions if these still hold; return the claims if they do."""
    vertices = builder.vertices
    texts = [(str(v.attributes.pop(X, "")), str(v.attributes.pop(Y, ""))) for v in vertices]
    claims = head.get("drawing") if isinstance(head.get("drawing"), dict) else None
    if claims is None and not any(x for x, _ in texts):
        return None
    rows = [found.attributes for found in (builder.graph, *vertices)]
    own_embedding = claims is not None and head.get("embedding") == embedding_digest(rows)
    moved = not _take_exact_positions(vertices, texts)
    index = {found.id: v for v, found in enumerate(vertices)}
    ends = [
        (index[u], index[v]) for u, v in (e.id for e in builder.edges) if u in index and v in index
    ]
    intact = claims is not None and head.get("edges") == edges_digest(texts, ends)
    if own_embedding or (moved and not head):
        for row in rows:  # The positions give the same embedding, or a newer one.
            row.pop("rotation", None)
            row.pop("outer_edge", None)
    builder.embedding_may_be_stale = not head or (claims is not None and not intact)
    if moved:
        builder.warn(
            "the positions that it shows are taken, as they are no longer the exact ones that "
            "fewslopes stored: vertices were moved or added, or those were lost"
        )
    elif claims is not None and not (intact and own_embedding):
        builder.warn("it was edited since fewslopes wrote it, so its family and bounds are let go")
    return claims if intact and own_embedding and not moved else None


def _take_exact_positions(vertices: list[Found], texts: list[tuple[str, str]]) -> bool:
    """A file shows positions twice, and each editor updates only its own: take those that moved."""
    points = list(filter(None, (exact_point(x, y) for x, y in texts)))
    drawn = [found.point for found in vertices]
    plain = [
        exact_point(v.attributes.pop("x", None), v.attributes.pop("y", None)) for v in vertices
    ]
    views = [list(filter(None, view)) for view in (drawn, plain) if view and None not in view]
    whole = len(points) == len(vertices)
    changed = [view for view in views if not (whole and shows(view, points))]
    chosen = changed[0] if changed else points if whole else None
    for v, found in enumerate(vertices):
        found.point = chosen[v] if chosen else None
    return whole and not changed
