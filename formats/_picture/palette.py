"""The colours, and those that suit a background."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from .scene import channels

# Okabe and Ito's colours, which stay apart under the common kinds of colour blindness.
BLUE, VERMILION, GREEN = "#0072b2", "#d55e00", "#009e73"
ORANGE, PURPLE, SKY, YELLOW = "#e69f00", "#cc79a7", "#56b4e9", "#f0e442"

# Paul Tol's high-contrast and medium-contrast schemes, from dark to light: apart in grey too.
_CLASSES = (
    ("#004488",),
    ("#004488", "#ddaa33"),
    ("#004488", "#bb5566", "#ddaa33"),
    ("#004488", "#994455", "#6699cc", "#eecc66"),
    ("#004488", "#994455", "#6699cc", "#ee99aa", "#eecc66"),
    ("#004488", "#994455", "#997700", "#6699cc", "#ee99aa", "#eecc66"),
)
MOST_CLASSES = len(_CLASSES)
_RAMP = "#b5de2b", "#5ec962", "#21918c", "#3b528b", "#440154"
"""Viridis, without the yellow that a thin line would lose on white."""
_LIFT = 0.3
"""How far those two are mixed with white on a dark background."""
_BACKGROUNDS = {"white": "#ffffff", "dark": "#1b1d21", "none": None}
BLACK, WHITE = "#000000", "#ffffff"


class Palette(NamedTuple):
    background: str | None
    ink: str
    faint: str

    @classmethod
    def on(cls, name: str) -> Palette:
        background = _BACKGROUNDS.get(name, name.lower())
        if background is not None and lightness(background) < 0.45:
            return cls(background, "#f2f2f2", "#858a93")
        return cls(background, BLACK, "#a6a6a6")

    @property
    def dark(self) -> bool:
        return self.ink != BLACK

    @property
    def blue(self) -> str:
        return SKY if self.dark else BLUE

    def classes(self, count: int) -> Sequence[str]:
        """As many colours, or the most that stay apart."""
        colours = _CLASSES[max(0, min(count, MOST_CLASSES) - 1)]
        return [mixed(colour, WHITE, _LIFT * self.dark) for colour in colours]

    def ramp(self, share: float) -> str:
        """From 0 to 1, ever further from the background."""
        place = (1 - share if self.dark else share) * (len(_RAMP) - 1)
        step = min(int(place), len(_RAMP) - 2)
        return mixed(mixed(_RAMP[step], _RAMP[step + 1], place - step), WHITE, _LIFT * self.dark)

    def tint(self, colour: str, strength: float) -> str:
        return mixed(self.background or WHITE, colour, strength)

    def ink_on(self, fill: str | None) -> str:
        if fill in (None, self.background):
            return self.ink
        return WHITE if fill and lightness(fill) < 0.5 else BLACK


def lightness(colour: str) -> float:
    red, green, blue = channels(colour)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def mixed(first: str, second: str, share: float) -> str:
    pairs = zip(channels(first), channels(second), strict=True)
    return "#" + bytes(round(255 * (a + share * (b - a))) for a, b in pairs).hex()
