"""A page taken apart: its figures, with their labels, and its axes and running text."""

from __future__ import annotations

from collections.abc import Sequence

from .._picture.spacing import distance_to_box
from .captions import captions_among, running_text
from .charts import axes_of, charts_among
from .figure import Figure
from .labels import labels_inside, with_labels_beside
from .marks import BULLETS, Marks
from .nodes import Node
from .panels import Panel, by_captions, panels_of, take_lone_vertices


class Page:
    def __init__(self, marks: Marks, figure: Figure) -> None:
        self.marks, self.figure = marks, figure
        phrases = [phrase for phrase in marks.phrases if phrase.text not in BULLETS]
        inside, outside = labels_inside(figure, phrases)
        self.axes = axes_of(figure, outside)
        self.captions = captions_among(outside, len(figure.vertices))
        self.prose = running_text(outside, self.captions)
        self.panels = panels_of(figure)
        take_lone_vertices(self.panels, self._lone_vertices(), self.prose)
        spoken_for = self.prose.union(*(axis.texts for axis in self.axes))
        free = [phrase for phrase in outside if phrase not in spoken_for]
        self.labels = with_labels_beside(figure, self.panels, inside, free)
        self.charts = charts_among(self.panels, self.axes)

    def figures(self, choice: int | str | None) -> list[list[Panel]]:
        """The panels of each graph that the option `figure` asks for."""
        if choice == "all":
            return [self.panels]
        # Beside a graph, a chart is passed over. Alone it is read, with a doubt.
        graphs = [panel for panel in self.panels if panel not in self.charts] or self.panels
        figures = by_captions(graphs, self.captions, self.prose)
        if isinstance(choice, int):
            figures = figures if len(figures) > 1 else [[panel] for panel in graphs]
            return figures[choice - 1 : choice]
        return figures

    def _lone_vertices(self) -> Sequence[Node]:
        """Those on no edge, but for the dots of a chart that has no lines."""
        joined = {node for link in self.figure.links for node in link[:2]}
        unrelated = [
            axis
            for axis in self.axes
            if not any(axis.measures(panel.box.centre) for panel in self.panels)
        ]
        return [
            node
            for node in self.figure.vertices
            if node not in joined
            and not (
                any(axis.measures(node.centre) for axis in unrelated)
                and all(distance_to_box(node.centre, panel.box) for panel in self.panels)
            )
        ]
