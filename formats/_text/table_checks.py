"""The consistency checks of an edge list. Without them, almost any text would pass for one."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from unicodedata import normalize

from ...pipeline.io.columns import Columns, Ends
from ...pipeline.report.phrases import listing
from .header import Table
from .lines import is_count, is_number, is_unbalanced
from .reading import Draft

_NO_VALUE = re.compile(r"(?i)nan|n/a|null|#[a-z/0]+[!?]|#n/a")
_PLAIN_NAME = re.compile(r"\w+(?:[-. ]\w+)*")
_SUMMARY = r"(?i)vertices|nodes|edges|total|sum"
_INSIST = "if each row does name an edge, say so with --from edgelist"


def refuse_other_tables(draft: Draft, table: Table) -> None:
    """Those that are known by their headings."""
    first = table.header or table.body[0].cells
    headings = [cell.lower() for cell in first[:2]]
    if headings in (["id", "label"], ["id", "name"], ["node", "label"], ["vertex", "label"]):
        hint = "give a row for each edge, with its two ends"
        raise draft.error("this is a table of vertices, not of edges", table.at, hint)
    if first[0] == "SUID":
        cause = "this table of Cytoscape's has no columns for the ends of edges"
        raise draft.error(cause, table.at, "export the network as GraphML")


def refuse_lookalikes(draft: Draft, table: Table, columns: Columns, ends: Ends) -> None:
    """For a table whose ends are only guessed: code, matrices, lists of neighbours or of faces."""
    names = [vertex.id for vertex in draft.vertices]
    sources, targets = (columns.cells[i] for i in ends)
    if not sources:
        return
    apart = len({*sources, *targets}) == 2 * len(sources)
    joined = set(sources).union(targets)
    odd = [v for v in draft.vertices if not _PLAIN_NAME.fullmatch(v.id)]
    if odd := [v for v in odd if _is_syntax(v.id, v.id in joined, apart)]:
        text = f"'{odd[0].id[:40]}' looks like a piece of some notation, not like a name"
        if len(odd) > 1 or len(names) < 4 or odd[0].id not in joined or len(set(targets)) == 1:
            raise draft.error(text, odd[0].where, _INSIST)
        draft.doubt(text)
    kind = "a matrix that is not square" if _is_a_matrix(columns.cells, ends) else None
    if kind := kind or (_other_kind(columns.cells, names, apart) if ends == (0, 1) else None):
        raise draft.error(f"this looks like {kind}, not like an edge list", table.at, _INSIST)
    worded = [name for name in names if not name.isdecimal()]
    if len(worded) == 1 < len(names) - 2 and re.fullmatch(_SUMMARY, worded[0]):
        raise draft.error(f"the row with '{worded[0]}' is hardly an edge", None, _INSIST)
    last = sources[-1]
    closing = last in ("0", "-1") and last == targets[-1] and len(sources) > 2
    if closing and last not in (*sources[:-1], *targets[:-1]):
        cause = f"the last row, '{last} {last}', may be a loop or mark the end"
        raise draft.error(cause, table.body[-1].at, _INSIST)
    if apart and len(sources) > 2:
        draft.doubt("no two edges share an end, as if the rows listed something else")


def _is_syntax(name: str, joined: bool, apart: bool) -> bool:
    """Names with arrows are real in a line graph, but there they recur."""
    return bool(
        is_unbalanced(name)
        or re.fullmatch(r"[-–—<>=→←↔&|:]{2,}|[=→←↔&|:–—…]|\.{2,}|.+[,;:]", name)
        or ((apart or not joined) and re.search(r"->|<-|--|\w[<>]\w|[→←↔]|\s[-–—=]\s", name))
    )


def _is_a_matrix(columns: Sequence[Sequence[str]], ends: Ends) -> bool:
    """Whether most columns, and one of the ends, hold little but zeros and ones."""
    if len(columns) < 3 or len(columns[0]) < 3:
        return False

    def holds_entries(column: Sequence[str]) -> bool:
        sample = [cell.removesuffix(".0") for cell in column[1:200]]
        return set(sample) <= {"0", "1", "-1", ""} or 2 * sample.count("0") >= len(sample)

    entries = list(map(holds_entries, columns))
    return entries[ends[1]] and sum(entries) >= max(3, len(columns) / 2)


def _other_kind(columns: Sequence[Sequence[str]], names: list[str], apart: bool) -> str | None:
    rows = len(columns[0])
    if rows > 2 and apart and all(re.fullmatch(r"-?\d*\.\d+", name) for name in names):
        return "a list of points"
    if rows > 1 and set(columns[0]) in ({"-"}, {"*"}, {"•"}):
        return "an outline"
    if rows == 1 < len(columns) - 1 and all(re.fullmatch(r"[^\W\d]{2}", c[0]) for c in columns):
        return "edges that are written without a gap"
    pairs = all(re.fullmatch(r"\(\w+, ?\w+\)", cell) for cell in columns[0])
    if pairs and all(map(is_number, columns[1])):
        return "pairs with their weights"
    if rows > 1 and _holds_lists(columns[0], columns[1]):
        return "lists of neighbours that leave out some vertices"
    cells = (cell for column in columns for cell in column)
    if len(columns) > 3 and rows < 3 and all(is_count(cell) and len(cell) < 3 for cell in cells):
        return "edges that stand side by side"
    if len(columns) < 3 or rows < 2:
        return None
    if _is_closed_surface(columns):
        return "a list of faces"
    heads = set(columns[0])
    states = {cell for column in columns[1:] for cell in column[1:]}
    if len(heads) == rows > 2 and states <= heads and not any(map(is_number, heads)):
        return "a table of transitions, or lists of neighbours"
    later = [cell for column in columns[2:] for cell in column]
    if len(columns) > 3 and len(heads) == rows > 3 and len(heads & set(later)) > rows / 2:
        named = sum(cell in heads for cell in later)
        return "lists of neighbours that do not agree" if named > len(later) * 0.6 else None
    return None


def _holds_lists(heads: Sequence[str], cells: Sequence[str]) -> bool:
    """Whether most cells of the second column hold several names of the first."""
    known = set(heads)
    if len(known) < len(heads):
        return False
    unknown = (cell for cell in cells if cell not in known)
    lists = (cell for cell in unknown if re.search(r"[,;|]|^[(\[].*[)\]]$", cell))
    parts = (re.split(r"\s*[,;|]\s*|\s+", cell.strip("()[]")) for cell in lists)
    return 2 * sum(not known.isdisjoint(each) for each in parts) >= len(cells)


def _is_closed_surface(columns: Sequence[Sequence[str]]) -> bool:
    """Whether the rows, taken as cycles, have every side twice, but for one face at most."""
    if len(columns[0]) < 4 or not all(is_count(column[0]) for column in columns):
        return False
    if not set(columns[-1]) & {*columns[0], *columns[1]}:
        return False
    faces = list(zip(*columns, strict=True))
    if any(len(set(face)) < len(face) for face in faces):
        return False
    sides = Counter(frozenset((face[i - 1], v)) for face in faces for i, v in enumerate(face))
    return max(sides.values()) == 2 and sum(n == 1 for n in sides.values()) in (0, len(columns))


def doubt_names(draft: Draft) -> None:
    """A table declares no vertices, so a slip in a name makes a new one."""
    first: dict[str, str] = {}
    alike, blanks, lists = [], [], []
    for found in draft.vertices:
        name = found.id
        key = name.lstrip("0") or name
        if not name.isdecimal() or not name.isascii():
            key = name
            if not (name.isascii() and name.isalnum()):
                if ";" in name or "," in name:
                    lists.append(name)
                key = re.sub(r"(?<=.)\.0*$", "", " ".join(normalize("NFKC", name).split()))
            key = key.casefold() if len(key) > 1 else key
            if _NO_VALUE.fullmatch(name):
                blanks.append(name)
        if first.setdefault(key, name) != name:
            alike.append(f"{first[key]!r} and {name!r}")
    if alike:
        draft.doubt(f"names that are nearly the same are kept as two vertices: {listing(alike)}")
    names = {found.id for found in draft.vertices} if lists else set()
    if lists := [name for name in lists if names.issuperset(re.split(r"[,;] *", name))]:
        draft.doubt(f"a list of vertices is taken as one vertex: {listing(map(repr, lists))}")
    if blanks:
        draft.doubt(f"what looks like a missing value is taken as a vertex: {listing(blanks)}")
