"""Small conveniences for tests of the certified construction."""

from dataclasses import replace
from math import atan2

import fewslopes
import networkx as nx
from fewslopes.pipeline.io.source import Source
from fewslopes.pipeline.report.messages import collected
from fewslopes.stages.contract import contract
from fewslopes.stages.embed import embed
from fewslopes.stages.parse import parse
from fewslopes.stages.split_frames import split_frames


def certified(graph, recipe="certified", **options):
    """Draw and verify; `embed_source="free"` sets the option embed.source."""
    options = {name.replace("_", ".", 1): value for name, value in options.items()}
    with collected():
        return fewslopes.draw(graph, recipe, options=options)


def sketch(edges, **positions):
    """A graph from "ab bc" and a position for each letter, which fix its embedding."""
    graph = nx.Graph(tuple(edge) for edge in edges.split())
    nx.set_node_attributes(graph, {v: positions[v] for v in graph}, "pos")
    return graph


def frames_of(graph):
    return split_frames(contract(embed(parse(Source.of(graph)))))


def without_embedding(graph):
    return replace(graph, rotation=None, outer_darts=())


def names(frames, vertices):
    graph = frames.contraction.plane.graph
    return "".join(sorted(graph.name(v) for v in vertices))


def outer_face(drawing):
    """The ids on the outer face, read off the coordinates by networkx."""
    at = {v: (float(x), float(y)) for v, (x, y) in drawing.positions.items()}
    ids = [vertex.id for vertex in drawing.graph.vertices]
    around = {
        ids[v]: sorted(
            (ids[w] for w in ring),
            key=lambda w, v=ids[v]: -atan2(at[w][1] - at[v][1], at[w][0] - at[v][0]),
        )
        for v, ring in enumerate(drawing.graph.neighbours)
    }
    embedding = nx.PlanarEmbedding()
    embedding.set_data(around)
    leftmost = min(at, key=at.get)
    return set(embedding.traverse_face(leftmost, around[leftmost][-1]))
