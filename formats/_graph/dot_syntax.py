"""Cuts DOT into tokens."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...pipeline.io.source import Source
from ...pipeline.report.errors import InputError

GAP = r"(?>\s+|//[^\n]*|\#[^\n]*|/\*.*?\*/)*+"
IDS = ("name", "numeral", "string", "html")
"""The kinds of token that can be an id or a value."""

KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_LETTER = r"[^\0-@\[-^`{-\x7f]"
"""A to Z, _ and all beyond ASCII (a range up to U+10FFFF is slow to compile)."""
# To Graphviz a no-break space is a letter. Round a name it has only been pasted in.
_TOKEN = re.compile(
    rf"""{GAP}(?:
        (?P<name>{_LETTER}(?:{_LETTER}|[0-9])*(?<!\s))
        | (?P<sign>--|->|[][{{}};,=:+])
        | (?P<numeral>-?(?:\.[0-9]++|[0-9]++\.?+[0-9]*+))(?![\w.])
        | (?P<string>"(?:[^"\\]++|\\.)*+") | (?P<html><) | (?P<end>\Z) | (?P<stray>)
    )""",
    re.VERBOSE | re.DOTALL,
)
_ANGLE = re.compile("[<>]")
_UNESCAPED = {'\\"': '"', "\\\n": ""}


class Token(NamedTuple):
    kind: str
    """One of `IDS`, `end`, or the keyword or sign itself."""
    text: str
    at: int


def tokens(source: Source) -> Iterator[Token]:
    text, at = source.text, 0
    while match := _TOKEN.match(text, at):
        kind = match.lastgroup or ""
        word, start, at = match[kind], match.start(kind), match.end()
        if kind == "sign" or (kind == "name" and word.lower() in KEYWORDS):
            kind = word.lower()
        elif kind == "string":
            word = word[1:-1]
            if "\\" in word:
                word = re.sub(r"(?s)\\.", lambda pair: _UNESCAPED.get(pair[0], pair[0]), word)
        elif kind == "html":
            at = _html_end(source, start)
            word = text[start + 1 : at - 1]
        elif kind == "stray":
            raise _stray(source, start)
        yield Token(kind, word, start)


def _html_end(source: Source, start: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(source.text, start):
        depth += 1 if angle[0] == "<" else -1
        if depth == 0:
            return angle.end()
    raise InputError("this '<' is never closed", source.place(start))


def _stray(source: Source, at: int) -> InputError:
    word = source.text[at : at + 20].split()[0]
    if word.startswith(('"', "/*")):
        what = "string" if word[0] == '"' else "comment"
        return InputError(f"this {what} is never closed", source.place(at))
    hint = "an id needs quotes unless it is a number, or letters, digits and _ after a letter"
    return InputError(f"{word!r} is not DOT", source.place(at), hint)
