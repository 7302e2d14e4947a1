"""The faces and blocks of a connected outerplane graph."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from ....pipeline.exact.topology import Dart, Rotation
from ..._plane.faces import darts, face_walker


class Faces:
    def __init__(self, rotation: Rotation, outer: Dart) -> None:
        self.rotation, self.left_of = rotation, face_walker(rotation)
        walk = darts(self.left_of(outer))
        # All that lies beyond a bridge is drawn small, so a root on a cycle is better than a leaf.
        visits = Counter(v for v, _ in walk)
        ranks = [((len(rotation[v]), visits[v]) != (2, 1), len(rotation[v])) for v, _ in walk]
        start = ranks.index(min(ranks))
        self.outer = {dart: i for i, dart in enumerate(walk[start:] + walk[:start])}
        """The darts of the outer face, numbered from the root, whose degree is at most 2."""
        self._depth: dict[Dart, int] = {}

    def blocks(self, vertex: int, edges: Sequence[int]) -> Iterator[Sequence[int]]:
        """Cut some consecutive edges at a vertex wherever the outer face comes between two."""
        start = 0
        for i, w in enumerate(edges, 1):
            if (vertex, w) in self.outer:
                yield edges[start:i]
                start = i

    def heavy_bridge(self, vertex: int, edges: Sequence[int]) -> int | None:
        """The far end of the bridge that has over half of all that hangs at these edges."""
        walks = {
            block: self.outer[block[0], vertex] - self.outer[vertex, block[-1]] + 1
            for block in map(tuple, self.blocks(vertex, edges))
        }
        half = sum(walks.values()) / 2 + 1
        return next((b[0] for b, steps in walks.items() if len(b) == 1 and steps > half), None)

    def strip_length(self, dart: Dart) -> int:
        """About how far the bubble left of a dart can stretch, in lengths of that edge.

        With three slopes, triangles do not shrink, so a strip of them is as long as it is deep.
        """
        waiting, found = [dart], []
        for each in waiting:
            if each not in self.outer and each not in self._depth:
                found.append((each, [(v, u) for u, v in darts(self.left_of(each))[1:]]))
                waiting += found[-1][1]
        for each, beyond in reversed(found):
            self._depth[each] = 1 + max(self._depth.get(other, 0) for other in beyond)
        return self._depth.get(dart, 0)
