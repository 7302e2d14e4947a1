"""What a page paints: paths and glyphs, in points on the page as it is shown, y upward."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any, NamedTuple

from pypdf import PageObject
from pypdf.errors import LimitReachedError
from pypdf.generic import ContentStream

from .._picture.scene import XY, Box
from .._picture.spacing import distance_to_segment, overlap, square
from .fonts import Font, entry

MOST_CONTENT = 30_000_000
MOST_STEPS = 5_000_000
MOST_NESTED_FORMS = 20

Matrix = tuple[float, float, float, float, float, float]
_IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)
_TURNS: dict[int, Matrix] = {
    90: (0, -1, 1, 0, 0, 0), 180: (-1, 0, 0, -1, 0, 0), 270: (0, 1, -1, 0, 0, 0)
}  # fmt: skip
_DRAWS = re.compile(rb"(?<![\w/(])(?:[SsBb]|Do|BI)(?![\w)])")


class Path(NamedTuple):
    """One subpath, with its curves flattened."""

    points: list[XY]
    corners: list[int]
    """The points at which a piece of the path starts or ends."""
    curves: int
    closed: bool
    stroke: str | None
    fill: str | None
    width: float
    number: int
    """Later paths lie on top."""
    group: int
    """The same for paths that one operator paints."""


class Glyph(NamedTuple):
    font: Font
    code: bytes
    start: XY
    end: XY
    size: float
    block: int
    """Counts the text objects."""


@dataclass
class Marks:
    paths: list[Path] = field(default_factory=list)
    glyphs: list[Glyph] = field(default_factory=list)
    images: int = 0


@dataclass
class _State:
    matrix: Matrix
    clip: Box
    stroke: str = "#000000"
    fill: str = "#000000"
    stroke_shows: bool = True
    fill_shows: bool = True
    width: float = 1.0
    font: Font | None = None
    size: float = 0.0
    text: dict[str, float] = field(default_factory=dict)
    """Spacing, leading and the like, by the operator that sets each."""
    window: tuple[_Subpath, ...] = ()
    """The innermost clipping path."""


@dataclass
class _Subpath:
    points: list[XY]
    corners: list[int]
    curves: int = 0
    closed: bool = False


class Interpreter:
    """Follows the drawing operators of pages. It looks at no action, script or annotation."""

    def __init__(self) -> None:
        self._steps = 0
        self._fonts: dict[int, Font] = {}
        self._forms: dict[int, Any] = {}

    def marks(self, page: PageObject) -> Marks:
        self._marks = Marks()
        self._subpaths: list[_Subpath] = []
        self._clipping = False
        self._line = self._text = _IDENTITY
        self._block = 0
        content = page.get_contents()
        # Most pages of a paper are text alone, and parsing them would take most of the time.
        if content is not None and _DRAWS.search(self._data(content)):
            matrix = _TURNS.get(page.rotation % 360, _IDENTITY)
            state = _State(matrix, _box_of(matrix, page.cropbox))
            self._run(content.operations, entry(page, "/Resources", {}), state, 0)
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
                    self._subpaths = list(state.window)
                    self._paint("f", replace(state, fill="#000000"))
                case "q":
                    saved.append(replace(state))
                case "Q":
                    state = saved.pop() if saved else state
                case "cm":
                    state.matrix = _times(_matrix(operands), state.matrix)
                case "w":
                    state.width = float(operands[0])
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

    def _invoke(self, name: str, resources: Any, state: _State, depth: int) -> None:
        form = entry(entry(resources, "/XObject", {}), name, {})
        kind = entry(form, "/Subtype", None)
        if kind == "/Image":
            self._marks.images += 1
        elif kind == "/Form":
            if depth == MOST_NESTED_FORMS:
                raise LimitReachedError(f"its forms are nested over {MOST_NESTED_FORMS} deep")
            if id(form) not in self._forms:
                content = ContentStream(form, None)
                self._data(content)
                self._forms[id(form)] = form, content.operations
            matrix = _times(_matrix(entry(form, "/Matrix", _IDENTITY)), state.matrix)
            inner = replace(state, matrix=matrix)
            if "/BBox" in form:
                inner.clip = _common(state.clip, _box_of(matrix, form["/BBox"]))
            own = entry(form, "/Resources", resources)
            self._run(self._forms[id(form)][1], own, inner, depth + 1)

    def _build(self, name: str, numbers: list[float], matrix: Matrix) -> None:
        if name == "re":
            x, y, w, h = numbers
            numbers = [x, y, x + w, y, x + w, y + h, x, y + h, x, y]
        points = [_apply(matrix, p) for p in zip(numbers[::2], numbers[1::2], strict=True)]
        if name in ("m", "re"):
            self._subpaths.append(_Subpath(points, list(range(len(points))), closed=name == "re"))
            return
        if not self._subpaths:
            return
        path = self._subpaths[-1]
        if name == "h":
            points = [] if path.closed else path.points[:1]
            path.closed = True
        elif path.closed:
            path = _Subpath(path.points[:1], [0])
            self._subpaths.append(path)
        if len(points) > 1:
            last = path.points[-1]
            controls = {"c": points, "v": [last, *points], "y": [*points, points[-1]]}[name]
            points = _flattened(last, *controls)
            path.curves += len(points) > 1
            self._spend(len(points) // 4)
        if points and (name != "h" or math.dist(points[0], path.points[-1]) > 1e-3):
            path.points += points
            path.corners.append(len(path.points) - 1)

    def _paint(self, name: str, state: _State) -> None:
        if name[0] in "sb":
            self._build("h", [], state.matrix)
        stroke = state.stroke if name[0] in "SsBb" and state.stroke_shows else None
        fill = state.fill if name[0] in "fFBb" and state.fill_shows else None
        width, group = state.width * _magnitude(state.matrix), len(self._marks.paths)
        for path in self._subpaths if stroke or fill else ():
            if len(path.points) > 1 and overlap(bounds(path.points).grown(0.01), state.clip):
                closed = path.closed or math.dist(path.points[0], path.points[-1]) < 0.01
                paint = stroke, fill, width, len(self._marks.paths), group
                self._marks.paths.append(
                    Path(path.points, path.corners, path.curves, closed, *paint)
                )
        if self._clipping and self._subpaths:
            region = bounds([p for path in self._subpaths for p in path.points])
            state.clip, state.window = _common(state.clip, region), tuple(self._subpaths)
        self._subpaths, self._clipping = [], False

    def _set_text(self, name: str, operands: Any, state: _State) -> None:
        if name == "BT":
            self._line = self._text = _IDENTITY
            self._block += 1
        elif name == "Tm":
            self._line = self._text = _matrix(operands)
        elif name in ("Tc", "Tw", "Tz", "TL", "Ts"):
            state.text = state.text | {name: float(operands[0])}
        elif name in ("Td", "TD", "T*", "'", '"'):
            x, y = map(float, operands) if name in ("Td", "TD") else (0, -state.text.get("TL", 0))
            if name == "TD":
                state.text = state.text | {"TL": -y}
            self._line = self._text = _times((1, 0, 0, 1, x, y), self._line)
        if name in ("Tj", "TJ", "'", '"') and state.font:
            self._show(operands[-1] if name == "TJ" else operands[-1:], state.font, state)

    def _show(self, items: Any, font: Font, state: _State) -> None:
        matrix, setting = _times(self._text, state.matrix), state.text.get
        x, y, stretch = 0.0, setting("Ts", 0.0), setting("Tz", 100.0) / 100
        size = abs(state.size) * _magnitude(matrix)
        for item in items:
            if isinstance(item, int | float):
                x -= item / 1000 * state.size * stretch
                continue
            self._spend(len(item))
            for code in font.codes(item.original_bytes):
                advance = font.width(code) * state.size * stretch
                start, end = _apply(matrix, (x, y)), _apply(matrix, (x + advance, y))
                if size > 0 and overlap(square(start, size / 2), state.clip):
                    self._marks.glyphs.append(Glyph(font, code, start, end, size, self._block))
                x += advance + (setting("Tc", 0.0) + setting("Tw", 0.0) * (code == b" ")) * stretch
        self._text = _times((1, 0, 0, 1, x, 0), self._text)


def bounds(points: list[XY]) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def _common(a: Box, b: Box) -> Box:
    return Box(*map(max, a[:2], b[:2]), *map(min, a[2:], b[2:]))


def _matrix(numbers: Any) -> Matrix:
    a, b, c, d, e, f = map(float, numbers)
    return a, b, c, d, e, f


def _times(m: Matrix, n: Matrix) -> Matrix:
    """First m, then n."""
    a, b, c, d, *_ = n
    linear = m[0] * a + m[1] * c, m[0] * b + m[1] * d, m[2] * a + m[3] * c, m[2] * b + m[3] * d
    return *linear, *_apply(n, m[4:])


def _apply(m: Matrix, p: XY) -> XY:
    x, y = m[0] * p[0] + m[2] * p[1] + m[4], m[1] * p[0] + m[3] * p[1] + m[5]
    if not abs(x) + abs(y) < 1e12:
        raise ValueError("a coordinate is out of range")
    return x, y


def _magnitude(m: Matrix) -> float:
    return math.sqrt(abs(m[0] * m[3] - m[1] * m[2]))


def _box_of(m: Matrix, corners: Any) -> Box:
    left, bottom, right, top = (float(number.get_object()) for number in corners)
    return bounds([_apply(m, (x, y)) for x in (left, right) for y in (bottom, top)])


def _colour(operands: Any) -> str:
    """Grey, RGB or CMYK, by the number of parts; a pattern counts as grey."""
    parts = [min(1.0, max(0.0, float(x))) for x in operands if isinstance(x, int | float)]
    if len(parts) == 4:
        parts = [(1 - part) * (1 - parts[3]) for part in parts[:3]]
    elif len(parts) != 3:
        parts = (parts[:1] or [0.5]) * 3
    return "#" + bytes(round(255 * part) for part in parts).hex()


def _flattened(*controls: XY) -> list[XY]:
    """The points after the first; just the last if the curve is straight."""
    chord = controls[0], controls[3]
    if all(distance_to_segment(p, chord) < 0.002 * math.dist(*chord) + 0.01 for p in controls):
        return [controls[3]]
    length = sum(math.dist(p, q) for p, q in pairwise(controls))
    count = min(48, 4 + round(2 * math.sqrt(length)))
    (x0, y0), (x1, y1), (x2, y2), (x3, y3) = controls
    points = []
    for k in range(1, count + 1):
        t = k / count
        a, b, c, d = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3
        points.append((a * x0 + b * x1 + c * x2 + d * x3, a * y0 + b * y1 + c * y2 + d * y3))
    return points
