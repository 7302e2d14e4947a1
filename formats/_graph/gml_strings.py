"""Spells GML strings in 7 bits, and in lines short enough for OGDF.

The standard allows 254 characters a line, and OGDF opens no file with a longer one. A string is
broken at a newline of its own if it can be, and else after a backslash, which is OGDF's way.
"""

from __future__ import annotations

import re

CONTINUED = "\\\n"
LONGEST_KEY = 60
_LINE_LENGTH = 170
"""For a string's characters in one line. The rest is for indentation, key and quotes."""

_UNSAFE = re.compile(r'[^ -~]|["&\\]')
_ENTITIES = {'"': "&quot;", "&": "&amp;"}
_NEWLINE = "&#10;"
_UP_TO_A_NEWLINE = re.compile(rf".{{1,{_LINE_LENGTH}}}(?={_NEWLINE}.)")


def with_breaks(text: str) -> str:
    """A long text with newlines for some of its spaces. networkx reads them as spaces again."""
    return _filled(re.split(r"(?<=\S) (?=\S)", text), " ") if _is_long(text) else text


def json_with_breaks(text: str) -> str:
    """The same JSON value, with newlines after some of its commas."""
    return _filled(re.findall(r'(?:"[^"]*+"|[^",])++,?', text), "") if _is_long(text) else text


def quoted(text: str) -> str:
    spelt = _escaped(text)
    parts, at = [], 0
    while len(spelt) - at > _LINE_LENGTH:
        if line := _UP_TO_A_NEWLINE.match(spelt, at):
            parts.append(_guarded(line[0]) + "\n")
            at = line.end() + len(_NEWLINE)
        else:
            end = at + _LINE_LENGTH
            entity = spelt.rfind("&", at, end)
            end = entity if entity > spelt.rfind(";", at, end) else end
            parts.append(_guarded(spelt[at:end]) + CONTINUED)
            at = end
    return '"' + "".join(parts) + (_guarded(spelt[at:]) if parts else spelt) + '"'


def _guarded(line: str) -> str:
    """Readers trim each line of a string, and OGDF takes one that starts with # for a comment."""
    return re.sub("^[ #]| $", _entity, line)


def _is_long(text: str) -> bool:
    return len(_escaped(text)) > _LINE_LENGTH


def _filled(words: list[str], joint: str) -> str:
    lines: list[list[str]] = []
    length = 0
    for word in words:
        size = len(_escaped(word + joint))
        if not lines or length + size > _LINE_LENGTH:
            lines.append([])
            length = 0
        lines[-1].append(word)
        length += size
    return "\n".join(joint.join(line) for line in lines)


def _escaped(text: str) -> str:
    return _UNSAFE.sub(_entity, text)


def _entity(match: re.Match[str]) -> str:
    return _ENTITIES.get(match[0]) or f"&#{ord(match[0])};"
