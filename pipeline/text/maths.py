"""Where TeX maths stands in a label."""

from __future__ import annotations

import re
import unicodedata
from contextlib import suppress

_FORMULA = re.compile(r"(?<!\\)\$((?:\\.|[^$\\])+)\$")
_HARMLESS = frozenset({"mathrm", "mathit", "mathbf", "text", "mbox", "backslash", "sim", "hat"})
_ALPHABETS = {
    "bb": "DOUBLE-STRUCK",
    "cal": "SCRIPT",
    "scr": "SCRIPT",
    "frak": "FRAKTUR",
    "bf": "BOLD",
    "sf": "SANS-SERIF",
    "tt": "MONOSPACE",
}
"""As Unicode calls those of \\mathbb and the others."""
_STYLED = re.compile(
    rf"\\math({'|'.join(_ALPHABETS)})(?![A-Za-z])\s*" r"(\w|\{(?:[^{}]|\{[^{}]*\})*\})"
)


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


def with_styled_letters(formula: str) -> str:
    """`\\mathbb R` as ℝ, and so on: ziamath loses the style of digits and of unbraced letters."""

    def restyled(match: re.Match[str]) -> str:
        alphabet = _ALPHABETS[match[1]]
        letters = re.sub(r"\\[A-Za-z]+|[A-Za-z0-9]", lambda m: _styled(m[0], alphabet), match[2])
        return rf"\math{match[1]}{{{letters}}}" if "\\" in letters else f"{{{letters}}}"

    return _STYLED.sub(restyled, formula)


def _styled(token: str, alphabet: str) -> str:
    """A few letters were in Unicode before their alphabets, and have other names."""
    if len(token) == 1:
        name = unicodedata.name(token).replace("LATIN ", "").replace("LETTER ", "")
        older = alphabet.replace("FRAKTUR", "BLACK-LETTER")
        for whole in (f"MATHEMATICAL {alphabet} {name}", f"{older} {name}"):
            with suppress(KeyError):
                return unicodedata.lookup(whole)
    return token
