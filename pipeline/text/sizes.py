"""How much room a label takes. Lengths are in ems."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from .fonts import FontChoice
from .setting import Line, lines_of, set_line

_LEADING = 1.15
_LEAST_GAP = 0.04
"""Between lines with formulas that are too tall for the leading."""


class Wording(NamedTuple):
    """The lines of a label, measured."""

    lines: Sequence[str]
    baselines: Sequence[float]
    """How far each is below the top."""
    width: float
    height: float
    math: bool

    @classmethod
    def of(cls, label: str, math: bool = False, font: FontChoice = "sans") -> Wording | None:
        """None for a label with nothing to print."""
        texts = lines_of(label)
        if not texts:
            return None
        lines: list[Line] = [set_line(text, math, font) for text in texts]
        baselines = [lines[0].ascent]
        for above, line in pairwise(lines):
            baselines.append(
                baselines[-1] + max(_LEADING, above.descent + line.ascent + _LEAST_GAP)
            )
        width = max(line.width for line in lines)
        return cls(texts, baselines, width, baselines[-1] + lines[-1].descent, math)


def label_size(label: str, math: bool = False) -> tuple[float, float]:
    """Width and height in the default font."""
    wording = Wording.of(label, math)
    return (wording.width, wording.height) if wording else (0.0, 0.0)
