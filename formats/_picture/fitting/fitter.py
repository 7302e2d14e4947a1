"""Settle one scale for the figures of a picture, and which labels they show."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ....pipeline.report.messages import warn
from ....pipeline.text.names import MOST_LABELS
from ....pipeline.text.sizes import SMALLER_TYPE
from ..scene import Box
from .figure import Figure
from .labels import Spot
from .layout import Layout, Setting
from .reporting import gives_up_labels, report
from .sizing import LEGIBLE, Gap, least_gap, natural_scale, weights

MOST_SEARCHED = 3000
"""With more labels than this each takes its first choice of place, unchecked."""
_GROWTH = 1.2
"""From one scale that is tried to the next."""
_TYPE_SHARES = 1, *SMALLER_TYPE
_COLLISION = 10
"""A collision is as bad as so many leader lines or tight places."""
_SHRINKING = 0.4
"""Smaller type is as bad, for each label, as so many leader lines times the share that it loses."""
_CROWDING = 6
"""If all labels wait, each is expected to be as bad as so many more leader lines."""
_SHRINKINGS = 4
"""So often a fit is made smaller, and searched again, because its labels stick out of the page."""
_STROKE = 0.085
"""In ems, where labels stand inside their vertices: lines then go with the type."""
_VAST = 1e9
"""A scale beyond any page."""

Size = tuple[float, float]


class Space(NamedTuple):
    width: float
    height: float
    filled: bool
    """Whether the picture takes all of it, or only what it needs."""
    size: float
    """Of the type."""


class Fit(NamedTuple):
    setting: Setting
    layouts: Sequence[Layout]
    shrinkings: int = 0

    @property
    def waiting(self) -> int:
        return sum(layout.waiting for layout in self.layouts)

    @property
    def trouble(self) -> int:
        """A label that waits will need a leader line, if not worse."""
        collisions = sum(len(s.crowded) + len(s.squeeze.touching) for s in self.layouts)
        leaders = sum(bool(placed.spot.leader) for s in self.layouts for placed in s.placed)
        leaders += self.waiting
        return _COLLISION * collisions + leaders + sum(s.squeeze.tight for s in self.layouts)


class _Try(NamedTuple):
    scale: float
    size: float
    inward: bool = False
    """Whether the outermost labels turn inward, which leaves more of the page to the drawing."""


def overlaid(boxes: Sequence[Box]) -> Size:
    box = Box.around(boxes)
    return box.width, box.height


class Fitter:
    def __init__(
        self,
        figures: Sequence[Figure],
        space: Space,
        measure: Callable[[Sequence[Box]], Size] = overlaid,
    ) -> None:
        """`measure` gives the size of the picture in which the figures have these boxes."""
        self.figures, self.space, self._measure = figures, space, measure
        self._labels = sum(figure.labels for figure in figures)
        self._views = [figure.view.box for figure in figures]
        self._span = [max(side / _VAST, 1e-9) for side in self._bare_size(_VAST)]
        """How fast each side of the picture grows with the scale."""
        self._largest = self._largest_scale()
        self.gaps = [self._gap(figure) for figure in figures]
        self._gap_of_all = min(self.gaps, key=lambda gap: gap.size)

    def _bare_size(self, scale: float) -> Size:
        """Without labels."""
        pairs = zip(self.figures, self._views, strict=True)
        return self._measure([Box(*(scale * f.unit * side for side in box)) for f, box in pairs])

    def _largest_scale(self) -> float:
        """By halving, since captions make the size of panels no linear function of the scale."""
        if not any(box.width or box.height for box in self._views):
            return min(self.space[:2])
        least = self._bare_size(0)
        width, height = (max(self.space[i], least[i] + self.space[i] / 4) for i in (0, 1))
        low, high = 0.0, _VAST
        while high - low > 1e-6:
            across, up = self._bare_size(middle := (low + high) / 2)
            low, high = (middle, high) if across <= width and up <= height else (low, middle)
        return high

    def _gap(self, figure: Figure) -> Gap:
        # In a small graph the search goes on for as long as a larger page could still help.
        hopeless = LEGIBLE if len(figure.view.vertices) > MOST_SEARCHED else LEGIBLE / 20
        gap = least_gap(figure.view, figure.graph, hopeless / self._largest / figure.unit)
        return gap._replace(size=gap.size * figure.unit)

    def best(self) -> Fit:
        """With the labels that were asked for; unasked, with all that can be read."""
        fit = self._fit()
        if self._labels > MOST_SEARCHED:
            warn(f"with over {MOST_SEARCHED:,} labels no clear places are sought; some may overlap")
            return fit
        if [layout for layout in fit.layouts if gives_up_labels(layout)]:
            self._labels = sum(figure.labels for figure in self.figures)
            return self.best()
        for layout in fit.layouts:
            report(layout)
        return fit

    def _fit(self) -> Fit:
        """Make space: by a larger picture, by labels that turn inward, and by smaller type."""
        marks = self._labels + sum(len(f.inside) + len(f.graph.extra_edges) for f in self.figures)

        def price(size: float) -> float:
            """Of smaller type. Who gives the picture's size counts on that of the type."""
            lost = 1 - size / self.space.size
            return _SHRINKING * marks * lost + (_COLLISION - 1) * bool(lost and self.space.filled)

        def cost(fit: Fit) -> float:
            """The more labels wait, the more of them will collide."""
            return fit.trouble + _CROWDING * fit.waiting**2 / (marks or 1) + price(fit.setting.size)

        def best() -> Fit:
            """Work on a fit only makes it worse, so it is left until the fit seems the best."""
            while True:
                k = min(range(len(fits)), key=lambda k: cost(fits[k]))
                if (further := self._advanced(fits[k])) is None:
                    return fits[k]
                fits[k] = further

        tries, i = self._tries(marks), 0
        growing = sum(not trial.inward for trial in tries)
        fits, asked = [self._within_space(tries[0])], tries[0].scale
        while i < len(tries) - 1:
            # The more is in trouble, the further off the remedy is.
            i += 1 + min(3, 4 * fits[-1].trouble // (marks + 4), max(0, growing - i - 2))
            if tries[i - 1].inward and 4 * fits[-1].waiting > marks:
                i = len(tries) - 1
            due, last = price(tries[i].size), fits[-1].setting
            if min(map(cost, fits)) <= due and cost(best()) <= due:
                break
            # Once labels stick out of the page, only turning them inward gives a larger picture.
            if tries[i].inward == (last.scale < asked) or tries[i].size < self.space.size:
                fits.append(self._within_space(tries[i]))
                asked = tries[i].scale
        return best()

    def _tries(self, marks: int) -> list[_Try]:
        """Scales with sizes of type, for so many labels, outlines and curves."""
        size, scale = self.space.size, self._largest
        if not self.space.filled:
            pairs = zip(self.figures, self.gaps, strict=True)
            scale = min(
                scale, max(natural_scale(f.view, g.size / f.unit) / f.unit for f, g in pairs)
            )
        tries = [_Try(scale, size)]
        # No growth parts labels whose vertices share a speck.
        hopeful = self._gap_of_all.size * self._largest > LEGIBLE / 5
        if hopeful and marks <= 2 * MOST_LABELS * len(self.figures):
            while scale < self._largest:
                scale = min(_GROWTH * scale, self._largest)
                tries.append(_Try(scale, size))
            tries += [_Try(scale, size * share, inward=True) for share in _TYPE_SHARES if marks]
        return tries

    def _within_space(self, trial: _Try) -> Fit:
        """Labels and outlines that stick out take their space from the drawing."""
        fit = self._unsearched(trial)
        for _ in range(3):
            if (smaller := self._scale_to_fit(fit)) is None:
                break
            fit = self._unsearched(trial._replace(scale=smaller))
        if self._labels <= MOST_SEARCHED:
            self._search(fit)
        return fit

    def _advanced(self, fit: Fit) -> Fit | None:
        """Smaller, if labels stick out of the page; or else with its leader lines; or None."""
        may_shrink = fit.shrinkings < _SHRINKINGS and self._labels <= MOST_SEARCHED
        may_shrink = may_shrink and all(layout.mostly_clear for layout in fit.layouts)
        if may_shrink and (smaller := self._scale_to_fit(fit)):
            new = self._unsearched(_Try(smaller, fit.setting.size))
            for layout, old in zip(new.layouts, fit.layouts, strict=True):
                layout.follow(old)
            self._search(new)
            return new._replace(shrinkings=fit.shrinkings + 1)
        if not fit.waiting:
            return None
        for layout in fit.layouts:
            layout.finish()
        return fit

    def _scale_to_fit(self, fit: Fit) -> float | None:
        """None if it fits, or if no scale could help."""
        taken, scale = self._measure([layout.box for layout in fit.layouts]), fit.setting.scale
        excess = max(
            (t - side) / span for t, side, span in zip(taken, self.space, self._span, strict=False)
        )
        return scale - excess if 1e-6 * scale < excess < 0.6 * scale else None

    def _unsearched(self, trial: _Try) -> Fit:
        scale, size, inward = trial
        count, unit = max((len(f.view.vertices), f.unit) for f in self.figures)
        usual = weights(count, self._gap_of_all.size / unit, scale * unit)
        if any(figure.outlined for figure in self.figures):
            usual = usual._replace(stroke=_STROKE * size)
        setting = Setting(scale, size, usual)
        return Fit(setting, [Layout(figure, setting, inward=inward) for figure in self.figures])

    def _search(self, fit: Fit) -> None:
        """Each layout has its box, and a share of what those leave of the page."""
        boxes = [layout.box for layout in fit.layouts]
        taken = self._measure(boxes)
        across, up = (
            max(0.0, side - t) / 2 / len(fit.layouts)
            for side, t in zip(self.space, taken, strict=False)
        )
        earlier: dict[object, Spot] = {}
        for layout, (left, bottom, right, top) in zip(fit.layouts, boxes, strict=True):
            layout.search(Box(left - across, bottom - up, right + across, top + up), earlier)
            earlier = spots_of(layout) | earlier


def spots_of(layout: Layout) -> dict[object, Spot]:
    return {placed.label.key: placed.spot for placed in layout.placed if placed.clear}
