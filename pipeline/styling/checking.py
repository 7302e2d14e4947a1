"""Whether all that a style names is there, in the drawing or elsewhere in its series."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import get_args

from ..ir.drawing import Drawing
from ..ir.graph import Graph
from ..ir.rules import Kind, Rule
from ..ir.style import Colouring
from ..report.errors import RecipeError, RefusalError
from ..report.phrases import suggestion
from .selecting import BUILT_IN, Selector, attributes_in


def check_rules(drawing: Drawing, rules: Iterable[Rule], peers: Sequence[Graph]) -> None:
    selector = Selector(drawing, peers)
    for rule in rules:
        if rule.subject in ("faces", "dual"):
            _require_faces(drawing, rule)
        for kind in rule.kinds if rule.named is not None else ():
            selector.chosen(rule, kind)


def check_options(drawing: Drawing, peers: Sequence[Graph]) -> None:
    style, graphs = drawing.style, [drawing.graph, *peers]
    if style.colour not in get_args(Colouring):
        _require_attribute("colour", style.colour, graphs, ("vertices", "edges"))
    _require_attribute("vertex-label", style.vertex_label, graphs, ("vertices",))
    _require_attribute("edge-label", style.edge_label, graphs, ("edges",))
    rules = [highlight_rule(drawing)] + [Rule("dual", None, {}, title="export.dual")] * style.dual
    check_rules(drawing, rules, peers)


def highlight_rule(drawing: Drawing) -> Rule:
    return Rule("vertices", tuple(drawing.style.highlight), {}, title="export.highlight")


def known_attributes(graphs: Iterable[Graph], kinds: Sequence[Kind]) -> list[str]:
    own = (name for graph in graphs for kind in kinds for name in attributes_in(graph, kind))
    return list(dict.fromkeys([*own, *(name for kind in kinds for name in BUILT_IN[kind])]))


def _require_attribute(
    option: str, name: str | None, graphs: Sequence[Graph], kinds: Sequence[Kind]
) -> None:
    has_any = any(g.vertices if "vertices" in kinds else g.all_edges for g in graphs)
    if name is not None and has_any and name not in (known := known_attributes(graphs, kinds)):
        words = get_args(Colouring) if option == "colour" else ()
        cause = f"export.{option}: no {' or '.join(kinds)} have the attribute '{name}'"
        raise RecipeError(cause, hint=suggestion(name, map(str, (*words, *known)), "choose from"))


def _require_faces(drawing: Drawing, rule: Rule) -> None:
    try:
        drawing.faces  # noqa: B018 (it is refused where edges cross)
    except RefusalError as error:
        raise RefusalError(f"{rule.title}: {error.cause}", rule.place or error.place) from None
