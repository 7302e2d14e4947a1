"""Slopes against Δ for each family, beside the proven bounds."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import count, cycle, pairwise, takewhile
from math import log
from pathlib import Path

from ...formats import png, svg
from ...formats._pdf.writing import document
from ...formats._picture import palette
from ...formats._picture.scene import XY, Box, Dots, Lines, Scene, Shape, Text
from ...pipeline.io.atomic import replace_files
from ...pipeline.report.errors import InputError, Place
from .tally import Group, Tally

_WRITERS: dict[str, Callable[[Scene], bytes]] = {
    ".pdf": lambda scene: document([scene]),
    ".svg": svg.page,
    ".png": lambda scene: png.page(scene, 200),
}
_WIDTH, _HEIGHT, _SIZE = 470.0, 290.0, 8.0
_AXES = Box(48, 34, 335, 268)
_INK, _GRID = "#000000", "#e2e2e2"
_DASH = (3.0, 2.5)
_COLOURS = (
    *(palette.BLUE, palette.VERMILION, palette.GREEN, palette.ORANGE, palette.PURPLE, palette.SKY),
    *(_INK, "#999933", "#888888", "#882255", "#332288", palette.YELLOW),
)


def check_plot_file(path: str, made: Path | None) -> None:
    """Fail before a long batch and not after it. The folder `made` need not exist yet."""
    file = Path(path)
    if file.suffix.lower() not in _WRITERS:
        raise InputError(f"a plot ends in one of {', '.join(_WRITERS)}", Place(path))
    if not file.parent.is_dir() and not (made and file.parent.resolve() == made.resolve()):
        raise InputError("it cannot be written: its folder does not exist", Place(path))


def write_plot(tally: Tally, path: str) -> None:
    title = f"Slopes of {tally.drawn:,} drawing{'s' * (tally.drawn != 1)}"
    heading = Text((_AXES.left, _AXES.top + 9), title, _INK, _SIZE + 1)
    scene = Scene(_WIDTH, _HEIGHT, "#ffffff", [heading, *_shapes(tally.groups)], title)
    replace_files({path: _WRITERS[Path(path).suffix.lower()](scene)})


def _shapes(families: dict[str, dict[int, Group]]) -> Iterator[Shape]:
    entries = [entry for groups in families.values() for entry in groups.items()]
    degrees = [degree for degree, _ in entries] or [0]
    least, most = min(degrees), max(degrees)
    highest = max([2, *(max(group.most, group.bound or 0) for _, group in entries)])

    def at(degree: float, slopes: float) -> XY:
        """Bounds are hundreds of times the counts, so y is logarithmic. No slopes show as one."""
        across = (degree - least + 0.5) / (most - least + 1)
        up = log(1.2 * max(slopes, 1)) / log(1.5 * highest)
        return _AXES.left + across * _AXES.width, _AXES.bottom + up * _AXES.height

    for slopes in takewhile(highest.__ge__, _round_numbers()):
        y = at(least, slopes)[1]
        yield Lines([((_AXES.left, y), (_AXES.right, y))], _GRID, 0.5)
        yield Text((_AXES.left - 4, y - _SIZE / 3), f"{slopes:,}", _INK, _SIZE, "right")
    step = next(n for n in _round_numbers() if 12 * n > most - least)
    for degree in range(least + -least % step, most + 1, step):
        x = at(degree, 1)[0]
        yield Lines([((x, _AXES.bottom), (x, _AXES.bottom - 3))], _INK, 0.6)
        yield Text((x, _AXES.bottom - 12), f"{degree:,}", _INK, _SIZE, "center")
    corners = (_AXES.left, _AXES.top), (_AXES.left, _AXES.bottom), (_AXES.right, _AXES.bottom)
    yield Lines(list(pairwise(corners)), _INK, 0.6)
    yield Text((_AXES.centre[0], 8), "maximum degree Δ", _INK, _SIZE, "center")

    for i, (family, colour) in enumerate(zip(sorted(families), cycle(_COLOURS))):
        aside = 0.6 * ((i + 0.5) / len(families) - 0.5)  # So that families do not hide each other.
        groups = [(degree + aside, group) for degree, group in sorted(families[family].items())]
        bounds = [at(x, group.bound) for x, group in groups if group.bound]
        yield Lines(list(pairwise(bounds)), colour, 0.7, _DASH)
        yield Lines([((x - 2.5, y), (x + 2.5, y)) for x, y in bounds], colour, 1.2)
        yield Lines([(at(x, group.fewest), at(x, group.most)) for x, group in groups], colour, 0.9)
        yield Dots([at(x, group.slopes / group.graphs) for x, group in groups], colour, 2)
        yield Dots([_key_place(i)], colour, 2.5)
        yield _key_text(i, family)
    row = len(families) + 1
    yield Dots([_key_place(row)], _INK, 2)
    yield _stroke(_key_place(row + 1), 0, 4)
    yield _stroke(_key_place(row + 2), 7, 0)._replace(dash=_DASH)
    yield from map(_key_text, count(row), ("mean", "fewest to most", "proven bound"))


def _key_place(row: int) -> XY:
    return _AXES.right + 18, _AXES.top - 6 - 13 * row


def _key_text(row: int, text: str) -> Text:
    x, y = _key_place(row)
    return Text((x + 12, y - _SIZE / 3), text, _INK, _SIZE)


def _stroke(centre: XY, dx: float, dy: float) -> Lines:
    x, y = centre
    return Lines([((x - dx, y - dy), (x + dx, y + dy))], _INK, 0.8)


def _round_numbers() -> Iterator[int]:
    return (digit * 10**power for power in count() for digit in (1, 2, 5))
