"""Helpers for tests of graphs with loops and parallel edges."""

from fewslopes import Drawing
from fewslopes.pipeline.io import files

from .graph_files import source

AUTOMATON = """digraph {
  p -> q [label=a, color=red]; q -> p [label=b]; p -> q [label=c, color=blue, dir=both]
  q -> q [label=d]; q -> q [label=e, dir=none]; q -> r [label=f]; r -> p
}"""


def whole(content, name=None):
    """The graph with all its edges."""
    item = files.read_one(source(content, name).with_options(multi="keep"))
    return item.graph if isinstance(item, Drawing) else item


def edges_of(graph):
    return [(graph.name(edge[0]), graph.name(edge[1]), *edge[2:5]) for edge in graph.all_edges]
