"""The pages of an explanation, each with its title and caption on a sheet of A4."""

from __future__ import annotations

from dataclasses import replace

from ...pipeline.ir.drawing import Drawing, Page
from ...pipeline.ir.style import POINTS_PER, TEXT_WIDTH
from ...pipeline.report.messages import collected
from ...pipeline.text.setting import wrapped
from .compose import composed
from .looks.colouring import colour_by_tones
from .looks.styling import looks_of
from .moving import moved
from .scene import Layer, Scene, Shape, Text

_WIDTH, _HEIGHT = 210 * POINTS_PER["mm"], 297 * POINTS_PER["mm"]
_LEFT = (_WIDTH - TEXT_WIDTH) / 2
_TITLE_LINE, _FOOT_LINE = _HEIGHT - 75, 40.0
_SIZE, _LEADING = 10.5, 14.5
_PICTURE_HEIGHT, _LABEL_SIZE = 540.0, 9.5


def booklet(drawing: Drawing) -> list[Scene]:
    captions = [
        wrapped(page.caption, TEXT_WIDTH / _SIZE, font=drawing.style.font) for page in drawing.pages
    ]
    # The pictures stand at one height, so that turning the page shows only what changes.
    top = _TITLE_LINE - 40 - _LEADING * max(map(len, captions))
    return [
        _page(drawing, number, page, caption, top)
        for number, (page, caption) in enumerate(zip(drawing.pages, captions, strict=True), 1)
    ]


def _page(whole: Drawing, number: int, page: Page, caption: list[str], top: float) -> Scene:
    style = replace(whole.style, width=TEXT_WIDTH, height=None, font_size=_LABEL_SIZE)
    if page.drawing:
        own = page.drawing.style
        labels = own.labels if style.labels is None else style.labels
        style = replace(
            style.of_the_page(),
            labels=labels,
            colour=own.colour,
            dual=False,
            vertex_label=None,
            edge_label=None,
        )
    elif style.colour == "none":
        style = replace(style, colour="slope")
    drawing = replace(page.drawing or whole, style=style)
    # The captions say all that is worth saying about the pictures.
    with collected():
        looks = looks_of(drawing)
        if page.tones:
            colour_by_tones(looks, page.tones)
        picture = composed(drawing, looks, _PICTURE_HEIGHT)
    factor = min(1.0, (top - _FOOT_LINE - 20) / picture.height)
    ink, count = looks.palette.ink, len(whole.pages)
    shapes: list[Shape | Layer] = [
        Text((_LEFT, _TITLE_LINE), f"{number}. {page.title}", ink, 18),
        *(
            Text((_LEFT, _TITLE_LINE - 28 - i * _LEADING), line, ink, _SIZE)
            for i, line in enumerate(caption)
        ),
        *moved(
            picture.contents,
            (_WIDTH - factor * picture.width) / 2,
            top - factor * picture.height,
            factor,
        ),
        Text((_WIDTH / 2, _FOOT_LINE), f"{number} of {count}", ink, 9, "center"),
    ]
    return Scene(_WIDTH, _HEIGHT, picture.background, shapes, picture.description, style.font)
