"""List the file formats."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ...pipeline.io.format import built_in_formats, find_format, format_names
from ...pipeline.report.errors import RecipeError


def add_arguments(parser: ArgumentParser) -> None:
    """It has none."""


def run(arguments: Namespace) -> int:
    rows = [("FORMAT", "USE", "EXTENSIONS", ""), *map(_row, format_names())]
    widths = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)]
    for row in rows:
        print("".join(map(str.ljust, row, widths)).rstrip())
    return 0


def _row(name: str) -> tuple[str, str, str, str]:
    try:
        found = find_format(name)
    except RecipeError as error:
        return name, "broken", "", error.cause
    uses = " ".join(use for use in ("read", "write") if getattr(found, use))
    origin = "" if name in built_in_formats() else " (plug-in)"
    return name, uses, " ".join(found.extensions), found.description + origin
