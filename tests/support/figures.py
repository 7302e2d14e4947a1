"""Helpers for tests of graphs that are recovered from figures."""

import io

import pytest
from fewslopes.pipeline.io.files import read_one
from fewslopes.pipeline.io.source import Source
from fewslopes.pipeline.report.messages import collected


def figure_in(data, **options):
    """The graph, and all the messages as one text."""
    source = Source.of(data.encode() if isinstance(data, str) else data)
    with collected() as messages:
        graph = read_one(source.with_options(**options))
    return graph, "\n".join(message.text for message in messages)


def size(data, **options):
    graph, _ = figure_in(data, **options)
    return len(graph.vertices), len(graph.all_edges)


def plotted(paint, format="pdf"):
    figures = pytest.importorskip("matplotlib.figure")
    figure, buffer = figures.Figure(), io.BytesIO()
    paint(figure.add_subplot())
    figure.savefig(buffer, format=format)
    return buffer.getvalue()
