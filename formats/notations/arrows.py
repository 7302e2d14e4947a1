"""Edges as people type them: `1-2, 2-3`, `A --> B`, or chains such as `a - b - c`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise, takewhile
from typing import NamedTuple

from ...pipeline.io.columns import named_ends
from ...pipeline.ir.graph import Graph
from ...pipeline.report.errors import InputError
from .._text.lines import is_number, is_unbalanced, unquoted
from .._text.reading import Draft, Reading, notation
from .._text.table_checks import doubt_names
from .._text.text import Text

TITLE = "edges joined by dashes or arrows"

_ARROW = r"<[-=]++>?|(?<![-=])[-=]++>|-{2,}|[→←↔⟶⟵⟷⇒⇔—]"
_SPACED_LINK = rf"{_ARROW}|(?<=\s)[-–−~](?=\s)"
_ANY_LINK = rf"{_ARROW}|[-–−]"
_SHIELDED = r'"[^"]*"|\([^()]*\)|\$[^$]*\$'
"""No link or separator is looked for in these."""
_PLAIN_ROW = (
    r"\w[\w.]*+(?:--|->)\w[\w.]*+|"
    r'("[^"]*"|\([^()]*\)|[^\s",;]+)\s+(?:--?|->)\s+("[^"]*"|\([^()]*\)|[^\s",;]+(?<!:))'
    r"(?:\s+[-+]?[\d.][\d.eE+-]*)*(?:\s+[{#].*)?"
)
"""The table reads lines like these, with their further columns."""
_GLANCE = 200


class _Walk(NamedTuple):
    names: list[str]
    links: list[str]
    at: int
    remark: str = ""
    """A weight or a label."""


def grammar(reading: Reading) -> Iterator[Graph]:
    text = reading.text
    sample = re.sub(_SHIELDED, "_", "\n".join(text.sample))
    if not re.search(_ANY_LINK, sample):
        return
    spaced = bool(re.search(_SPACED_LINK, sample))
    link = _SPACED_LINK if spaced else _ANY_LINK
    if not reading.asked and _is_a_table(text, link):
        return
    # With a separator, a table may have arrows in its cells.
    everywhere = spaced and all(re.search(link, line) for line in text.sample)
    reading.confirm(everywhere and text.separator in " ;")
    # A long edge list with hyphens in its names is known by its start.
    for lines in (text.lines[:_GLANCE], text.lines)[len(text.lines) <= _GLANCE :]:
        by_line = [_walks(reading, line.text, line.at, link) for line in lines]
        if not reading.asked and not _believed(reading, by_line, spaced):
            return
    walks = [walk for line in by_line for walk in line]
    draft = reading.draft()
    if len(walks) > 1 and named_ends(walks[0].names) == (0, 1) and len(walks[0].names[0]) > 3:
        heading = walks[0].names
        walks = walks[all(name not in heading for walk in walks[1:] for name in walk.names) :]
    _refuse_dashed_names(draft, walks)
    for walk in _with_weights(reading, walks):
        _add(draft, walk)
    _refuse_run_together(draft, link)
    doubt_names(draft)
    yield draft.build()


def _is_a_table(text: Text, link: str) -> bool:
    linked = [line for line in text.sample if re.search(link, line)]
    if 2 * len(linked) < len(text.sample) and len(text.sample[-1].split()) > 1:
        return True
    plain = all(re.fullmatch(_PLAIN_ROW, line.strip()) for line in linked[len(linked) > 1 :])
    try:
        rows = [row.cells for row in text.rows if len(row.cells) > 1]
    except InputError:
        return False
    if plain:
        titles = min(len(text.sample) - len(linked), 10)
        return len(set(map(len, rows[titles:] if len(rows) > titles else rows))) == 1
    # Between two names that recur, a hyphen is part of a name.
    paired = link == _ANY_LINK and rows and all(len(cells) == 2 for cells in rows)
    names = [name for cells in rows for name in cells if "-" in name] if paired else []
    return len(set(names)) < len(names) and not is_number(rows[-1][1])


def _walks(reading: Reading, line: str, at: int, link: str) -> list[_Walk]:
    """Those of one line. The work is done on a copy in which the shielded parts are blanked."""
    mask = re.sub(_SHIELDED, lambda match: "_" * len(match[0]), line)
    mask = re.split(r"\s(?:#|//)", mask)[0].rstrip(" .")
    mask = re.sub(r"^(?i:edges?|[-*•]|\d+[.)])(?::\s*|\s+)(?=\w.*[-–−—>→↔])", _blanked, mask)
    mask = re.sub(r"^[\[{](?=.*[\]}]$)|(?<=.)[\]}]$" if mask[:1] in "[{" else "$^", " ", mask)
    walks = []
    for start, end in _statements(mask, link):
        remark = re.search(r":\s+(\S.*)|:(-?[\d.]+)$", mask[start:end])
        stop = start + remark.start() if remark else end
        cuts = [m.span() for m in re.compile(link).finditer(mask, start, stop)]
        bounds = [start, *(bound for cut in cuts for bound in cut), stop]
        names = [line[a:b].strip() for a, b in zip(bounds[::2], bounds[1::2], strict=True)]
        for name in names:
            if (
                not name
                or is_unbalanced(name)
                or re.search(r'^[^"$]*(?:[<>|={}\\]|\s[\[&]|:$)', name)
            ):
                hint = "put quotes round an odd name; DOT and Mermaid need their opening line"
                cause = (
                    f"'{name[:40]}' is not a name" if name else "a link needs a name at each end"
                )
                raise reading.error(cause, at + start, hint)
        said = line[start + remark.start() + 1 : end].strip() if remark else ""
        walks.append(_Walk(names, [line[a:b] for a, b in cuts], at + start, said))
    if len(walks) > 1 and not all(walk.links for walk in walks):
        raise reading.error("this line mixes edges with other words", at)
    return walks


def _blanked(match: re.Match[str]) -> str:
    return " " * len(match[0])


def _statements(mask: str, link: str) -> Iterator[tuple[int, int]]:
    for part in re.finditer(r"[^,;\s](?:[^,;]*[^,;\s])?", mask):
        pieces = list(re.finditer(r"\S+", part[0]))
        # In `1-2 2-3` the spaces part edges; in `New York -- Boston` they do not.
        if all(re.search(rf"[\w_](?:{link})[\w_]", piece[0]) for piece in pieces):
            yield from ((part.start() + p.start(), part.start() + p.end()) for p in pieces)
        else:
            yield part.span()


def _believed(reading: Reading, by_line: list[list[_Walk]], spaced: bool) -> bool:
    """Names have hyphens too: `a-1 b-2` may be one edge."""
    walks = [walk for line in by_line for walk in line if walk.links]
    if not walks:
        return False
    hyphens = all(link in "-–−" for walk in walks for link in walk.links)
    chained = not {w.names[0] for w in walks}.isdisjoint(w.names[-1].split()[0] for w in walks)
    if all(len(line) == 2 for line in by_line):
        ends = [name for walk in walks for name in walk.names]
        alike = all(map(str.isdecimal, ends)) or all(len(n) == 1 and n.isalpha() for n in ends)
        chained |= alike and len(set(ends)) < len(ends)
        recurring = len({tuple(walk.names) for walk in walks}) < len(walks)
        reading.confirm(not recurring and (chained or not hyphens))
        return not recurring or (not hyphens and bool(re.search("[,;] ", reading.text.sample[0])))
    if (
        hyphens
        and not spaced
        and any(" " in name or "\t" in name for w in walks for name in w.names)
    ):
        weighted = all(re.fullmatch(r"\S+:?\s+\(?-?[\d.]+\)?", w.names[-1]) for w in walks)
        weighted = weighted and all(len(n.split()) == 1 for w in walks for n in w.names[:-1])
        reading.confirm(weighted and chained)
        return weighted
    if any("\t" in name for walk in walks for name in walk.names[:-1]):
        return False
    reading.confirm(spaced or chained or len(walks) > 2)
    return True


def _with_weights(reading: Reading, walks: list[_Walk]) -> list[_Walk]:
    """A number after the last name is a weight if all have one more than any other name."""
    pattern = r"(.+)\s\(?(-?\d[\d.eE+-]*)\)?"
    most = max((_numbers_after(name) for walk in walks for name in walk.names[:-1]), default=0)
    if any(_numbers_after(walk.names[-1]) <= most for walk in walks if walk.links):
        return walks
    weighted = []
    for walk in walks:
        if walk.links and (match := re.fullmatch(pattern, walk.names[-1])):
            walk = walk._replace(names=[*walk.names[:-1], match[1].rstrip()], remark=match[2])
        weighted.append(walk)
    return weighted


def _numbers_after(name: str) -> int:
    later = reversed(name.split()[1:]) if not re.fullmatch(_SHIELDED, name) else ()
    return len(list(takewhile(lambda word: is_number(word.strip("()")), later)))


def _add(draft: Draft, walk: _Walk) -> None:
    names = [draft.mention(unquoted(name), walk.at).id for name in walk.names]
    for (u, v), link in zip(pairwise(names), walk.links, strict=True):
        backward, forward = link[0] in "<←↔⟵⟷⇔", link[-1] in ">→↔⟶⟷⇒⇔"
        ends = (v, u) if backward and not forward else (u, v)
        weight = walk.remark if is_number(walk.remark) else ""
        edge = draft.join(*ends, walk.at, directed=forward or backward, weight=weight)
        edge.label = unquoted(walk.remark) if walk.remark and not weight else None
        if forward and backward:
            edge.arrows = "both"


def _refuse_dashed_names(draft: Draft, walks: list[_Walk]) -> None:
    if walks and all("-" in walk.links and len(set(walk.links)) > 1 for walk in walks):
        cause = "a dash beside an arrow may be a link or a part of a name"
        raise draft.error(cause, walks[0].at, "put quotes round the names")


def _refuse_run_together(draft: Draft, link: str) -> None:
    """`b 3` beside `b`, or `b c` beside both, is hardly a name; nor is a sentence on no edge."""
    names = {vertex.id for vertex in draft.vertices}
    joined = {name for edge in draft.edges for name in edge.id}
    for vertex in draft.vertices:
        first, *rest = vertex.id.split() or [""]
        known = first in names and all(w in names or is_number(w.strip("()")) for w in rest)
        known |= bool(rest) and is_number(rest[-1]) and vertex.id.rsplit(None, 1)[0] in names
        if vertex.id not in joined and (rest or re.search(_ANY_LINK, vertex.id)):
            cause = f"'{vertex.id[:40]}' is not an edge"
            raise draft.error(cause, vertex.where, "put # before a title")
        if rest and known:
            cause = f"'{vertex.id[:40]}' may be one name or several"
            raise draft.error(cause, vertex.where, "give a weight to every edge or to none")
    if isolated := [name for name in names if name not in joined]:
        draft.doubt(f"a line with one name is taken as a vertex: {', '.join(sorted(isolated)[:8])}")


FORMAT = notation(grammar, TITLE, description="typed edges: 1-2, 2-3 or A --> B or a - b - c")
