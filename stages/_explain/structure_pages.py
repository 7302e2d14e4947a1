"""The pages that take the graph apart. All show it whole, in one legible drawing."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from ...pipeline.exact.topology import Dart
from ...pipeline.ir.drawing import Drawing, Page
from ...pipeline.ir.frames import FrameLayout
from ...pipeline.ir.style import Style, Tone, Tones
from ...pipeline.report.phrases import amount, listing
from .._paper.path_tree import PathTree
from .._paper.roles import edge_roles
from .words import called, names

MOST_LABELLED = 150

_FAMILIES = {
    "halin": "a Halin graph: a tree, and a cycle through its leaves",
    "cycle-tree": "a cycle-tree: without its outer vertices it is a tree",
    "cycle-pseudotree": "a cycle-pseudotree: inside its outer cycle lies a connected graph with "
    "one cycle",
    "nested-pseudotree": "a nested pseudotree: a pseudotree, which has at most one cycle, inside a "
    "cycle on which further trees may hang",
    "tree": "a tree",
    "outerplanar": "outerplanar: every vertex lies on the outer face",
    "partial-2-tree": "a partial 2-tree: it has no K4 minor",
    "pseudotree-frame": "no nested pseudotree, but it reduces to a frame that the paper can draw",
    "planar": "planar, but in no family for which a bound is proven",
}
_FRAMES = {
    "point": "A frame of one vertex means a partial 2-tree, which is drawn whole, like a flag.",
    "triangle": "A frame with an outer triangle has O(Δ) edges, so any drawing has few slopes.",
    "cycle-tree": "A cycle with a tree inside is a cycle-tree, which can be drawn as it is.",
    "cycle-pseudotree": "Where the inside has a cycle, the disposable edge is taken out of it, and "
    "what remains is drawn as a cycle-tree.",
    "other": "A frame that is not a cycle round a pseudotree is beyond the paper's theorems.",
}


class Structure:
    def __init__(self, layout: FrameLayout, legible: Drawing) -> None:
        self.layout, self.frames = layout, layout.frames
        self.plane, self.paths = layout.contraction.plane, layout.contraction.paths
        self.graph = self.plane.graph
        labels = len(self.graph.vertices) <= MOST_LABELLED
        self.legible = replace(legible, style=Style(labels=labels))
        self.inner = {v: ends for ends, path in self.paths.items() for v in path}
        """For each contracted vertex, the edge that it has become part of."""
        self.core: list[Dart] = [
            self.inner.get(u) or self.inner.get(v) or (u, v) for u, v, *_ in self.graph.edges
        ]
        self.roles = edge_roles(self.plane)

    def pages(self) -> Iterator[Page]:
        yield from (self._input(), self._contraction(), self._one_frame(), self._two_frame())
        yield self._flags()
        if any(placement and placement.spq_tree for placement in self.layout.placements):
            yield self._path_tree()

    def _page(
        self,
        title: str,
        caption: str,
        vertex: Callable[[int], Tone],
        edge: Callable[[int], Tone],
        key: Mapping[Tone, str],
    ) -> Page:
        vertices = [vertex(v) for v in range(len(self.graph.vertices))]
        edges = [edge(i) for i in range(len(self.graph.edges))]
        return Page(title, caption, self.legible, Tones(vertices, edges, key))

    def _input(self) -> Page:
        graph, plane = self.graph, self.plane
        family = _FAMILIES.get(plane.family, f"in the family '{plane.family}'")
        parts = f" in {len(plane.components)} components" if len(plane.components) > 1 else ""
        chosen = {
            "embedding": "The embedding was given",
            "rotation": "The order of the edges was given and the outer face chosen",
            "nothing": "No embedding was given, so one was chosen",
        }[plane.given]
        caption = (
            f"The graph has {amount(len(graph.vertices), 'vertex', 'vertices')} and "
            f"{amount(len(graph.edges), 'edge')}{parts}, and maximum degree Δ\u00a0=\u00a0"
            f"{graph.max_degree}. It is {family}. {chosen}; every step keeps it. "
            "This drawing of it is not the construction's: it was found by search, to be legible, "
            f"and has {amount(self.legible.slopes, 'slope')}. The next pages mark the steps on it."
        )
        return Page("The input", caption, self.legible)

    def _contraction(self) -> Page:
        inner, edges = self.inner, self.graph.edges
        found = (
            f"Here that removes {amount(len(inner), 'vertex', 'vertices')}: "
            f"{names(self.graph, sorted(inner))}."
            if inner
            else "This graph has no such vertex."
        )
        return self._page(
            "Contraction",
            "A vertex of degree 2 whose neighbours are not adjacent is replaced by an edge between "
            f"them. {found} At the end such vertices are spaced along their edge, which adds no "
            "slope.",
            lambda v: "orange" if v in inner else "ink",
            lambda i: "orange" if edges[i].source in inner or edges[i].target in inner else "ink",
            {"ink": "kept", "orange": "path that becomes one edge"},
        )

    def _one_frame(self) -> Page:
        kept = {v for frame in self.frames for v in frame.one_frame}
        left = len(self.graph.vertices) - len(self.inner) - len(kept)
        return self._page(
            "The 1-frame",
            "Whatever hangs on a single vertex c is a c-flag, and whatever lies outside the cycle "
            "is an outer part. Without them the 1-frame remains, which has no cut-vertex. It keeps "
            f"{amount(len(kept), 'vertex', 'vertices')} and sets {left or 'none'} aside.",
            lambda v: "ink" if v in kept else "faint",
            lambda i: "ink" if kept.issuperset(self.core[i]) else "faint",
            {"ink": "1-frame", "faint": "set aside"},
        )

    def _two_frame(self) -> Page:
        kept = {v for frame in self.frames for v in frame.rotation}
        tones: dict[str, Tone] = {"cycle": "blue", "tree": "ink", "disposable": "vermilion"}
        kinds = " ".join(dict.fromkeys(_FRAMES[frame.kind] for frame in self.frames))
        disposable = [
            "–".join(called(self.graph, v) for v in frame.disposable)
            for frame in self.frames
            if frame.disposable
        ]
        bare = {
            v
            for part, frame in zip(self.plane.components, self.frames, strict=True)
            if frame.kind == "point"
            for v in part.vertices
        }
        return self._page(
            "The 2-frame",
            "Whatever hangs between two vertices w and z is a (w,z)-flag, and gives way to the "
            f"edge wz. The 2-frame remains, with {amount(len(kept), 'vertex', 'vertices')}. A path "
            f"through grey dots is one of its edges. {kinds}"
            + (f" The disposable edge is {listing(disposable, 4)}." if disposable else ""),
            lambda v: "ink" if v in kept else "faint",
            lambda i: "faint" if self.core[i][0] in bare else tones.get(self.roles[i], "faint"),
            {"blue": "cycle", "ink": "inside", "vermilion": "disposable", "faint": "set aside"},
        )

    def _flags(self) -> Page:
        flags = [flag for frame in self.frames for flag in frame.flags]
        tones: dict[str, Tone] = {"c-flag": "orange", "wz-flag": "green", "outer-part": "purple"}
        tone = {v: tones[flag.kind] for flag in flags for v in flag.vertices}
        counts = Counter(flag.kind for flag in flags)

        def of_edge(ends: Dart) -> Tone:
            return tone.get(ends[0]) or tone.get(ends[1], "ink")

        return self._page(
            "The flags",
            f"This graph has {amount(counts['c-flag'], 'c-flag')}, "
            f"{amount(counts['wz-flag'], '(w,z)-flag')} and "
            f"{amount(counts['outer-part'], 'outer part')}. Each is a partial 2-tree, and such a "
            "graph can be drawn with O(Δ) slopes inside a rhombus as thin as one likes. So once "
            "the frame is drawn, the flags fit along its edges without meeting anything.",
            lambda v: of_edge(self.inner.get(v, (v, v))),
            lambda i: of_edge(self.core[i]),
            {"ink": "frame", "orange": "c-flag", "green": "(w,z)-flag", "purple": "outer part"},
        )

    def _path_tree(self) -> Page:
        tone: dict[int, Tone] = {}
        along: dict[Dart, Tone] = {}
        chosen = []
        for frame, placement in self.layout.with_placements():
            if not (frame.cycle_tree and placement and placement.spq_tree):
                continue
            _, top, root, pocket = frame.cycle_tree
            tree = PathTree(frame.cycle_tree, frame.cycle)
            tone |= dict.fromkeys(frame.rotation, "ink")
            tone |= dict.fromkeys(tree.path, "blue")
            tone |= {v: "orange" for p in (*tree.pockets, pocket) if p for v in p.vertices}
            tone |= {top: "purple", root: "green"}
            for u, ring in frame.rotation.items():
                for v in ring:
                    ends = {tone[u], tone[v]}
                    found: Tone = "blue" if ends == {"blue"} else "ink"
                    found = "orange" if "orange" in ends else "purple" if top in (u, v) else found
                    if u < v and frame.disposable not in ((u, v), (v, u)):
                        path = (u, *frame.subdivisions.get((u, v), ()), v)
                        along |= dict.fromkeys(pairwise(path), found)
            top_name, root_name, left, right = (
                called(self.graph, v) for v in (top, root, tree.path[0], tree.path[-1])
            )
            chosen.append(
                f"The top vertex is {top_name}, the root ρ is {root_name} (green), and the path "
                f"runs from ℓ\u00a0=\u00a0{left} to r\u00a0=\u00a0{right}."
            )
        return self._page(
            "The path-tree",
            "One vertex of the cycle, the top vertex, is taken out. That opens the cycle into a "
            f"path, with a tree standing on it. {' '.join(chosen[:2])} A part that this leaves "
            "hanging on too few vertices is a pocket: it has O(Δ) edges and is later drawn inside "
            "a triangle.",
            lambda v: tone.get(v, "faint"),
            lambda i: along.get(self.core[i]) or along.get(self.core[i][::-1], "faint"),
            {
                "blue": "path",
                "ink": "tree",
                "purple": "at the top vertex",
                "orange": "pocket",
                "faint": "set aside",
            },
        )
