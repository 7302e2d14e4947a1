"""Which layers of a figure are read: those that a viewer shows, or those that the user names."""

from __future__ import annotations

from collections.abc import Collection

from ...pipeline.io.source import Source
from ...pipeline.report.errors import InputError, Place
from ...pipeline.report.phrases import listing

ALL = "all"
OUR_ADDITIONS = ("faces", "dual", "key")
"""The layers of our own pictures that are no part of the graph."""


def chosen_layers(source: Source, names: Collection[str]) -> set[str] | None:
    """Those of the file's `names` that the option `layers` asks for; None if it is not set."""
    wanted = source.options.layers
    if wanted is None:
        return None
    if tuple(wanted) == (ALL,) and ALL not in names:
        return set(names)
    for name in wanted:
        if name not in names:
            hint = f"its layers are {listing(map(repr, names), 30)}" if names else "it has none"
            raise InputError(f"there is no layer {name!r}", Place(source.name), hint)
    return set(wanted)
