"""The versions of what we store. Every release reads every earlier one."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ...pipeline.io.building import Builder
from ...pipeline.ir.graph import Graph

SIMPLE, GENERAL = 1, 2
"""Version 2 adds crossings, loops and parallel edges, which a reader of 1 would get wrong."""


def version_of(graph: Graph, claims: Mapping[str, Any] | None) -> int:
    """The earliest that holds this, so that as many releases as possible open the file."""
    return GENERAL if graph.extra_edges or (claims and claims.get("crossings")) else SIMPLE


def take_version(version: Any, builder: Builder, where: Any) -> None:
    if type(version) is not int or version < SIMPLE:
        raise builder.error(f"the version must be a whole number, not {version!r}", where)
    if version > GENERAL:
        cause = f"a later fewslopes stored this, in version {version}; this one reads {GENERAL}"
        raise builder.error(cause, where, "upgrade fewslopes")
    builder.stored_whole = version >= GENERAL
