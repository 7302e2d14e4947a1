"""SVG, with the glyphs of its labels embedded."""

from __future__ import annotations

from collections.abc import Iterator

from ..pipeline.io.format import Format
from ..pipeline.ir.drawing import Drawing
from ._picture.compose import scene_of
from ._picture.font import characters, pieces, warn_of_what_cannot_be_set
from ._picture.scene import XY, Dots, Lines, Polygons, Scene, Shape, Text, number, pair

_ANCHOR = {"left": "start", "center": "middle", "right": "end"}
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})


def write(drawing: Drawing) -> bytes:
    return page(scene_of(drawing))


def page(scene: Scene) -> bytes:
    width, height = number(scene.width), number(scene.height)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
        f'viewBox="0 0 {width} {height}" role="img" fill="none" stroke-linecap="round">',
        f"<title>{scene.description}</title>",
    ]
    if scene.background:
        lines.append(f'<rect width="{width}" height="{height}" fill="{scene.background}"/>')
    family = ""
    if used := characters([scene]):
        warn_of_what_cannot_be_set([scene], "in SVG the viewer has to find a font for them")
        family, rule = _font_face(used)
        lines.append(f"<style>{rule}</style>")
    for shape in scene.shapes:
        lines += _elements(shape, scene.height, family)
    return "\n".join([*lines, "</svg>", ""]).encode()


def _font_face(used: set[str]) -> tuple[str, str]:
    """The name depends on the glyphs, since pictures pasted into one page share their CSS."""
    from base64 import b64encode
    from zlib import crc32

    from ._picture.webfont import subset

    data = subset(used)
    name = f"fewslopes-{crc32(data):08x}"
    source = f"url(data:font/ttf;base64,{b64encode(data).decode()})"
    return f"{name}, Roboto, Arial, sans-serif", f"@font-face{{font-family:{name};src:{source}}}"


def _elements(shape: Shape, height: float, family: str) -> Iterator[str]:
    def at(p: XY, x: str, y: str) -> str:
        return f'{x}="{number(p[0])}" {y}="{number(height - p[1])}"'

    match shape:
        case Lines(segments, colour, width, dash):
            pattern = f' stroke-dasharray="{" ".join(map(number, dash))}"' if dash else ""
            yield f'<g stroke="{colour}" stroke-width="{number(width)}"{pattern}>'
            yield from (f"<line {at(p, 'x1', 'y1')} {at(q, 'x2', 'y2')}/>" for p, q in segments)
            yield "</g>"
        case Dots(centres, colour, radius):
            r = number(radius)
            yield f'<g fill="{colour}">'
            yield from (f'<circle {at(p, "cx", "cy")} r="{r}"/>' for p in centres)
            yield "</g>"
        case Polygons(outlines, colour):
            for outline in outlines:
                corners = " ".join(pair((x, height - y), ",") for x, y in outline)
                yield f'<polygon fill="{colour}" points="{corners}"/>'
        case Text():
            for text in pieces(shape) if shape.math else [shape]:
                yield (
                    f'<text {at(text.at, "x", "y")} fill="{text.colour}" font-family="{family}" '
                    f'font-size="{number(text.size)}" text-anchor="{_ANCHOR[text.align]}" '
                    f'xml:space="preserve">{text.text.translate(_ESCAPES)}</text>'
                )


FORMAT = Format(description="SVG picture", extensions=(".svg",), write=write, picture=True)
