"""Drawings with positions given by hand, and the marks of their SVG."""

import random
import re
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from fewslopes.pipeline.io.files import as_it_stands, read_one, render
from fewslopes.pipeline.io.source import Source
from fewslopes.pipeline.ir.drawing import Drawing
from fewslopes.pipeline.ir.graph import Edge, Graph, Vertex
from fewslopes.pipeline.report.messages import collected
from fewslopes.stages.export import export
from fewslopes.stages.style import style
from lxml import etree


def sketch(positions, edges, labels=None, arrows="none"):
    index = {name: i for i, name in enumerate(positions)}
    vertices = tuple(Vertex(name, (labels or {}).get(name)) for name in positions)
    return Drawing(
        Graph(vertices, tuple(Edge(index[u], index[v], arrows) for u, v in edges)), positions
    )


def prism(labels=(), arrows="none"):
    """Six vertices, nine edges and six slopes."""
    at = {"a": (0, 0), "b": (8, 0), "c": (4, 7), "d": (2.5, 1.5), "e": (5.5, 1.5), "f": (4, 4.125)}
    edges = ["ab", "bc", "ca", "de", "ef", "fd", "ad", "be", "cf"]
    return sketch(at, edges, dict(zip(at, labels, strict=False)), arrows)


def lattice(side, seed, words=()):
    """A random part of the triangular lattice."""
    chance = random.Random(seed)
    at = {(i, j): (2 * i + j, Fraction(7 * j, 4)) for i in range(side) for j in range(side)}
    steps = [((i, j), (i + a, j + b)) for i, j in at for a, b in ((1, 0), (0, 1), (1, -1))]
    edges = [(u, v) for u, v in steps if v in at and chance.random() < 0.6]
    return sketch(at, edges, {v: chance.choice(words) for v in at} if words else None)


def placed(statements, kind="graph", **positions):
    """DOT, with its loops and parallel edges, and a position for each vertex."""
    places = "".join(f'{name} [pos="{x},{y}"];' for name, (x, y) in positions.items())
    source = Source.of(f"{kind} {{ {statements}; {places} }}".encode())
    return as_it_stands(read_one(source.with_options(multi="keep")))


def rendered(drawing, format_name, rules=(), **options):
    """The bytes, and all the messages as one text."""
    with collected() as messages:
        data = render(export(style(drawing, rules=rules), **options), format_name)
    return data, "\n".join(map(str, messages))


class Svg(NamedTuple):
    root: etree._Element
    messages: str

    @classmethod
    def of(cls, drawing, **options):
        data, messages = rendered(drawing, "svg", **options)
        return cls(etree.fromstring(data), messages)

    def all(self, tag):
        return self.root.findall(f".//{{*}}{tag}")

    def numbers(self, tag, *names):
        return [tuple(float(element.get(name)) for name in names) for element in self.all(tag)]

    @property
    def size(self):
        return tuple(map(float, self.root.get("viewBox").split()[2:]))

    @property
    def dots(self):
        return self.numbers("circle", "cx", "cy")

    @property
    def lines(self):
        return self.numbers("line", "x1", "y1", "x2", "y2")

    @property
    def texts(self):
        return [element.text for element in self.all("text")]

    def layer(self, name):
        """The same picture, cut down to one layer."""
        return self._replace(root=self.root.find(f"{{*}}g[@class='fewslopes-{name}']"))

    def painted(self, tag, attribute):
        """The attribute of each such element, its own or its group's."""
        return [e.get(attribute) or e.getparent().get(attribute) for e in self.all(tag)]

    def place_of(self, text):
        (element,) = (e for e in self.all("text") if e.text == text)
        return float(element.get("x")), float(element.get("y"))

    @property
    def strokes(self):
        """Each line and then each path, as points along it."""
        lines = [[(x, y), (u, v)] for x, y, u, v in self.lines]
        return lines + [_points_along(path.get("d")) for path in self.all("path")]


def _points_along(path):
    points = []
    for letter, numbers in re.findall("([MLC])([^A-Z]*)", path):
        given = [complex(*map(float, pair.split(","))) for pair in numbers.split()]
        if letter == "C":
            a, (b, c, d) = points[-1], given
            shares = ((1 - k / 16, k / 16) for k in range(1, 17))
            given = [s**3 * a + 3 * s * s * t * b + 3 * s * t * t * c + t**3 * d for s, t in shares]
        points += given
    return [(p.real, p.imag) for p in points]


def crossings(first, second):
    """How often two lines of points cross, apart from at common ends."""

    def left(p, q, r):
        return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]) > 0

    return sum(
        left(p, q, r) != left(p, q, s) and left(r, s, p) != left(r, s, q)
        for p, q in pairwise(first)
        for r, s in pairwise(second)
        if not {p, q} & {r, s}
    )
