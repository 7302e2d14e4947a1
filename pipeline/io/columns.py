"""Finds the two columns of a table that hold the ends of its edges."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import combinations

from ..report.phrases import listing, series
from .found import Findings
from .source import ParseOptions

Ends = tuple[int, int]

_END = r"(?:node|vertex|end|id|name|v|n)"
_SOURCE = "source|src|from|start|tail|origin|parent"
_TARGET = "target|tgt|dst|dest|destination|to|end|head|child"
_HEADINGS = (
    (f"(?:{_SOURCE}){_END}*", f"(?:{_TARGET}){_END}*"),
    (f"{_END}+[1a]", f"{_END}+[2b]"),
    ("u", "v"),
)
_MEASURE = (
    "weight|length|distance|dist|cost|capacity|count|value|km|time|timestamp|date|year"
    "|lat|latitude|lon|lng|longitude|colou?r"
)
_NO_END = rf"(?:unnamed\d*|index|{_MEASURE})?"
"""Headings of columns that hold no vertices."""
_MOST_COLUMNS = 24
"""Ends further to the right have to be named."""


def named_ends(header: Sequence[str]) -> Ends | None:
    """The columns whose headings say that they are the ends, as `from` and `to` do."""
    if len(header) < 2 or not any(re.search(r"[^\W\d]", cell) for cell in header):
        return None  # Every sample line is asked, and most hold only numbers.
    words = list(map(_word, header))
    for patterns in _HEADINGS:
        source, target = ([i for i, w in enumerate(words) if re.fullmatch(p, w)] for p in patterns)
        if source and target and not _go_on_counting(words, target[0]):
            return source[0], target[0]
    return None


def _go_on_counting(words: list[str], i: int) -> bool:
    """V1, V2, V3 is how R names any columns."""
    return words[i].endswith("2") and words[i][:-1] + "3" in words


def are_twins(first: str, second: str) -> bool:
    """Whether two headings name one kind of thing twice: `city_a` and `city_b`."""
    for one, other in ((_SOURCE, _TARGET), ("1|a|first|left", "2|b|second|right")):
        stems = _stems(_word(first), one) & _stems(_word(second), other)
        if any(not re.fullmatch(f"{_MEASURE}|.?", stem) for stem in stems):
            return True
    return False


def counts_up(names: Sequence[str]) -> bool:
    """Whether they are 0, 1, 2 and so on, or 1, 2, 3."""
    first = 0 if names and names[0] == "0" else 1
    return all(name == str(k) for k, name in enumerate(names, first))


def _stems(word: str, marks: str) -> set[str]:
    matches = (re.fullmatch(p, word) for p in (f"(?:{marks})(.*)", f"(.*?)(?:{marks})"))
    return {match[1] for match in matches if match}


def _word(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.lower())[:40]


class Columns:
    """The cells of a table, column by column, with the header if it has one."""

    def __init__(self, header: Sequence[str] | None, cells: Sequence[Sequence[str]]) -> None:
        self.header, self.cells = header, cells
        self._names = [set(column) - {""} for column in cells[:_MOST_COLUMNS]]

    def ends(self, found: Findings, options: ParseOptions, where: object = None) -> Ends:
        """Those that the options name, or else the only likely ones."""
        if len(self.cells) < 2:
            raise found.error("a table of edges needs two columns", where)
        if options.source_ is not None or options.target is not None:
            return self._chosen(found, options, where)
        pairs = self._likely()
        if len(pairs) != 1:
            ways = series((f"in {self.title(pair)}" for pair in pairs[:4]), "or") if pairs else ""
            cause = f"the ends of the edges may be {ways}" if ways else "no two columns hold ends"
            source, target = (self._option(i) for i in (pairs[-1] if pairs else (0, 1)))
            hint = f"name them, as in --set parse.source={source} --set parse.target={target}"
            raise found.error(cause, where, hint)
        return pairs[0]

    def title(self, ends: Ends) -> str:
        named = [repr(self.header[i]) if self.header and self.header[i] else i + 1 for i in ends]
        return "the columns {} and {}".format(*named)

    def is_plain(self, ends: Ends) -> bool:
        """Whether the headings or the cells show that these are the ends."""
        named = self.header and named_ends(self.header) == ends
        return bool(named) or self._are_twins(*ends) or self.share_names(*ends)

    def share_names(self, i: int, j: int) -> bool:
        """Whether a name stands in both, other than in a loop."""
        shared = set(self.cells[i]).intersection(filter(None, self.cells[j]))
        rows = zip(self.cells[i], self.cells[j], strict=True)
        return any(u != v and u in shared for u, v in rows)

    def numbers_the_rows(self, i: int) -> bool:
        return len(self.cells[i]) > 1 and counts_up(self.cells[i])

    def _option(self, i: int) -> str:
        plain = self.header and re.fullmatch(r"[^\W\d][\w.-]*", self.header[i])
        return plain[0] if plain else str(i + 1)

    def _chosen(self, found: Findings, options: ParseOptions, where: object) -> Ends:
        given = options.source_, options.target
        if None in given:
            raise found.error("parse.source and parse.target must be set together", None)
        header = list(self.header or ())
        folded = [heading.casefold() for heading in header]
        # pandas calls its columns 0, 1, 2: numbers are names if the header has them both.
        by_name = all(str(column) in header for column in given)
        ends = []
        for column in given:
            if isinstance(column, int) and not by_name and 1 <= column <= len(self.cells):
                ends.append(column - 1)
            elif str(column) in header:
                ends.append(header.index(str(column)))
            elif str(column).casefold() in folded:
                ends.append(folded.index(str(column).casefold()))
            else:
                known = listing(filter(None, header), 20) or f"1 to {len(self.cells)}"
                raise found.error(f"there is no column '{column}'", where, f"there are {known}")
        if ends[0] == ends[1]:
            raise found.error("parse.source and parse.target name the same column", where)
        return ends[0], ends[1]

    def _likely(self) -> list[Ends]:
        usable = self._usable()
        if self.header and (named := named_ends(self.header)):
            # `start` and `end` are as often times, beside two columns of vertices.
            times = _word(self.header[named[0]]) == "start" and min(named) >= 2
            return [named, (0, 1)] if times and self.share_names(0, 1) else [named]
        if len(usable) <= 2 or not self.cells[0]:
            return [(usable[0], usable[1])] if len(usable) >= 2 else []
        first = usable[0], usable[1]
        linked, numbered = self.share_names(*first), self.numbers_the_rows(usable[0])
        if self._are_twins(*first) or (linked and not numbered):
            return [first]
        twins = [pair for pair in combinations(usable, 2) if self._are_twins(*pair)]
        if len(twins) == 1 and (numbered or self.share_names(*twins[0])):
            return twins
        following = usable[1], usable[2]
        if numbered and self._follow_an_index(*following):
            return [first, following]
        if linked:
            return [first]
        rivals = list(self._rivals(usable, first))
        if numbered and len(rivals) == 1 and not self._is_numeric(rivals[0][0]):
            return rivals
        return [first, *(rivals or self._after_a_key(usable))]

    def _usable(self) -> list[int]:
        """The columns that could hold vertices, by their headings."""
        every = list(range(len(self._names)))
        if not self.header or len(every) <= 2:
            return every
        words = list(map(_word, self.header))
        places = {"x", "y", "z"} if {"x", "y"} <= set(words[1:]) else set()
        unfit = [i for i in every if re.fullmatch(_NO_END, words[i]) or words[i] in places]
        # `value,next,weight` still has its ends first, if they share names.
        if words[0] and words[1] and self.share_names(0, 1) and not self.numbers_the_rows(0):
            unfit = [i for i in unfit if i > 1 or words[i] in places]
        return [i for i in every if i not in unfit]

    def _rivals(self, usable: list[int], first: Ends) -> Iterator[Ends]:
        """Other pairs that share names, as the two ends of most graphs do."""
        # Numbers meet by chance, so they count only if the first columns are not wanted for them.
        spare = first != (0, 1) or any(map(self._is_no_vertex, first)) or self._is_a_key(first[0])
        for i, j in combinations(usable, 2):
            if self._names[i] & self._names[j]:
                apart = i not in first or (spare and (i != first[0] or not self._is_a_key(i)))
                if not self._is_numeric(i) or (apart and self._make_a_simple_graph(i, j)):
                    yield i, j

    def _after_a_key(self, usable: list[int]) -> list[Ends]:
        """The ends of a bipartite graph share no names, and may still stand in later columns."""
        later = [i for i in usable[1:] if not self._is_no_vertex(i)][:2]
        unfit = self._is_no_vertex(usable[0]) or self._is_no_vertex(usable[1])
        # One word in every row is a hub; but if its edges would repeat, it is their kind.
        kindred = self._is_numeric(usable[0]) == self._is_numeric(usable[2])
        repeats = len(self._names[usable[0]]) < len(self.cells[0])
        if len(self._names[usable[1]]) == 1 and repeats and kindred:
            return [(usable[0], usable[2])]
        if len(later) < 2 or self._is_numeric(later[0]) != self._is_numeric(later[1]):
            return []
        keyed = self._is_a_key(usable[0]) and not self._is_numeric(later[0])
        return [(later[0], later[1])] if keyed or unfit else []

    def _are_twins(self, i: int, j: int) -> bool:
        return bool(self.header and are_twins(self.header[i], self.header[j]))

    def _is_numeric(self, i: int) -> bool:
        return all(re.fullmatch(r"[-+.,\deE]*\d", name) for name in self._names[i])

    def _is_no_vertex(self, i: int) -> bool:
        """Whether it holds measurements, or only the letter that begins each edge."""
        fractions = any(re.fullmatch(r"-?\d*[.,]\d+", name) for name in self._names[i])
        letter = self._names[i] in ({"e"}, {"E"}, {"a"}, {"edge"})
        return fractions or (letter and i == 0 and self._is_numeric(1))

    def _is_a_key(self, i: int) -> bool:
        """Whether it may name the rows: with a heading and no repeats, or by counting them."""
        column = self.cells[i]
        if self.header or not column[0].isdecimal() or len(column[0]) > 18:
            return bool(self.header) and len(self._names[i]) == len(column)
        return len(column) > 1 and all(c == str(k) for k, c in enumerate(column, int(column[0])))

    def _make_a_simple_graph(self, i: int, j: int) -> bool:
        """Whether they hold whole numbers, in pairs that never repeat and are no loops."""
        pairs = {frozenset(pair) for pair in zip(self.cells[i], self.cells[j], strict=True)}
        whole = all(name.isdecimal() for name in self._names[i] | self._names[j])
        return whole and len(pairs) == len(self.cells[i]) and all(len(p) == 2 for p in pairs)

    def _follow_an_index(self, i: int, j: int) -> bool:
        """Whether the column before `i`, which counts the rows, may be an index and not an end."""
        if not self._make_a_simple_graph(i, j):
            return False
        if not self._make_a_simple_graph(i - 1, i):
            return True
        if list(self.cells[i][:-1]) == list(self.cells[i - 1][1:]):
            return False  # It is a path or a cycle, with weights.
        names = self._names[i] | self._names[j]
        return any(names == set(map(str, range(low, low + len(names)))) for low in (0, 1))
