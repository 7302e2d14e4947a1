"""Stage `style`: rules for how vertices, edges and faces look."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Any

from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.panels import Panels
from ..pipeline.ir.rules import Rule
from ..pipeline.styling.checking import check_rules
from ._style.reading import RULES, read_rules
from ._style.roles import with_roles


def style(drawing: Drawing, *, rules: Annotated[Sequence[Any], RULES] = ()) -> Drawing:
    """Add rules that colour, shape, label or hide some vertices, edges or faces.

    Any recipe gets this stage, just before `export`, by setting its option or by the key `style`.

    Requires: a drawing.
    Ensures:  the same positions, with these rules after those that it had. They are data, and are
              applied when a picture is painted.

    Options:
        rules: each selects by vertices, edges, path, faces or dual, perhaps narrowed by where,
            slope or role, and sets colour, fill, width, dash, shape, size, label, label-side,
            label-colour, arrows or hide. Of two rules the later wins.
    """
    read = read_rules(rules)
    if isinstance(drawing, Panels):
        return drawing.with_each(lambda panel: _with(panel, read))
    check_rules(drawing, read, drawing.style.series)
    return _with(drawing, read)


def _with(drawing: Drawing, rules: tuple[Rule, ...]) -> Drawing:
    if any(rule.needs_roles for rule in rules):
        drawing = with_roles(drawing)
    return replace(drawing, style=replace(drawing.style, rules=drawing.style.rules + rules))
