"""Parts a page into its figures: by white space, and then by captions and running text."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import pairwise

from .._picture.scene import Box
from .._picture.spacing import distance_to_box
from .figure import Figure, components
from .marks import LONGEST_LABEL, Phrase, bounds
from .nodes import Node
from .strokes import Link


@dataclass(eq=False)
class Panel:
    vertices: list[Node]
    links: list[Link]
    box: Box
    """Of the links and their ends."""

    @classmethod
    def of(cls, panels: Sequence[Panel]) -> Panel:
        return cls(
            [node for panel in panels for node in panel.vertices],
            [link for panel in panels for link in panel.links],
            Box.around(panel.box for panel in panels),
        )


def panels_of(figure: Figure) -> list[Panel]:
    """What level and upright strips of white space set apart, in reading order."""
    parts = [
        Panel(
            nodes, links, Box.around([*(n.box for n in nodes), *(bounds(e.points) for e in links)])
        )
        for nodes, links in components(figure.links)
    ]
    panels, open_blocks = [], [parts]
    while open_blocks:
        block = open_blocks.pop()
        strips = _strips(block, [(-part.box.top, -part.box.bottom) for part in block])
        if len(strips) == 1:
            strips = _strips(block, [(part.box.left, part.box.right) for part in block])
        if len(strips) == 1:
            panels.append(Panel.of(block))
        else:
            open_blocks += reversed(strips)
    return panels


def _strips(parts: list[Panel], spans: list[tuple[float, float]]) -> list[list[Panel]]:
    strips: list[list[Panel]] = []
    reached = 0.0
    for (start, end), part in sorted(zip(spans, parts, strict=True), key=lambda pair: pair[0]):
        if not strips or start > reached:
            strips.append([])
            reached = end
        strips[-1].append(part)
        reached = max(reached, end)
    return strips


def take_lone_vertices(
    panels: list[Panel], lone: Sequence[Node], prose: Collection[Phrase]
) -> None:
    """Each joins the nearest panel, unless a paragraph lies between them."""
    for node in lone:
        panel = min(panels, key=lambda panel: distance_to_box(node.centre, panel.box))
        if not _is_parted(panel.box, node.box, prose):
            panel.vertices.append(node)


def by_captions(
    panels: Sequence[Panel], captions: Sequence[Phrase], prose: Collection[Phrase]
) -> list[list[Panel]]:
    """The panels of each figure: those over one caption, with no paragraph between them."""
    under: dict[Phrase | None, list[Panel]] = defaultdict(list)
    for panel in panels:
        under[_caption_of(panel.box, captions)].append(panel)
    figures = []
    for group in under.values():
        figures.append([group[0]])
        for last, panel in pairwise(group):
            if _is_parted(last.box, panel.box, prose):
                figures.append([])
            figures[-1].append(panel)
    return figures


def _caption_of(box: Box, captions: Sequence[Phrase]) -> Phrase | None:
    """The nearest below; or, as letters are set in some journals, at the top."""
    below = [caption for caption in captions if caption.box.top < box.bottom]
    if below:
        foot = box.centre[0], box.bottom
        return min(below, key=lambda caption: distance_to_box(foot, caption.box))
    head = box.left, box.top
    return min(captions, key=lambda caption: distance_to_box(head, caption.box), default=None)


def _is_parted(a: Box, b: Box, prose: Collection[Phrase]) -> bool:
    low, high = min(a.top, b.top), max(a.bottom, b.bottom)
    return any(
        len(line.text) > LONGEST_LABEL
        and low < line.centre[1] < high
        and line.box.left < min(a.right, b.right)
        and line.box.right > max(a.left, b.left)
        for line in prose
    )
