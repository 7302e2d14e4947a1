"""Tells captions and running text from the labels of a graph."""

from __future__ import annotations

import re
from collections.abc import Sequence

from .._picture.scene import Box
from .._picture.spacing import Grid
from .marks import LONGEST_LABEL, Phrase

_NUMBERED = re.compile(r"(?i)(?:fig(?:ure|ura|uur|\.)?|abb(?:ildung|\.)|рис\w*\.?|图|図) ?[A-Z]?\d")
_LETTERED = re.compile(r"(?:\((?:[a-hA-H]|i{1,3}|iv|vi?)\)|[a-h]\))(?= |$)")
_LINE_SPACING = 1.5
"""From one baseline of a paragraph to the next at most, in units of the text's size."""


def captions_among(phrases: Sequence[Phrase], vertices: int) -> list[Phrase]:
    """Those that begin as "Figure 2" or "(b)" do, unless it is vertices that are called so."""
    lettered = [phrase for phrase in phrases if _LETTERED.match(phrase.text)]
    if sum(" " not in phrase.text for phrase in lettered) > vertices / 2:
        lettered = []
    return [phrase for phrase in phrases if _NUMBERED.match(phrase.text)] + lettered


def running_text(phrases: Sequence[Phrase], captions: Sequence[Phrase]) -> set[Phrase]:
    """Long lines and captions, with the short lines and formulas that go on from them."""
    places: Grid[Phrase] = Grid(30)
    for phrase in phrases:
        places.add(phrase.box, phrase)
    found = [*captions, *(phrase for phrase in phrases if len(phrase.text) > LONGEST_LABEL)]
    known = set(found)
    for line in found:
        for phrase in places.near(line.box.grown(_LINE_SPACING * line.size)):
            if phrase not in known and _goes_on(line, phrase):
                known.add(phrase)
                found.append(phrase)
    return known


def _goes_on(line: Phrase, phrase: Phrase) -> bool:
    first, second, size = line.box, phrase.box, line.size
    if abs(phrase.size - size) > 0.15 * size:
        return False
    drop = first.top - second.top
    if abs(drop) < 0.3 * size:
        return max(second.left - first.right, first.left - second.right) < 1.2 * size
    aligned = min(abs(first.left - second.left), abs(first.centre[0] - second.centre[0])) < 0.5
    return aligned and 0 < drop < _LINE_SPACING * size and " " in line.text


def is_wordy_title(phrase: Phrase, figure: Box) -> bool:
    """Several words, or one as wide as half the figure, over or under it."""
    wordy = (" " in phrase.text and len(phrase.text) > 8) or (
        len(phrase.text) > 5 and phrase.box.width > figure.width / 2
    )
    return wordy and (phrase.box.top < figure.bottom or phrase.box.bottom > figure.top)


def is_short_title(phrase: Phrase, figure: Box) -> bool:
    """A name such as G under the middle of a figure, further off than labels stand."""
    gap = max(figure.bottom - phrase.box.top, phrase.box.bottom - figure.top)
    central = abs(phrase.centre[0] - figure.centre[0]) < 0.1 * figure.width + phrase.size / 2
    return central and gap > 0.6 * phrase.size
