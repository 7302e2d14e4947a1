"""Settle the picture's scale, and which labels it shows."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...pipeline.ir.drawing import Drawing
from ...pipeline.report.messages import note, warn
from ...pipeline.report.phrases import listing
from .font import lines_of
from .labels import Label, Wording
from .placing import Placed, Placer
from .scene import XY, Box
from .sizing import LEGIBLE, Weights, least_gap, natural_scale, scale_to_fit, weights
from .spacing import between
from .view import View

MOST_IDS, MOST_LABELS = 40, 500
"""Unasked, ids are printed on small graphs only, and labels on all that a page can hold."""
MOST_SEARCHED = 3000
"""With more labels than this each takes its first choice of place, unchecked."""
_SMALLEST_TYPE = 0.75


class Wordings(NamedTuple):
    of_vertices: Mapping[int, Wording]
    of_edges: Mapping[int, Wording]

    @property
    def number(self) -> int:
        return len(self.of_vertices) + len(self.of_edges)


class Fit(NamedTuple):
    """The drawing at one scale, with its labels."""

    scale: float
    size: float
    weights: Weights
    placed: Sequence[Placed]
    box: Box

    @property
    def crowded(self) -> int:
        return sum(not placed.clear for placed in self.placed)

    @property
    def mostly_clear(self) -> bool:
        return self.crowded <= max(4, len(self.placed) // 8)


class Fitter:
    def __init__(self, drawing: Drawing, view: View, width: float, height: float) -> None:
        """The picture stays within this width, labels included, and about this height."""
        self.graph, self.style, self.view, self.width = drawing.graph, drawing.style, view, width
        self.height = height
        self.largest = scale_to_fit(view, width, height)
        # In a small graph the search goes on for as long as a larger page could still help.
        hopeless = LEGIBLE if len(view.vertices) > MOST_SEARCHED else LEGIBLE / 20
        self.gap = least_gap(view, self.graph, hopeless / self.largest)

    def best(self) -> Fit:
        """With the labels that were asked for; unasked, with those that can be read."""
        graph, asked, bare = self.graph, self.style.labels, Wordings({}, {})
        if asked is False:
            return self._fit(bare)
        vertices = [(v, graph.vertices[v].label, graph.name(v)) for v in self.view.vertices]
        on_vertices = {v: name if label is None else label for v, label, name in vertices}
        on_edges = {i: text for i in self.view.edges if (text := graph.edges[i].label)}
        if asked:
            return _reported(self._fit(Wordings(self._set(on_vertices), self._set(on_edges))))

        named = any(label not in (None, name) for _, label, name in vertices)
        hint = "export.labels=true prints them all the same"
        if len(vertices) <= (MOST_LABELS if named else MOST_IDS):
            wordings = Wordings(self._set(on_vertices), {})
            fit = self._fit(wordings)
            # Labels are worth a few collisions, but ids are not.
            if fit.mostly_clear if named else not fit.crowded:
                if 0 < len(on_edges) <= MOST_LABELS:
                    full = self._fit(wordings._replace(of_edges=self._set(on_edges)))
                    if full.crowded <= fit.crowded:
                        return _reported(full)
                if on_edges:
                    note(f"there is no room for the labels of edges; {hint}")
                return _reported(fit)
        if named or on_edges:
            note(f"there is no room for the labels; {hint}")
        return self._fit(bare)

    def _set(self, texts: Mapping[int, str]) -> dict[int, Wording]:
        found = ((i, lines_of(text)) for i, text in texts.items())
        return {i: Wording.of(lines, self.style.math) for i, lines in found if lines}

    def _fit(self, wordings: Wordings) -> Fit:
        """Make room for labels: first by a larger picture, then by slightly smaller type."""
        size = self.style.font_size
        scale = (
            self.largest
            if self.style.width or self.style.height
            else natural_scale(self.view, self.gap)
        )
        tries = [(min(scale, self.largest), size)]
        # No growth parts labels whose vertices share a speck.
        if wordings.number <= MOST_LABELS and self.gap.size * self.largest > 0.2:
            while scale < self.largest:
                scale = min(1.2 * scale, self.largest)
                tries.append((scale, size))
            tries += [(self.largest, size * k) for k in ((1 + _SMALLEST_TYPE) / 2, _SMALLEST_TYPE)]
        fits, i = [self._at(*tries[0], wordings)], 0
        while fits[-1].crowded and i < len(tries) - 1:
            # The more labels are in trouble, the further off the remedy is.
            i = min(len(tries) - 1, i + 1 + 8 * (fits[-1].crowded - 1) // wordings.number)
            fits.append(self._at(*tries[i], wordings))
        return min(fits, key=lambda fit: fit.crowded)

    def _at(self, scale: float, size: float, wordings: Wordings) -> Fit:
        fit = self._unsearched(scale, size, wordings)
        for _ in range(3):
            # Labels and dots that stick out take their room from the drawing.
            for side, room, extent in (
                ("width", self.width, self.view.width),
                ("height", self.height, self.view.height),
            ):
                excess, span = getattr(fit.box, side) - room, fit.scale * extent
                if 0.01 < excess < 0.6 * span:
                    fit = self._unsearched(fit.scale * (1 - excess / span), size, wordings)
        if not 0 < wordings.number <= MOST_SEARCHED:
            return fit
        view, spare = self.view.scaled(fit.scale), max(0.5, (self.width - fit.box.width) / 2)
        placer = Placer(
            [placed.label for placed in fit.placed],
            [*view.edges.values(), *view.frame],
            view.vertices.values(),
            fit.weights.radius,
            (fit.box.left - spare, fit.box.right + spare),
        )
        return self._boxed(fit.scale, size, fit.weights, placer.place())

    def _unsearched(self, scale: float, size: float, wordings: Wordings) -> Fit:
        sizes = weights(self.view, self.gap, scale)
        labels = self._labels(self.view.scaled(scale), size, wordings) if wordings.number else []
        placed = [Placed(label, next(label.spots(sizes.radius)), False) for label in labels]
        return self._boxed(scale, size, sizes, placed)

    def _boxed(self, scale: float, size: float, sizes: Weights, placed: Sequence[Placed]) -> Fit:
        box = Box(0, 0, self.view.width * scale, self.view.height * scale).grown(1.4 * sizes.radius)
        box = Box.around([box, *(p.spot.box.grown(0.06 * size) for p in placed)])
        return Fit(scale, size, sizes, placed, box)

    def _labels(self, view: View, size: float, wordings: Wordings) -> list[Label]:
        towards: dict[int, list[XY]] = defaultdict(list)
        for i, (p, q) in view.edges.items():
            towards[self.graph.edges[i].source].append(q)
            towards[self.graph.edges[i].target].append(p)
        return [
            *(
                Label(w, size, view.vertices[v], towards[v])
                for v, w in wordings.of_vertices.items()
            ),
            *(
                Label(w, size, between(view.edges[i], 0.5), view.edges[i], on_edge=True)
                for i, w in wordings.of_edges.items()
            ),
        ]


def _reported(fit: Fit) -> Fit:
    if len(fit.placed) > MOST_SEARCHED:
        warn(f"with over {MOST_SEARCHED:,} labels no clear places are sought; some may overlap")
    elif fit.crowded:
        names = listing(repr(p.label.wording.lines[0]) for p in fit.placed if not p.clear)
        warn(
            f"no clear place was found for the label of {names}; "
            "try a larger export.width or a smaller export.font-size"
        )
    return fit
