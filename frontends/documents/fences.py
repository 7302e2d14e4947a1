"""Fenced blocks of Markdown: where they stand, and the options that they give."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from .quarto import translated

CLASS = "fewslopes"

_OPENING = re.compile(r"((?:[ \t>]|(?:[-*+:]|\d+[.)])[ \t])*)(`{3,}|~{3,})[ \t]*(.*?)\s*")
_OURS = re.compile(rf"\.?{CLASS}(?![\w-])|\{{{CLASS}\}}|(?=\{{(?:.*\s)?\.{CLASS}[\s}}])")
_ATTRIBUTE = re.compile(r"""([^\s=]+)=(?:"((?:\\.|[^"\\])*)"|'([^']*)'|(\S*))|(\S+)""")
_OPTION_LINE = re.compile(r"[ \t]*(?:#|//|%%) ?\|( *)(?:([\w.-]+)[ \t]*:(?!//))?(.*)\n?")
_FILE_NAME = re.compile(r"\s*(?:file: *)?(?!.*--)([\w./-]+\.[A-Za-z]\w*)\s*")


class Fence(NamedTuple):
    """A block of our class."""

    start: int
    stop: int
    """Its lines are `lines[start:stop]`, both fences included."""
    prefix: str
    """The indentation, quotation marks and list marker before the opening fence."""
    info: str
    body: str


def fences(lines: Sequence[str]) -> Iterator[Fence]:
    """One that is shown inside another fence, as an example, is none."""
    stop = 0
    for start, line in enumerate(lines):
        if start < stop or not (opening := _OPENING.fullmatch(line)):
            continue
        prefix, marks, info = opening.groups()
        ours = _OURS.match(info)
        if marks in info or ("`" in marks and "`" in info and not ours):
            continue  # Inline code.
        margin = re.compile(rf"[ \t>]{{0,{len(prefix)}}}")
        closing = re.compile(rf"{margin.pattern} {{0,3}}{marks}{marks[0]}*\s*")
        end = next((i for i in range(start + 1, len(lines)) if closing.fullmatch(lines[i])), None)
        if end is None:
            continue
        stop = end + 1
        if ours:
            margin = re.compile(rf"[ \t{'>' * ('>' in prefix)}]{{0,{len(prefix)}}}")
            body = (margin.sub("", text, count=1) for text in lines[start + 1 : end])
            yield Fence(start, stop, prefix, info[ours.end() :].strip(), "\n".join(body))


def attributes(info: str) -> tuple[list[str], list[tuple[str, str]]]:
    """The classes and the options in `{#name .class key="value"}`, with or without braces."""
    classes, pairs = [], []
    inner = info[1:-1] if info.startswith("{") and info.endswith("}") else info
    for key, double, single, bare, word in _ATTRIBUTE.findall(inner):
        if key:
            pairs.append((key, re.sub(r'\\(["\\])', r"\1", double) or single or bare))
        elif word[0] == ".":
            classes.append(word[1:])
        else:
            pairs.append(("name", word[1:]) if word[0] == "#" else (word, ""))
    return [name for name in classes if name != CLASS], pairs


def split_options(body: str, pairs: Iterable[tuple[str, str]]) -> tuple[str, dict[str, str]]:
    """The graph, and `pairs` with the `#| key: value` lines that stand before it.

    A body that is only a file's name, which no format would read, counts as the option `file`.
    """
    written: list[tuple[str, str]] = []
    at, indent = 0, 0
    while line := _OPTION_LINE.match(body, at):
        if line[2] and not (written and len(line[1]) > indent + 1):
            written.append((line[2], line[3].strip()))
            indent = len(line[1])
        elif written:  # YAML lets a value run on over indented lines.
            key, value = written.pop()
            more = body[line.end(1) : line.end()].strip()
            written.append(
                (key, f"{value.lstrip('|>-') if len(value) < 3 else value} {more}".strip())
            )
        else:
            break
        at = line.end()
    found = [*pairs, *((key, _unquoted(value)) for key, value in written)]
    if "file" not in dict(found) and (named := _FILE_NAME.fullmatch(body, at)):
        found, at = [*found, ("file", named[1])], len(body)
    return body[at:], translated(found)


def _unquoted(value: str) -> str:
    quoted = re.fullmatch(r"""(["'])((?:(?!\1).)*)\1""", value)
    return quoted[2] if quoted else value


def graph_line(fence_line: int, body: str, graph: str) -> int:
    """Where `graph`, the end of `body`, begins."""
    return fence_line + 1 + body.count("\n") - graph.count("\n")
