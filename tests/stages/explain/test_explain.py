import io

import fewslopes
import networkx as nx
import pytest
from fewslopes.pipeline.io.files import read_one, render
from fewslopes.pipeline.io.source import Source
from fewslopes.stages.explain import explain
from pypdf import PdfReader
from support.sketches import prism, rendered

FIRST = ["The input", "Contraction", "The 1-frame", "The 2-frame", "The flags"]
SPQ = ["The path-tree", "The SPQ-tree"]
LAST = ["The frame's layout", "The result"]


def nested_pseudotree():
    """Two squares joined at the corners, with a flag of each kind and a vertex to contract."""
    at = {"A": (0, 0), "B": (12, 0), "C": (12, 12), "D": (0, 12), "mid": (6, 0), "out": (14, 14)}
    at |= {"a": (4, 4), "b": (8, 4), "c": (8, 8), "d": (4, 8), "leaf": (6, 6), "ear": (3, 10)}
    graph = nx.Graph(["BC", "CD", "DA", "ab", "bc", "cd", "da", "Aa", "Bb", "Cc", "Dd"])
    graph.add_edges_from([("A", "mid"), ("mid", "B"), ("C", "out"), ("a", "leaf")])
    graph.add_edges_from([("D", "ear"), ("ear", "d")])
    nx.set_node_attributes(graph, at, "pos")
    return graph


@pytest.fixture(scope="module")
def explained():
    return fewslopes.draw(nested_pseudotree(), recipe="explain")


def marked(drawing, title, meaning):
    """The vertices that a page paints in the tone which its key gives this meaning."""
    (tones,) = (page.tones for page in drawing.pages if page.title == title)
    pairs = zip(drawing.graph.vertices, tones.vertices, strict=True)
    return {vertex.id for vertex, tone in pairs if tones.key.get(tone) == meaning}


def test_each_page_marks_its_step(explained):
    assert marked(explained, "Contraction", "path that becomes one edge") == {"mid"}
    assert marked(explained, "The 1-frame", "1-frame") == {*"ABCDabcd", "ear"}
    assert marked(explained, "The 2-frame", "set aside") == {"mid", "out", "leaf", "ear"}
    assert marked(explained, "The flags", "c-flag") == {"leaf"}
    assert marked(explained, "The flags", "(w,z)-flag") == {"ear"}
    assert marked(explained, "The flags", "outer part") == {"out"}
    assert len(marked(explained, "The path-tree", "path")) == 3
    assert explained.pages[3].tones.edges.count("vermilion") == 1


def test_the_pdf_has_the_pages_and_carries_the_result(explained):
    data = render(explained, "pdf")
    texts = [page.extract_text() for page in PdfReader(io.BytesIO(data)).pages]
    titles = [f"{i}. {title}" for i, title in enumerate(FIRST + SPQ + LAST, 1)]
    assert [text.splitlines()[0] for text in texts] == titles
    assert "12 vertices and 17 edges" in texts[0]
    certified = fewslopes.draw(nested_pseudotree(), recipe="certified")
    assert read_one(Source.of(data)).positions == certified.positions
    assert "only PDF holds the pages" in rendered(explained, "svg")[1]


@pytest.mark.parametrize(
    ("graph", "titles"),
    [
        (nx.wheel_graph(6), FIRST + LAST),
        (nx.path_graph(4), FIRST + LAST[1:]),
        (nx.empty_graph(0), FIRST + LAST[1:]),
        (nx.icosahedral_graph(), FIRST + LAST),
        (nx.disjoint_union(nx.cubical_graph(), nx.star_graph(3)), FIRST + SPQ + LAST),
    ],
    ids=["halin", "tree", "empty", "beyond", "two components"],
)
def test_steps_that_a_graph_does_not_need_are_left_out(graph, titles):
    drawing = fewslopes.draw(graph, recipe="explain")
    assert [page.title for page in drawing.pages] == titles
    assert len(PdfReader(io.BytesIO(render(drawing, "pdf"))).pages) == len(titles)


def test_only_the_construction_can_be_explained():
    with pytest.raises(fewslopes.RecipeError, match="after 'readd-edge'"):
        explain(prism())
    with pytest.raises(fewslopes.RefusalError, match="1,000 vertices"):
        fewslopes.draw(nx.path_graph(1001), recipe="explain")
