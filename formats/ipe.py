"""Ipe's XML. Vertices are marks, so that Ipe snaps to them and can restyle them."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape

from ..pipeline.io.format import Format
from ..pipeline.ir.drawing import Drawing
from ._picture.compose import scene_of
from ._picture.latex import MACRO, PREAMBLE, REAL_GLYPHS, latex, warn_of_foreign_letters
from ._picture.scene import Box, Dots, Lines, Polygons, Shape, Text, number, pair, rgb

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
    shapes = [*([Polygons([corners], scene.tint)] if scene.tint else []), *scene.shapes]
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<ipe version="70206" creator="fewslopes">',
        f'<info title="{scene.description}"/>',
        f"<preamble>{PREAMBLE}\n{MACRO}\n{REAL_GLYPHS}</preamble>",
        '<ipestyle name="fewslopes">',
        '<symbol name="mark/disk(sx)" transformations="translations">',
        f'<path fill="sym-stroke">{_DISK} 0 0 {_DISK} 0 0 e</path>',
        "</symbol>",
        f'<layout paper="{paper}" origin="{pair((slack, slack))}" frame="{frame}" crop="yes"/>',
        "</ipestyle>",
        "<page>",
        *(element for shape in shapes for element in _elements(shape)),
        "</page>",
        "</ipe>",
    ]
    return ("\n".join(lines) + "\n").encode()


def _elements(shape: Shape) -> Iterator[str]:
    colour = rgb(shape.colour)
    match shape:
        case Lines(segments, _, width, dash):
            pattern = f' dash="[{" ".join(map(number, dash))}] 0"' if dash else ""
            start = f'<path stroke="{colour}" pen="{number(width)}" cap="1"{pattern}>'
            yield from (f"{start}{pair(p)} m {pair(q)} l</path>" for p, q in segments)
        case Dots(centres, _, radius):
            start = f'<use name="mark/disk(sx)" size="{number(radius / _DISK)}" stroke="{colour}"'
            yield from (f'{start} pos="{pair(p)}"/>' for p in centres)
        case Polygons(outlines, _):
            for first, *rest in outlines:
                path = " ".join(f"{pair(p)} l" for p in rest)
                yield f'<path fill="{colour}">{pair(first)} m {path} h</path>'
        case Text(at, _, _, size, align):
            yield (
                f'<text type="label" transformations="translations" pos="{pair(at)}" '
                f'stroke="{colour}" size="{number(size)}" halign="{align}" valign="baseline">'
                rf"\textsf{{{escape(latex(shape), quote=False)}}}</text>"
            )


FORMAT = Format(description="Ipe picture", extensions=(".ipe",), write=write, picture=True)
