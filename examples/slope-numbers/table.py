"""Tabulate planar slope numbers: table.py GRAPHS.g6 LINES.jsonl [MORE.jsonl ...]

Each file of lines is what `fewslopes batch` printed for those graphs. Of several runs, the best
drawing and the best bound of each graph count.
"""

import json
import sys
from collections import Counter, defaultdict
from pathlib import Path


def ranges(files: list[str]) -> dict[int, tuple[int, int, int]]:
    """For each graph by its number: its vertices, and the least and the most that it may need."""
    found: dict[int, tuple[int, int, int]] = {}
    for file in files:
        for line in map(json.loads, Path(file).read_text().splitlines()):
            if "error" in line:
                sys.exit(f"graph {line['graph']} was not drawn: {line['error']}")
            for_all = line["lower_bound_scope"] == "graph"
            low = line["lower_bound"] if for_all else (line["max_degree"] + 1) // 2
            number, high = line["graph"], line["slopes"]
            _, old_low, old_high = found.get(number, (0, low, high))
            found[number] = line["vertices"], max(low, old_low), min(high, old_high)
    return found


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|")


if __name__ == "__main__":
    names = Path(sys.argv[1]).read_text().split()
    decided: defaultdict[int, Counter[int]] = defaultdict(Counter)
    undecided: defaultdict[tuple[int, int, int], list[str]] = defaultdict(list)
    graphs: Counter[int] = Counter()
    for number, (size, low, high) in ranges(sys.argv[2:]).items():
        graphs[size] += 1
        if low == high:
            decided[size][low] += 1
        else:
            undecided[size, low, high].append(names[number - 1])

    slopes = sorted({k for counts in decided.values() for k in counts})
    row("Vertices", "Graphs", *slopes, "Undecided")
    row(*["---:"] * (len(slopes) + 3))
    for size, count in sorted(graphs.items()):
        row(size, count, *(decided[size][k] or "" for k in slopes), count - decided[size].total())
    print("\n```text")
    for (size, low, high), open_ in sorted(undecided.items()):
        print(f"{size} vertices, {low} to {high} slopes:", *open_)
    print("```")
