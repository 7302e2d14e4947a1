"""Extending the pins to a drawing of the whole graph."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from statistics import median_low

import numpy as np
from gmpy2 import mpq

from ....pipeline.exact.geometry import Point, floor_log2, power_of_two
from ....pipeline.ir.drawing import NON_PLANAR
from ....pipeline.ir.graph import Graph
from ....pipeline.ir.plane import PlaneGraph
from ....pipeline.ir.sketch import Part, Pieces, Sketch
from ....pipeline.report.messages import warn
from ..._legible.relaxation.linear import numerics
from ..._legible.relaxation.mesh import Mesh, Points
from ..._legible.relaxation.start import spread_out
from ..._plane.faces import faces
from ..._steering.impossible import induced_subgraph, obstacles, out_of_sight
from ..._steering.sight_lines import sight_lines
from ..canvas import Canvas, span
from ..tuning import FINENESS, USUAL_LENGTH
from . import tuning
from .beside import with_the_rest
from .embedding import Embedding
from .search import Search
from .starts import dragged, fitted, grown, mapped, sheared


def extended(pieces: Pieces) -> list[Point] | None:
    """Points for all vertices, with the pinned ones at their pins; None if none are found."""
    plane, pins = pieces.sketch.plane, pieces.sketch.constraints.pins
    groups = [c.vertices for c in plane.components if not pins.keys().isdisjoint(c.vertices)]
    vertices = sorted(v for group in groups for v in group)
    canvas = _canvas(pieces.sketch, vertices)
    given = Embedding.given_by(plane, vertices, canvas.graph)
    points: list[Point] | None = list(canvas.constraints.pins.values())
    with numerics():
        if canvas.free:
            tries = (
                _Extension(pieces, each, vertices).best(given)
                for each in _planar_first(canvas, plane)
            )
            points = next(filter(None, tries), None)
        if not points:
            return None
        if given and not given.shown_by(points):
            warn("the given embedding is let go, as no drawing was found that has it and the pins")
        length = canvas.unit * mpq(USUAL_LENGTH)
        placed = dict(zip(vertices, points, strict=True))
        return with_the_rest(pieces, placed, canvas.directions(points), length)


def _planar_first(canvas: Canvas, plane: PlaneGraph) -> Iterator[Canvas]:
    """Edges that may cross do so only if no planar drawing is found."""
    ruled_out = obstacles(canvas.graph, canvas.constraints, canvas.aims, may_cross=False)
    if canvas.may_cross and plane.family != NON_PLANAR and not any(ruled_out):
        yield replace(canvas, may_cross=False)
    yield canvas


class _Extension:
    """Of the components that have pins. Its vertices are numbered as on the canvas."""

    def __init__(
        self,
        pieces: Pieces,
        canvas: Canvas,
        vertices: Sequence[int],
    ) -> None:
        self._canvas, self._plane = canvas, pieces.sketch.plane
        self._random = np.random.default_rng(canvas.aims.seed)
        local = {v: i for i, v in enumerate(vertices)}
        self._parts = [
            (part._replace(vertices=tuple(local[v] for v in part.vertices)), piece)
            for part, piece in zip(pieces.sketch.parts, pieces.points, strict=True)
            if part.vertices[0] in local
        ]
        """Those that were drawn without regard to their pins."""
        given, pins = self._plane.graph.known_points, pieces.sketch.constraints.pins
        agrees = all(given.get(v) == pin for v, pin in pins.items())
        self._known = {local[v]: point for v, point in given.items() if agrees and v in local}
        """The input's own positions, if they are in the coordinates of the pins."""

    def best(self, given: Embedding | None) -> list[Point] | None:
        canvas = self._canvas
        fewest = max((part.lower_bound or 0 for part, _ in self._parts), default=0)
        search = Search(canvas, given, 0 if canvas.may_cross else fewest, self._random)
        if exact := self._mapped():
            search.consider(exact)
        if canvas.constraints.symmetry:  # Only a similarity is sure to keep it.
            return search.best if all(len(p.constraints.pins) < 3 for p, _ in self._parts) else None
        if exact and len(pins := canvas.constraints.pins) == 2 and not search.is_done:
            for upright in sheared(exact, canvas.edges, *pins.values()):
                search.consider(upright)
        if not search.is_done:
            search.better(self._starts(search))
        return search.best

    def _mapped(self) -> list[Point] | None:
        pins = self._canvas.constraints.pins
        points = dict(pins)
        for part, piece in self._parts:
            if piece:
                scale = mpq(self._scale(part, _floats(piece))) * self._canvas.unit
                scale = power_of_two(floor_log2(scale))
                drawn = zip(part.vertices, ((x * scale, y * scale) for x, y in piece), strict=True)
                points |= mapped(dict(drawn), pins) or {}
        size = len(self._canvas.graph.vertices)
        return [points[v] for v in range(size)] if len(points) == size else None

    def _starts(self, search: Search) -> Iterator[list[Point]]:
        """The likeliest first."""
        canvas, random = self._canvas, self._random
        if len(self._known) > len(canvas.constraints.pins):
            yield grown(canvas, self._known, random)
        pairs = ((part, piece or part.drafts[0].points) for part, piece in self._parts)
        drawn = [(part, _floats(points)) for part, points in pairs if points]
        yield from self._dragged([drawn], 1)
        for i in range(round(tuning.GROWINGS * max(canvas.aims.effort, 1))):
            if search.is_nearly_done and len(canvas.free) > tuning.MOST_GROWN:
                return
            yield grown(canvas, {}, random)
            if i == 0 and not search.best and not canvas.may_cross:
                budget = tuning.SIGHT * canvas.aims.effort
                places, blocked = sight_lines(canvas.graph, canvas.constraints.pins, budget)
                if blocked and not self._plane.planarisation:
                    raise out_of_sight(canvas.graph, blocked).refusal(self._plane.graph)
                if blocked:
                    return
                if places:
                    held = replace(canvas.constraints, pins={**canvas.constraints.pins, **places})
                    yield grown(replace(canvas, constraints=held), {}, random)
        yield from self._dragged(self._other_embeddings(drawn), tuning.OTHER_FACES)

    def _dragged(
        self, choices: Sequence[Sequence[tuple[Part, Points]]], most: int
    ) -> Iterator[list[Point]]:
        """Each choice draws some components. Those, or mirror images, that fit best go first."""
        canvas, fits = self._canvas, []
        mirror = -1 if canvas.constraints.flow in ("down", "up") else 1
        for choice in filter(None, choices):
            places = np.full(len(canvas.graph.vertices), np.nan, dtype=np.complex128)
            for part, own in choice:
                places[list(part.vertices)] = own * self._scale(part, own)
            groups = [part.vertices for part, _ in choice]
            fits.append(fitted(canvas, places, groups))
            if self._plane.given == "nothing":
                fits.append(fitted(canvas, places.conj() * mirror, groups))
        for places, _ in sorted(fits, key=lambda fit: round(fit[1], 6))[:most]:
            if np.isfinite(places).all():
                yield dragged(canvas, places, self._random)
            else:  # The other components are grown.
                drawn = np.nonzero(np.isfinite(places))[0].tolist()
                known = {v: canvas.as_exact(places[v], FINENESS[-2]) for v in drawn}
                yield grown(canvas, known, self._random)

    def _other_embeddings(
        self, drawn: Sequence[tuple[Part, Points]]
    ) -> list[list[tuple[Part, Points]]]:
        """The largest component in its other drafts, and with its other faces outside."""
        if not drawn:
            return []
        (part, _), *rest = sorted(drawn, key=lambda pair: -len(pair[0].vertices))
        options = [_floats(draft.points) for draft in part.drafts if draft.points]
        rotation, pins = part.drafts[0].rotation, part.constraints.pins
        if not part.crossed and not part.constraints.flow and len(rotation) > 2:
            walks = faces(rotation, range(len(rotation)))
            walks.sort(key=lambda walk: (-len(pins.keys() & walk), -len(walk)))
            outer = ((walk[0], walk[1]) for walk in walks[: tuning.OTHER_FACES])
            options += (spread_out(Mesh(rotation, dart)) for dart in outer)
        return [[(part, option), *rest] for option in options]

    def _scale(self, part: Part, places: Points) -> float:
        """The factor that gives a component usual edges, but keeps it off the others' pins."""
        canvas, rotation = self._canvas, part.drafts[0].rotation
        lengths = [abs(places[u] - places[v]) for u, ring in enumerate(rotation) for v in ring]
        if not lengths:
            return 1.0
        scale = USUAL_LENGTH / float(np.median(lengths))
        own = next(iter(part.constraints.pins))
        pins = canvas.constraints.pins
        if others := [pins[v] for v in pins.keys() - set(part.vertices)]:
            away = np.abs(canvas.as_floats(others) - canvas.as_float(pins[part.vertices[own]]))
            scale = min(scale, away.min() / np.abs(places - places[own]).max() / 2)
        return float(scale)


def _canvas(sketch: Sketch, vertices: Sequence[int]) -> Canvas:
    graph = induced_subgraph(sketch.plane.graph, vertices)
    [constraints] = sketch.constraints.split([vertices])
    pins, earlier = constraints.pins, constraints.earlier
    lengths = _lengths_between(graph, pins)
    if earlier and earlier.points:
        lengths += (span(earlier.points[u], earlier.points[v]) for u, v, *_ in earlier.edges)
    side = max(max(values) - min(values) for values in zip(*pins.values(), strict=True))
    usual = median_low(filter(None, lengths)) if any(lengths) else side / len(pins) or mpq(1)
    unit = max(usual / mpq(USUAL_LENGTH), 2 * side * mpq(sketch.aims.min_clearance or 0))
    may_cross = sketch.plane.planarisation is not None
    return Canvas(graph, constraints, sketch.aims, may_cross, next(iter(pins.values())), unit)


def _floats(points: Sequence[tuple[float, float] | Point]) -> Points:
    return np.array([complex(float(x), float(y)) for x, y in points])


def _lengths_between(graph: Graph, pins: Mapping[int, Point]) -> list[mpq]:
    """How long the edges would be on straight paths between pins that are near in the graph."""
    nearest = {v: (v, 0) for v in pins}
    found = list(pins)
    for v in found:
        for w in graph.neighbours[v]:
            if w not in nearest:
                nearest[w] = nearest[v][0], nearest[v][1] + 1
                found.append(w)
    paths = ((nearest[u], nearest[v]) for u, v, *_ in graph.edges)
    return [span(pins[a], pins[b]) / (i + j + 1) for (a, i), (b, j) in paths if a != b]
