"""The colour of every edge and vertex, and the key to those colours."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...pipeline.exact.geometry import Slope, slope
from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.style import Tones
from ...pipeline.report.messages import note
from .scene import channels


class Pen(NamedTuple):
    colour: str
    dash: tuple[float, ...] = ()
    """In units of the stroke's width."""
    weight: float = 1.0


class Palette(NamedTuple):
    background: str | None
    ink: str
    faint: str
    edges: Sequence[Pen]
    vertices: Sequence[str]
    key: Sequence[tuple[str, Pen]] = ()
    rose: Sequence[tuple[float, Pen]] = ()
    """The angle of each slope."""
    rim: bool = False
    """Whether dots get a rim of ink, which keeps a pale one visible."""


# Okabe and Ito's colours, which stay apart under the common kinds of colour blindness.
BLUE, VERMILION, GREEN = "#0072b2", "#d55e00", "#009e73"
ORANGE, PURPLE, SKY, YELLOW = "#e69f00", "#cc79a7", "#56b4e9", "#f0e442"
_DASHED, _DOTTED = (3.5, 3.0), (0.2, 2.2)
_BACKGROUNDS = {"white": "#ffffff", "dark": "#1b1d21", "none": None}


def palette_of(drawing: Drawing) -> Palette:
    style, graph = drawing.style, drawing.graph
    background = _BACKGROUNDS.get(style.background, style.background.lower())
    dark = background is not None and _lightness(background) < 0.45
    ink, faint = ("#f2f2f2", "#858a93") if dark else ("#000000", "#a6a6a6")
    plain = Palette(
        background, ink, faint, [Pen(ink)] * len(graph.edges), [ink] * len(graph.vertices)
    )
    blue = _blue(ink)
    match style.colour:
        case "slope":
            last = YELLOW if dark else SKY
            return _by_slope(drawing, plain, (blue, VERMILION, GREEN, ORANGE, PURPLE, last, ink))
        case "role":
            roles = {"cycle": Pen(blue, (), 1.3), "tree": Pen(ink), "flag": Pen(ORANGE)}
            return _by_name(drawing.roles, plain, roles | {"disposable": Pen(VERMILION, _DASHED)})
        case "class":
            # The paper names its classes by colour, so these keep to the names.
            colours = {"black": ink, "orange": ORANGE, "blue": blue, "magenta": "#d13bc4"}
            colours |= {"red": "#e0301e", "other": faint}
            return _by_name(drawing.slope_classes, plain, {k: Pen(c) for k, c in colours.items()})
        case "file":
            if not any(v.colour for v in graph.vertices) and not any(e.colour for e in graph.edges):
                note("the graph has no colours of its own, so it is drawn in one colour")
            return plain._replace(
                edges=[Pen(edge.colour or ink) for edge in graph.edges],
                vertices=[vertex.colour or ink for vertex in graph.vertices],
                rim=any(vertex.colour for vertex in graph.vertices),
            )
        case "none":
            return plain


def toned(drawing: Drawing, tones: Tones) -> Palette:
    plain = palette_of(drawing)
    colours = {"ink": plain.ink, "faint": plain.faint, "blue": _blue(plain.ink), "green": GREEN}
    colours |= {"vermilion": VERMILION, "orange": ORANGE, "purple": PURPLE}
    pens = {tone: Pen(colour, weight=1.5) for tone, colour in colours.items()}
    pens |= {"ink": Pen(plain.ink), "faint": Pen(plain.faint, weight=0.7)}
    return plain._replace(
        vertices=[colours[tone] for tone in tones.vertices],
        edges=[pens[tone] for tone in tones.edges],
        key=[(text, pens[tone]) for tone, text in tones.key.items() if tone in tones.edges],
    )


def _blue(ink: str) -> str:
    return SKY if _lightness(ink) > 0.5 else BLUE


def _lightness(colour: str) -> float:
    red, green, blue = channels(colour)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def _by_name(names: Sequence[str] | None, plain: Palette, known: Mapping[str, Pen]) -> Palette:
    """Names that a plug-in has brought get the colours that are left."""
    if names is None:
        return plain
    used = set(names)
    pens = {name: pen for name, pen in known.items() if name in used}
    spare = [Pen(colour, dash) for dash in ((), _DASHED, _DOTTED) for colour in (GREEN, PURPLE)]
    pens |= {name: spare[i % len(spare)] for i, name in enumerate(sorted(used - set(known)))}
    return plain._replace(edges=[pens[name] for name in names], key=list(pens.items()))


def _by_slope(drawing: Drawing, plain: Palette, colours: Sequence[str]) -> Palette:
    points = drawing.points
    slopes = [slope(points[edge.source], points[edge.target]) for edge in drawing.graph.edges]
    # Counter-clockwise from the horizontal.
    order = sorted(set(slopes), key=lambda s: (1, 0) if s is None else (2 * (s < 0), s))
    if len(order) > len(colours):
        uses = Counter(slopes)
        order.sort(key=lambda s: -uses[s])  # So that few edges are dashed.
    stock = [Pen(colour, dash) for dash in ((), _DASHED, _DOTTED) for colour in colours]
    if len(order) > len(stock):
        note(f"{len(order):,} slopes share {len(stock)} colours and dashes, so some look alike")
    pens = {s: stock[i % len(stock)] for i, s in enumerate(order)}
    rose = [(_angle(s), pen) for s, pen in pens.items()]
    return plain._replace(edges=[pens[s] for s in slopes], rose=rose)


def _angle(value: Slope) -> float:
    return math.pi / 2 if value is None or abs(value) > 10**9 else math.atan(float(value))
