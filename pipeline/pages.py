"""Pages that explain a drawing. A PDF shows them in place of the bare picture."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple

if TYPE_CHECKING:
    from .drawing import Drawing

Tone = Literal["ink", "faint", "blue", "vermilion", "green", "orange", "purple"]


class Tones(NamedTuple):
    vertices: Sequence[Tone]
    edges: Sequence[Tone]
    key: Mapping[Tone, str]
    """What each tone stands for. Those that no edge has are not shown."""


class Page(NamedTuple):
    title: str
    caption: str
    drawing: Drawing | None
    """None for the drawing that is being explained."""
    tones: Tones | None = None
    """Without them the colours follow the drawing's style."""
