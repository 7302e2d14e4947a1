"""What every picture shows, read from the SVG and from a renderer's image of the PDF."""

import math
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import fewslopes
import networkx as nx
import numpy as np
import pypdfium2
import pytest
from support.sketches import Svg, lattice, prism, rendered, sketch

TOWNS = ["Oslo", "Kyiv", "Paris", "Århus", "Београд", "Αθήνα"]


def test_coordinates_of_any_length_are_only_shifted_and_scaled():
    drawing, huge = prism(), 3**30_000
    far = {v: (huge + x / huge, y / huge - huge) for v, (x, y) in drawing.positions.items()}
    picture = Svg.of(drawing.with_positions(far))
    assert picture.dots == Svg.of(drawing).dots
    (x0, y0), (x1, _) = picture.dots[:2]
    unit = (x1 - x0) / 8
    for (x, y), (u, v) in zip(drawing.points, picture.dots, strict=True):
        assert (u, v) == pytest.approx((x0 + unit * float(x), y0 - unit * float(y)), abs=1e-3)


@pytest.mark.parametrize(
    ("width", "points"), [("2in", 144), ("50.8mm", 144), ("7.62 cm", 216), (99, 99)]
)
@pytest.mark.parametrize("labels", [(), TOWNS, ["a label far wider than the whole picture may be"]])
def test_the_page_has_the_width_asked_for_and_holds_all_the_ink(width, points, labels):
    data, _ = rendered(prism(labels), "pdf", width=width, colour="slope", labels=True)
    page = pypdfium2.PdfDocument(data)[0]
    assert page.get_width() == pytest.approx(points)
    columns = np.flatnonzero((page.render(4, grayscale=True).to_numpy() < 200).any(axis=0)) / 4
    assert 0.5 < columns[0] < 0.08 * points and 0.5 < points - columns[-1] < 0.08 * points


@pytest.mark.parametrize("seed", range(4))
def test_labels_touch_no_edge_no_dot_and_no_other_label(seed):
    data, messages = rendered(lattice(5, seed, TOWNS), "pdf")
    page = pypdfium2.PdfDocument(data)[0]
    texts = [o for o in page.get_objects() if o.type == pypdfium2.raw.FPDF_PAGEOBJ_TEXT]
    boxes = [text.get_bounds() for text in texts]
    assert len(boxes) == 25 and not messages
    for a, b in combinations(boxes, 2):
        assert a[2] < b[0] or b[2] < a[0] or a[3] < b[1] or b[3] < a[1]
    for text in texts:
        page.remove_obj(text)
        text.close()
    rest = page.render(4, grayscale=True).to_numpy()[::-1]
    for left, bottom, right, top in (np.round(4 * np.array(box)).astype(int) for box in boxes):
        assert rest[bottom:top, left:right].min() > 250


def test_which_labels_are_printed_unasked():
    assert Svg.of(prism()).texts == list("abcdef")
    assert Svg.of(prism(), labels=False).texts == []
    assert Svg.of(lattice(7, 0)).texts == []
    assert len(Svg.of(lattice(7, 0), labels=True).texts) == 49
    crowded = lattice(7, 0, ["a rather long label"])
    assert Svg.of(crowded, width="5cm").texts == []
    assert "no room for the labels" in Svg.of(crowded, width="5cm").messages
    assert "no clear place" in Svg.of(crowded, width="5cm", labels=True).messages


@pytest.mark.parametrize(("degree", "leaders", "plates"), [(8, 0, 0), (24, 1, 0), (90, 0, 1)])
def test_a_hub_has_its_label_in_a_corner_on_a_leader_or_on_a_plate(degree, leaders, plates):
    turns = {k: k * math.tau / degree for k in range(degree)}
    at = {k: (math.cos(turn), math.sin(turn)) for k, turn in turns.items()} | {"hub": (0, 0)}
    labels = dict.fromkeys(turns, "") | {"hub": "centre"}
    picture = Svg.of(sketch(at, [("hub", k) for k in turns], labels))
    assert len(picture.all("path")) == leaders
    assert "centre" in picture.texts and len(picture.all("polygon")) == plates
    assert ("label of 'centre'" in picture.messages) == bool(plates)


def test_dots_shrink_with_the_clearance():
    def radius(gap):
        drawing = sketch({"a": (0, 0), "b": (100, 0), "c": (50, gap)}, ["ab", "bc"])
        picture = Svg.of(drawing, width=300, labels=False)
        assert not picture.messages
        return picture.numbers("circle", "r")[0][0]

    assert radius(1) < 3 / 2 < radius(20)


def test_a_picture_too_fine_says_where_and_a_zoom_shows_the_place_exactly():
    tiny = Fraction(1, 10**500)
    at = {"a": (0, 0), "b": (3, 3), "c": (1, 1 + tiny), "d": (1, 1 + 3 * tiny), "e": (1, 5)}
    drawing = sketch(at, ["ab", "cd", "de", "eb"])
    assert "too fine to read" in Svg.of(drawing).messages
    assert "export.zoom=c" in Svg.of(drawing).messages

    picture = Svg.of(drawing, zoom="c")
    assert not picture.messages
    assert picture.texts == ["c", "d", "magnified 5e499 times"]
    (x, y), (u, v) = picture.dots
    x1, y1, x2, y2 = picture.lines[0]
    assert u == x and x2 - x1 == pytest.approx(y1 - y2)
    assert y1 - (x - x1) - y == pytest.approx((y - v) / 2, abs=1e-3)
    assert len(Svg.of(drawing, zoom="c", magnify=1).dots) == 4


def test_each_slope_has_its_colour_and_its_line_in_the_rose():
    picture = Svg.of(prism(), colour="slope", labels=False)
    pairs = [
        (round(math.degrees(math.atan2(y2 - y1, x2 - x1))) % 180, line.getparent().get("stroke"))
        for line, (x1, y1, x2, y2) in zip(picture.all("line"), picture.lines, strict=True)
    ]
    assert len(pairs) == 9 + 6 and picture.texts == ["6 slopes"]
    assert len(set(pairs)) == len(dict(pairs)) == len({colour for _, colour in pairs}) == 6
    assert len(Svg.of(prism(), colour="slope", legend=False).lines) == 9


def test_roles_are_found_for_a_drawing_that_has_none():
    assert Svg.of(prism(), colour="role", labels=False).texts[:2] == ["cycle", "tree"]


def test_the_slope_classes_of_the_paper():
    drawing = fewslopes.draw(nx.wheel_graph(7), recipe="paper")
    assert set(Svg.of(drawing, colour="class", labels=False).texts) == set(drawing.slope_classes)
    assert "play no part" in Svg.of(prism(), colour="class").messages


def test_the_colours_and_edge_labels_of_the_file():
    drawing = prism()
    vertices, edges = drawing.graph.vertices, drawing.graph.edges
    graph = replace(
        drawing.graph,
        vertices=(vertices[0]._replace(colour="#123456"), *vertices[1:]),
        edges=(edges[0]._replace(colour="#abcdef", label="3.5"), *edges[1:]),
    )
    painted = rendered(replace(drawing, graph=graph), "svg", colour="file")[0]
    assert b'fill="#123456"' in painted and b'stroke="#abcdef"' in painted and b">3.5<" in painted
    assert b"#123456" not in rendered(replace(drawing, graph=graph), "svg")[0]


@pytest.mark.parametrize(("arrows", "heads"), [("none", 0), ("forward", 1), ("both", 2)])
def test_arrowheads_stand_at_the_target(arrows, heads):
    drawing = sketch({"a": (0, 0), "b": (1, 0)}, ["ab"], arrows=arrows)
    picture = Svg.of(drawing, arrows=True)
    tips = [float(head.get("points").split(",")[0]) for head in picture.all("polygon")]
    assert tips == pytest.approx([x for x, _ in picture.dots[::-1]][:heads], abs=3)
    assert not Svg.of(drawing).all("polygon")


@pytest.mark.parametrize(("background", "ink"), [("dark", "#f2f2f2"), ("#ffeecc", "#000000")])
def test_the_ink_suits_the_background(background, ink):
    picture = Svg.of(prism(), background=background)
    assert {text.get("fill") for text in picture.all("text")} == {ink}
    assert picture.all("rect") and not Svg.of(prism(), background="none").all("rect")


def test_maths_is_set_only_on_request():
    drawing = prism([r"$\alpha_{12}$ \$", r"$\foo$"])
    assert Svg.of(drawing).texts[0] == r"$\alpha_{12}$ \$"
    picture = Svg.of(drawing, math=True)
    assert picture.texts[:4] == ["α", "12", " $", r"$\foo$"]
    assert r"\foo" in picture.messages
