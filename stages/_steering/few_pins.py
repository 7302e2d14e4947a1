"""Pins that leave the shape of a drawing free."""

from __future__ import annotations

from dataclasses import replace

from ...pipeline.ir.constraints import Constraints
from ...pipeline.ir.plane import PlaneGraph


def with_pins_last(constraints: Constraints, plane: PlaneGraph) -> Constraints:
    """A textbook tree or a symmetric drawing can be shifted onto one pin, or turned onto two."""
    pins = len(constraints.pins)
    if not pins or not (constraints.symmetry or constraints.flow):
        return constraints
    fitted = 1 if constraints.flow or constraints.directions else 2
    whole = len(plane.components) == 1 and pins < len(plane.rotation)
    if pins <= fitted and whole and not constraints.earlier:
        return replace(constraints, pins_last=True)
    return constraints
