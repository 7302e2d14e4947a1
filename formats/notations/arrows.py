"""Edges as people type them: `1-2, 2-3`, `A --> B`, or chains such as `a - b - c`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise, takewhile

from ...pipeline.io.columns import named_ends
from ...pipeline.ir.graph import Graph
from ...pipeline.report.errors import InputError
from ...pipeline.report.phrases import listing
from .._text.lines import GLANCE, is_number, unquoted
from .._text.reading import Draft, Reading, notation
from .._text.table_checks import doubt_names
from .._text.text import Text
from .._text.walks import ANY_LINK, CLEAR_LINK, SHIELDED, Walk, walks_in

TITLE = "edges joined by dashes or arrows"

_PLAIN_ROW = (
    r"\w[\w.]*+(?:--|->)\w[\w.]*+|"
    r'("[^"]*"|\([^()]*\)|[^\s",;]+)\s+(?:--?|->)\s+("[^"]*"|\([^()]*\)|[^\s",;]+(?<!:))'
    r"(?:\s+[-+]?[\d.][\d.eE+-]*)*(?:\s+[{#].*)?"
)
"""The table reads lines like these, with their further columns."""


def grammar(reading: Reading) -> Iterator[Graph]:
    text = reading.text
    sample = re.sub(SHIELDED, "_", "\n".join(text.sample))
    clear = bool(re.search(CLEAR_LINK, sample))
    link = CLEAR_LINK if clear else ANY_LINK
    if not re.search(link, sample) or (not reading.asked and _is_a_table(text, link)):
        return
    # With a separator, a table may have arrows in its cells.
    everywhere = clear and all(re.search(link, line) for line in text.sample)
    reading.confirm(everywhere and text.separator in " ;")
    by_line = [walks_in(reading, line, link) for line in text.lines[:GLANCE]]
    if not reading.asked and not _believed(reading, by_line, clear):
        return
    by_line += [walks_in(reading, line, link) for line in text.lines[GLANCE:]]
    draft = reading.draft()
    walks = _without_heading(draft, [walk for line in by_line for walk in line])
    if all(walk.names[-1] in ("NULL", "None", "nil") for walk in walks) and not reading.asked:
        raise draft.error("these are linked lists, not chains", walks[0].at, "say --from adjlist")
    _refuse_dashed_names(draft, walks)
    for walk in _with_weights(walks):
        _add(draft, walk)
    quoted = {unquoted(name) for walk in walks for name in walk.names if unquoted(name) != name}
    _refuse_run_together(draft, quoted)
    doubt_names(draft)
    yield draft.build()


def _is_a_table(text: Text, link: str) -> bool:
    """Whether the text is better left to the plain notation. Its first row may be a header."""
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
    paired = link == ANY_LINK and rows and all(len(cells) == 2 for cells in rows)
    names = [name for cells in rows for name in cells if "-" in name] if paired else []
    return len(set(names)) < len(names) and not is_number(rows[-1][1])


def _believed(reading: Reading, by_line: list[list[Walk]], clear: bool) -> bool:
    """Names have hyphens too: `a-1 b-2` may be one edge."""
    walks = [walk for line in by_line for walk in line if walk.links]
    if not walks:
        return False
    hyphens = all(link in "-–−" for walk in walks for link in walk.links)
    chained = not {w.names[0] for w in walks}.isdisjoint(w.names[-1].split()[0] for w in walks)
    if all(len(line) == 2 for line in by_line):
        return _believed_in_twos(reading, walks, hyphens, chained)
    before_links = [name for walk in walks for name in walk.names[:-1]]
    if hyphens and not clear and any(len(name.split()) > 1 for w in walks for name in w.names):
        weighted = all(re.fullmatch(r"\S+\s+\(?-?[\d.]+\)?", w.names[-1]) for w in walks)
        weighted = weighted and all(len(name.split()) == 1 for name in before_links)
        reading.confirm(weighted and chained)
        return weighted
    if any("\t" in name for name in before_links):
        return False
    reading.confirm(clear or chained or len(walks) > 2)
    return True


def _believed_in_twos(reading: Reading, walks: list[Walk], hyphens: bool, chained: bool) -> bool:
    """Two on each line may be the ends of an edge. Ends recur whole, and edges do not."""
    if len({tuple(walk.names) for walk in walks}) < len(walks):
        return not hyphens and bool(re.search("[,;] ", reading.text.sample[0]))
    ends = [name for walk in walks for name in walk.names]
    alike = all(map(str.isdecimal, ends)) or all(len(end) == 1 and end.isalpha() for end in ends)
    reading.confirm(chained or not hyphens or (alike and len(set(ends)) < len(ends)))
    return True


def _without_heading(draft: Draft, walks: list[Walk]) -> list[Walk]:
    """That is `source -> target`, or a title above numbered vertices."""
    if len(walks) < 2:
        return walks
    first, others = walks[0].names, {name for walk in walks[1:] for name in walk.names}
    header = named_ends(first) == (0, 1) and len(first[0]) > 3 and others.isdisjoint(first)
    title = len(first) == 1 and not is_number(first[0]) and all(map(is_number, others))
    if header or title:
        draft.warn(f"skipped as a title: {' '.join(first)[:60]!r}")
        return walks[1:]
    return walks


def _with_weights(walks: list[Walk]) -> list[Walk]:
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
    later = reversed(name.split()[1:]) if not re.fullmatch(SHIELDED, name) else ()
    return len(list(takewhile(lambda word: is_number(word.strip("()")), later)))


def _add(draft: Draft, walk: Walk) -> None:
    names = [draft.mention(unquoted(name), walk.at).id for name in walk.names]
    for (u, v), link in zip(pairwise(names), walk.links, strict=True):
        backward, forward = link[0] in "<←↔⟵⟷⇔", link[-1] in ">→↔⟶⟷⇒⇔"
        ends = (v, u) if backward and not forward else (u, v)
        weight = walk.remark if is_number(walk.remark) else ""
        edge = draft.join(*ends, walk.at, directed=forward or backward, weight=weight)
        edge.label = unquoted(walk.remark) if walk.remark and not weight else None
        if forward and backward:
            edge.arrows = "both"


def _refuse_dashed_names(draft: Draft, walks: list[Walk]) -> None:
    if walks and all("-" in walk.links and len(set(walk.links)) > 1 for walk in walks):
        cause = "a dash beside an arrow may be a link or a part of a name"
        raise draft.error(cause, walks[0].at, "put quotes round the names")


def _refuse_run_together(draft: Draft, quoted: set[str]) -> None:
    """`b 3` beside `b`, or `b c` beside both, is hardly a name; nor is a sentence on no edge."""
    names = {vertex.id for vertex in draft.vertices}
    joined = {name for edge in draft.edges for name in edge.id}
    for vertex in draft.vertices:
        first, *rest = vertex.id.split() or [""]
        known = first in names and all(w in names or is_number(w.strip("()")) for w in rest)
        known |= bool(rest) and is_number(rest[-1]) and vertex.id.rsplit(None, 1)[0] in names
        known |= all(word.isdecimal() or len(word) == 1 for word in (first, *rest))
        if vertex.id not in joined and (rest or re.search(ANY_LINK, vertex.id)):
            cause = f"'{vertex.id[:40]}' is not an edge"
            raise draft.error(cause, vertex.where, "put # before a title")
        if rest and known and vertex.id not in quoted:
            cause = f"'{vertex.id[:40]}' may be one name or several"
            raise draft.error(
                cause, vertex.where, "put quotes round a name; give all edges a weight, or none"
            )
    if isolated := [repr(vertex.id) for vertex in draft.vertices if vertex.id not in joined]:
        draft.doubt(f"a line with one name is taken as a vertex: {listing(isolated)}")


FORMAT = notation(grammar, TITLE, description="typed edges: 1-2, 2-3 or A --> B or a - b - c")
