"""Parses the literals of Python, Sage, Mathematica, Maple and MATLAB. Nothing is evaluated."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from ...pipeline.io.building import MOST_NESTING
from ...pipeline.io.found import Arrows, Found
from ...pipeline.io.from_data import hashable
from ...pipeline.report.errors import InputError
from .._graph.plain import integer
from .reading import Reading

_TOKEN = r"""(?mx)
    (?P<gap> ^[ \t]*(?:sage:|>>>|\.{4}:|>(?=\s)|(?:In|Out)\ ?\[\d+\]:?=?)
           | ^[ \t]*(?:import\s|from\s[\w.]+\simport|with\(|restart\b|Needs\[|```|%|//).*
           | [^\S\n]+ | \#.* | \(\*(?s:.*?)\*\) | \\\n )
  | (?P<number> -?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d{1,3})?(?![\w.]) )
  | (?P<name> [\w$][\w.$]*+ )
  | (?P<text> "(?:[^"\\\n]|\\.)*+" | '(?:[^'\\\n]|\\.)*+' | “[^”\n]*+” | ‘[^’\n]*+’ )
  | (?P<mark> <-> | -> | \\\[\w+\] | := | <\| | \|> | \n | . )"""
_CLOSING = {"(": ")", "[": "]", "{": "}", "<|": "|>"}
_LINKS: dict[str, Arrows] = {
    **dict.fromkeys(("<->", "↔", "\uf3d4", r"\[UndirectedEdge]", r"\[TwoWayRule]"), "none"),
    **dict.fromkeys(("->", "→", "\uf3d5", "\uf522", r"\[DirectedEdge]", r"\[Rule]"), "forward"),
}
_CONSTANTS = {
    "None": None,
    "null": None,
    "True": True,
    "true": True,
    "False": False,
    "false": False,
}


class Braces(list[Any]):
    """A set of Python or Maple, or a list of Mathematica, in the order in which it is written."""


class Symbol(str):
    """A name without quotes: a variable, or else a vertex."""


class Call(NamedTuple):
    name: str
    arguments: list[Any]
    keywords: dict[str, Any]


class Statement(NamedTuple):
    target: str | None
    """The variable that it sets."""
    value: Any
    at: int


class Parser:
    """A link such as `1 <-> 2` becomes a `Found`."""

    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._tokens = re.finditer(_TOKEN, reading.text.whole)
        self._depth = 0
        self._advance()

    def _advance(self) -> None:
        self._touching = True
        for token in self._tokens:
            if token.lastgroup != "gap" and (token[0] != "\n" or not self._depth):
                self._kind, self._word, self._at = token.lastgroup, token[0], token.start()
                return
            self._touching = False
        self._kind, self._word, self._at = None, "", len(self._reading.text.whole)

    def _take(self, *marks: str) -> bool:
        if found := self._word in marks:
            self._advance()
        return found

    def statements(self) -> list[Statement]:
        statements = []
        while self._kind:
            if not self._take("\n", ";", ":", ","):
                at, target, value = self._at, None, self._value()
                if isinstance(value, Symbol) and self._take("=", ":="):
                    while self._take("\n"):
                        pass
                    target, value = str(value), self._value()
                statements.append(Statement(target, value, at))
        return statements

    def _value(self) -> Any:
        value = self._operand()
        if self._word not in _LINKS:
            return value
        arrows = _LINKS[self._word]
        self._advance()
        return Found((value, self._operand()), {}, arrows=arrows)

    def _operand(self) -> Any:
        kind, word = self._kind, self._word
        if word in _CLOSING:
            return self._collection()
        if kind not in ("number", "name", "text"):
            raise self._unexpected()
        self._advance()
        if kind == "number":
            return integer(word) if word.lstrip("-").isdecimal() else float(word)
        if kind == "text":
            return _unescaped(word[1:-1])
        if self._touching and self._word in ("(", "["):
            arguments, keywords = self._items()
            return Call(word, arguments, {str(key): value for key, value in keywords})
        return _CONSTANTS.get(word, Symbol(word))

    def _collection(self) -> Any:
        opening, at = self._word, self._at
        items, pairs = self._items()
        if opening == "<|" and all(isinstance(item, Found) for item in items):
            items, pairs = [], [item.id for item in items]
        if not pairs:
            return {"(": tuple, "{": Braces}.get(opening, list)(items)
        if items or any(isinstance(key, dict | Found | Call) for key, _ in pairs):
            raise self._reading.error("each item of this dict needs a plain key and a value", at)
        try:
            found = {hashable(key): value for key, value in pairs}
        except TypeError:
            raise self._reading.error("this dict has a key that is no vertex", at) from None
        if len(found) < len(pairs):
            raise self._reading.error("this dict has a key twice", at)
        return found

    def _items(self) -> tuple[list[Any], list[tuple[Any, Any]]]:
        """Up to the closing bracket: the plain items, and those with a key. numpy has no commas."""
        opening, at = self._word, self._at
        self._depth += 1
        if self._depth > MOST_NESTING:
            raise self._reading.error(f"its brackets are nested more than {MOST_NESTING} deep", at)
        self._advance()
        rows: list[list[Any]] = [[]]
        pairs = []
        while self._word != _CLOSING[opening]:
            if not self._kind:
                hint = "the text seems to be cut short"
                raise self._reading.error(f"this {opening} is never closed", at, hint)
            value = self._value()
            if self._take(":", "="):
                pairs.append((value, self._value()))
            else:
                rows[-1].append(value)
            if opening == "[" and self._take(";"):
                rows.append([])
            elif not self._take(",") and self._kind and self._word != _CLOSING[opening]:
                self._require_gap(value)
        self._depth -= 1
        self._advance()
        return (rows[0] if len(rows) == 1 else list(filter(None, rows))), pairs

    def _require_gap(self, before: Any) -> None:
        """Only a space between two values may stand for a comma: not `a for` and not `1-2`."""
        if isinstance(before, Symbol) or (self._touching and self._kind != "mark"):
            raise self._unexpected()

    def _unexpected(self) -> InputError:
        shown = repr(self._word[:40]) if self._word.strip() else "the end of the line"
        hint = "only written-out values are read; nothing is computed"
        return self._reading.error(f"{shown} is not expected here", self._at, hint)


def _unescaped(text: str) -> str:
    """Other backslashes stay, as they are most likely TeX."""

    def character(match: re.Match[str]) -> str:
        return match[1] or chr(int(match[2], 16))

    if "\\" not in text:
        return text
    text = re.sub(r"""\\(["'\\/])|\\u([0-9a-fA-F]{4})""", character, text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
