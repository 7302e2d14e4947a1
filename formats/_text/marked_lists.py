"""Finds adjacency lists in which a colon or an arrow follows each vertex."""

from __future__ import annotations

import re
from typing import NamedTuple

from .lines import GLANCE, Line, is_count, is_unbalanced, unquoted
from .listing import Entry, Listing, by_graph
from .reading import Reading

_MARKED = r'("[^"]*"|[^:"]*?[^:"\s])\s*+(:|(?<!-)-++>|→)(\s*+)(.*?)[;,.]?'
_GROUP = r"\([^()]*\)|\{[^{}]*\}"
_COUNTS = r"\d{1,9}(?:\s+\d+)?"
_TITLE = r"(?i)graph \d+\b[^:]*:?"
_WEIGHTED = r"\(?(.+?)\s*[(:=, ]\s*(-?\d+(?:\.\d+)?)\)?"
_NO_NEIGHBOURS = ("-", "none", "∅")


class _Marked(NamedTuple):
    head: str
    mark: str
    spaced: bool
    rest: str
    at: int


def marked_lists(reading: Reading) -> list[Listing]:
    """`a: b c` or `a -> b, c`. One listing for each graph; none if the text is not so."""
    text = reading.text
    if not text.sample or not _cut(Line(text.sample[-1], 0)):
        return []
    single = all(re.fullmatch(r"\S++\s++-++>\s++[^\s,]++", line) for line in text.sample)
    if single and len(text.lines) > GLANCE and not reading.asked:
        return []
    lines = [line for line in text.lines if not re.fullmatch(_TITLE, line.text)]
    counts = lines.pop(0) if lines and re.fullmatch(_COUNTS, lines[0].text) else None
    cuts = list(map(_cut, lines))
    found = list(filter(None, cuts))
    if 2 * len(found) <= len(lines):
        return []
    entries, commas = _entries(found)
    graphs = [Listing(part, found[0].mark != ":") for part in by_graph(reading, entries)]
    names = {name for entry in entries for name in (entry.head, *entry.neighbours)}
    if any(map(is_unbalanced, names)):
        return []
    reading.confirm(all(graph.mutual for graph in graphs))
    if not (reading.confirmed or reading.asked or _believed(reading, found, entries, commas)):
        return []
    if None in cuts:
        stray = lines[cuts.index(None)]
        raise reading.error("this line is not a vertex with its neighbours", stray.at)
    heads = {entry.head for entry in entries}
    if not commas and names != heads and any(re.match(r"[^({].* ", head) for head in heads):
        cause = "names have spaces, so it is not clear where one neighbour ends"
        raise reading.error(cause, found[0].at, "put commas between the neighbours")
    if counts:
        reading.draft().require_count(int(counts.text.split()[0]), len(names), "vertex", counts.at)
    return graphs


def _cut(line: Line) -> _Marked | None:
    match = re.fullmatch(_MARKED, _uncommented(line.text))
    if not match:
        return None
    head = unquoted(re.sub(r"(?i)^(?:vertex|node) (?=\d+$)", "", match[1]))
    return _Marked(head, match[2], bool(match[3] or not match[4]), match[4], line.at)


def _entries(found: list[_Marked]) -> tuple[list[Entry], bool]:
    """And whether commas part the neighbours."""
    heads = {line.head for line in found}
    # Where vertices are tuples or sets, brackets and the commas in them are part of a name.
    nested = any(head.startswith(("(", "{")) for head in heads)
    commas = any("," in (re.sub(_GROUP, "", line.rest) if nested else line.rest) for line in found)
    entries = [Entry(s.head, _neighbours(s.rest, heads, commas, nested), s.at) for s in found]
    return _with_weights(entries, heads), commas


def _believed(reading: Reading, found: list[_Marked], entries: list[Entry], commas: bool) -> bool:
    """For lists that are not mutual. Typed edges, notes and names such as `a:1` look like them."""
    listing, named = Listing(entries), [w for entry in entries for w in entry.neighbours]
    arrows, spaced = found[0].mark != ":", all(line.spaced for line in found)
    if arrows:
        fanning = any(len(entry.neighbours) > 1 for entry in entries)
        chained = any(re.search("-[->]|<-|→", line.rest) for line in found)
        if chained or not fanning or not (commas or listing.closed):
            return False
    if listing.lists.keys().isdisjoint(named):  # So they would be stars.
        hyphens = any(re.search("[-–—→]", name) for name in (*listing.lists, *named))
        shared = len(set(named)) < len(named)
        short = spaced and all(len(name) <= 3 or is_count(name) for name in named)
        pairs = len(listing.lists) > 2 and all(len(ring) == 2 for ring in listing.lists.values())
        if pairs and shared and spaced:
            reading.confirm()
            cause = "each line may name an edge and its ends, or a vertex and its neighbours"
            raise reading.error(cause, entries[0].at, "for neighbours, say --from adjlist")
        if hyphens or not (spaced or arrows) or not (shared or short):
            return False
    reading.confirm(spaced and (commas or not arrows or not all(listing.lists.values())))
    return True


def _uncommented(line: str) -> str:
    return re.split(r"\s#", line)[0].strip() if "#" in line else line.strip()


def _neighbours(text: str, heads: set[str], commas: bool, nested: bool) -> list[str]:
    if re.fullmatch(r"\[.*\]", text) or (not nested and re.fullmatch(_GROUP, text)):
        commas = commas and (text[0] != "{" or "," in text or text[1:-1] in heads)  # As in DOT.
        text = text[1:-1]
    text = re.sub(r"(?:^|-> *)(?:NULL|None|nil)$", "", text).strip()  # A linked list ends so.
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
