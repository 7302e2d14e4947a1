"""Parses XML without ever loading a DTD, an entity or anything from a network."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ...pipeline.io.source import Source
from ...pipeline.report.errors import InputError, Place

_ASIDE = r"<!--.*?-->|<\?.*?\?>"
_QUOTED = r""""[^"]*+"|'[^']*+'"""
_PROLOG = re.compile(
    rf"""(?>\s+|{_ASIDE})*+
    (?:<!DOCTYPE(?>[^\[>"']+|{_QUOTED})*+
       (?:\[(?>[^\]<"']+|{_ASIDE}|{_QUOTED}|<(?!\?|!--))*+\]\s*)?>)?""",
    re.VERBOSE | re.DOTALL,
)
_ROOT = re.compile(rf"(?>\s+|{_ASIDE})*+<(?:[\w.-]+:)?([\w.-]+)", re.DOTALL)
_TAG = re.compile(
    rf"""{_ASIDE}|<!\[CDATA\[.*?\]\]>|(?P<end></)|(?P<start><)(?>[^>"']+|{_QUOTED})*+>""", re.DOTALL
)


_CHUNK = 1 << 20
_OPTIONS: dict[str, Any] = {
    "resolve_entities": False,
    "load_dtd": False,
    "no_network": True,
    "remove_comments": True,
    "remove_pis": True,
    "collect_ids": False,
    "huge_tree": True,  # An exact coordinate can be very long.
}


class Document:
    """A tree that grows as it is read, so that a reader can prune what it is done with."""

    def __init__(self, source: Source, root_name: str, *, comments: bool = False) -> None:
        from lxml import etree

        self._source = source
        _require_well_formed(source)
        # We go by local names, so the parser may recover from a misspelt namespace.
        options: dict[str, Any] = _OPTIONS | {"remove_comments": not comments}
        self._parser: Any = etree.XMLPullParser(
            ("start",), tag="{*}" + root_name, recover=True, **options
        )
        self._chunks: Iterator[bytes] | None = _chunks(source)
        self.root: Any = None
        while self.root is None and self._grow():
            element: Any
            for _, element in self._parser.read_events():
                self.root = element.getroottree().getroot()

    def _grow(self) -> bool:
        """False if there was nothing left."""
        if self._chunks is None:
            return False
        if chunk := next(self._chunks, None):
            self._parser.feed(chunk)
        else:
            self.root, self._chunks = self._parser.close(), None
            if faults := _faults(self._parser.feed_error_log):  # Only a tree can be too deep.
                raise _error(self._source, faults)
        return True

    def complete(self) -> None:
        while self._grow():
            pass

    def children(self, parent: Any, *, whole: bool = True) -> Iterator[Any]:
        """Each once it is parsed to its end, or without `whole` once it has begun."""
        child = None
        while True:
            following = next(iter(parent), None) if child is None else child.getnext()
            unfinished = following is None or (whole and following.getnext() is None)
            if unfinished and self._grow():
                continue
            if following is None:
                return
            yield (child := following)

    def place(self, element: Any) -> Place:
        """lxml knows no columns, so the element's start tag is found again in the text."""
        path = []
        while (parent := element.getparent()) is not None:
            path.append(sum(1 for _ in element.itersiblings("*", preceding=True)))
            element = parent
        wanted, here = [0, *reversed(path)], [-1]
        for tag in _TAG.finditer(self._source.text, _prolog_end(self._source.text)):
            if tag["end"]:
                here.pop()
            elif tag["start"]:
                here[-1] += 1
                if here == wanted:
                    return self._source.place(tag.start())
                if not tag[0].endswith("/>"):
                    here.append(-1)
        return Place(self._source.name)


def root_name(head: bytes) -> str | None:
    """The local name of the first element, if a file that starts so is XML."""
    text = head.decode(errors="replace")
    start = _ROOT.match(text, _prolog_end(text))
    return start[1] if start else None


def _chunks(source: Source) -> Iterator[bytes]:
    """The parser never sees the prolog, so it knows of no DTD and no entity."""
    text, start = source.text, _prolog_end(source.text)
    if text[start : start + 9].upper() == "<!DOCTYPE":
        raise InputError("the DOCTYPE is damaged", source.place(start))
    blank = re.sub("[^\n]", " ", text[:start]).encode()
    for at in range(start, len(text), _CHUNK):
        yield (blank if at == start else b"") + text[at : at + _CHUNK].encode(errors="replace")


class _NoTree:
    def close(self) -> None:
        pass


def _require_well_formed(source: Source) -> None:
    from lxml import etree

    target: Any = _NoTree()
    parser: Any = etree.XMLParser(target=target, **_OPTIONS)
    try:
        etree.fromstring(b"".join(_chunks(source)), parser)
    except etree.XMLSyntaxError as error:
        if (faults := _faults(parser.error_log)) or not parser.error_log:
            raise _error(source, faults) from error


def _faults(log: Any) -> list[Any]:
    return [entry for entry in log.filter_from_errors() if entry.domain_name != "NAMESPACE"]


def _error(source: Source, faults: list[Any]) -> InputError:
    if not faults:
        return InputError("this is not XML", source.place(0))
    fault, hint = faults[0], None
    cause = fault.message.strip().split("\n")[0]
    if "ENTITY" in fault.type_name or fault.type_name == "ERR_NAME_REQUIRED":
        hint = "entities and DTDs are never loaded; write the character itself, and & as &amp;"
    elif "depth" in cause:
        cause = "the elements are nested too deeply"
    elif "Premature end" in cause:
        hint = "the file seems to be cut short"
    place = Place(source.name, max(fault.line, 1), max(fault.column, 1))
    return InputError(f"broken XML: {cause}", place, hint)


def _prolog_end(text: str) -> int:
    match = _PROLOG.match(text)
    return match.end() if match else 0


class LocalNames(dict[str, str]):
    """A tag without its namespace or prefix, remembered."""

    def __missing__(self, tag: str) -> str:
        name = self[tag] = tag.rpartition("}")[2].rpartition(":")[2]
        return name
