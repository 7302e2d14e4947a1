"""Parses XML without ever loading a DTD, an entity or anything from a network."""

from __future__ import annotations

import re
from itertools import islice
from typing import Any

from ...pipeline.errors import InputError, Place
from ...pipeline.source import Source

_ASIDE = r"<!--.*?-->|<\?.*?\?>"
_QUOTED = r""""[^"]*+"|'[^']*+'"""
_PROLOG = re.compile(
    rf"""(?>\s+|{_ASIDE})*+
    (?:<!DOCTYPE(?>[^\[>"']+|{_QUOTED})*+
       (?:\[(?>[^\]<"']+|{_ASIDE}|{_QUOTED}|<(?!\?|!--))*+\]\s*)?>)?""",
    re.VERBOSE | re.DOTALL,
)
_START_TAG = re.compile(rf"{_ASIDE}|<!\[CDATA\[.*?\]\]>|(<)[^/!?]", re.DOTALL)


def root_of(source: Source) -> Any:
    from lxml import etree

    # The parser never sees the prolog, so it knows of no DTD and no entity.
    start = _prolog_end(source.text)
    blank = re.sub("[^\n]", " ", source.text[:start])
    data = (blank + source.text[start:]).encode(errors="replace")

    def parser(recover: bool) -> Any:
        return etree.XMLParser(
            resolve_entities=False,
            load_dtd=False,
            no_network=True,
            remove_comments=True,
            remove_pis=True,
            collect_ids=False,
            huge_tree=True,  # An exact coordinate can be very long.
            recover=recover,
        )

    if re.match(r"(?i)\s*<!DOCTYPE", source.text[start : start + 1000]):
        raise InputError("the DOCTYPE is damaged", source.place(start))
    strict = parser(recover=False)
    try:
        return etree.fromstring(data, strict)
    except etree.XMLSyntaxError as error:
        faults = [e for e in strict.error_log.filter_from_errors() if e.domain_name != "NAMESPACE"]
        if not faults and (root := _or_none(data, parser(recover=True))) is not None:
            return root  # We go by local names, so a misspelt namespace does no harm.
        raise _error(source, faults) from error


def _or_none(data: bytes, parser: Any) -> Any:
    from lxml import etree

    try:
        return etree.fromstring(data, parser)
    except etree.XMLSyntaxError:
        return None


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


def place_of(source: Source, element: Any) -> Place:
    """lxml knows no columns, so the element's start tag is found again in the text."""
    before = next(i for i, e in enumerate(element.getroottree().iter()) if e is element)
    tags = (m for m in _START_TAG.finditer(source.text, _prolog_end(source.text)) if m[1])
    tag = next(islice(tags, before, None), None)
    return source.place(tag.start()) if tag else Place(source.name, element.sourceline)


class LocalNames(dict[str, str]):
    """A tag without its namespace or prefix, remembered."""

    def __missing__(self, tag: str) -> str:
        name = self[tag] = tag.rpartition("}")[2].rpartition(":")[2]
        return name
