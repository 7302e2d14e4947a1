"""A start for a piece of a tiling, such as a grid: its faces as regular polygons, edge to edge.

Relaxation would bend an oblong piece into its round box, and snapping cannot unbend it.
"""

from __future__ import annotations

import cmath
import math

from ..._plane.faces import darts, ring_from
from ..merit import AMPLE
from .mesh import Mesh, Points, extent, packed, rational

_LARGEST_TILE = 6
"""A face with more corners is a hole."""


def unrolled(mesh: Mesh) -> Points | None:
    """None if the tiles do not fit, leave a vertex out, or make too long a strip."""
    tiles = [walk for walk in mesh.walks[1:] if len(walk) <= _LARGEST_TILE]
    if not tiles:
        return None
    tile_at = {dart: walk for walk in tiles for dart in darts(walk)}
    work = [(tiles[0][0], tiles[0][1])]
    at = dict(zip(work[0], (0j, 1 + 0j), strict=True))
    for u, v in work:
        if tile := tile_at.get((u, v)):
            point, side, turn = at[u], at[v] - at[u], cmath.exp(1j * math.tau / len(tile))
            for a, b in darts(ring_from(tile, u)):
                # Rounded to a multiple of 30°, or errors would grow from tile to tile.
                side = cmath.exp(1j * round(cmath.phase(side) * 6 / math.pi) * math.pi / 6)
                point, side = point + side, side * turn
                if abs(at.setdefault(b, point) - point) > 1e-6:
                    return None
                tile_at.pop((a, b), None)
                work.append((b, a))
    if len(at) < mesh.size:
        return None
    points = packed([(at[v].real, at[v].imag) for v in range(mesh.size)])
    is_compact = 1 / extent(points) > AMPLE / math.sqrt(mesh.size)
    return points if is_compact and mesh.is_drawn_by(rational(points)) else None
