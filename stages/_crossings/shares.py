"""The share of each component in a planarisation."""

from __future__ import annotations

from ...pipeline.ir.sketch import Plan


def local_paths(plan: Plan) -> list[list[tuple[int, ...]]]:
    """For each part the paths of its edges, in its own numbers, which its crossings continue."""
    assert plan.plane.planarisation is not None
    home = {v: i for i, part in enumerate(plan.parts) for v in part.vertices}
    numbers = [{v: i for i, v in enumerate(part.vertices)} for part in plan.parts]
    paths: list[list[tuple[int, ...]]] = [[] for _ in plan.parts]
    on_crossing: dict[int, set[int]] = {}
    for path in plan.plane.planarisation.paths:
        for crossing in path[1:-1]:
            on_crossing.setdefault(crossing, set()).add(home.get(path[0], -1))
    for path in plan.plane.planarisation.paths:
        if (i := home.get(path[0])) is not None:
            # Components lie side by side, so crossings between two of them are needless.
            kept = (v for v in path if len(on_crossing.get(v, ())) < 2)
            paths[i].append(tuple(numbers[i].setdefault(v, len(numbers[i])) for v in kept))
    return paths
