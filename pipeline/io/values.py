"""Reads the numbers, points and colours that files and networkx attributes spell in many ways."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from numbers import Rational, Real
from typing import Any

from gmpy2 import mpq, mpz

from ..exact.geometry import Point

_DECIMAL = re.compile(r"([+-]?)(?=\.?\d)(\d*+)\.?(\d*+)(?:[eE]([+-]?\d{1,4}))?", re.ASCII)
_EXACT = re.compile(r"-?\d++(?:/0*+[1-9]\d*+|\.\d++)?", re.ASCII)


def exact(value: Any) -> mpq | None:
    """The finite number that `value` is or spells, or None. A float counts as it is printed."""
    if isinstance(value, str):
        return _spelt(value.strip())
    if isinstance(value, bool):
        return None
    if isinstance(value, float):
        return _spelt(repr(float(value)))
    if isinstance(value, Rational):
        return mpq(int(value.numerator), int(value.denominator))
    if isinstance(value, Real) or type(value).__name__ == "Decimal":
        return _spelt(str(value))
    return None


def _spelt(text: str) -> mpq | None:
    # Through gmpy2, since int() refuses more than 4,300 digits.
    if _EXACT.fullmatch(text):
        return mpq(text)
    if match := _DECIMAL.fullmatch(text):
        sign, whole, part, exponent = match.groups()
        digits, shift = mpz(whole + part), int(exponent or 0) - len(part)
        size = mpq(digits * mpz(10) ** shift) if shift >= 0 else mpq(digits, mpz(10) ** -shift)
        return -size if sign == "-" else size
    if "0x" in text[:3].lower():  # graph-tool
        try:
            number = float.fromhex(text)
        except (ValueError, OverflowError):
            return None
        return mpq(number) if math.isfinite(number) else None
    if "`" in text or "*^" in text:  # Mathematica
        return _spelt(re.sub(r"`+[\d.]*", "", text).replace("*^", "e"))
    return None


def exact_point(x: Any, y: Any) -> Point | None:
    x, y = exact(x), exact(y)
    return None if x is None or y is None else (x, y)


def point_in(value: Any) -> Point | None:
    """The point in a pair, a triple whose z is ignored, or a text such as "1,2!" or "(1, 2)"."""
    if isinstance(value, str):
        if "Rational" in value:  # Mathematica
            value = re.sub(r"Rational\[(-?\d+), *(\d+)\]", r"\1/\2", value)
        inside = value.strip().removesuffix("!").removeprefix("List").strip("[](){} ")
        parts = inside.replace(",", " ").replace(";", " ").split()
    elif isinstance(value, Mapping):
        parts = [value.get("x", ""), value.get("y", "")]
    elif isinstance(value, Iterable) and getattr(value, "ndim", 1) != 0:
        parts = list(value)
    else:
        return None
    return exact_point(parts[0], parts[1]) if len(parts) in (2, 3) else None


def is_true(value: Any) -> bool:
    """As Graphviz reads a boolean: true, yes, or a whole number other than 0."""
    text = str(value).strip().lower()
    return text in ("true", "yes") or (text.isdecimal() and bool(text.strip("0")))


def colour_in(value: Any) -> str | None:
    """A CSS colour as #rrggbb, or None."""
    return _named_colour(value.strip().lower()) if isinstance(value, str) else None


@lru_cache(maxsize=1024)
def _named_colour(text: str) -> str | None:
    if re.fullmatch("#[0-9a-f]{6}(?:[0-9a-f]{2})?", text):
        return text[:7]
    from PIL.ImageColor import getrgb

    try:
        return colour_of_channels(*getrgb(text)[:3])
    except ValueError:
        return None


def colour_of_channels(*channels: Any) -> str | None:
    if all(type(channel) is int and 0 <= channel <= 255 for channel in channels):
        return "#" + bytes(channels).hex()
    return None
