"""What the attributes of DOT mean: labels, colours, arrowheads, dashes and widths."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from ...pipeline.io.building import Builder
from ...pipeline.io.found import Found
from ...pipeline.report.phrases import listing
from .dot_colours import graphviz_colour
from .dot_labels import label_shown, record_shown
from .looks import set_arrowheads, set_line
from .markup import html_label
from .plain import decimal, number_or_text
from .records import OURS

_TEXTS = {"label", "xlabel"}
_NUMBERS = {"weight", "len", "width", "height", "penwidth", "fontsize", "arrowsize"}
_HEADS = {"none": (False, False), "forward": (False, True), "back": (True, False)}
_HEADS["both"] = (True, True)
_OF_AN_END = re.compile("^(?:arrow|same|l)?(?:head|tail)(?:label|port|clip)?$")
_BOLD = 2
"""The width in points of style=bold."""


class Html(NamedTuple):
    """A value in angle brackets."""

    markup: str


def numeral(key: str, text: str) -> int | float | str:
    """A number, unless its spelling may matter: the version 3.10 is not 3.1."""
    value = text if key in _TEXTS else number_or_text(text)
    respelt = isinstance(value, float) and decimal(value) != text
    return text if respelt and key not in _NUMBERS else value


def interpret(builder: Builder, name: str, operator: str) -> None:
    """Give the vertices and edges of the graph `name` what their attributes say of them."""
    own = builder.graph.attributes
    # We write every backslash doubled, and \n for a line break even between dollars.
    tex = OURS not in own
    sideways = str(own.get("rankdir", "")).upper() in ("LR", "RL")
    unknown: dict[str, None] = {}
    for found in builder.vertices:
        record = found.attributes.get("shape") in ("record", "Mrecord")
        _take_label(found, {"N": found.id, "G": name}, tex, sideways if record else None)
        _take_looks(found, ("fillcolor", "color"), unknown)
    for found in builder.edges:
        tail, head = found.id
        found.attributes.pop("pos", None)  # A spline, which means nothing once it is straight.
        _take_label(found, {"T": tail, "H": head, "E": operator.join(found.id), "G": name}, tex)
        _take_looks(found, ("color", "fillcolor"), unknown)
        _take_arrowheads(found, operator == "->")
    _without_html(builder.graph)
    if unknown:
        builder.warn(f"colours that Graphviz does not know are left out: {listing(unknown)}")


def _take_label(
    found: Found, names: dict[str, str], tex: bool, record_sideways: bool | None = None
) -> None:
    label = found.attributes.pop("label", None)
    if label in (None, "", "\\N", Html("")) and found.attributes.get("xlabel"):
        label, record_sideways = found.attributes.pop("xlabel"), None
    if isinstance(label, Html):
        html_label(label.markup).give_to(found)
    elif label is not None and label != "\\N":
        if record_sideways is None:
            found.label = label_shown(label, names, tex)
        else:
            found.label = record_shown(label, names, record_sideways)
    _without_html(found)


def _without_html(found: Found) -> None:
    """Each such value becomes the escaped string that shows the same."""
    for key, value in found.attributes.items():
        if isinstance(value, Html):
            text = html_label(value.markup).text
            found.attributes[key] = text.replace("\\", "\\\\").replace("&", "&amp;")


def _take_looks(found: Found, colour_keys: tuple[str, str], unknown: dict[str, None]) -> None:
    attributes = found.attributes
    for key in colour_keys:
        if found.colour is None and key in attributes:
            scheme = str(attributes.get("colorscheme", ""))
            try:
                found.colour = graphviz_colour(str(attributes[key]), scheme)
            except ValueError:
                unknown[str(attributes[key])] = None
    if "style" not in attributes and "penwidth" not in attributes:
        return
    style = str(attributes.get("style", ""))
    words = re.findall("[a-z]+", style)
    dashes = [word for word in words if word in ("solid", "dashed", "dotted")]
    old_width = re.search(r"setlinewidth *\(([^()]*)\)", style)
    width = old_width[1] if old_width else _BOLD if "bold" in words else None
    set_line(found, dashes[-1] if dashes else None, attributes.get("penwidth", width))
    if "invis" in words or "invisible" in words:
        found.show(invisible=True)


def _take_arrowheads(found: Found, directed: bool) -> None:
    attributes = found.attributes
    at_tail, at_head = _HEADS.get(attributes.pop("dir", ""), (False, directed))
    at_tail = at_tail and not _take_none(attributes, "arrowtail")
    at_head = at_head and not _take_none(attributes, "arrowhead")
    set_arrowheads(found, at_tail, at_head)
    if at_tail and not at_head:  # The edge was turned round.
        found.attributes = {_at_other_end(key): value for key, value in attributes.items()}


def _take_none(attributes: dict[str, Any], key: str) -> bool:
    return attributes.get(key) == "none" and bool(attributes.pop(key))


def _at_other_end(key: str) -> str:
    if not _OF_AN_END.match(key) or key in ("head", "tail"):
        return key
    return key.replace("head", "tail") if "head" in key else key.replace("tail", "head")
