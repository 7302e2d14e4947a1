"""Ids and attribute values of any Python type, as the plain data that files can hold."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Iterable, Mapping
from numbers import Rational
from typing import Any

from gmpy2 import mpq

from ...pipeline.exact.geometry import Point
from ...pipeline.io.building import MOST_NESTING
from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.graph import Graph, steady_text
from ...pipeline.report.messages import warn
from ...pipeline.report.phrases import amount, listing

_NOT_FINITE = "$float"
"""JSON has no word for these, so NaN is stored as {"$float": "nan"}."""
_MOST_DIGITS = 4000
"""Python's int() and str() refuse a few more."""
_OWN_NESTING = 6
"""The levels that our JSON adds to those of an attribute's value."""


def written_ids(graph: Graph) -> list[str]:
    names = list(map(graph.name, range(len(graph.vertices))))
    apart = made_distinct(names)
    if apart != names:
        renamed = listing(new for new, old in zip(apart, names, strict=True) if new != old)
        warn(f"some ids are the same as text, so they are written as {renamed}")
    return apart


def bare(item: Graph | Drawing, format_name: str, *, simple: bool = True) -> Graph:
    """The graph, for a format that only numbers the vertices, and may hold only simple graphs."""
    graph = item if isinstance(item, Graph) else item.graph
    if simple and graph.extra_edges:
        lost = amount(len(graph.extra_edges), "loop or parallel edge", "loops or parallel edges")
        warn(f"{lost} left out of {format_name}; sparse6, GraphML, GML, DOT and JSON hold them")
    named = not all(str(vertex.id).isdigit() for vertex in graph.vertices)
    labelled = any(v.label not in (None, str(v.id)) or v.attributes for v in graph.vertices)
    if named or labelled or any(edge.label or edge.attributes for edge in graph.all_edges):
        warn(
            f"{format_name} holds no ids, labels or attributes; the vertices are numbered in order"
        )
    return graph


def made_distinct(names: list[str], pattern: str = "{} ({})") -> list[str]:
    """The names, with a number after each that came before."""
    taken = set(names)
    if len(taken) == len(names):
        return names
    last: dict[str, int] = {}
    result = []
    for name in names:
        new, number = name, last.get(name, 0) + 1
        while number > 1 and (new := pattern.format(name, number)) in taken:
            number += 1
        last[name] = number
        taken.add(new)
        result.append(new)
    return result


def spelt(point: Point) -> tuple[str, str]:
    """Exact coordinates as text of any length."""
    return str(mpq(point[0])), str(mpq(point[1]))


def plain(value: Any, depth: int = 0) -> Any:
    """`value` in the types of JSON. What has no such form becomes its text."""
    if value is None or type(value) in (str, bool):
        return value
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else {_NOT_FINITE: repr(float(value))}
    if isinstance(value, Rational):
        text = str(mpq(int(value.numerator), int(value.denominator)))
        return text if "/" in text else integer(text)
    if depth > MOST_NESTING:
        raise RecursionError
    if isinstance(value, Mapping):
        pairs = sorted(value.items(), key=lambda pair: str(pair[0]))
        return {str(key): plain(item, depth + 1) for key, item in pairs}
    if isinstance(value, list | tuple):
        return [plain(item, depth + 1) for item in value]
    if isinstance(value, set | frozenset):
        return sorted((plain(item, depth + 1) for item in value), key=str)
    if hasattr(value, "tolist"):  # numpy
        return plain(value.tolist(), depth + 1)
    return steady_text(value)


def plain_attributes(attributes: Mapping[str, Any]) -> dict[str, Any]:
    result = {}
    for key in sorted(attributes):
        try:
            result[key] = plain(attributes[key])
        except RecursionError:
            warn(f"the attribute '{key}' is not written: it holds itself, or is nested too deeply")
    return result


def revived(value: Any) -> Any:
    """Undo `plain` as far as it can be undone."""
    if isinstance(value, list):
        return [revived(item) for item in value]
    if not isinstance(value, dict):
        return value
    if len(value) == 1 and value.get(_NOT_FINITE) in ("nan", "inf", "-inf"):
        return float(value[_NOT_FINITE])
    return {key: revived(item) for key, item in value.items()}


def integer(digits: str) -> int | str:
    return int(digits) if len(digits) <= _MOST_DIGITS else digits


def number_or_text(text: str) -> int | float | str:
    """A number only where nothing is lost by it, so not for 007."""
    if re.fullmatch("0|-?[1-9][0-9]*", text):
        return integer(text)
    is_real = re.fullmatch(
        r"-?(?:0|[1-9][0-9]*+)?\.[0-9]++(?:[eE][+-]?[0-9]{1,2})?|-?[1-9][eE][+-][0-9]{2}", text
    )
    return float(text) if is_real else text


def load_json(text: str) -> Any:
    """Raises RecursionError if any part is nested too deeply, whether we would use it or not."""
    document = json.loads(text, parse_int=integer)
    level = [document] if isinstance(document, list | dict) else []
    for _ in range(MOST_NESTING + _OWN_NESTING):
        level = [
            item
            for holder in level
            for item in (holder.values() if type(holder) is dict else holder)
            if type(item) in (list, dict)
        ]
    if level:
        raise RecursionError
    return document


def decimal(number: float) -> str:
    """With a point and no exponent, which GML readers and Graphviz would misread."""
    text = repr(number)
    if "e" in text:
        from decimal import Decimal

        text = format(Decimal(text), "f")
    return text if "." in text else text + ".0"


def encoded(lines: Iterable[str]) -> bytes:
    return ("\n".join(lines) + "\n").encode(errors="backslashreplace")
