"""What pandoc does not tell a filter: where a block stands, and what a caption's Markdown means."""

from __future__ import annotations

import json
import os
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from typing import Any

from ...pipeline.report.errors import Place
from .fences import attributes, fences, split_options

_MARKDOWN = (".md", ".markdown", ".qmd", ".rmd", ".pandoc", ".mkd", ".txt")

Signature = tuple[str | None, ...]


class Sources:
    """Finds blocks again in the Markdown files, for their lines and their tabs."""

    def __init__(self) -> None:
        self._seen: Counter[Signature] = Counter()
        self._last: Signature = ()

    def note(self, body: str, options: Mapping[str, str]) -> None:
        """Every block is noted in turn, so that twins are told apart."""
        self._last = _signature(body, options)
        self._seen[self._last] += 1

    def place(self, position: str) -> Place:
        """Of the last block noted. `position` is pandoc's own, from the extension sourcepos."""
        if given := re.match(r"(.+)@(\d+):", position):
            return Place(given[1], int(given[2]))
        found = self._found()
        return found[0] if found else Place(f"fewslopes block {self._seen.total()}")

    def body(self) -> str | None:
        """Of the last block noted, as it was written."""
        found = self._found()
        return found[1] if found else None

    def _found(self) -> tuple[Place, str] | None:
        twins, number = self._blocks.get(self._last, []), self._seen[self._last]
        return twins[number - 1] if len(twins) >= number else None

    @cached_property
    def _blocks(self) -> dict[Signature, list[tuple[Place, str]]]:
        blocks: dict[Signature, list[tuple[Place, str]]] = {}
        for file in dict.fromkeys(map(os.path.normpath, _likely_inputs())):
            if file.lower().endswith(_MARKDOWN) and os.path.isfile(file):
                with suppress(OSError):
                    lines = Path(file).read_text("utf-8-sig", "replace").split("\n")
                    for fence in fences(lines):
                        options = split_options(fence.body, attributes(fence.info)[1])[1]
                        key = _signature(fence.body, options)
                        blocks.setdefault(key, []).append(
                            (Place(file, fence.start + 1), fence.body)
                        )
        return blocks


def _signature(body: str, options: Mapping[str, str]) -> Signature:
    """Without what pandoc rewrites: tabs, and the escapes and entities of prose."""
    kept = sorted(f"{k}={v}" for k, v in options.items() if k not in ("caption", "alt"))
    return (*body.split(), None, *kept)


def _likely_inputs() -> Iterator[str]:
    """Quarto's document, the words of pandoc's command line where the system shows them, and
    last the working folder."""
    yield os.path.join(os.getenv("QUARTO_DOCUMENT_PATH", ""), os.getenv("QUARTO_DOCUMENT_FILE", ""))
    with suppress(OSError):
        words = os.fsdecode(Path(f"/proc/{os.getppid()}/cmdline").read_bytes()).split("\0")
        yield from (w for before, w in pairwise(words) if before != "-o")
    with suppress(OSError):
        yield from sorted(os.listdir())


def tab_stop() -> int:
    given = re.search(r'"tab-stop": *([1-9]\d*)', os.getenv("PANDOC_READER_OPTIONS", ""))
    return int(given[1]) if given else 4


def parsed_inlines(text: str) -> list[dict[str, Any]]:
    """By pandoc itself, or as plain words if it is not to be found."""
    if re.search(r"[^\w\s,.:;!?()-]|_|--|\.\.", text):
        import subprocess

        caller = os.path.realpath(f"/proc/{os.getppid()}/exe")
        pandoc = caller if Path(caller).name == "pandoc" else "pandoc"
        with suppress(OSError, ValueError, LookupError):
            # After a word, "1. Left" or "# of slopes" starts no list or heading.
            line = " ".join(["x", *text.split()]).encode()
            command = [pandoc, "--from=markdown", "--to=json"]
            output = subprocess.run(command, input=line, capture_output=True, check=False).stdout
            [paragraph] = json.loads(output)["blocks"]
            return list(paragraph["c"][2:])
    words = re.findall(r"\s+|\S+", text.strip())
    return [{"t": "Space"} if word.isspace() else {"t": "Str", "c": word} for word in words]
