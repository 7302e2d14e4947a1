"""TeX maths in labels: where it stands, and a plain likeness of it for formats without TeX."""

from __future__ import annotations

import re
import unicodedata
from typing import NamedTuple

_FORMULA = re.compile(r"(?<!\\)\$((?:\\.|[^$\\])+)\$")
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\S")

_LETTERS = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
GREEK = {
    "\\" + name: unicodedata.lookup(
        f"GREEK {'SMALL' if name.islower() else 'CAPITAL'} LETTER {name.replace('ambda', 'amda')}"
    )
    for name in _LETTERS.split()
}
SYMBOLS = GREEK | {
    r"\varepsilon": "ε", r"\varphi": "φ", r"\varsigma": "ς", r"\ell": "ℓ", r"\infty": "∞",
    r"\prime": "′", r"\times": "×", r"\cdot": "·", r"\pm": "±", r"\le": "≤", r"\leq": "≤",
    r"\ge": "≥", r"\geq": "≥", r"\ne": "≠", r"\neq": "≠", r"\approx": "≈", r"\partial": "∂",
    r"\dots": "…", r"\ldots": "…", r"\ast": "*",
}  # fmt: skip
_FACES = (r"\mathrm", r"\mathit", r"\mathsf", r"\mathbf", r"\mathcal", r"\mathbb", r"\text")
_PLAIN = SYMBOLS | dict.fromkeys(_FACES, "") | {"'": "′", "-": "−", r"\,": " ", r"\;": " "}


class Run(NamedTuple):
    text: str
    size: float = 1.0
    rise: float = 0.0
    """Like `size`, in units of the line's font size."""


def split(line: str, math: bool) -> list[str]:
    """Text and formulas in turn, beginning with text. In text, `\\$` stands for a dollar."""
    if not math:
        return [line]
    parts = _FORMULA.split(line)
    return [part if i % 2 else part.replace("\\$", "$") for i, part in enumerate(parts)]


def runs(line: str, math: bool) -> list[Run]:
    merged: list[Run] = []
    for i, part in enumerate(split(line, math)):
        for run in _formula(part) if i % 2 else [Run(part)]:
            if merged and merged[-1][1:] == run[1:]:
                merged[-1] = run._replace(text=merged[-1].text + run.text)
            elif run.text:
                merged.append(run)
    return merged


def unknown_commands(line: str) -> list[str]:
    """The commands that `runs` leaves as they were typed."""
    tokens = [token for formula in split(line, True)[1::2] for token in _TOKEN.findall(formula)]
    return [token for token in tokens if token[1:].isalpha() and token not in _PLAIN]


def _formula(formula: str) -> list[Run]:
    result = []
    groups = [Run("")]
    following = groups[-1]
    for token in _TOKEN.findall(formula):
        if token in "_^":
            shift = (0.38 if token == "^" else -0.22) * following.size
            following = Run("", following.size * 0.72, following.rise + shift)
            continue
        if token == "{":
            groups.append(following)
        elif token == "}":
            groups = groups[:-1] or groups
        elif token in _FACES:
            continue
        else:
            as_typed = token if token[1:].isalpha() else token[-1]
            result.append(following._replace(text=_PLAIN.get(token, as_typed)))
        following = groups[-1]
    return result
