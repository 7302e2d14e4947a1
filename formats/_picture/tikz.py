"""A scene as a tikzpicture, for the fragment and for the whole document alike."""

from __future__ import annotations

from collections.abc import Iterator

from .latex import MACRO, REAL_GLYPHS, latex, warn_of_foreign_letters
from .scene import Dots, Lines, Polygons, Scene, Shape, Text, number, pair, rgb

_ANCHOR = {"left": "base west", "center": "base", "right": "base east"}


def tikzpicture(scene: Scene) -> str:
    """Needs the package tikz and nothing else, and defines nothing outside itself."""
    warn_of_foreign_letters(scene)
    corner = pair((scene.width, scene.height), ",")
    colours = dict.fromkeys(filter(None, (scene.tint, *(s.colour for s in scene.shapes))))
    body = [line for shape in scene.shapes for line in _commands(shape)]
    lines = [
        f"% {scene.description}",
        r"\begin{tikzpicture}[x=1bp, y=1bp, line cap=round]",
        *(rf"\definecolor{{{_name(c)}}}{{rgb}}{{{rgb(c, ',')}}}" for c in colours),
        *([MACRO] if any(r"\fewslopestext" in line for line in body) else []),
        *([REAL_GLYPHS] if any(c in t.text for t in scene.texts for c in "_^~") else []),
        rf"\path{f'[fill={_name(scene.tint)}]' if scene.tint else ''} (0,0) rectangle ({corner});",
        *body,
        r"\end{tikzpicture}%",
    ]
    return "\n".join(lines) + "\n"


def _name(colour: str) -> str:
    return f"fewslopes{colour[1:]}"


def _commands(shape: Shape) -> Iterator[str]:
    colour = _name(shape.colour)
    match shape:
        case Lines(segments, _, width, dash):
            pattern = ", dash pattern=on {}bp off {}bp".format(*map(number, dash)) if dash else ""
            yield rf"\begin{{scope}}[draw={colour}, line width={number(width)}bp{pattern}]"
            yield from (rf"  \draw ({pair(p, ',')}) -- ({pair(q, ',')});" for p, q in segments)
            yield r"\end{scope}"
        case Dots(centres, _, radius):
            yield rf"\begin{{scope}}[fill={colour}, radius={number(radius)}]"
            yield from (rf"  \fill ({pair(p, ',')}) circle [];" for p in centres)
            yield r"\end{scope}"
        case Polygons(outlines, _):
            for outline in outlines:
                path = " -- ".join(f"({pair(p, ',')})" for p in outline)
                yield rf"\fill[{colour}] {path} -- cycle;"
        case Text(at, _, _, size, align):
            font = rf"\sffamily\fontsize{{{number(size)}}}{{{number(size)}}}\selectfont"
            yield (
                rf"\node[anchor={_ANCHOR[align]}, inner sep=0, outer sep=0, text={colour}, "
                rf"font={font}, fewslopes label/.try] at ({pair(at, ',')}) {{{latex(shape)}}};"
            )
