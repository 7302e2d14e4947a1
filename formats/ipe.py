"""Ipe's XML. Dots are marks, which Ipe snaps to, and each kind of thing has its layer."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape

from ..pipeline.io.format import Format
from ..pipeline.io.source import Source
from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.graph import Graph
from ._graph.xml import root_name
from ._picture.compose import scene_of
from ._picture.scene import (
    Box,
    Dots,
    Layer,
    Lines,
    Paths,
    Pen,
    Polygons,
    Scene,
    Shape,
    Text,
    number,
    pair,
    rgb,
)
from ._picture.writing.latex import MACRO, REAL_GLYPHS, latex, preamble, warn_of_foreign_letters
from ._picture.writing.postfix import path_of
from ._picture.writing.shapes import shapes_of

_DISK = 0.6
"""The radius of Ipe's standard mark, at size 1."""


def write(drawing: Drawing) -> bytes:
    scene = scene_of(drawing)
    warn_of_foreign_letters(scene)
    width, height = scene.width, scene.height
    # TeX's type is wider than ours, so the paper is larger than the frame, and Ipe crops it.
    slack = 0.15 * width if scene.texts else 0
    paper, frame = pair((width + 2 * slack, height + 2 * slack)), pair((width, height))
    corners = Box(0, 0, width, height).corners
    backdrop = [Layer("background", [Polygons([corners], scene.tint)])] if scene.tint else []
    layers = [*backdrop, *scene.layers] or [Layer("vertices", [])]
    names = [layer.name for layer in layers]
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<ipe version="70206" creator="fewslopes">',
        f'<info title="{scene.description}"/>',
        f"<preamble>{preamble(scene)}\n{MACRO}\n{REAL_GLYPHS}</preamble>",
        '<ipestyle name="fewslopes">',
        '<symbol name="mark/disk(sx)" transformations="translations">',
        f'<path fill="sym-stroke">{_DISK} 0 0 {_DISK} 0 0 e</path>',
        "</symbol>",
        f'<layout paper="{paper}" origin="{pair((slack, slack))}" frame="{frame}" crop="yes"/>',
        "</ipestyle>",
        "<page>",
        *(f'<layer name="{name}"/>' for name in names),
        f'<view layers="{" ".join(names)}" active="{names[-1]}"/>',
        *(
            element.replace(" ", f' layer="{layer.name}" ', 1)
            for layer in layers
            for shape in shapes_of(layer.items)
            for element in _elements(shape, scene)
        ),
        "</page>",
        "</ipe>",
    ]
    return ("\n".join(lines) + "\n").encode()


def _paint(pen: Pen | None, fill: str | None) -> str:
    words = [f'fill="{rgb(fill)}"'] if fill else []
    if pen:
        words.append(f'stroke="{rgb(pen.colour)}" pen="{number(pen.width)}" cap="1" join="1"')
        words += [f'dash="[{" ".join(map(number, pen.dash))}] 0"'] * bool(pen.dash)
    return " ".join(words)


def _elements(shape: Shape, scene: Scene) -> Iterator[str]:
    match shape:
        case Lines(segments, colour, width, dash):
            start = f"<path {_paint(Pen(colour, width, dash), None)}>"
            yield from (f"{start}{pair(p)} m {pair(q)} l</path>" for p, q in segments)
        case Dots(centres, str(fill), radius, None):
            start = (
                f'<use name="mark/disk(sx)" size="{number(radius / _DISK)}" stroke="{rgb(fill)}"'
            )
            yield from (f'{start} pos="{pair(p)}"/>' for p in centres)
        case Dots(centres, fill, radius, rim):
            start = f"<path {_paint(rim, fill)}>{number(radius)} 0 0 {number(radius)}"
            yield from (f"{start} {pair(p)} e</path>" for p in centres)
        case Polygons(outlines, colour):
            for outline in outlines:
                yield from _elements(Paths([[(p,) for p in outline]], None, colour, True), scene)
        case Paths(_, pen, fill, _):
            yield f'<path {_paint(pen, fill)} fillrule="eofill">{path_of(shape)}</path>'
        case Text(at, _, colour, size, align):
            family = "textrm" if scene.font == "serif" else "textsf"
            yield (
                f'<text type="label" transformations="translations" pos="{pair(at)}" '
                f'stroke="{rgb(colour)}" size="{number(size)}" halign="{align}" valign="baseline">'
                rf"\{family}{{{escape(latex(shape), quote=False)}}}</text>"
            )


def read(source: Source) -> Iterator[Graph]:
    from ._figure.ipe_reading import read_ipe

    return read_ipe(source)


FORMAT = Format(
    description="Ipe picture; read from a vector figure",
    extensions=(".ipe",),
    read=read,
    write=write,
    recognise=lambda head: root_name(head) == "ipe",
    picture=True,
)
