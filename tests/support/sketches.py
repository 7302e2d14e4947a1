"""Drawings with positions given by hand, and the marks of their SVG."""

import random
from fractions import Fraction
from typing import NamedTuple

from fewslopes.pipeline.io.files import render
from fewslopes.pipeline.ir.drawing import Drawing
from fewslopes.pipeline.ir.graph import Edge, Graph, Vertex
from fewslopes.pipeline.report.messages import collected
from fewslopes.stages.export import export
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


def rendered(drawing, format_name, **options):
    """The bytes, and all the messages as one text."""
    with collected() as messages:
        data = render(export(drawing, **options), format_name)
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
