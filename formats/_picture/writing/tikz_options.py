"""What TikZ must be told for a vertex, an edge or a label to look as it does in the scene."""

from __future__ import annotations

import math

from ..courses import HEAD, HEAD_GROWTH, INTO_HEAD
from ..outlines import Outline
from ..palette import BLACK, WHITE
from ..scene import BASELINE, Node, Pen, Text, number

UNSAID = {
    "dash": "solid",
    "rounding": "sharp corners",
    "doubling": "double=none",
    "strut": "text height=0bp, text depth=0",
    "start": "shorten <=0bp",
    "end": "shorten >=0bp",
    "label-colour": "text=black",
}
"""What TikZ takes for granted."""


def arrow_tip() -> str:
    """Declares the scene's arrowhead. TikZ's own adjustable ones would need a library."""
    slim, least, growth = map(number, HEAD_GROWTH)
    size = rf"min({slim}*\pgflinewidth, {least}bp+{growth}*\pgflinewidth)"
    size = rf"\pgfmathsetlengthmacro\size{{{size}}}"
    first, *others = (
        rf"{{\pgfpoint{{{number(INTO_HEAD - back)}*\size}}{{{number(aside)}*\size}}}}"
        for back, aside in HEAD
    )
    lines = (
        r"\pgfarrowsdeclare{fewslopes}{fewslopes}{" + size,
        rf"\pgfarrowsleftextend{{{number(INTO_HEAD - 1)}*\size}}",
        rf"\pgfarrowsrightextend{{{number(INTO_HEAD)}*\size}}}}{{" + size,
        rf"\pgfpathmoveto{first}" + "".join(rf"\pgfpathlineto{corner}" for corner in others),
        r"\pgfusepathqfill}%",
    )
    return "%\n  ".join(lines)


def colour_name(colour: str | None) -> str:
    return {None: "none", BLACK: "black", WHITE: "white"}.get(
        colour
    ) or f"fewslopes{str(colour)[1:]}"


def length(value: float) -> str:
    """Hundredths of a point are fine enough for all but places."""
    return f"{number(round(value, 2 if abs(value) > 0.2 else 4))}bp"


def pen_options(pen: Pen) -> dict[str, str]:
    dash = "dash pattern=on {} off {}".format(*map(length, pen.dash)) if pen.dash else "solid"
    colour, width = colour_name(pen.colour), length(pen.width)
    return {"colour": f"draw={colour}", "width": f"line width={width}", "dash": dash}


def text_options(text: Text, family: str) -> dict[str, str]:
    size = number(round(text.size, 2))
    font = rf"font={family}\fontsize{{{size}}}{{{size}}}\selectfont"
    return {"font": font, "label-colour": f"text={colour_name(text.colour)}"}


def own_text(node: Node) -> Text | None:
    """The label that can be the node's own text. Any other is placed by itself."""
    if len(node.inside) != 1 or node.outline.polygon:
        return None
    text = node.inside[0]
    fits = math.isclose(node.at[1] - text.at[1], BASELINE * text.size, rel_tol=1e-3)
    return text if fits and text.size < 2 * node.outline.up else None


def node_options(node: Node) -> dict[str, str]:
    outline, pen, text = node.outline, node.pen, own_text(node)
    # A double line is drawn along its middle.
    middle = outline.inset(outline.doubling / 2)
    options = {}
    if not outline.polygon:
        options["shape"] = "circle" if outline.is_circle else "rectangle"
        options["size"] = f"minimum size={length(2 * middle.up)}"
        if middle.across != middle.up:
            options["size"] += f", minimum width={length(2 * middle.across)}"
        options["margin"] = f"outer sep={_outer_sep(node)}"
        height = 2 * BASELINE * text.size if text else 0
        options["strut"] = f"text height={length(height)}, text depth=0"
    rounding = 0.0 if outline.is_circle else middle.rounding
    options["rounding"] = f"rounded corners={length(rounding)}" if rounding else UNSAID["rounding"]
    options["doubling"] = UNSAID["doubling"]
    if pen:
        options |= {"fill": f"fill={colour_name(node.fill)}", **pen_options(pen)}
        if outline.doubling:
            gap = length(max(0.1, outline.doubling - pen.width))
            options["doubling"] = f"double={colour_name(node.fill or WHITE)}, double distance={gap}"
    else:  # A solid dot's colour is its fill.
        options["colour"] = f"draw=none, fill={colour_name(node.fill)}"
    if text:
        options["label-colour"] = f"text={colour_name(text.colour)}"
    return options


def _outer_sep(node: Node) -> str:
    if node.pen and node.outline.doubling:
        return length((node.outline.doubling + node.pen.width) / 2)
    return r".5\pgflinewidth" if node.pen else "0"


def border(node: Node, angle: float) -> float:
    """How far from the centre TikZ ends an edge. It knows nothing of rounded corners."""
    if node.outline.polygon:
        return 0.0
    if node.outline.is_circle:
        return node.reach(angle)
    return Outline(None, node.box.width / 2, node.box.height / 2).reach(angle)
