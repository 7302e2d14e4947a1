"""One drawing with its looks and its words, ready to be laid on the page at any scale."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ....pipeline.ir.drawing import Drawing
from ....pipeline.report.messages import note, warn
from ....pipeline.report.phrases import listing
from ....pipeline.text.names import MOST_IDS, MOST_LABELS, is_named, own_text
from ....pipeline.text.sizes import Wording
from ..looks.look import Look, Looks
from .faces import Faces
from .view import View

ALL_THE_SAME = "export.labels=true prints them all the same"


class Figure:
    def __init__(
        self, drawing: Drawing, looks: Looks, view: View, prefix: str = "", unit: float = 1.0
    ) -> None:
        """`prefix` keeps its vertices' names apart from those of other panels, and `unit` is
        the length of its view's unit in theirs."""
        self.drawing, self.graph, self.looks = drawing, drawing.graph, looks
        self.view, self.prefix, self.unit = view, prefix, unit
        self.names = [prefix + self.graph.name(v) for v in range(len(self.graph.vertices))]
        self.faces = Faces(drawing, view, looks, self.names)
        self.vertices = [v for v in view.vertices if not looks.vertices[v].hide]
        self.edges = self._edges_in_view()
        """The places in `graph.all_edges` of those that are painted."""
        self.outlined = any(looks.vertices[v].holds_label for v in self.vertices)
        self._damaged: list[str] = []
        self.mere_ids = False
        """Whether its vertices show only numbers, which nobody has asked for."""
        self.inside, self.of_vertices = self._vertex_wordings()
        self.of_edges = self._edge_wordings()
        faces = {f: look for f, look in enumerate(looks.faces) if look.label and not look.hide}
        names = {f: f"f{f}" for f in faces if self.faces.pole(f)}
        self.of_faces = self._wordings(names, looks.faces, by_default=False)
        if self._damaged:
            warn(f"a control character is printed as \ufffd in {listing(map(repr, self._damaged))}")

    @property
    def labels(self) -> int:
        """How many have to find a place."""
        return len(self.of_vertices) + len(self.of_edges) + len(self.of_faces)

    @property
    def extent(self) -> tuple[float, float]:
        box = self.view.box
        return box.width * self.unit, box.height * self.unit

    def drop_labels(self) -> None:
        self.of_vertices, self.of_edges, self.of_faces = {}, {}, {}

    def _edges_in_view(self) -> list[int]:
        graph, view = self.graph, self.view
        shown, cut = list(view.edges), 0
        for e, (u, v, *_) in enumerate(graph.extra_edges, len(graph.edges)):
            if u in view.vertices and v in view.vertices:
                shown.append(e)
            elif u in view.vertices or v in view.vertices:
                cut += 1
        if cut:
            note("parallel edges that leave the zoom are shown as one")
        return [e for e in shown if not self.looks.edges[e].hide]

    def _vertex_wordings(self) -> tuple[dict[int, Wording], dict[int, Wording]]:
        """Those inside their vertices, and those beside them."""
        graph, looks, asked = self.graph, self.looks.vertices, self.drawing.style.labels
        named = is_named(graph)
        shown = len(self.vertices) <= (MOST_LABELS if named else MOST_IDS)
        unruled = [v for v in self.vertices if looks[v].label is None and not looks[v].holds_label]
        if asked is None and named and unruled and not shown:
            note(f"with over {MOST_LABELS} vertices, their labels are left out; {ALL_THE_SAME}")
        self.mere_ids = asked is None and not named and len(unruled) == len(self.vertices)
        texts = {v: own_text(graph, v) for v in self.vertices}
        inside = {v: texts.pop(v) for v in self.vertices if looks[v].holds_label}
        return (
            self._wordings(inside, looks, by_default=asked is not False),
            self._wordings(texts, looks, by_default=shown if asked is None else asked),
        )

    def _edge_wordings(self) -> dict[int, Wording]:
        edges, asked = self.graph.all_edges, self.drawing.style.labels
        texts = {e: edges[e].label or "" for e in self.edges}
        count = sum(bool(text) and self.looks.edges[e].label is None for e, text in texts.items())
        if asked is None and count > MOST_LABELS:
            note(f"with over {MOST_LABELS} labels on edges, they are left out; {ALL_THE_SAME}")
        shown = count <= MOST_LABELS if asked is None else asked
        return self._wordings(texts, self.looks.edges, by_default=shown)

    def _wordings(
        self, own: Mapping[int, str], looks: Sequence[Look], *, by_default: bool
    ) -> dict[int, Wording]:
        found = {}
        for i, text in own.items():
            look = looks[i]
            if not (by_default if look.label is None else look.label):
                continue
            # The file's word that a label is harmless maths does not hold for another text.
            math = self.drawing.style.math if isinstance(look.label, str) else look.math
            text = look.label if isinstance(look.label, str) else text
            if wording := Wording.of(text, math, self.drawing.style.font):
                found[i] = wording
                if "\ufffd" not in text and any("\ufffd" in line for line in wording.lines):
                    self._damaged.append(text)
        return found
