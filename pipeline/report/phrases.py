"""Phrases that many messages share."""

from __future__ import annotations

import re
from collections.abc import Iterable

FAULT_HINT = "this is a fault in fewslopes; please report it with the input and the --debug output"


def suggestion(word: str, known: Iterable[str], introduction: str) -> str:
    """Offer the nearest of `known`, or else all of them after `introduction`."""
    from difflib import get_close_matches

    names = list(dict.fromkeys(known))
    near = get_close_matches(word.lower(), names, n=1)
    return f"did you mean '{near[0]}'?" if near else f"{introduction} {', '.join(names)}"


def amount(count: int, one: str, many: str | None = None) -> str:
    """1 edge, 1,200 edges."""
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def series(items: Iterable[str], conjunction: str = "and") -> str:
    """a, b and c."""
    *first, last = items
    return f"{', '.join(first)} {conjunction} {last}" if first else last


def listing(items: Iterable[object], most: int = 8) -> str:
    """Join items for a message, cutting a long list short."""
    names = [str(item) for item in items]
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + rest


def quoted(names: Iterable[str]) -> str:
    return series(f"'{name}'" for name in names)


def noun(kinds: Iterable[type]) -> str:
    """IR types in prose: PlaneGraph is "a plane graph", Frames are "frames"."""
    words = (re.sub(r"(?<=[a-z])(?=[A-Z])", " ", kind.__name__).lower() for kind in kinds)
    return series(
        (w if w.endswith("s") else f"{'an' if w[0] in 'aeiou' else 'a'} {w}" for w in words), "or"
    )


def exception_text(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}" if str(error) else type(error).__name__
