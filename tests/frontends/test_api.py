"""The functions of the `fewslopes` module."""

import pickle

import fewslopes
import networkx as nx
import pytest
from fewslopes import Drawing, Graph
from fewslopes.pipeline.engine.runner import run, run_part
from fewslopes.pipeline.recipe.loading import load_recipe
from fewslopes.stages.embed import embed
from support.workshop import CERTIFIED, EXAMPLES


def stretch(drawing: Drawing, *, factor: int = 1) -> Drawing:
    return drawing.with_positions({v: (factor * x, y) for v, (x, y) in drawing.positions.items()})


def test_draw_keys_by_the_callers_vertices_and_leaves_the_graph_alone():
    graph = nx.grid_2d_graph(3, 3)
    before = graph.copy()

    drawing = fewslopes.draw(graph)

    assert set(drawing.positions) == set(graph)
    assert nx.utils.graphs_equal(graph, before)


def test_layout_is_the_drawing_in_floats_within_the_unit_square():
    graph = nx.wheel_graph(6)

    exact, floats = (
        fewslopes.draw(graph, "certified").positions,
        fewslopes.layout(graph, "certified"),
    )

    assert {type(c) for p in floats.values() for c in p} == {float}
    assert max(abs(c) for p in floats.values() for c in p) == 1
    steps = [[float(p[v][i] - p[0][i]) for v in graph for i in (0, 1)] for p in (exact, floats)]
    scale = max(map(abs, steps[0])) / max(map(abs, steps[1]))
    assert steps[0] == pytest.approx([scale * step for step in steps[1]])


def test_layout_of_the_smallest_graphs():
    assert fewslopes.layout(nx.Graph()) == {}
    assert fewslopes.layout(nx.path_graph(1)) == {0: (0.0, 0.0)}


@pytest.mark.parametrize(
    ("last", "options"),
    [
        ((stretch, {"factor": 3}), None),
        ({stretch: {"factor": 3}}, None),
        (stretch, {"stretch.factor": 3}),
    ],
)
def test_a_pipeline_built_without_yaml(last, options):
    graph = nx.wheel_graph(6)

    drawing = fewslopes.draw(graph, [*CERTIFIED, last], options=options)

    assert drawing.positions == stretch(fewslopes.draw(graph, CERTIFIED), factor=3).positions


@pytest.mark.parametrize(
    ("recipe", "options", "message"),
    [
        (["parse", 3], None, r"recipe\[1\]: error: 3 is not a stage"),
        (["parse", stretch], None, r"recipe\[1\]: error: stage 'stretch' takes a drawing"),
        ([], None, "no stages"),
        (3, None, "a name, a path or a list"),
        ("certified", {"embed.source": 1}, r"options\['embed.source'\]: error"),
    ],
)
def test_a_pipeline_built_without_yaml_is_checked_alike(recipe, options, message):
    with pytest.raises(fewslopes.RecipeError, match=message):
        fewslopes.draw(nx.path_graph(2), recipe, options=options)


def test_a_part_of_a_recipe_runs_on_a_value_from_another():
    whole = fewslopes.draw(nx.wheel_graph(6), "certified")

    assert run_part("certified", embed(whole.graph)).positions == whole.positions


def test_a_loaded_recipe_can_be_sent_to_another_process():
    recipe = pickle.loads(pickle.dumps(load_recipe("certified", ["export.dpi=72"])))

    assert run(recipe, Graph((), ())).style.dpi == 72


def test_a_tree_decomposition_is_in_the_callers_vertices():
    graph = nx.relabel_nodes(nx.wheel_graph(9), lambda v: ("v", v))

    width, bags, edges = fewslopes.tree_decomposition(graph)

    tree = nx.Graph(edges)
    assert width == max(map(len, bags)) - 1 == 3 and nx.is_tree(tree)
    assert all(any({u, v} <= set(bag) for bag in bags) for u, v in graph.edges)
    assert all(nx.is_connected(tree.subgraph(i for i in tree if v in bags[i])) for v in graph)


def test_the_manuals_pipeline_runs_as_printed():
    page = (EXAMPLES.parent / "docs" / "python.md").read_text(encoding="utf-8")
    names = {"fewslopes": fewslopes, "nx": nx}  # With no __name__, its stage has no module.
    exec(page.split("```python")[-1].partition("```")[0], names)
    assert names["drawing"].family == "halin"
