"""Lines and curves: their points, their ends, and their arrowheads."""

from __future__ import annotations

import math
from collections.abc import Iterator

from .outlines import Outline
from .scene import XY, Course, Link
from .spacing import between

HEAD = (0.0, 0.0), (1.0, 0.3), (0.8, 0.0), (1.0, -0.3)
"""An arrowhead's corners: how far back from its tip and how far aside, in its own length."""
INTO_HEAD = 0.75
"""How far back from the tip the line ends, so that it blunts no point and leaves no gap."""
HEAD_GROWTH = 9.0, 3.8, 3.2
"""A head is the first times as long as its line is wide, or, if less, the second in points plus
the third times that width."""
_KAPPA = 0.5523
"""Where the control points of a quarter circle lie."""


def angle_of(p: XY, q: XY) -> float:
    return math.atan2(q[1] - p[1], q[0] - p[0]) % math.tau


def away(p: XY, angle: float, distance: float) -> XY:
    return p[0] + distance * math.cos(angle), p[1] + distance * math.sin(angle)


def points_of(course: Course, pieces: int = 10) -> list[XY]:
    """Each curve as so many lines."""
    points = [course[0][0]]
    for step in course[1:]:
        if len(step) == 1:
            points.append(step[0])
            continue
        controls = [points[-1], *step]
        points += (_on_curve(controls, k / pieces) for k in range(1, pieces + 1))
    return points


def _on_curve(controls: list[XY], share: float) -> XY:
    while len(controls) > 1:
        controls = [between((controls[i], q), share) for i, q in enumerate(controls[1:])]
    return controls[0]


def end_angles(course: Course) -> tuple[float, float]:
    """The directions in which it leaves its first point and its last."""
    points = [p for step in course for p in step]
    return angle_of(points[0], points[1]), angle_of(points[-1], points[-2])


def head_length(width: float) -> float:
    slim, least, growth = HEAD_GROWTH
    return min(slim * width, least + growth * width)


def shaft(link: Link) -> Course:
    """The line that is drawn: up to the outlines, or into the arrowheads."""
    into = INTO_HEAD * head_length(link.pen.width)
    first, last = (end.trim + into * end.head for end in (link.source, link.target))
    if not first and not last:
        return link.course
    (start,), *middle, (*controls, end) = link.course
    if not middle and not controls and first + last > (length := math.dist(start, end)):
        first, last = (length * trim / (first + last) for trim in (first, last))
    leaving, arriving = end_angles(link.course)
    return [(away(start, leaving, first),), *middle, (*controls, away(end, arriving, last))]


def heads(link: Link) -> Iterator[list[XY]]:
    if not link.source.head and not link.target.head:
        return
    length = head_length(link.pen.width)
    centres = link.course[0][0], link.course[-1][-1]
    ends = link.source, link.target
    for end, centre, angle in reversed([*zip(ends, centres, end_angles(link.course), strict=True)]):
        if end.head:
            axis = (away(centre, angle, end.trim + length * back) for back, _ in HEAD)
            yield [
                away(p, angle + math.pi / 2, length * aside)
                for p, (_, aside) in zip(axis, HEAD, strict=True)
            ]


def round_about(outline: Outline, centre: XY) -> Course:
    """Closed, and counter-clockwise."""
    corners = [(centre[0] + x, centre[1] + y) for x, y in outline.corners]
    if not outline.rounding:
        return [(p,) for p in corners]
    course: list[tuple[XY, ...]] = []
    for k, corner in enumerate(corners):
        first, second = k * math.pi / 2, (k + 1) * math.pi / 2
        start, end = away(corner, first, outline.rounding), away(corner, second, outline.rounding)
        handle = _KAPPA * outline.rounding
        if not course or math.dist(course[-1][-1], start) > 1e-6:
            course.append((start,))
        course.append((away(start, second, handle), away(end, first, handle), end))
    return course
