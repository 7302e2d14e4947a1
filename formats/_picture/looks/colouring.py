"""The colourings that come from the drawing itself: by slope, role, class, or a page's tones."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from ....pipeline.ir.style import Tones
from ....pipeline.report.messages import note
from ....pipeline.styling.selecting import Selector, angle_of_slope
from ..palette import GREEN, ORANGE, PURPLE, SKY, VERMILION, YELLOW
from .look import DASHES, HUE_WEIGHT, Look, Looks, Sample

T = TypeVar("T")
Changes = Mapping[str, Any]


def _pen(colour: str, dash: str = "solid", weight: float = 1.0) -> Changes:
    return {"colour": colour, "dash": dash, "weight": weight * HUE_WEIGHT}


def _groups(values: Mapping[int, T]) -> dict[T, list[int]]:
    groups = defaultdict(list)
    for e, value in values.items():
        groups[value].append(e)
    return groups


def colour_by_slope(looks: Looks, own: Selector, family: Sequence[Selector]) -> None:
    """`family` are all the drawings that share a key."""
    palette = looks.palette
    last = YELLOW if palette.dark else SKY
    colours = palette.blue, VERMILION, GREEN, ORANGE, PURPLE, last, palette.ink
    uses = Counter(value for member in family for value in member.slopes.values())
    # Counter-clockwise from the horizontal.
    order = sorted(uses, key=lambda s: (1, 0) if s is None else (2 * (s < 0), s))
    if len(order) > len(colours):
        order.sort(key=lambda s: -uses[s])  # So that few edges are dashed.
    stock = [_pen(colour, dash) for dash in DASHES for colour in colours]
    if len(order) > len(stock):
        note(f"{len(order):,} slopes share {len(stock)} colours and dashes, so some look alike")
    turn = {value: i % len(stock) for i, value in enumerate(order)}
    for value, edges in _groups(own.slopes).items():
        looks.change("edges", edges, stock[turn[value]], f"slope {turn[value] + 1}")
    looks.rose = [(angle_of_slope(s), Look(**stock[i])) for s, i in turn.items()]


def colour_by_role(looks: Looks, own: Selector) -> None:
    known = {
        "cycle": _pen(looks.palette.blue, weight=1.3),
        "tree": _pen(looks.palette.ink),
        "flag": _pen(ORANGE),
        "disposable": _pen(VERMILION, "dashed"),
    }
    _by_name(looks, own, own.drawing.roles, known)


def colour_by_class(looks: Looks, own: Selector) -> None:
    """The paper names its classes by colour, so these keep to the names."""
    palette = looks.palette
    colours = {"black": palette.ink, "orange": ORANGE, "blue": palette.blue, "magenta": "#d13bc4"}
    colours |= {"red": "#e0301e", "other": palette.faint}
    _by_name(looks, own, own.drawing.slope_classes, {k: _pen(c) for k, c in colours.items()})


def _by_name(
    looks: Looks, own: Selector, names: Sequence[str] | None, known: Mapping[str, Changes]
) -> None:
    """Names that a plug-in has brought get the colours that are left."""
    if names is None:
        return
    groups = _groups({e: names[simple] for e, simple in own.straight.items()})
    pens = {name: pen for name, pen in known.items() if name in groups}
    spare = [_pen(colour, dash) for dash in DASHES for colour in (GREEN, PURPLE)]
    pens |= {name: spare[i % len(spare)] for i, name in enumerate(sorted(set(groups) - set(known)))}
    for name, pen in pens.items():
        looks.change("edges", groups[name], pen, name)
        looks.key.append(Sample(name, "edges", Look(**pen)))


def colour_by_tones(looks: Looks, tones: Tones) -> None:
    palette = looks.palette
    colours = {"ink": palette.ink, "faint": palette.faint, "blue": palette.blue, "green": GREEN}
    colours |= {"vermilion": VERMILION, "orange": ORANGE, "purple": PURPLE}
    weights = {"ink": 1.0, "faint": 0.7}
    pens = {tone: Look(colour, weight=weights.get(tone, 1.5)) for tone, colour in colours.items()}
    looks.vertices = [Look(colours[tone]) for tone in tones.vertices]
    looks.edges[: len(tones.edges)] = [pens[tone] for tone in tones.edges]
    looks.key = [
        Sample(t, "edges", pens[tone]) for tone, t in tones.key.items() if tone in tones.edges
    ]
