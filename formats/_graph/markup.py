"""Labels in HTML, as yEd, OGDF and Graphviz store them."""

from __future__ import annotations

import re
from typing import NamedTuple

from ...pipeline.io.found import Found

_ENTITY = re.compile(r"&(?:#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6})|(\w{1,32}));")
_SHIELD = "\u200b"

# Noncharacters, which stand for <sub>, <sup> and their ends while the other tags are removed.
_LOWER, _RAISE, _BACK = _MARKS = "\ufdd0\ufdd1\ufdd2"
_SCRIPT = re.compile(f"([{_LOWER}{_RAISE}])([^{_MARKS}\n]*+){_BACK}")
_IN_UNICODE = "0123456789+-−=()"
"""Letters are left to TeX: only some have a small form, and few fonts have those."""
_SMALL = {
    _LOWER: str.maketrans(_IN_UNICODE, "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎"),
    _RAISE: str.maketrans(_IN_UNICODE, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾"),
}
_IN_TEX = str.maketrans(
    {sign: f"\\{sign}" for sign in "{}#$%&_ "}
    | {"\\": r"\backslash ", "^": r"\wedge ", "~": r"\sim "}
)


class Label(NamedTuple):
    text: str
    math: bool = False
    """Whether we made it TeX, so that it has to be set as such."""

    def give_to(self, found: Found) -> None:
        found.label = self.text
        if self.math:
            found.show(math=True)


def editor_label(label: str) -> Label:
    """What an editor shows of a label: one that starts with <html> is markup."""
    return html_label(label) if label[:6].lower() == "<html>" else Label(label)


def shielded(label: str) -> str:
    """A label that no editor takes for markup, by a space of no width in front."""
    return _SHIELD + label if label[:6].lower() == "<html>" else label


def html_label(markup: str) -> Label:
    from html import unescape

    markup = re.sub(r"(?is)<(style|title)\b[^<>]*>[^<]*</\1>", "", " ".join(markup.split()))
    markup = re.sub(r"(?i)<(?:br|/p|/div|/tr|/li|/h\d)\b[^<>]*>", "\n", markup)
    for tag, mark in ("sub", _LOWER), ("sup", _RAISE), ("/su[bp]", _BACK):
        markup = re.sub(rf"(?i)<{tag}\b[^<>]*>", mark, markup)
    markup = re.sub(r"<[^<>]*>", "", re.sub(r"(?i)</td>", " ", markup))
    markup = re.sub(r"&#(\d{9})\d+", r"&#\1", markup)  # int() refuses very long ones.
    lines = (line.strip() for line in unescape(markup).split("\n"))
    return _with_scripts("\n".join(filter(None, lines)))


def _with_scripts(text: str) -> Label:
    """Lowered and raised text in Unicode's small signs if it has them all, else in TeX."""

    def in_tex(script: re.Match[str]) -> str:
        sign = "_" if script[1] == _LOWER else "^"
        return rf"${sign}{{\mathrm{{{script[2].translate(_IN_TEX)}}}}}$"

    math = any(script.strip(_IN_UNICODE + " ") for _, script in _SCRIPT.findall(text))
    if math:
        text = re.sub(rf"{_SCRIPT.pattern}|\$", lambda m: in_tex(m) if m[1] else r"\$", text)
        text = re.sub(r"(?<=\})\$\$(?=[_^])", "{}", text)  # Two in a row are one formula.
    else:
        text = _SCRIPT.sub(lambda script: script[2].translate(_SMALL[script[1]]), text)
    return Label(re.sub(f"[{_MARKS}]", "", text), math)


def without_entities(text: str) -> str:
    """Unlike `html.unescape`, this leaves "R&copy" alone and keeps control characters."""
    return _ENTITY.sub(_character, text) if "&" in text else text


def _character(match: re.Match[str]) -> str:
    if match[3]:
        from html.entities import html5

        return html5.get(match[3] + ";", match[0])
    code = int(match[1]) if match[1] else int(match[2], 16)
    return chr(code) if code < 0x110000 else match[0]
