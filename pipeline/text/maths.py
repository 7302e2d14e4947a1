"""Where TeX maths stands in a label."""

from __future__ import annotations

import re

_FORMULA = re.compile(r"(?<!\\)\$((?:\\.|[^$\\])+)\$")
_HARMLESS = frozenset({"mathrm", "mathit", "mathbf", "text", "mbox", "backslash", "sim", "hat"})


def split(line: str, math: bool) -> list[str]:
    """Text and formulas in turn, beginning with text. In text, `\\$` stands for a dollar."""
    if not math:
        return [line]
    parts = _FORMULA.split(line)
    return [part if i % 2 else part.replace("\\$", "$") for i, part in enumerate(parts)]


def is_well_formed(formula: str) -> bool:
    """Whether its braces pair off, and no % hides the rest of it."""
    depth = 0
    for character in re.sub(r"\\.", "", formula):
        depth += (character == "{") - (character == "}")
        if depth < 0 or character == "%":
            return False
    return depth == 0


def has_only_indices(label: str) -> bool:
    """Whether its formulas can go to TeX though nobody has said that the file is trusted."""
    return all(
        is_well_formed(formula)
        and "^^" not in formula  # TeX reads ^^5c as a backslash.
        and _HARMLESS.issuperset(re.findall(r"\\([A-Za-z]+)", formula))
        for line in label.splitlines()
        for formula in split(line, True)[1::2]
    )
