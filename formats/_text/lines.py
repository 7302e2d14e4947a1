"""Lines, rows and cells."""

from __future__ import annotations

import re
from itertools import islice
from typing import Any, NamedTuple

CONTROL = "[\0-\x08\x0e-\x1b]"
CONTENT_LINE = re.compile(r"(?m)^[^\S\n]*+(?![#%]|//|```)(\S[^\n]*)")
"""One that is neither empty nor a comment."""

GLANCE = 200
"""So many lines show a notation whether a long text is worth its trying."""

_NUMBER = re.compile(r"(?i)[+-]?(?:(?:\d++[.,]?\d*+|\.\d++)(?:e[+-]?\d++)?|inf|nan)")


class Line(NamedTuple):
    text: str
    at: int
    """Its offset in the text."""


class Row(NamedTuple):
    cells: list[str]
    at: int
    attributes: dict[str, Any] | None = None
    directed: bool = False


def first_lines(text: str) -> list[str]:
    """A sample to judge a table by; none if the text is binary or markup."""
    text = text[: 1 << 16].replace("\r", "\n")
    if re.search(CONTROL, text) or text.lstrip()[:1] == "<":
        return []
    return [match[1].rstrip(" ") for match in islice(CONTENT_LINE.finditer(text), 30)]


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


def is_count(text: str) -> bool:
    """Whether it is a whole number, and short enough to be worked with."""
    return text.isdecimal() and len(text) < 19


def words(text: str, separators: str = "") -> list[str]:
    """Parted by white space and `separators`; quotes hold a word together and are taken off."""
    if '"' not in text and not separators:
        return text.split()
    found = re.findall(rf'"([^"]*)"|([^\s{separators}]+)', text)
    return [quoted or bare for quoted, bare in found]


def unquoted(name: str) -> str:
    name = name.strip()
    quoted = len(name) > 1 and name[0] + name[-1] in ('""', "''", "“”", "‘’")
    return name[1:-1] if quoted else name


def is_unbalanced(name: str) -> bool:
    """Whether it opens more brackets than it closes, or fewer, as a scrap of code does."""
    return sum(map(name.count, "([{")) != sum(map(name.count, ")]}"))
