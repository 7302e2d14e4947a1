"""Heights and boxes, series that share a frame, and panels."""

import math
from dataclasses import replace

import fewslopes
import pytest
from fewslopes.pipeline.ir.series import framed_like
from support.sketches import Svg, lattice, prism, sketch


def sizes_of_type(picture):
    return {text.get("font-size") for text in picture.all("text")}


def without(drawing, name):
    names = drawing.graph.name
    edges = [(names(u), names(v)) for u, v, *_ in drawing.graph.edges]
    at = {v: p for v, p in drawing.positions.items() if v != name}
    return sketch(at, [edge for edge in edges if name not in edge])


@pytest.mark.parametrize("options", [{}, {"colour": "slope"}, {"nodes": "circle"}], ids=str)
def test_a_height_or_a_box_is_filled_and_the_type_keeps_its_size(options):
    high = Svg.of(prism(), height="2.5in", **options)
    flat = Svg.of(prism(), width=400, height=170, **options)
    narrow = Svg.of(prism(), width=170, height=400, **options)

    assert high.size[1] == pytest.approx(180)
    assert flat.size[1] == pytest.approx(170, abs=1) and flat.size[0] < 250
    assert narrow.size[0] == pytest.approx(170, abs=1) and narrow.size[1] < 250
    assert sizes_of_type(high) == sizes_of_type(flat) == sizes_of_type(narrow) == {"8"}


@pytest.mark.parametrize("options", [{}, {"width": "6cm"}, {"nodes": "box"}], ids=str)
def test_a_drawing_like_another_has_its_page_and_its_places(options):
    first, second = Svg.of(prism(), **options), framed_like(without(prism(), "c"), [prism()])
    second = Svg.of(second, **options)

    assert second.size == first.size
    assert [second.place_of(v) for v in "abdef"] == [first.place_of(v) for v in "abdef"]


def test_the_steps_of_a_series_share_a_frame_whatever_they_highlight():
    steps = [without(prism(), "a"), without(prism(), "c")]
    first = Svg.of(framed_like(steps[0], steps), highlight=["a", "b", "c"])
    second = Svg.of(framed_like(steps[1], steps))

    assert first.size == second.size
    assert len(set(first.dots) & set(second.dots)) == 4


def test_a_frame_grows_for_a_new_vertex_and_keeps_its_scale():
    small = without(prism(), "c")
    before, after = Svg.of(small), Svg.of(framed_like(prism(), [small]))

    assert math.dist(*after.dots[:2]) == pytest.approx(math.dist(*before.dots[:2]), abs=1e-3)
    assert after.size[1] > before.size[1] and min(y for _, y in after.dots) > 0


def test_panels_have_one_scale_their_captions_and_their_own_styles():
    short = sketch({"a": (0, 0), "b": (1, 0)}, ["ab"])
    long = sketch({"x": (0, 0), "y": (3, 0)}, ["xy"])
    short = replace(short, style=replace(short.style, highlight=("a", "b")))

    def lengths(**options):
        picture = Svg.of(fewslopes.panels([short, long], **options), width=300)
        assert picture.size[0] == 300 and {"(a)", "(b)"} <= set(picture.texts)
        assert picture.painted("line", "stroke") == ["#d55e00", "#000000"]
        return [math.dist(*stroke) for stroke in picture.strokes]

    assert lengths()[1] == pytest.approx(lengths()[0], rel=0.01) and sum(lengths()) > 220
    assert lengths(scale="units")[1] == pytest.approx(3 * lengths(scale="units")[0], rel=0.01)


def test_panels_of_a_series_line_up_in_their_column():
    figure = fewslopes.panels([prism(), without(prism(), "a")], columns=1, captions=["G", "G − a"])
    picture = Svg.of(figure, labels=False)

    assert [x for x, _ in picture.dots[6:]] == [x for x, _ in picture.dots[1:6]]
    assert picture.texts == ["G", "G − a"]


def test_a_zoom_is_for_the_panels_that_have_its_vertex():
    figure = fewslopes.panels([prism(), without(prism(), "a")])

    assert len(Svg.of(figure, zoom="a", magnify=9).dots) == 1 + 5


def test_panels_are_verified_and_stored_as_one_drawing(cli, in_tmp):
    (in_tmp / "a.txt").write_text("a b\nb c\n")
    (in_tmp / "b.txt").write_text("a b\nb c\nc a\n")

    made = cli("panels", "a.txt", "b.txt", "--series", "-o", "f.pdf", "--depfile", "f.d")

    assert made.status == 0 and (in_tmp / "f.d").read_text().startswith("f.pdf: a.txt \\\n  b.txt")
    assert '"edges": 5' in cli("check", "f.pdf", "--json").out
    assert "one caption for each" in cli("panels", "a.txt", "b.txt", "--caption=x", "-o=f.svg").err


def test_labels_without_room_are_left_out_by_name():
    drawing = lattice(6, 0, ["Oslo", "Kyiv", "Paris", "Ouagadougou"])
    picture = Svg.of(drawing, width="5.5cm")

    assert 12 < len(picture.texts) < 36 and "which are left out" in picture.messages
