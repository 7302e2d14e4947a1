"""Courses as PDF and Ipe both write them: the points first, and then a letter."""

from __future__ import annotations

from ..scene import Paths, pair


def path_of(paths: Paths) -> str:
    words = []
    for (start,), *steps in paths.courses:
        words.append(f"{pair(start)} m")
        words += (f"{' '.join(map(pair, step))} {'l' if len(step) == 1 else 'c'}" for step in steps)
        words += ["h"] * paths.closed
    return " ".join(words)
