"""Follows the drawing operators of a page. It looks at no action, script or annotation."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from pypdf import PageObject
from pypdf.errors import LimitReachedError
from pypdf.generic import ContentStream

from .._figure.marks import Marks, bounds, common
from .._figure.matrices import (
    IDENTITY,
    Matrix,
    apply,
    box_under,
    magnitude,
    matrix_of,
    shift,
    times,
)
from .._figure.pen import Paint, Pen, Subpath
from .._picture.scene import Box
from .._picture.spacing import overlap, square
from .fonts import Font, entry
from .layers import Layers
from .phrases import Glyph, phrases_of

MOST_CONTENT = 30_000_000
MOST_STEPS = 5_000_000
MOST_NESTED_FORMS = 20
_CURVE_STEPS = 3
"""What a curve costs beyond a line."""

_TURNS: dict[int, Matrix] = {
    90: (0, -1, 1, 0, 0, 0), 180: (-1, 0, 0, -1, 0, 0), 270: (0, 1, -1, 0, 0, 0)
}  # fmt: skip
_DRAWS = re.compile(rb"(?<![\w/(])(?:[SsBb]|Do|BI)(?![\w)])")
_INVISIBLE_TEXT = 3
"""The rendering mode of the text that lies behind a scan."""


@dataclass
class _State:
    matrix: Matrix
    clip: Box
    stroke: str = "#000000"
    fill: str = "#000000"
    stroke_shows: bool = True
    fill_shows: bool = True
    width: float = 1.0
    dashes: Sequence[float] = ()
    font: Font | None = None
    size: float = 0.0
    text: dict[str, float] = field(default_factory=dict)
    """Spacing, leading and the like, by the operator that sets each."""
    window: tuple[Subpath, ...] = ()
    """The innermost clipping path."""


class Interpreter:
    def __init__(self, layers: Layers) -> None:
        self._layers = layers
        self._steps = 0
        self._fonts: dict[int, Font] = {}
        self._forms: dict[int, Any] = {}

    def marks(self, page: PageObject) -> Marks:
        self._marks = Marks()
        self._pen = Pen(self._marks)
        self._glyphs: list[Glyph] = []
        self._hidden = [False]
        """For each marked section that is open, whether a layer hides it."""
        self._clipping = False
        self._line = self._text = IDENTITY
        self._block = 0
        content = page.get_contents()
        # Most pages of a paper are text alone, and parsing them would take most of the time.
        if content is not None and _DRAWS.search(self._data(content)):
            matrix = _TURNS.get(page.rotation % 360, IDENTITY)
            state = _State(matrix, _box_of(matrix, page.cropbox))
            self._run(content.operations, entry(page, "/Resources", {}), state, 0)
        self._marks.phrases = phrases_of(self._glyphs)
        return self._marks

    def _data(self, content: ContentStream) -> bytes:
        data = content.get_data()
        if len(data) > MOST_CONTENT:
            raise LimitReachedError(f"a page holds over {MOST_CONTENT // 10**6} MB of drawing")
        self._spend(len(data) // 100)
        return data

    def _spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > MOST_STEPS:
            raise LimitReachedError(f"drawing it takes over {MOST_STEPS:,} steps")

    def _run(self, operations: Any, resources: Any, state: _State, depth: int) -> None:
        self._spend(len(operations) + 10)
        saved: list[_State] = []
        for operands, operator in operations:
            name = operator.decode("latin-1")
            match name:
                case "m" | "l" | "c" | "v" | "y" | "re" | "h":
                    self._build(name, [float(x) for x in operands], state.matrix)
                case "S" | "s" | "f" | "F" | "f*" | "B" | "B*" | "b" | "b*" | "n":
                    self._paint(name, state)
                case "W" | "W*":
                    self._clipping = True
                case "sh":  # A gradient, as of TikZ's balls, fills the clipping path.
                    self._pen.subpaths = list(state.window)
                    self._paint("f", replace(state, fill="#000000"))
                case "q":
                    saved.append(replace(state))
                case "Q":
                    state = saved.pop() if saved else state
                case "cm":
                    state.matrix = times(matrix_of(operands), state.matrix)
                case "w":
                    state.width = float(operands[0])
                case "d":
                    state.dashes = [float(length) for length in operands[0]]
                case "BMC" | "BDC":
                    self._enter(operands[-1] if operands[0] == "/OC" else None, resources)
                case "EMC":
                    self._hidden = self._hidden[:-1] or [False]
                case "G" | "RG" | "K" | "SC" | "SCN":
                    state.stroke = _colour(operands)
                case "g" | "rg" | "k" | "sc" | "scn":
                    state.fill = _colour(operands)
                case "gs":
                    settings = entry(entry(resources, "/ExtGState", {}), operands[0], {})
                    state.stroke_shows = entry(settings, "/CA", state.stroke_shows) > 0
                    state.fill_shows = entry(settings, "/ca", state.fill_shows) > 0
                case "Do":
                    self._invoke(operands[0], resources, state, depth)
                case "INLINE IMAGE":
                    self._marks.images += 1
                case "Tf":
                    found = entry(entry(resources, "/Font", {}), operands[0], None)
                    if found is not None and id(found) not in self._fonts:
                        self._fonts[id(found)] = Font(found)
                    state.font, state.size = self._fonts.get(id(found)), float(operands[1])
                case _:
                    self._set_text(name, operands, state)

    def _enter(self, condition: Any, resources: Any) -> None:
        if isinstance(condition, str):
            condition = entry(entry(resources, "/Properties", {}), condition, None)
        self._hidden.append(self._hides(condition) or self._hidden[-1])

    def _hides(self, condition: Any) -> bool:
        names = self._layers.hiding(condition)
        self._marks.hidden_layers |= dict.fromkeys(names)
        return bool(names)

    def _invoke(self, name: str, resources: Any, state: _State, depth: int) -> None:
        form = entry(entry(resources, "/XObject", {}), name, {})
        kind = entry(form, "/Subtype", None)
        if self._hidden[-1] or self._hides(entry(form, "/OC", None)):
            return
        if kind == "/Image":
            self._marks.images += 1
        elif kind == "/Form":
            if depth == MOST_NESTED_FORMS:
                raise LimitReachedError(f"its forms are nested over {MOST_NESTED_FORMS} deep")
            if id(form) not in self._forms:
                content = ContentStream(form, None)
                self._data(content)
                self._forms[id(form)] = form, content.operations
            matrix = times(matrix_of(entry(form, "/Matrix", IDENTITY)), state.matrix)
            inner = replace(state, matrix=matrix)
            if "/BBox" in form:
                inner.clip = common(state.clip, _box_of(matrix, form["/BBox"]))
            own = entry(form, "/Resources", resources)
            self._run(self._forms[id(form)][1], own, inner, depth + 1)

    def _build(self, name: str, numbers: list[float], matrix: Matrix) -> None:
        pen, points = self._pen, list(zip(numbers[::2], numbers[1::2], strict=True))
        pen.matrix = matrix
        match name:
            case "m":
                pen.move(*points)
            case "l":
                pen.line(*points)
            case "h":
                pen.close()
            case "re":
                x, y, width, height = numbers
                pen.polyline(Box(x, y, x + width, y + height).corners, closed=True)
            case _:
                pen.curve(*points, *points[-1:] if name == "y" else ())
                self._spend(_CURVE_STEPS)

    def _paint(self, name: str, state: _State) -> None:
        pen, shows = self._pen, not self._hidden[-1]
        if name[0] in "sb":
            pen.close()
        stroke = state.stroke if name[0] in "SsBb" and state.stroke_shows and shows else None
        fill = state.fill if name[0] in "fFBb" and state.fill_shows and shows else None
        outline, pen.matrix = tuple(pen.subpaths), state.matrix
        pen.paint(Paint(stroke, fill, state.width, state.dashes), state.clip)
        if self._clipping and outline:
            region = bounds([p for path in outline for p in path.points])
            state.clip, state.window = common(state.clip, region), outline
        self._clipping = False

    def _set_text(self, name: str, operands: Any, state: _State) -> None:
        if name == "BT":
            self._line = self._text = IDENTITY
            self._block += 1
        elif name == "Tm":
            self._line = self._text = matrix_of(operands)
        elif name in ("Tc", "Tw", "Tz", "TL", "Ts", "Tr"):
            state.text = state.text | {name: float(operands[0])}
        elif name in ("Td", "TD", "T*", "'", '"'):
            x, y = map(float, operands) if name in ("Td", "TD") else (0, -state.text.get("TL", 0))
            if name == "TD":
                state.text = state.text | {"TL": -y}
            self._line = self._text = times(shift(x, y), self._line)
        if name in ("Tj", "TJ", "'", '"') and state.font:
            self._show(operands[-1] if name == "TJ" else operands[-1:], state.font, state)

    def _show(self, items: Any, font: Font, state: _State) -> None:
        matrix, setting = times(self._text, state.matrix), state.text.get
        x, y, stretch = 0.0, setting("Ts", 0.0), setting("Tz", 100.0) / 100
        size = abs(state.size) * magnitude(matrix)
        shows = size > 0 and not self._hidden[-1] and setting("Tr") != _INVISIBLE_TEXT
        for item in items:
            if isinstance(item, int | float):
                x -= item / 1000 * state.size * stretch
                continue
            self._spend(len(item))
            for code in font.codes(item.original_bytes):
                advance = font.width(code) * state.size * stretch
                start, end = apply(matrix, (x, y)), apply(matrix, (x + advance, y))
                if shows and overlap(square(start, size / 2), state.clip):
                    self._glyphs.append(Glyph(font, code, start, end, size, self._block))
                x += advance + (setting("Tc", 0.0) + setting("Tw", 0.0) * (code == b" ")) * stretch
        self._text = times(shift(x, 0), self._text)


def _box_of(matrix: Matrix, corners: Any) -> Box:
    return box_under(matrix, Box(*(float(number.get_object()) for number in corners)))


def _colour(operands: Any) -> str:
    """Grey, RGB or CMYK, by the number of parts; a pattern counts as grey."""
    parts = [min(1.0, max(0.0, float(x))) for x in operands if isinstance(x, int | float)]
    if len(parts) == 4:
        parts = [(1 - part) * (1 - parts[3]) for part in parts[:3]]
    elif len(parts) != 3:
        parts = (parts[:1] or [0.5]) * 3
    return "#" + bytes(round(255 * part) for part in parts).hex()
