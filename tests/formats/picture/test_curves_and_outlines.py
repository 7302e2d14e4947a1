"""Loops, parallel edges, and vertices with their labels inside."""

import math
import random
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from fewslopes import Edge
from support.sketches import Svg, crossings, lattice, placed, prism


def gap(p, stroke):
    return min(math.dist(p, q) for q in np.linspace(stroke[:-1], stroke[1:], 20).reshape(-1, 2))


def tips(picture):
    points = (head.get("points").split()[0] for head in picture.all("polygon"))
    return [tuple(map(float, point.split(","))) for point in points]


@pytest.mark.parametrize("seed", range(3))
def test_arcs_and_loops_cross_nothing_and_pass_no_other_vertex(seed):
    drawing, chance = lattice(4, seed), random.Random(seed)
    extra = [*chance.choices(drawing.graph.edges, k=12), *(Edge(v, v) for v in (0, 5, 5, 10))]
    graph = replace(drawing.graph, extra_edges=tuple(extra))
    picture = Svg.of(replace(drawing, graph=graph), labels=False)
    strokes = picture.layer("edges").strokes

    assert len({tuple(stroke) for stroke in strokes}) == len(graph.all_edges)
    assert not any(crossings(a, b) for a, b in combinations(strokes, 2))
    for stroke in strokes:
        others = (dot for dot in picture.dots if dot not in (stroke[0], stroke[-1]))
        assert min(gap(dot, stroke) for dot in others) > 4
        assert all(0 < p[k] < picture.size[k] for p in stroke for k in (0, 1))


def test_opposite_arrows_each_have_their_label_colour_and_head():
    edges = 'a -> b [label=there, color="#ff0000"]; b -> a [label=back, color="#0000ff"]'
    picture = Svg.of(placed(edges, "digraph", a=(0, 0), b=(90, 0)), look="file")
    arcs = dict(zip(picture.painted("path", "stroke"), picture.strokes, strict=True))
    heads = dict(zip(picture.painted("polygon", "fill"), tips(picture), strict=True))
    a, b = picture.dots

    assert math.dist(heads["#ff0000"], b) < 3 and math.dist(heads["#0000ff"], a) < 3
    for text, own, other in (("there", "#ff0000", "#0000ff"), ("back", "#0000ff", "#ff0000")):
        assert gap(picture.place_of(text), arcs[own]) < gap(picture.place_of(text), arcs[other])


def test_a_loop_takes_the_widest_corner():
    picture = Svg.of(placed("a -- a [label=x]; b -- a -- c", a=(0, 0), b=(9, 3), c=(9, -3)))
    loop, (x, _) = picture.layer("edges").strokes[-1], picture.dots[0]

    assert picture.place_of("x")[0] < min(u for u, _ in loop) < x - 10


def test_edges_and_arrowheads_end_at_the_outline_round_the_label():
    drawing = prism(["even", "odd"], arrows="forward")
    picture = Svg.of(drawing, nodes="circle", arrows=True)
    (radius,) = {r for (r,) in picture.numbers("circle", "r")}
    starts = [stroke[0] for stroke in picture.strokes]

    assert len(starts) == len(tips(picture)) == 9 and not picture.messages
    for p in (*starts, *tips(picture)):
        assert min(math.dist(p, dot) for dot in picture.dots) == pytest.approx(radius, abs=0.5)
    assert math.dist(picture.place_of("even"), picture.dots[0]) < 4 and radius > 9
    assert all(math.dist(p, q) > 2 * radius + 15 for p, q in combinations(picture.dots, 2))


def test_vertices_that_the_file_sets_apart_keep_their_shape():
    text = "node [shape=circle]; a -- b -- c -- d; c [shape=box]; d [shape=doublecircle]"
    drawing = placed(text, a=(0, 0), b=(1, 0), c=(2, 0), d=(3, 0))

    def counts(**options):
        vertices = Svg.of(drawing, **options).layer("vertices")
        return len(vertices.all("circle")), len(vertices.all("path")), len(vertices.texts)

    assert counts(nodes="circle") == counts(look="file") == (4, 1, 4)
    assert counts(nodes="box") == (2, 3, 4)
    assert counts() == (4, 0, 0)


def test_outlines_without_room_are_named():
    picture = Svg.of(prism(["a long label"] * 6), nodes="box", width="3cm")

    assert "no room for the outline of" in picture.messages
