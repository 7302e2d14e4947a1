"""What GEXF and XGMML share: a whole tree of XML, and attributes that declare their types."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ...pipeline.io.source import Source
from ...pipeline.io.values import is_true
from ...pipeline.report.errors import InputError
from .plain import number_or_text
from .xml import Document, LocalNames

_NAMES = LocalNames()


def whole_document(source: Source, root_name: str) -> Document:
    document = Document(source, root_name)
    document.complete()
    if tag_of(document.root) != root_name:
        cause = f"its root is <{tag_of(document.root)}>, not <{root_name}>"
        raise InputError(cause, document.place(document.root))
    return document


def tag_of(element: Any) -> str:
    return _NAMES[element.tag] if isinstance(element.tag, str) else ""


def below(element: Any, *path: str) -> Iterator[Any]:
    """The elements at the end of a path of tags."""
    for child in element:
        if tag_of(child) == path[0]:
            yield from below(child, *path[1:]) if path[1:] else [child]


def fields_of(element: Any) -> dict[str, str]:
    """Its XML attributes, without their namespaces."""
    return {_NAMES[key]: value for key, value in element.items()}


def typed(text: str, kind: str | None) -> Any:
    if kind == "boolean":
        return is_true(text)
    return number_or_text(text) if kind in ("integer", "long", "float", "double", "real") else text
