"""Quarto's cell options. Each becomes one of ours or is passed over, so that none stops a build."""

from __future__ import annotations

import re
from collections.abc import Iterable

from .lengths import LENGTH

_RENAMED = {"fig-cap": "caption", "fig-alt": "alt", "label": "name"}
_DRAWN_SIZE = {"fig-width": "width", "fig-height": "height"}
"""As for a plot, these are the size at which the picture is made, in inches if no unit is given."""
_SHOWN_SIZE = {"out-width": "width", "out-height": "height"}
_PASSED_OVER = re.compile(
    r"(fig|out|code|layout|lst|tbl|attr|class)-[\w-]+|eval|include|warning|error|message|layout"
    r"|column|cap-location|classes|panel|tags|id|results|dpi|dev|collapse|comment|renderings"
)
_SWITCHES = ("output", "cache")
"""With any other value than Quarto's, the author expects something that we do not do."""


def translated(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    options: dict[str, str] = {}
    sizes: dict[str, str] = {}
    shown: dict[str, str] = {}
    for key, value in pairs:
        key = re.sub(r"^(fig|out)\.", r"\1-", key)  # knitr's spelling
        if key in _RENAMED:
            options[_RENAMED[key]] = value
        elif key == "fig-align":
            if value in ("left", "center", "right"):
                options["align"] = value
        elif key in _DRAWN_SIZE:
            if match := LENGTH.fullmatch(value):
                drawn = match[2] in (None, "in", "cm", "mm", "pt") and float(match[1]) > 0
                (sizes if drawn else shown)[_DRAWN_SIZE[key]] = value + "in" * (not match[2])
        elif key in _SHOWN_SIZE:
            if LENGTH.fullmatch(length := _as_percentage(value)):
                shown[_SHOWN_SIZE[key]] = length
        elif key == "fig-pos":
            if re.fullmatch("[!htbpH]+", value):
                options[key] = value
        elif not _is_passed_over(key, value):
            options[key] = value
    if options.keys() & {"width", "height"}:
        shown = {}
    elif not shown:
        shown = sizes
    return {f"export.{side}": size for side, size in sizes.items()} | shown | options


def _is_passed_over(key: str, value: str) -> bool:
    if key in _SWITCHES:
        return value.lower() in ("true", "false", "asis")
    return bool(_PASSED_OVER.fullmatch(key))


def _as_percentage(value: str) -> str:
    share = re.fullmatch(r"(\d*\.?\d+)?\\+(?:text|line|column)(?:width|height)", value)
    return f"{float(share[1] or 1) * 100:g}%" if share else value
