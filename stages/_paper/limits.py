"""The limit on the size of exact coordinates."""

from __future__ import annotations

from ...pipeline.exact.geometry import Point
from ...pipeline.report.errors import RefusalError

MOST_BITS = 1 << 31
"""For all the coordinates that one step makes: 256 MiB. Written out they take over twice that."""


class Budget:
    """Counts the bits of new points, so that a hopeless depth is refused before memory fills."""

    def __init__(self) -> None:
        self._left = MOST_BITS

    def spend(self, point: Point) -> None:
        x, y = point
        # Numerators are about as long as denominators, unless the point is far away.
        self.spend_bits(2 * (x.denominator.bit_length() + y.denominator.bit_length()))

    def spend_bits(self, bits: int) -> None:
        self._left -= bits
        if self._left < 0:
            raise RefusalError(
                f"the graph is too deep: its exact coordinates would take more than "
                f"{MOST_BITS >> 23} MiB",
                hint="details shrink by a factor at every level of nesting; draw a part of the "
                "graph, or let `embed.source=free` look for a shallower embedding",
            )
