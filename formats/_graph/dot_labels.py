"""The text that a label of Graphviz shows: its escapes, and the fields of a record."""

from __future__ import annotations

import re
from collections.abc import Mapping

from .markup import without_entities

# As in pandoc, so that "$5 or $6" is no formula.
_FORMULA = r"\$(?!\s)(?:[^$\\]|\\.)++(?<!\s)\$(?![0-9])"
_ESCAPE = re.compile(rf"(?s)(?P<formula>{_FORMULA})|\\(?P<letter>.)")
_ESCAPE_IN_FORMULA = re.compile(r"(?s)\\(?P<letter>\\|[nlrNGETHL](?![A-Za-z]))")
_PLAIN_ESCAPE = re.compile(r"(?s)\\(?P<letter>.)")
_RECORD_PART = re.compile(rf"(?s)<[^<>]*+>|[{{}}|]|{_FORMULA}|\\.|.")


def label_shown(label: str, names: Mapping[str, str], tex: bool = True) -> str:
    """`names` has the meanings of \\N and its like. With `tex`, $\\nu$ keeps its command."""

    def meaning(escape: re.Match[str]) -> str:
        if escape.lastgroup == "formula":
            return _ESCAPE_IN_FORMULA.sub(meaning, escape[0])
        letter = escape["letter"]
        if letter in "lr":  # These end a line, where \n parts two.
            return "\n" if escape.end() < len(escape.string) else ""
        return "\n" if letter == "n" else names.get(letter, letter)

    return without_entities((_ESCAPE if tex else _PLAIN_ESCAPE).sub(meaning, label))


def record_shown(label: str, names: Mapping[str, str], sideways: bool) -> str:
    """The texts of the fields: a line each if all are stacked, else with a bar between them.

    The outermost fields stand side by side unless the layout runs `sideways`; braces turn them.
    """
    fields: list[list[str]] = [[]]
    depth, stacked = int(sideways), True
    for part in _RECORD_PART.findall(label):
        if part in "{}":
            depth += 1 if part == "{" else -1
        elif part == "|":
            fields.append([])
            stacked = stacked and depth % 2 == 1
        elif not (part[0] == "<" and part[-1] == ">"):  # Else it names a port.
            fields[-1].append(part)
    texts = (label_shown("".join(field), names).strip() for field in fields)
    return ("\n" if stacked else " | ").join(filter(None, texts))
