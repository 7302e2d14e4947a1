"""Cuts a typed line such as `a - b - c, c -> d: yes` into its walks."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from .lines import Line, is_unbalanced
from .reading import Reading

_ARROW = r"<[-=]++>?|(?<![-=])[-=]++>|-{2,}|[→←↔⟶⟵⟷⇒⇔—]"
CLEAR_LINK = rf"{_ARROW}|(?<=\s)[-–−~](?=\s)"
"""One that cannot be the hyphen of a name."""
ANY_LINK = rf"{_ARROW}|[-–−]"
SHIELDED = r'"[^"]*"|\([^()]*\)|\$[^$]*\$'
"""No link or separator is looked for in these."""

_BULLET = r"(?i:edges?|[-*•]|\d+[.)]|\[\d+\])(?::\s*|\s+)(?=\w.*[-–−—>→↔])"
_TEXT_IN_LINK = r"\s-++[^\s>-]++-++>?\s|\s--\s[^-,;]++-->"
_REMARK = r":\s+(\S.*)|:(-?[\d.]+)$"
_OTHER_SYNTAX = r'[^"$]*(?:[<>|={}\\]|\s[\[&]|:$)'
"""Of DOT, Mermaid or TikZ, which would otherwise end up in a name."""


class Walk(NamedTuple):
    names: list[str]
    links: list[str]
    at: int
    remark: str = ""
    """A weight or a label."""


def walks_in(reading: Reading, line: Line, link: str) -> list[Walk]:
    text, mask = line.text, _mask(line.text)
    if re.search(_TEXT_IN_LINK, mask):
        hint = "write `a --> b: text`; a Mermaid chart needs its opening line"
        raise reading.error(
            "what stands inside this link may be a label or a vertex", line.at, hint
        )
    walks = []
    for start, end in _statements(mask, link):
        at, said = line.at + start, ""
        if remark := re.compile(_REMARK).search(mask, start, end):
            said, end = text[remark.start() + 1 : end].strip(), remark.start()
        cuts = [match.span() for match in re.compile(link).finditer(mask, start, end)]
        bounds = [start, *(bound for cut in cuts for bound in cut), end]
        names = [text[a:b].strip() for a, b in zip(bounds[::2], bounds[1::2], strict=True)]
        for name in names:
            _require_name(reading, name, at)
        walks.append(Walk(names, [text[a:b] for a, b in cuts], at, said))
    if len(walks) > 1 and not all(walk.links for walk in walks):
        raise reading.error("this line mixes edges with other words", line.at)
    return walks


def _mask(text: str) -> str:
    """The line with only its links, separators and names left to see, each in its place."""
    mask = re.sub(SHIELDED, lambda match: "_" * len(match[0]), text)
    mask = re.split(r"\s(?:#|//)", mask)[0].rstrip(" .")
    if bullet := re.match(_BULLET, mask):
        mask = " " * bullet.end() + mask[bullet.end() :]
    return f" {mask[1:-1]}" if mask[:1] + mask[-1:] in ("[]", "{}") else mask


def _statements(mask: str, link: str) -> Iterator[tuple[int, int]]:
    for part in re.finditer(r"[^,;\s](?:[^,;]*[^,;\s])?", mask):
        pieces = [m for m in re.compile(r"\S+").finditer(mask, *part.span()) if m[0] != "and"]
        # In `1-2 2-3` the spaces part edges; in `New York -- Boston` they do not.
        if pieces and all(re.search(rf"\w(?:{link})\w", piece[0]) for piece in pieces):
            yield from (piece.span() for piece in pieces)
        else:
            yield part.span()


def _require_name(reading: Reading, name: str, at: int) -> None:
    if not name:
        raise reading.error("a link needs a name at each end", at)
    if is_unbalanced(name) or re.match(_OTHER_SYNTAX, name):
        hint = "put quotes round an odd name; DOT and Mermaid need their opening line"
        raise reading.error(f"'{name[:40]}' is not a name", at, hint)
