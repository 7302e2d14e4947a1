"""Labels shape the layout."""

from dataclasses import replace

import fewslopes
import networkx as nx
from fewslopes.formats._picture.fitting.figure import Figure
from fewslopes.formats._picture.fitting.fitter import Fitter, Space
from fewslopes.formats._picture.fitting.view import view_of
from fewslopes.formats._picture.looks.styling import looks_of
from fewslopes.pipeline.checks.symmetry import symmetries_shown
from fewslopes.pipeline.exact.geometry import slope
from fewslopes.pipeline.ir.style import TEXT_HEIGHT, TEXT_WIDTH
from fewslopes.pipeline.report.messages import collected
from fewslopes.stages.make_room import make_room


def with_long_names(graph):
    graph = nx.convert_node_labels_to_integers(graph)
    nx.set_node_attributes(graph, {v: f"Municipality {v}" for v in graph}, "label")
    return graph


def trouble(drawing):
    """0 if all labels stand clear and close, in full-size type."""
    drawing = replace(drawing, style=replace(drawing.style, labels=True))
    figure = Figure(drawing, looks_of(drawing), view_of(drawing))
    with collected():
        fit = Fitter([figure], Space(TEXT_WIDTH - 3, TEXT_HEIGHT, False, 8)).best()
    return fit.trouble + (fit.setting.size < 8)


def mended(graph, recipe="figure", **options):
    """The drawing that was made for the labels, and one that was not, in which they do not fit."""
    options = {key.replace("_", ".", 1).replace("_", "-"): value for key, value in options.items()}
    plain = fewslopes.draw(graph, recipe, options=options | {"export.labels": False})
    drawing = fewslopes.draw(graph, recipe, options=options)
    assert trouble(plain) > trouble(drawing) == 0
    assert drawing.slopes <= plain.slopes
    return drawing, plain


def slopes_by_edge(drawing):
    return [slope(drawing.points[u], drawing.points[v]) for u, v, *_ in drawing.graph.edges]


def test_outlines_get_space_at_no_cost_in_slopes():
    mended(with_long_names(nx.grid_2d_graph(2, 11)), export_nodes="circle")


def test_edges_take_other_directions_where_lengths_do_not_suffice():
    """The drawing has too many boxes in a row. With no effort, only its lengths change."""
    ring = with_long_names(nx.cycle_graph(40))
    plain = fewslopes.draw(ring, options={"export.nodes": "box", "export.labels": False})
    style = replace(plain.style, labels=True)
    idle = replace(plain, constraints=replace(plain.constraints, effort=0.01))
    stretched, snapped = (make_room(each, style=style) for each in (idle, plain))
    assert snapped.slopes == 2
    assert trouble(snapped) <= 1 < trouble(stretched)


def test_the_labels_of_edges_get_space():
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(3, 9))
    nx.set_edge_attributes(graph, "10 Gbit/s, leased", "kind")
    mended(graph, export_edge_label="kind")


def sketch(tilt):
    """Columns of places, of which the last four crowd."""
    graph = with_long_names(nx.grid_2d_graph(6, 3))
    xs = 0, 30, 60, 62, 64, 66
    nx.set_node_attributes(
        graph, {v: (xs[v // 3], 4 * (v % 3) + tilt * v % 0.4) for v in graph}, "pos"
    )
    return graph


def test_under_tidy_only_lengths_change():
    drawing, plain = mended(sketch(0.17), "tidy")
    assert slopes_by_edge(drawing) == slopes_by_edge(plain)
    assert 50 < drawing.positions[17][0] - drawing.positions[0][0] < 80


def test_a_sketch_that_is_to_be_kept_is_not_moved_for_its_labels():
    graph = sketch(0)
    drawing = fewslopes.draw(graph, "tidy", options={"follow.turn": 0})
    assert dict(drawing.positions) == dict(graph.nodes("pos"))


def test_pinned_vertices_stay_while_the_others_make_way():
    graph = with_long_names(nx.balanced_tree(2, 3))
    pins = {0: (0, 0), 1: (1, 0), 2: (0, 1)}
    nx.set_node_attributes(graph, pins, "pos")
    drawing, _ = mended(graph, aim_pin=list(pins), export_nodes="box")
    assert {v: drawing.positions[v] for v in pins} == pins


def test_a_demanded_symmetry_is_kept():
    ladder = with_long_names(nx.grid_2d_graph(2, 10))
    drawing, plain = mended(ladder, aim_symmetry=True, export_nodes="box")
    shown = (symmetries_shown(each.graph.neighbours, each.points) for each in (drawing, plain))
    assert next(shown) == next(shown) > 1


def test_a_rooted_tree_keeps_its_directions_and_its_likenesses():
    tree = with_long_names(nx.balanced_tree(3, 3, nx.DiGraph))
    at = fewslopes.draw(tree, "octilinear", options={"aim.flow": "right"}).positions
    steps = {(u, v): (at[v][0] - at[u][0], at[v][1] - at[u][1]) for u, v in tree.edges}
    assert all(x > 0 and y in (-x, 0, x) for x, y in steps.values())
    assert steps[1, 4] == steps[2, 7] == steps[3, 10]
