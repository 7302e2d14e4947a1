"""Parses GML into nested lists of keys and values."""

from __future__ import annotations

import re
from typing import Any

from ...pipeline.io.building import MOST_NESTING
from ...pipeline.io.source import Source
from ...pipeline.report.errors import InputError
from .markup import without_entities
from .plain import integer

Entry = tuple[str, Any, int]
"""A key, its value, and its offset in the text. A value in brackets is a list of entries."""

_GAP = r"(?>\s+|\#[^\n]*)*+"
_REAL = r"[+-]?(?i:(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:e[+-]?[0-9]++)?|inf(?:inity)?|nan)"
_END = r"(?![^\s\[\]\#])"
_LABELS = {("node", "label"), ("edge", "label"), ("LabelGraphics", "text")}
_AS_SPELT = {
    "int": _LABELS,
    "real": _LABELS | {("node", "id"), ("edge", "source"), ("edge", "target")},
}
"""Under these lists and keys a number stays text: 3.10 is not 3.1."""


def _entry_pattern(string: str) -> re.Pattern[str]:
    return re.compile(
        rf"""{_GAP}(?:
            (?P<key>[^\W\d][\w.:()%/-]*+){_GAP}(?:
                (?P<list>\[) | "(?P<string>{string})" | (?P<int>[+-]?[0-9]++){_END}
                | (?P<real>{_REAL}){_END}
                | (?P<word>[^\s\[\]"]++) | (?P<missing>)
            ) | (?P<close>\]) | (?P<end>\Z) | (?P<stray>)
        )""",
        re.VERBOSE | re.DOTALL,
    )


# In `label "say "hi" now"` the inner quotes were not escaped, and `hi` is no key.
_WITH_RAW_QUOTES = r'(?<=\s")[^"\n\\]*+"\w[^\n]{0,1000}(?="[\ \t]*+\n)'
_STANDARD = _entry_pattern(rf'{_WITH_RAW_QUOTES}|[^"]*+')
_BACKSLASHED = _entry_pattern(r'(?:[^"\\]++|\\.)*+')


def parse_gml(source: Source) -> list[Entry]:
    """GML has no backslash escapes, but OGDF and others write them, so both readings are tried."""
    text = source.text
    patterns = [_STANDARD, _BACKSLASHED] if "\\" in text else [_STANDARD]
    if re.search(r'(?i)Creator\s+"(?:ogdf|oreas)', text[:1000]):
        patterns.reverse()
    errors = []
    for pattern in patterns:
        try:
            return _entries(source, pattern)
        except InputError as error:
            errors.append(error)
    raise max(errors, key=lambda error: error.place or ())


def _entries(source: Source, pattern: re.Pattern[str]) -> list[Entry]:
    entries: list[Entry] = []
    outer: list[list[Entry]] = []
    for match in pattern.finditer(source.text):
        kind = match.lastgroup
        value: Any = match[kind or 0]
        if kind == "close" and outer:
            entries = outer.pop()
            continue
        if kind in _AS_SPELT and outer and (outer[-1][-1][0], match["key"]) in _AS_SPELT[kind]:
            kind = "word"
        if kind == "int":
            value = integer(value)
        elif kind == "string":
            if pattern is _BACKSLASHED:
                value = re.sub(r'\\(?:\n|(["\\]))', r"\1", value)
            value = without_entities(value)
        elif kind == "real":
            value = float(value)
        elif kind == "list" and len(outer) < MOST_NESTING:
            outer.append(entries)
            entries = []
            outer[-1].append((match["key"], entries, match.start("key")))
            continue
        elif kind == "end" and not outer:
            break
        elif kind != "word":
            raise _error(source, match, outer)
        entries.append((match["key"], value, match.start("key")))
    return entries


def _error(source: Source, match: re.Match[str], outer: list[list[Entry]]) -> InputError:
    kind, at, hint = match.lastgroup, match.end(), None
    rest = source.text[at : at + 20].split("\n")[0]
    if kind == "end":
        key, _, at = outer[-1][-1]
        cause, hint = f"'{key} [' is never closed", "the file seems to be cut short"
    elif kind == "list":
        cause = f"lists are nested more than {MOST_NESTING} deep"
    elif kind == "close":
        cause, at = "this ']' closes nothing", at - 1
    elif kind == "stray":
        cause = f"a key was expected, not {rest!r}"
        hint = "a value with spaces needs quotes, and a quote inside them is written &quot;"
    elif rest.startswith('"'):
        cause = "this string is never closed"
    else:
        cause, at = f"'{match['key']}' has no value", match.start("key")
    return InputError(cause, source.place(at), hint)
