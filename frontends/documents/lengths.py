"""The size at which a document shows a finished picture."""

from __future__ import annotations

import re
import struct
from collections.abc import Mapping

SIDES = ("width", "height")
LENGTH = re.compile(r"(\d+\.?\d*|\.\d+) ?(%|px|pt|pc|mm|cm|in|em|ex)?")

_PER_INCH = {None: 96, "px": 96, "pt": 72, "pc": 6, "mm": 25.4, "cm": 2.54, "in": 1}
_PAGE = re.compile(rb'(?:viewBox="|/MediaBox *\[ *)[\d.]+ [\d.]+ ([\d.]+) ([\d.]+)')


def shown_size(options: Mapping[str, str], picture: bytes) -> dict[str, str]:
    """Of a box, only the side that the picture fills, since both would stretch it.

    Both remain if one is relative to the page or the font. The tool must then keep the shape.
    """
    size = {side: options[side].replace(" ", "") for side in SIDES if side in options}
    if len(size) == 2:
        width, height = map(_inches, size.values())
        if width and height and (aspect := _aspect(picture)):
            del size["height" if width / height <= aspect else "width"]
    return size


def _inches(length: str) -> float | None:
    match = LENGTH.fullmatch(length)
    return float(match[1]) / _PER_INCH[match[2]] if match and match[2] in _PER_INCH else None


def _aspect(picture: bytes) -> float | None:
    if picture.startswith(b"\x89PNG"):
        width, height = struct.unpack(">II", picture[16:24])
        return float(width / height)
    page = _PAGE.search(picture)
    return float(page[1]) / float(page[2]) if page else None
