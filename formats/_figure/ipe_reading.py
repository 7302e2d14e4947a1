"""Reads the marks of a figure in Ipe's XML. Each view of a page is a page, as in Ipe's PDF."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ...pipeline.io.building import MOST_NESTING
from ...pipeline.io.source import Source
from ...pipeline.io.values import colour_in
from ...pipeline.ir.graph import Graph
from ...pipeline.report.errors import InputError
from .._graph.xml import Document
from .._picture.scene import Box
from .._picture.writing.latex import SPECIAL
from .ipe_shapes import trace
from .layers import OUR_ADDITIONS, chosen_layers
from .marks import CAP_HEIGHT, Marks, Phrase, text_width
from .matrices import IDENTITY, Matrix, apply, box_under, magnitude, matrix_of, shift, times
from .pen import Paint, Pen
from .recovery import graphs_on

MOST_STEPS = 2_000_000
"""Of objects, since symbols and views let a small file call for very many."""
_MARK_RADIUS = 0.6
"""Of the standard marks, at size 1."""
_NORMAL = {"pen": 0.4, "symbolsize": 3.0, "textsize": 10.0}
_TEXT_SIZES = {"tiny": 5, "script": 7, "footnote": 8, "small": 9, "large": 12, "Large": 14.4}
_TEXT_SIZES |= {"LARGE": 17.3, "huge": 20.7, "Huge": 24.9}
_DASHES = {"dotted": "1 3", "dashed": "4", "dash dotted": "4 2 1 2", "dash dot dotted": "4 2 1 2"}
"""For a file without the standard style sheet."""
_OBJECTS = ("path", "use", "text", "group", "image")
_FACE = re.compile(r"\\(?:text(?:sf|rm|bf|it|tt|sc)|emph|mbox)\{((?:[^{}\\]|\\.|\{[^{}]*\})*+)\}")
_WITH_STAND_IN = re.compile(r"\\fewslopestext\{\w*\}\{([^{}]*)\}\{[^{}]*\}")
"""How our own pictures hold letters that pdflatex may lack."""
_ESCAPED = {escape: c for c, escape in SPECIAL.items()} | {"{}": ""}
"""Empty braces only keep a ligature from forming."""
_ESCAPE = re.compile("|".join(map(re.escape, _ESCAPED)))


def read_ipe(source: Source) -> Iterator[Graph]:
    document = Document(source, "ipe")
    document.complete()
    if document.root.tag != "ipe":
        raise InputError("this XML is not Ipe's", document.place(document.root))
    return graphs_on(_Painter(document).pages(source), source)


class _Painter:
    def __init__(self, document: Document) -> None:
        self.document, self.steps = document, 0
        self.styles = {
            (entry.tag, entry.get("name")): entry for entry in document.root.iterfind("ipestyle/*")
        }

    def pages(self, source: Source) -> Iterator[tuple[str, Marks]]:
        root = self.document.root
        names = (layer.get("name") for layer in root.iterfind("page/layer"))
        chosen = chosen_layers(source, dict.fromkeys(names))
        additions = OUR_ADDITIONS if root.get("creator") == "fewslopes" else ()
        for number, page in enumerate(root.iterfind("page"), 1):
            lists = (view.get("layers", "").split() for view in page.iterfind("view"))
            stated = [frozenset(layers).difference(additions) for layers in lists]
            views = list(dict.fromkeys(stated)) if chosen is None else [frozenset(chosen)]
            for k, view in enumerate(views or [None], 1):
                where = f"view {k} of page {number}" if len(views) > 1 else f"page {number}"
                yield where, self._view(page, view)

    def _view(self, page: Any, shown: frozenset[str] | None) -> Marks:
        self.marks = Marks()
        layer = next((layer.get("name") for layer in page.iterfind("layer")), "alpha")
        for element in page.iterchildren(*_OBJECTS):
            layer = element.get("layer", layer)  # Without one, it is that of the object before.
            if shown is None or layer in shown:
                self._object(element, IDENTITY, 0)
            else:
                self.marks.hidden_layers[layer] = None
        return self.marks

    def _object(self, element: Any, outer: Matrix, depth: int) -> None:
        self.steps += 1 + len(element.text or "") // 50
        if depth > MOST_NESTING or self.steps > MOST_STEPS:
            cause = "it is too large to read: its groups and symbols nest too deeply or too often"
            raise InputError(cause, self.document.place(element))
        try:
            own = matrix_of(element.get("matrix").split()) if element.get("matrix") else IDENTITY
            matrix = times(own, outer)
            if element.tag == "group":
                for child in element.iterchildren(*_OBJECTS):
                    self._object(child, matrix, depth + 1)
            elif element.tag == "path":
                self._path(element, matrix)
            elif element.tag == "use":
                self._symbol(element, _placed(element, matrix, "affine"), depth)
            elif element.tag == "text":
                self._text(element, _placed(element, matrix, "translations"))
            else:
                self.marks.images += 1
        except (ValueError, OverflowError) as error:
            cause = f"this <{element.tag}> cannot be painted: {error}"
            raise InputError(cause, self.document.place(element)) from error

    def _path(self, element: Any, matrix: Matrix) -> None:
        pen = Pen(self.marks, matrix)
        trace(element.text or "", pen)
        fill = self._colour(element.get("fill"))
        stroke = self._colour(element.get("stroke", None if fill else "black"))
        dash = self._value("dashstyle", element.get("dash", ""))
        dashes = re.findall(r"[0-9.]+", _DASHES.get(dash, dash).partition("]")[0])
        heads = "rarrow" in element.attrib, "arrow" in element.attrib
        pen.matrix = IDENTITY  # A pen keeps its width under any matrix.
        width = self._number("pen", element.get("pen"))
        pen.paint(Paint(stroke, fill, width, list(map(float, dashes)), heads))

    def _symbol(self, element: Any, matrix: Matrix, depth: int) -> None:
        name = element.get("name", "")
        sized = "x" in name.partition("(")[2]
        size = self._number("symbolsize", element.get("size")) if sized else 1
        if name.startswith("mark/"):  # Whatever its form, it marks a point.
            pen, radius = Pen(self.marks, shift(*matrix[4:])), _MARK_RADIUS * size
            pen.ellipse((radius, 0, 0, radius, 0, 0))
            stroke = self._colour(element.get("stroke", "black"))
            pen.paint(Paint(stroke, self._colour(element.get("fill")) or stroke))
        elif (symbol := self.styles.get(("symbol", name))) is not None:
            for child in symbol.iterchildren(*_OBJECTS):
                self._object(child, times((size, 0, 0, size, 0, 0), matrix), depth + 1)

    def _text(self, element: Any, matrix: Matrix) -> None:
        text = _WITH_STAND_IN.sub(r"\1", " ".join((element.text or "").split()))
        text = _FACE.sub(r"\1", text)
        text = f"${text}$" if element.get("style") == "math" else text
        math = bool(re.search(r"(?<!\\)\$", text))
        if not math:
            text = _ESCAPE.sub(lambda found: _ESCAPED[found[0]], text)
        size = _TEXT_SIZES.get(element.get("size")) or self._number("textsize", element.get("size"))
        letters = re.sub(r"[${}_^]", "", re.sub(r"\\[A-Za-z]+", "x", text))
        width = float(element.get("width", text_width(letters, size)))
        height, below = (
            float(element.get("height", CAP_HEIGHT * size)),
            float(element.get("depth", 0)),
        )
        left = -width * {"center": 0.5, "right": 1}.get(element.get("halign"), 0)
        upright = element.get("valign", "top" if element.get("type") == "minipage" else "bottom")
        baseline = {"bottom": below, "center": (below - height) / 2, "top": -height}.get(upright, 0)
        box = box_under(matrix, Box(left, baseline, left + width, baseline + height))
        if text and size * magnitude(matrix) > 0:
            self.marks.phrases.append(Phrase(text, box, size * magnitude(matrix), math))

    def _value(self, kind: str, name: str) -> str:
        """What the style sheets make of a symbolic name."""
        entry = self.styles.get((kind, name))
        value: str = name if entry is None else entry.get("value", name)
        return value

    def _number(self, kind: str, name: str | None) -> float:
        value = self._value(kind, name or "normal")
        return float(value) if re.fullmatch(r"[0-9]{1,6}(?:\.[0-9]*)?", value) else _NORMAL[kind]

    def _colour(self, name: str | None) -> str | None:
        if name is None or name == "void":
            return None
        value = self._value("color", name)
        if not re.fullmatch("[0-9. ]+", value):
            return colour_in(value) or "#000000"
        channels = (value.split() * 3)[:3]  # A single number is a grey.
        return "#" + bytes(round(255 * min(1, float(part))) for part in channels).hex()


def _placed(element: Any, matrix: Matrix, default: str) -> Matrix:
    """The matrix of an object at a position. It may follow only the shift of those above it."""
    x, y = map(float, element.get("pos", "0 0").split())
    if element.get("transformations", default) == "translations":
        return shift(*apply(matrix, (x, y)))
    return times(shift(x, y), matrix)
