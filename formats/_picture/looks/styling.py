"""Every look of a drawing. In turn come the file, the options, the rules and the highlight."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from ....pipeline.ir.drawing import Drawing
from ....pipeline.ir.rules import By, Kind, Pair, Rule
from ....pipeline.report.messages import note, warn
from ....pipeline.report.phrases import suggestion
from ....pipeline.styling.checking import (
    check_options,
    check_rules,
    highlight_rule,
    known_attributes,
)
from ....pipeline.styling.selecting import Selector, text_of
from ..palette import VERMILION, Palette
from . import colouring, from_file
from .look import Dual, Group, Look, Looks, Sample
from .scales import key_of, scale_of

_HIGHLIGHT_WEIGHT, _HIGHLIGHT_GROWTH, _HIGHLIGHT_TINT = 2.6, 1.45, 0.22
_ON_A_PATH: dict[Kind, tuple[str, ...]] = {
    "edges": ("colour", "width", "dash", "arrows", "hide"),
    "vertices": ("colour", "fill", "shape", "size", "label", "label-side", "label-colour"),
}
"""What a rule for a path sets on its edges, and what on its vertices."""


def looks_of(drawing: Drawing, peers: Sequence[Drawing] = ()) -> Looks:
    """A value has the same look in all of `peers`, which share a series or a figure with it."""
    return _Stylist(drawing, peers).looks()


class _Stylist:
    def __init__(self, drawing: Drawing, peers: Sequence[Drawing]) -> None:
        self.graph, self.style = drawing.graph, drawing.style
        graphs = [peer.graph for peer in peers]
        check_options(drawing, graphs)
        check_rules(drawing, self.style.rules, graphs)
        self.graphs = [self.graph, *graphs]
        self.own = Selector(drawing, graphs)
        self.family = [*(Selector(peer, self.graphs) for peer in peers), self.own]
        self.palette = palette = Palette.on(self.style.background)
        plain = Look(palette.ink, math=self.style.math)
        edge = plain._replace(arrows=self.style.arrows or self.style.look == "file")
        self.usual: dict[Kind, Look] = {
            "vertices": plain._replace(shape=self.style.nodes or "dot"),
            "edges": edge,
            "faces": plain._replace(label=False),
        }
        vertices, edges = self.own.count("vertices"), self.own.count("edges")
        self.found = Looks(palette, [plain] * vertices, [edge] * edges)

    def looks(self) -> Looks:
        self._show_the_file()
        self._colour()
        self._label("vertex-label", "vertices", self.style.vertex_label)
        self._label("edge-label", "edges", self.style.edge_label)
        if self.style.dual:
            self._apply(Rule("dual", None, {}), "dual")
        for number, rule in enumerate(self.style.rules, 1):
            self._apply(rule, rule.name or f"rule {number}")
        self._highlight()
        return self.found

    def _show_the_file(self) -> None:
        looks, graph, style = self.found, self.graph, self.style
        from_file.show_what_is_meant(looks, graph)
        from_file.show_shapes(looks, graph, style)
        if "file" in (style.look, style.colour):
            from_file.show_colours(looks, graph)
        if style.look == "file":
            from_file.show_strokes(looks, graph)
        from_file.note_what_is_left_out(graph, style)
        if style.colour == "file" and not from_file.has_colours(graph):
            note("the graph has no colours of its own, so it is drawn in one colour")
        if style.arrows and all(edge.arrows == "none" for edge in graph.all_edges):
            note("the graph has no directed edge, so no arrow is drawn; see parse.directed")

    def _colour(self) -> None:
        match self.style.colour:
            case "slope":
                colouring.colour_by_slope(self.found, self.own, self.family)
            case "role":
                colouring.colour_by_role(self.found, self.own)
            case "class":
                colouring.colour_by_class(self.found, self.own)
            case name if name not in ("none", "file"):
                fields: dict[Kind, str] = {"vertices": "fill", "edges": "colour"}
                for kind, field in fields.items():
                    if name in known_attributes(self.graphs, [kind]):
                        self._apply(Rule(kind, None, {field: By(name)}), name)

    def _label(self, option: str, kind: Kind, attribute: str | None) -> None:
        if attribute is not None and self.style.labels is not False:
            self._apply(Rule(kind, None, {"label": By(attribute)}), option)

    def _apply(self, rule: Rule, name: str) -> None:
        if rule.subject in ("faces", "dual") and not self.found.faces:
            self.found.faces = [self.usual["faces"]] * self.own.count("faces")
        if rule.subject == "dual":
            self._show_the_dual(rule, name)
            return
        kinds = rule.kinds
        chosen = {kind: self.own.chosen(rule, kind) for kind in kinds}
        self._warn_if_idle(rule, kinds, any(chosen.values()))
        key = rule.key
        for kind, which in chosen.items():
            sets = {k: v for k, v in rule.sets.items() if len(kinds) == 1 or k in _ON_A_PATH[kind]}
            plain = _changes(kind, {k: v for k, v in sets.items() if not isinstance(v, By)})
            self.found.change(kind, which, plain, name if plain else None)
            usual = self.usual[kind].changed(plain)
            followed = [field for field, look in sets.items() if isinstance(look, By)]
            for field in followed:
                self._follow(rule, field, kind, which, usual)
            if key and plain and followed in ([], ["label"]):
                self.found.key.append(Sample(key, kind, usual))
                key = None
        if rule.subject == "vertices" and rule.sets.get("hide"):
            gone = set(chosen["vertices"])
            edges = (e for e, edge in enumerate(self.graph.all_edges) if gone & set(edge[:2]))
            self.found.change("edges", edges, {"hide": True})

    def _follow(self, rule: Rule, field: str, kind: Kind, which: list[int], usual: Look) -> None:
        by: By = rule.sets[field]
        groups = _by_value(self.own, kind, which, by.attribute)
        if field == "label":
            self.found.change(kind, which, {"label": False})
            for text, members in groups.items():
                label = by.values.get(text, False) if by.values else text
                self.found.change(kind, members, {"label": label})
            return
        values = (
            text
            for member in self.family
            for text in _by_value(member, kind, member.chosen(rule, kind), by.attribute)
        )
        scale = scale_of(rule, field, kind, values, self.palette, usual)
        stem = rule.name or by.attribute
        for text, members in groups.items():
            changes = _changes(kind, scale.changes.get(text, {}))
            self.found.change(kind, members, changes, f"{stem} {text}" if scale.classes else None)
        if scale.changes:
            entries = key_of(scale, field, kind, self.palette, usual)
            self.found.key.append(Group(rule.key or by.attribute, tuple(entries)))

    def _warn_if_idle(self, rule: Rule, kinds: Sequence[Kind], has_chosen: bool) -> None:
        """No error, since a project's rules serve graphs of many kinds."""
        where = f"{rule.place}: " if rule.place else ""
        known = known_attributes(self.graphs, kinds)
        followed = (look.attribute for look in rule.sets.values() if isinstance(look, By))
        unknown = [name for name in (*rule.where, *followed) if name not in known]
        if unknown:
            advice = suggestion(unknown[0], map(str, known), "they have")
            whose = " or ".join(kinds)
            warn(f"{where}{rule.title}: no {whose} have the attribute '{unknown[0]}'; {advice}")
        elif not has_chosen and len(self.family) == 1 and any(map(self.own.count, kinds)):
            note(f"{where}{rule.title} selects nothing")

    def _show_the_dual(self, rule: Rule, name: str) -> None:
        if followed := [key for key, look in rule.sets.items() if isinstance(look, By)]:
            raise rule.error(f"the dual's {followed[0]} cannot follow an attribute")
        usual = {"colour": self.palette.blue, "fill": self.palette.background, "dash": "dashed"}
        usual |= {"width": None, "size": None}
        look = self.found.dual.look if self.found.dual else Look("").changed(usual, "dual")
        look = look.changed(rule.sets, name if rule.sets else None)
        self.found.dual = None if look.hide else Dual(look, weak=rule.named is not None)
        if rule.key:
            self.found.key.append(Sample(rule.key, "edges", look))

    def _highlight(self) -> None:
        rule, looks = highlight_rule(self.own.drawing), self.found
        steps = (Pair(*step) for step in pairwise(self.own.names(rule)))
        for e in {e for step in steps for e in self.own.along(rule, step, needed=False)}:
            changes: dict[str, Any] = {"weight": _HIGHLIGHT_WEIGHT}
            if width := looks.edges[e].width:
                changes = {"width": width + 1.0}
            # A colour that stands for something, by the key, is kept.
            if not any("colour" in tag.settles for tag in looks.edges[e].tags) or not (
                looks.key or looks.rose
            ):
                changes["colour"] = VERMILION
            looks.change("edges", [e], changes, "highlight")
        for v in self.own.chosen(rule, "vertices"):
            changes = {"colour": VERMILION, "growth": _HIGHLIGHT_GROWTH, "weight": 1.8}
            if looks.vertices[v].holds_label and not looks.vertices[v].fill:
                changes["fill"] = self.palette.tint(VERMILION, _HIGHLIGHT_TINT)
            looks.change("vertices", [v], changes, "highlight")


def _changes(kind: Kind, sets: Any) -> dict[str, Any]:
    """By the fields of `Look`. A face has no outline, so its colour is its fill."""
    changes = {key.replace("-", "_"): value for key, value in sets.items()}
    if kind == "faces" and "colour" in changes:
        changes.setdefault("fill", changes.pop("colour"))
    return changes


def _by_value(own: Selector, kind: Kind, which: list[int], attribute: str) -> dict[str, list[int]]:
    groups = defaultdict(list)
    for i in which:
        if (value := own.value(kind, i, attribute)) is not None and (text := text_of(value)):
            groups[text].append(i)
    return groups
