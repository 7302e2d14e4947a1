"""pandoc and docutils turn tabs into spaces, after which names with spaces run together."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

EXPANDED = (
    "tabs in this block seem to have become spaces, so that names with spaces run together; "
    "part the columns with commas, or give pandoc --preserve-tabs"
)


def with_tabs(lines: Sequence[str], origins: Sequence[tuple[str, int]]) -> list[str]:
    """Each line as it stands in its file, where `origins` gives its index, if it has a tab."""
    files: dict[str, list[str]] = {}
    restored = []
    for line, (file, index) in zip(lines, origins, strict=True):
        if file not in files:
            files[file] = []
            with suppress(OSError):
                files[file] = Path(file).read_text("utf-8-sig", "replace").splitlines()
        written = "".join(files[file][index : index + 1]).strip()
        same = "\t" in written and written.split() == line.split()
        restored.append(line[: len(line) - len(line.lstrip())] + written if same else line)
    return restored


def looks_expanded(text: str, tab_stop: int) -> bool:
    """Whether it has columns that begin at tab stops, and single spaces within them."""
    lines = text.splitlines()
    columns = [gap.end() for line in lines for gap in re.finditer(r"(?<=\S) {2,}(?=\S)", line)]
    inner = [gap.end() for line in lines for gap in re.finditer(r"(?<=\w) (?=\w)", line)]
    ragged = len({len(line.split()) for line in lines if line.strip()}) > 1
    # In a table lined up by hand, the longest name has a single space after it too.
    within = any(column % tab_stop or ragged for column in inner)
    return within and bool(columns) and all(column % tab_stop == 0 for column in columns)
