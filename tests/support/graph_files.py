"""Helpers for the tests of graph formats."""

import json

import networkx as nx
import pytest
from fewslopes import Drawing, InputError, Source
from fewslopes.pipeline.io import files
from fewslopes.pipeline.report import messages

EDITOR_FORMATS = ("graphml", "gml", "dot")


def source(content, name=None, format=None):
    return Source.of(content.encode() if isinstance(content, str) else content, format, name)


def load(content, name=None, format=None, number=None):
    """What is read, and all the messages as one text."""
    with messages.collected() as said:
        item = files.read_one(source(content, name, format), number)
    return item, "\n".join(message.text for message in said)


def graph_in(content, name=None, format=None, number=None):
    item = load(content, name, format, number)[0]
    return item.graph if isinstance(item, Drawing) else item


def refusal(content, name=None, format=None):
    with pytest.raises(InputError) as caught:
        load(content, name, format)
    return caught.value


def ids(graph):
    return [vertex.id for vertex in graph.vertices]


def labels(graph):
    return [vertex.label for vertex in graph.vertices]


def pairs(graph):
    return [(graph.name(edge.source), graph.name(edge.target)) for edge in graph.edges]


def edge_set(edges):
    return {frozenset(map(str, edge)) for edge in edges}


def as_json(item):
    return json.loads(files.render(item, "json"))


def graphml(body, keys="", default="undirected"):
    return (
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns"'
        f' xmlns:y="http://www.yworks.com/xml/graphml">{keys}\n'
        f'<graph edgedefault="{default}">\n{body}\n</graph></graphml>'
    )


PIECES = [
    *"ab \t\n\r\"'\\&<>[]{}#%;,=$\x03\x7f\x85\xa0é节λ😀",
    "&amp;",
    "<html>",
    "\\N",
    "--",
    "007",
]
KEYS = ["weight", "a b", "é", "1st", "id", "x", "y", "r", "g", "b", "pos", "source", "name", "node"]
KEYS += ["graphics", "fewslopes", "fewslopes_x", "user_x", "color", "shape", "dir", "lp", "", "nan"]


def awkward_text(rng):
    return "".join(rng.choices(PIECES, k=rng.randrange(5)))


def awkward_value(rng, depth=0):
    plain = [None, True, False, 0, -7, 2**40, 10**30, 1.5, 2.0, 1e-9, 1e300, float("nan"), "12"]
    kind = rng.random()
    if kind < 0.2 and depth < 2:
        items = [awkward_value(rng, depth + 1) for _ in range(rng.randrange(3))]
        return items if kind < 0.1 else {awkward_text(rng): item for item in items}
    return rng.choice(plain) if kind < 0.7 else awkward_text(rng)


def awkward_graph(rng):
    """A small planar networkx graph with every kind of id, label and attribute that hurts."""

    def attributes():
        table = {key: awkward_value(rng) for key in rng.sample(KEYS, rng.randrange(4))}
        if rng.random() < 0.5:
            table["label"] = awkward_text(rng)
        if rng.random() < 0.2:
            table["fill"] = rng.choice(["red", "#dce6f1", "#010101"])
        return table

    graph = nx.DiGraph() if rng.random() < 0.4 else nx.Graph()
    graph.graph.update(attributes())
    count = rng.randrange(7)
    names = range(count) if rng.random() < 0.3 else [awkward_text(rng) for _ in range(count)]
    names = list(dict.fromkeys(names))
    graph.add_nodes_from((name, attributes()) for name in names)
    for i in range(1, len(names)):
        for j in {0, i - 1}:
            for edge in (names[i], names[j]), (names[j], names[i]):
                if rng.random() < 0.5:
                    graph.add_edges_from([(*edge, attributes())])
    return graph


def sketch(graph):
    """The edges as `a-b b>c c<>d`, by label or else by id, and then the isolated vertices."""
    names = [vertex.label or str(vertex.id) for vertex in graph.vertices]
    links = {"none": "-", "forward": ">", "both": "<>"}
    edges = [names[e.source] + links[e.arrows] + names[e.target] for e in graph.all_edges]
    joined = {v for edge in graph.all_edges for v in edge[:2]}
    return " ".join(edges + [name for v, name in enumerate(names) if v not in joined])


def parsed(content, name=None, **options):
    """The graph that the stage `parse` gives, with loops and parallel edges."""
    given = source(content, name) if isinstance(content, str | bytes) else Source.of(content)
    with messages.collected():
        return files.read_one(given.with_options(**{"multi": "keep", **options}))
