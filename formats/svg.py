"""SVG, with the glyphs of its labels embedded."""

from __future__ import annotations

import re
from base64 import b64encode
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path

from ..pipeline.io.format import Format
from ..pipeline.io.source import Source
from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.graph import Graph
from ..pipeline.text.fonts import FontChoice, font_in
from ._graph.xml import root_name
from ._picture.compose import scene_of
from ._picture.scene import (
    XY,
    Course,
    Dots,
    Lines,
    Paths,
    Pen,
    Polygons,
    Scene,
    Shape,
    Text,
    number,
    pair,
)
from ._picture.writing.lettering import Lettering, Piece
from ._picture.writing.shapes import shapes_of

_ANCHOR = {"left": "start", "center": "middle", "right": "end"}
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})


def write(drawing: Drawing) -> bytes:
    return page(scene_of(drawing))


def page(scene: Scene) -> bytes:
    width, height = number(scene.width), number(scene.height)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
        f'viewBox="0 0 {width} {height}" role="img" fill="none" stroke-linecap="round" '
        'stroke-linejoin="round">',
        f"<title>{scene.description}</title>",
    ]
    if scene.background:
        lines.append(f'<rect width="{width}" height="{height}" fill="{scene.background}"/>')
    lettering = Lettering(scene.texts, scene.font)
    lettering.warn_of_what_cannot_be_set("in SVG the viewer has to find a font for them")
    lettering.embed(formulas=False)
    for font in lettering.fonts:
        source = f"url(data:font/ttf;base64,{b64encode(font.data).decode()})"
        lines.append(f"<style>@font-face{{font-family:{font.name};src:{source}}}</style>")
    writer = _Writer(scene, lettering)
    for layer in scene.layers:
        elements = (line for shape in shapes_of(layer.items) for line in writer.elements(shape))
        lines += f'<g class="fewslopes-{layer.name}">', *elements, "</g>"
    return "\n".join([*lines, "</svg>", ""]).encode()


def _paint(pen: Pen | None, fill: str | None) -> str:
    words = [f'fill="{fill}"'] if fill else []
    if pen:
        words.append(f'stroke="{pen.colour}" stroke-width="{number(pen.width)}"')
        words += [f'stroke-dasharray="{" ".join(map(number, pen.dash))}"'] * bool(pen.dash)
    return " ".join(words)


def _installed_fonts(font: FontChoice) -> str:
    """For a viewer that ignores embedded ones."""
    if font == "serif":
        return "Latin Modern Roman, CMU Serif, Times New Roman, serif"
    own = "" if font == "sans" else re.sub(r"[^\w -]", "", font_in(Path(font)).family)
    return f"'{own}', " * bool(own) + "Roboto, Arial, sans-serif"


class _Writer:
    def __init__(self, scene: Scene, lettering: Lettering) -> None:
        self._height, self._lettering = scene.height, lettering
        self._others = _installed_fonts(scene.font)

    def elements(self, shape: Shape) -> Iterator[str]:
        at = self._at
        match shape:
            case Lines(segments, colour, width, dash):
                yield f"<g {_paint(Pen(colour, width, dash), None)}>"
                yield from (f"<line {at(p, 'x1', 'y1')} {at(q, 'x2', 'y2')}/>" for p, q in segments)
                yield "</g>"
            case Dots(centres, fill, radius, rim):
                r = number(radius)
                yield f"<g {_paint(rim, fill)}>"
                yield from (f'<circle {at(p, "cx", "cy")} r="{r}"/>' for p in centres)
                yield "</g>"
            case Polygons(outlines, colour):
                for outline in outlines:
                    yield f'<polygon fill="{colour}" points="{self._points(outline)}"/>'
            case Paths(courses, pen, fill, closed):
                path = " ".join(self._course(course) + " Z" * closed for course in courses)
                rule = ' fill-rule="evenodd"' if fill and len(courses) > 1 else ""
                yield f'<path {_paint(pen, fill)}{rule} d="{path}"/>'
            case Text():
                yield from self._text(shape)

    def _at(self, p: XY, x: str, y: str) -> str:
        return f'{x}="{number(p[0])}" {y}="{number(self._height - p[1])}"'

    def _points(self, points: Sequence[XY]) -> str:
        return " ".join(pair((x, self._height - y), ",") for x, y in points)

    def _course(self, course: Course) -> str:
        steps = (("L" if len(step) == 1 else "C") + self._points(step) for step in course[1:])
        return " ".join([f"M{self._points(course[0])}", *steps])

    def _text(self, text: Text) -> Iterator[str]:
        pieces = list(self._lettering.pieces(text))
        if all(piece.size == text.size and not piece.run.in_formula for piece in pieces):
            words = "".join(piece.run.text for piece in pieces)
            yield self._words(text._replace(text=words), pieces)
            return
        for in_formula, group in groupby(pieces, lambda piece: piece.run.in_formula):
            if in_formula:
                yield from self._formula(list(group), text.colour)
            else:
                yield from (
                    self._words(Text(p.at, p.run.text, text.colour, p.size), [p]) for p in group
                )
        for bar in self._lettering.bars(text):
            yield f'<path fill="{text.colour}" d="M{self._points(bar)} Z"/>'

    def _words(self, text: Text, pieces: Sequence[Piece]) -> str:
        embedded = dict.fromkeys(self._lettering.font_of(piece.run).name for piece in pieces)
        return (
            f'<text {self._at(text.at, "x", "y")} fill="{text.colour}" '
            f'font-family="{", ".join([*embedded, self._others])}" '
            f'font-size="{number(text.size)}" text-anchor="{_ANCHOR[text.align]}" '
            f'xml:space="preserve">{text.text.translate(_ESCAPES)}</text>'
        )

    def _formula(self, pieces: Sequence[Piece], colour: str) -> Iterator[str]:
        """As outlines, since many editors ignore embedded fonts, under unseen text to search."""
        from fontTools.pens.svgPathPen import SVGPathPen
        from fontTools.pens.transformPen import TransformPen

        pen = SVGPathPen(None, lambda value: number(round(value, 3)))
        for (x, y), size, run in pieces:
            k = size / run.font.units
            run.font.trace(
                run.glyphs[0] or 0, TransformPen(pen, (k, 0, 0, -k, x, self._height - y))
            )
        yield f'<path fill="{colour}" d="{pen.getCommands()}"/>'
        yield '<g opacity="0">'
        for _, level in groupby(pieces, lambda piece: (piece.at[1], piece.size)):
            first, *others = level
            words = "".join(piece.run.text for piece in (first, *others))
            yield self._words(Text(first.at, words, colour, first.size), [])
        yield "</g>"


def read(source: Source) -> Iterator[Graph]:
    from ._figure.svg_reading import read_svg

    return read_svg(source)


FORMAT = Format(
    description="SVG picture; read from a vector figure",
    extensions=(".svg",),
    read=read,
    write=write,
    recognise=lambda head: root_name(head) == "svg",
    picture=True,
)
