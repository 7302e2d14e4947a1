"""The faces in a view: where they are shaded, where their labels stand, and the dual's courses."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property

from ....pipeline.ir.drawing import Drawing
from ....pipeline.report.messages import note
from ..looks.look import Looks
from ..scene import XY, Box, Course, Name, Region
from .poles import Pole, pole_of
from .view import View

OUTER = 0
_BORDER = 0.07
"""How far the outer face is shown, as a share of the drawing's longer side."""
_LANE = 0.05
"""The distance between dual edges that run side by side, in the same unit."""


class Faces:
    """In the units of the view."""

    def __init__(self, drawing: Drawing, view: View, looks: Looks, names: Sequence[str]) -> None:
        self._drawing, self._view, self._looks, self._names = drawing, view, looks, names
        self._side = max(view.box.width, view.box.height) or 1.0
        self._poles: dict[int, Pole | None] = {}
        self.dual = None if view.magnification else looks.dual
        if looks.dual and view.magnification:
            note("a zoom does not show the dual")

    @cached_property
    def regions(self) -> list[Region]:
        regions = []
        for f, look in enumerate(self._looks.faces):
            if look.fill and not look.hide and (walks := self._walks(f)):
                regions.append(Region([w for w in walks if len(w) > 2], look.fill, look.tags))
        return [region for region in regions if region.walks]

    def _walks(self, f: int) -> list[list[Name]]:
        drawing, view = self._drawing, self._view
        walks = drawing.faces[f].walks
        if view.magnification:
            cut = (view.window.cut([drawing.positions[v] for v in walk]) for walk in walks)
            found = [[Name("", p) for p in walk] for walk in cut if walk]
        else:
            indices = ([drawing.graph.index_of(v) for v in walk] for walk in walks)
            found = [[Name(self._names[v], view.vertices[v]) for v in walk] for walk in indices]
        if f == OUTER:
            frame = view.box.grown(0 if view.magnification else _BORDER * self._side)
            found.insert(0, [Name("", p) for p in frame.corners])
        return found

    def pole(self, f: int) -> Pole | None:
        """None for a face that a zoom leaves out."""
        if f not in self._poles:
            walks = [[name.at for name in walk] for walk in self._walks(f)]
            if f == OUTER and not self._view.magnification:
                self._poles[f] = self._outside(walks)
            else:
                pole = pole_of(walks) if walks else None
                self._poles[f] = (
                    pole if pole and (pole.radius > 0 or not self._view.magnification) else None
                )
        return self._poles[f]

    def _outside(self, walks: Sequence[Sequence[XY]]) -> Pole:
        """A dual vertex stands off the longer side, and a label alone in the emptiest corner."""
        box = self._view.box
        if self.dual and not self.dual.weak:
            off = self._outer_margin / 2 + 0.08 * self._side
            wide = box.width >= box.height
            return Pole(
                (box.centre[0], box.top + off) if wide else (box.right + off, box.centre[1]), off
            )
        best, off = pole_of(walks), 0.08 * self._side
        return best if best.radius >= off else Pole((box.left - off, box.centre[1]), off)

    @cached_property
    def _lane(self) -> float:
        return self._side * min(_LANE, 0.7 / max(1, self._outer_edges))

    @cached_property
    def _outer_edges(self) -> int:
        return sum(map(len, self._drawing.faces[OUTER].walks))

    @property
    def _outer_margin(self) -> float:
        """Space for half of the outer vertex's edges side by side."""
        return self._lane * (self._outer_edges / 2 + 2)

    @cached_property
    def dual_poles(self) -> dict[int, XY]:
        if not self.dual:
            return {}
        looks = self._looks.faces
        faces = (f for f in range(self.dual.weak, len(looks)) if not looks[f].hide)
        return {f: pole.at for f in faces if (pole := self.pole(f))}

    @cached_property
    def dual_edges(self) -> Mapping[tuple[int, int, int], Course]:
        """By the edge that each crosses, and the faces on that edge's left and right."""
        poles, edges = self.dual_poles, self._looks.edges
        wanted = {
            edge.attributes["across"]: (edge.source, edge.target)
            for edge in (self._drawing.dual.all_edges if poles else ())
            if edge.source in poles
            and edge.target in poles
            and not edges[edge.attributes["across"]].hide
        }
        if not wanted:
            return {}
        from .dual import Router

        points = list(self._view.vertices.values())
        extent = Box.around(Box(*p, *p) for p in (*points, *poles.values()))
        frame = extent.grown(self._outer_margin + 0.1 * self._side)
        darts = [(edge.source, edge.target) for edge in self._drawing.graph.edges]
        courses = Router(points, darts, poles, frame).courses(wanted, self._lane)
        return {(e, *wanted[e]): courses[e] for e in sorted(courses)}
