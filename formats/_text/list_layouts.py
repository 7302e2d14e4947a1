"""The layouts of adjacency lists, each with the evidence that it needs to be believed."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from ...pipeline.io.adjacency import unanswered
from .lines import Line, Row, is_count, is_unbalanced, unquoted
from .reading import Reading

_MARKED = r'("[^"]*"|[^:"]*?[^:"\s])\s*+(:|(?<!-)-++>|→)(\s*+)(.*?)[;,.]?'
_GROUP = r"\([^()]*\)|\{[^{}]*\}"
_TITLE = r"(?i)graph \d+\b[^:]*:?"
_WEIGHTED = r"\(?(.+?)\s*[(:=, ]\s*(-?\d+(?:\.\d+)?)\)?"
_GLANCE = 200
_NO_NEIGHBOURS = ("-", "none", "∅")


class Entry(NamedTuple):
    head: str
    neighbours: list[str]
    at: int
    data: Sequence[str | dict[str, Any]] = ()
    """For each neighbour a weight, or the edge's attributes."""


@dataclass
class Listing:
    """The lists of one graph."""

    entries: list[Entry]
    directed: bool = False
    """Whether lists that are not mutual stand for arcs."""

    @cached_property
    def lists(self) -> dict[str, list[str]]:
        lists: dict[str, list[str]] = {}
        for entry in self.entries:
            lists.setdefault(entry.head, []).extend(entry.neighbours)
        return lists

    @cached_property
    def closed(self) -> bool:
        """Whether every vertex has one list."""
        named = (w for entry in self.entries for w in entry.neighbours)
        return len(self.lists) == len(self.entries) and all(w in self.lists for w in named)

    @cached_property
    def mutual(self) -> bool:
        return self.closed and any(self.lists.values()) and not unanswered(self.lists)

    @cached_property
    def simple(self) -> bool:
        return all(len({v, *ring}) == len(ring) + 1 for v, ring in self.lists.items())


def listings(reading: Reading) -> list[Listing]:
    """One for each graph, or none if the text is no such list."""
    return _marked(reading) or _multiline(reading) or _bare(reading)


def _marked(reading: Reading) -> list[Listing]:
    """`a: b c` or `a -> b, c`."""
    text = reading.text
    if not text.sample or not re.fullmatch(_MARKED, _uncommented(text.sample[-1])):
        return []
    single = all(re.fullmatch(r"\S++\s++-++>\s++[^\s,]++", line) for line in text.sample)
    if single and len(text.lines) > _GLANCE and not reading.asked:
        return []
    lines = [Line(_uncommented(s), at) for s, at in text.lines if not re.fullmatch(_TITLE, s)]
    lines = lines[bool(lines and re.fullmatch(r"\d+(\s+\d+)?", lines[0].text)) :]  # The counts.
    found = [(m, line.at) for line in lines if (m := re.fullmatch(_MARKED, line.text))]
    if not found or 2 * len(found) <= len(lines):
        return []
    arrows = any(match[2] != ":" for match, _ in found)
    heads = [unquoted(re.sub(r"(?i)^(?:vertex|node) (?=\d+$)", "", m[1])) for m, _ in found]
    # Where vertices are tuples or sets, brackets and the commas in them are part of a name.
    nested = any(head[:1] in ("(", "{") for head in heads)
    commas = any("," in (re.sub(_GROUP, "", m[4]) if nested else m[4]) for m, _ in found)
    known = set(heads)
    entries = [
        Entry(head, _neighbours(match[4], known, commas, nested), at)
        for head, (match, at) in zip(heads, found, strict=True)
    ]
    entries = _with_weights(entries, known)
    graphs = [Listing(part, arrows) for part in _by_graph(reading, entries)]
    named = [w for entry in entries for w in entry.neighbours]
    mutual = all(graph.mutual for graph in graphs)
    if any(map(is_unbalanced, {*heads, *named})):
        return []
    if not (mutual or reading.asked):
        several = any(len(entry.neighbours) > 1 for entry in entries)
        chained = any(re.search("-[->]|<-|→", match[4]) for match, _ in found)
        linked = not known.isdisjoint(named) or len(set(named)) < len(named)
        spaced = all(match[3] or not match[4] for match, _ in found)
        if arrows and (chained or not several or not (commas or graphs[0].closed)):
            return []  # These are typed edges.
        if not linked and not (spaced and all(len(w) <= 3 or is_count(w) for w in named)):
            return []
        hyphens = any(re.search("[-–—→]", name) for name in (*heads, *named))
        if (hyphens or not (spaced or arrows)) and known.isdisjoint(named):
            return []
        reading.confirm(spaced and (commas or not arrows or not all(graphs[0].lists.values())))
    reading.confirm(mutual)
    for line in lines if len(found) < len(lines) else ():
        if not re.fullmatch(_MARKED, line.text):
            raise reading.error("this line is not a vertex with its neighbours", line.at)
    if (
        not (commas or nested)
        and any(" " in head for head in heads)
        and not known.issuperset(named)
    ):
        cause = "names have spaces, so it is not clear where one neighbour ends"
        raise reading.error(cause, found[0][1], "put commas between the neighbours")
    return graphs


def _uncommented(line: str) -> str:
    return re.split(r"\s#", line)[0].strip() if "#" in line else line.strip()


def _neighbours(text: str, heads: set[str], commas: bool, nested: bool) -> list[str]:
    if re.fullmatch(r"\[.*\]", text) or (not nested and re.fullmatch(_GROUP, text)):
        text = text[1:-1]
    if text in heads:
        return [text]
    if text.lower() in _NO_NEIGHBOURS:
        return []
    gap = "," if commas else "\t" if "\t" in text else " "
    names = re.findall(rf'(?:"[^"]*"|{_GROUP}|[^{gap}])+', re.sub(r"(?<!-)-++>|→", gap, text))
    return [unquoted(name) for name in names if name.strip()]


def _with_weights(entries: list[Entry], heads: set[str]) -> list[Entry]:
    """`a: b(3), c(2)`, if every neighbour is written so."""
    if any(w in heads for entry in entries for w in entry.neighbours):
        return entries
    weighted = []
    for entry in entries:
        matches = [m for w in entry.neighbours if (m := re.fullmatch(_WEIGHTED, w))]
        if len(matches) < len(entry.neighbours):
            return entries
        names = [unquoted(match[1]) for match in matches]
        weighted.append(Entry(entry.head, names, entry.at, [match[2] for match in matches]))
    return weighted if any(w in heads for e in weighted for w in e.neighbours) else entries


def _by_graph(reading: Reading, entries: list[Entry]) -> Iterator[list[Entry]]:
    """A new graph starts where the first vertex comes again, after an empty line or a title."""
    start = 0
    for i in range(1, len(entries)):
        if entries[i].head == entries[0].head:
            between = reading.text.whole[entries[i - 1].at : entries[i].at]
            if between.count("\n") > 1:
                yield entries[start:i]
                start = i
    yield entries[start:]


def _multiline(reading: Reading) -> list[Listing]:
    """networkx's other layout: a vertex and its degree, and then a line for each neighbour."""
    if not any(re.fullmatch(r"\S+ \{.*", line) for line in reading.text.sample):
        return []
    rows, entries, i = reading.text.rows, [], 0
    while i < len(rows):
        cells = rows[i].cells
        if len(cells) != 2 or not is_count(cells[1]):
            return []
        listed = rows[i + 1 : i + 1 + int(cells[1])]
        if len(listed) < int(cells[1]) or any(len(row.cells) != 1 for row in listed):
            return []
        names, data = [row.cells[0] for row in listed], [row.attributes or {} for row in listed]
        entries.append(Entry(cells[0], names, rows[i].at, data))
        i += 1 + len(listed)
    reading.confirm()
    return [Listing(entries, directed=_is_mixed(Listing(entries)))]


def _bare(reading: Reading) -> list[Listing]:
    """Nothing marks these, so they have to be complete, and must not pass for an edge list."""
    rows = reading.text.rows
    by_networkx = bool(re.match(r"#.*\n# GMT ", reading.text.whole))
    if not (reading.asked or by_networkx or len(rows) < _GLANCE or _may_be_lists(reading, rows)):
        return []
    if not rows or any(row.attributes or row.directed for row in rows):
        return []
    as_written = Listing(
        _entries(rows), directed=by_networkx and _is_mixed(Listing(_entries(rows)))
    )
    widths = {len(entry.neighbours) for entry in as_written.entries}
    for graphs in _mutual_layouts(reading, rows):
        if all(graph.mutual and (graph.simple or len(widths) > 1) for graph in graphs):
            # Two cells a row make an edge list too, with no more than each edge twice.
            if max(widths) > 1 or graphs[0].entries != as_written.entries or reading.asked:
                reading.confirm(max(widths) > 1 or not reading.text.separator.isspace())
                return graphs
            return []
    if by_networkx or reading.asked:
        reading.confirm()
        return [as_written]
    if max(widths) < 2 or not as_written.closed or not as_written.simple:
        return []
    arcs = sum(map(len, as_written.lists.values()))
    answered = arcs - len(unanswered(as_written.lists))
    if answered:
        reading.confirm(len(rows) > 3 and (min(widths) > 2 or answered >= 0.75 * arcs))
        return [as_written] if reading.confirmed else []
    return [] if widths == {2} else [as_written]  # Or it is a cycle with weights.


def _may_be_lists(reading: Reading, rows: list[Row]) -> bool:
    """A quick look at the start, which spares a long edge list all the rest."""
    start = [row.cells for row in rows[1:_GLANCE]]
    if all(len(cells) == 2 and not re.search("[,;|]", cells[1]) for cells in start):
        return False
    distinct = len({cells[0] for cells in start}) == len(start) or "\n\n" in reading.text.whole
    heads = {"0", "", *(row.cells[0] for row in rows)} if distinct else set()
    if distinct and all(heads.issuperset(cells[2:]) for cells in start):
        return True
    # Without heads, the vertices of the third row have to name it in turn.
    named = [int(cell) for cell in rows[2].cells if is_count(cell)]
    return len(named) == len(rows[2].cells) and any(
        all(0 <= w - shift < len(rows) and str(2 + shift) in rows[w - shift].cells for w in named)
        for shift in (-1, 0, 1)
    )


def _mutual_layouts(reading: Reading, rows: list[Row]) -> Iterator[list[Listing]]:
    """Ways to read the rows, which are believed only if their lists turn out to be mutual."""
    yield [Listing(part) for part in _by_graph(reading, _entries(rows))]
    yield from ([Listing(entries)] for entries in _variants(reading, rows))
    first = rows[0].cells
    counted = len(first) <= 2 and first[0] == str(len(rows) - 1)
    if len(rows) > 2 and (counted or not any(map(is_count, first))):  # A count, or a header.
        yield [Listing(_entries(rows[1:]))]
        if len(first) != 2 or not counted:  # Or it is METIS, which checks both counts.
            yield from ([Listing(entries)] for entries in _variants(reading, rows[1:]))


def _variants(reading: Reading, rows: list[Row]) -> Iterator[list[Entry]]:
    entries = _entries(rows)
    if reading.text.separator != " " and all(len(row.cells) <= 2 for row in rows):
        cells = ["".join(entry.neighbours).strip("[]") for entry in entries]
        gap = r"\s*[,;|]\s*" if any(re.search("[,;|]", cell) for cell in cells) else r"\s+"
        lists = [[unquoted(name) for name in re.split(gap, cell) if name] for cell in cells]
        if any(len(names) > 1 for names in lists):
            yield [e._replace(neighbours=names) for e, names in zip(entries, lists, strict=True)]
    if all(entry.neighbours[-1:] == ["0"] for entry in entries):  # A zero ends each list.
        yield [e._replace(neighbours=e.neighbours[:-1]) for e in entries]
    if all(e.neighbours[:1] == [str(len(e.neighbours) - 1)] for e in entries):  # The degree.
        yield [e._replace(neighbours=e.neighbours[1:]) for e in entries]
    for low in (0, 1):  # The number of the line is the vertex.
        yield [Entry(str(v), row.cells, row.at) for v, row in enumerate(rows, low)]


def _entries(rows: list[Row]) -> list[Entry]:
    return [Entry(row.cells[0], list(filter(None, row.cells[1:])), row.at) for row in rows]


def _is_mixed(listing: Listing) -> bool:
    """networkx lists an undirected edge once, so an answer shows a digraph."""
    return any(
        v in listing.lists.get(w, ()) for v, ring in listing.lists.items() for w in ring if v != w
    )
