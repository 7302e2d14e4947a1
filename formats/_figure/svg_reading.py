"""Reads the marks of an SVG. It runs no script and loads no other file."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from ...pipeline.io.building import MOST_NESTING
from ...pipeline.io.source import Source
from ...pipeline.ir.graph import Graph
from ...pipeline.report.errors import InputError
from .._graph.xml import Document
from .._picture.scene import XY, Box
from .._picture.spacing import overlap
from .layers import OUR_ADDITIONS, chosen_layers
from .marks import CAP_HEIGHT, Marks, Phrase, bounds, common
from .matrices import Matrix, magnitude, shift, times, turn
from .pen import EVERYWHERE, Paint, Pen, Subpath
from .recovery import graphs_on
from .svg_shapes import SHAPES, trace
from .svg_style import INITIAL, Sheet, Style, colour_of, length, local_name, numbers, transform_of
from .svg_text import add_phrase, phrases_of_html, phrases_of_text, stated_text, target_of

MOST_STEPS = 2_000_000
"""Of elements and points, since <use> lets a small file call for very many."""
_POINTS_A_PIXEL = 0.75
_USUAL_SIDE = 400
"""In points, for a picture that states no size."""
_INKSCAPE = "{http://www.inkscape.org/namespaces/inkscape}"
_OUR_ADDITIONS = {f"fewslopes-{layer}" for layer in OUR_ADDITIONS}
_PAINTED = {"g", "a", "svg", "switch", "use", "text", "foreignObject", "image", *SHAPES}


class _State(NamedTuple):
    matrix: Matrix
    style: Style
    clip: Box
    depth: int = 0


def read_svg(source: Source) -> Iterator[Graph]:
    document = Document(source, "svg", comments=True)
    document.complete()
    if local_name(document.root) != "svg":
        cause = f"this XML is not SVG: it starts with <{local_name(document.root)}>"
        raise InputError(cause, document.place(document.root))
    return graphs_on([("the page", _Painter(document, source).page())], source)


class _Painter:
    def __init__(self, document: Document, source: Source) -> None:
        self.document, self.root = document, document.root
        elements = [element for element in self.root.iter() if local_name(element)]
        self.by_id = {element.get("id"): element for element in reversed(elements)}
        self.sheet = Sheet("".join(e.itertext()) for e in elements if local_name(e) == "style")
        self.layers = chosen_layers(source, dict.fromkeys(filter(None, map(_layer, elements))))
        self.marks, self.steps = Marks(), 0
        self.view = _view_box(self.root) or Box(0, 0, 0, 0)

    def page(self) -> Marks:
        width, height = (_POINTS_A_PIXEL * length(self.root.get(k)) for k in ("width", "height"))
        view, scale, clip = self.view, _POINTS_A_PIXEL, EVERYWHERE
        if view.width:
            stated = [side for side in (width / view.width, height / view.height) if side > 0]
            scale = min(stated, default=max(scale, _USUAL_SIDE / max(view.width, view.height)))
            height = scale * view.height
            clip = Box(0, 0, scale * view.width, height)
        matrix = scale, 0, 0, -scale, -scale * view.left, height + scale * view.bottom
        self._children(self.root, _State(matrix, self.sheet.style_of(self.root, INITIAL), clip))
        return self.marks

    def _children(self, parent: Any, state: _State) -> None:
        children = [child for child in parent if local_name(child) in _PAINTED]
        if local_name(parent) == "switch":  # draw.io offers HTML first, and then plain text.
            children = [child for child in children if local_name(child) != "foreignObject"][:1]
        for child in children:
            self._element(child, state)

    def _element(self, element: Any, outer: _State) -> None:
        self._spend(1, element)
        if outer.depth > MOST_NESTING:
            cause = f"groups and uses are nested more than {MOST_NESTING} deep"
            raise InputError(cause, self.document.place(element))
        try:
            style = self.sheet.style_of(element, outer.style)
            if self._shows(element, style):
                matrix = times(transform_of(element.get("transform", "")), outer.matrix)
                state = _State(matrix, style, outer.clip, outer.depth + 1)
                state = state._replace(clip=self._clip(state))
                if (text := stated_text(element)) is None:
                    self._paint(element, state)
                else:
                    self._letters(element, text, state)
        except (ValueError, OverflowError, RecursionError) as error:
            cause = f"this <{local_name(element)}> cannot be painted: {error}"
            raise InputError(cause, self.document.place(element)) from error

    def _shows(self, element: Any, style: Style) -> bool:
        if element.get("class") in _OUR_ADDITIONS:
            return False
        shows = style.get("display") != "none" and length(style.get("opacity"), 1, whole=1) > 0
        if name := _layer(element):
            if self.layers is not None:  # A layer that holds a chosen one is needed too.
                shows = not self.layers.isdisjoint(map(_layer, element.iter("{*}g")))
            if not shows:
                self.marks.hidden_layers[name] = None
        return shows

    def _paint(self, element: Any, state: _State) -> None:
        tag, style = local_name(element), state.style
        if tag == "use":
            if (target := self.by_id.get(target_of(element))) is not None:
                self._element(target, _within(element, target, state))
        elif tag in ("g", "a", "switch", "symbol"):
            self._children(element, state)
        elif tag == "svg":
            self._children(element, _within(element, element, state))
        elif style.get("visibility") in ("hidden", "collapse"):
            return
        elif tag in SHAPES:
            self._shape(element, state)
        elif tag == "text":
            self._write(phrases_of_text(element, style, self.sheet, state.matrix), state)
        elif tag == "foreignObject":
            self._write(phrases_of_html(element, style, state.matrix), state)
        elif tag == "image":
            self.marks.images += 1

    def _write(self, phrases: list[Phrase], state: _State) -> None:
        self.marks.phrases += (p for p in phrases if p.size and overlap(p.box, state.clip))

    def _shape(self, element: Any, state: _State) -> None:
        pen, style = Pen(self.marks, state.matrix), state.style
        trace(local_name(element), element, pen, self.view)
        subpaths, width = pen.subpaths, length(style.get("stroke-width"), 1)
        self._spend(sum(len(path.points) for path in subpaths) // 4, element)
        stroke = colour_of(style, "stroke") if width > 0 else None
        dashes = numbers(style.get("stroke-dasharray", ""))
        pen.paint(Paint(stroke, colour_of(style, "fill"), width, dashes), state.clip)
        if local_name(element) in ("path", "line", "polyline", "polygon"):
            for place, at, angle in _seats(subpaths) if "marker" in "".join(style) else ():
                marker = self._referred(style.get(f"marker-{place}") or style.get("marker"))
                if marker is not None:
                    self._marker(marker, place, at, angle, state)

    def _marker(self, marker: Any, place: str, at: XY, angle: float, state: _State) -> None:
        """`at` and `angle` are on the page, where y grows upward."""
        scale, orient = magnitude(state.matrix), marker.get("orient", "0")
        if marker.get("markerUnits") != "userSpaceOnUse":
            scale *= length(state.style.get("stroke-width"), 1)
        if view := _view_box(marker):
            width, height = (length(marker.get(key), 3) for key in ("markerWidth", "markerHeight"))
            scale *= min(width / view.width, height / view.height)
        if not orient.startswith("auto"):
            angle = -math.radians(length(orient))
        elif orient == "auto-start-reverse" and place == "start":
            angle += math.pi
        matrix = shift(-length(marker.get("refX")), -length(marker.get("refY")))
        for step in (scale, 0, 0, -scale, 0, 0), turn(angle), shift(*at):
            matrix = times(matrix, step)
        style = self.sheet.style_of(marker, INITIAL)
        self._children(marker, state._replace(matrix=matrix, style=style))

    def _letters(self, element: Any, text: str, state: _State) -> None:
        """Outlines that stand for text give a phrase, and no shapes."""
        inked = state._replace(style=state.style | {"fill": "black"})
        if text and (box := self._extent(element, inked)):
            size = max(box.height / CAP_HEIGHT, min(box.width / len(text), box.height * 8) / 0.55)
            phrase = Phrase(text, box, size, math=text.count("$") > 1)
            if local_name(element) == "use":
                add_phrase(self.marks.phrases, phrase)
            else:
                self.marks.phrases.append(phrase)

    def _clip(self, state: _State) -> Box:
        outline = self._referred(state.style.get("clip-path"))
        if outline is None or outline.get("clipPathUnits") == "objectBoundingBox":
            return state.clip
        matrix = times(transform_of(outline.get("transform", "")), state.matrix)
        box = self._extent(outline, _State(matrix, INITIAL, EVERYWHERE, state.depth))
        return common(state.clip, box) if box else state.clip

    def _extent(self, element: Any, state: _State) -> Box | None:
        """The box round what an element paints, which is kept off the page."""
        page, self.marks = self.marks, Marks()
        (self._children if local_name(element) == "clipPath" else self._paint)(element, state)
        paths, self.marks = self.marks.paths, page
        return bounds([point for path in paths for point in path.points]) if paths else None

    def _referred(self, value: str | None) -> Any:
        match = re.match(r"""url\(\s*["']?#([^"')\s]+)""", value or "")
        return self.by_id.get(match[1]) if match else None

    def _spend(self, steps: int, element: Any) -> None:
        self.steps += steps
        if self.steps > MOST_STEPS:
            cause = f"it is too large to read: drawing it takes over {MOST_STEPS:,} steps"
            raise InputError(cause, self.document.place(element))


def _layer(element: Any) -> str | None:
    """Its name, if it is a layer of Inkscape."""
    is_layer = element.get(_INKSCAPE + "groupmode") == "layer"
    name: str | None = element.get(_INKSCAPE + "label") or element.get("id")
    return name if is_layer else None


def _view_box(element: Any) -> Box | None:
    match numbers(element.get("viewBox", "")):
        case [x, y, width, height] if (box := Box(x, y, x + width, y + height)).width > 0:
            return box if box.height > 0 else None
    return None


def _within(holder: Any, content: Any, state: _State) -> _State:
    """For what a <use> or an inner <svg> places at its x and y, and fits to its size."""
    x, y, width, height = (length(holder.get(key)) for key in ("x", "y", "width", "height"))
    matrix = shift(x, y)
    if width and height and (view := _view_box(content)):
        scale, (u, v) = min(width / view.width, height / view.height), view.centre
        matrix = scale, 0, 0, scale, x + width / 2 - scale * u, y + height / 2 - scale * v
    return state._replace(matrix=times(matrix, state.matrix))


def _seats(subpaths: list[Subpath]) -> Iterator[tuple[str, XY, float]]:
    """The corners of a path, each with the name of its marker and its heading."""
    corners = [(path.points, i) for path in subpaths for i in path.corners]
    for k, (points, i) in enumerate(corners):
        (x, y), (u, v) = points[max(i - 1, 0)], points[min(i + 1, len(points) - 1)]
        place = "start" if k == 0 else "end" if k == len(corners) - 1 else "mid"
        yield place, points[i], math.atan2(v - y, u - x)
