"""Shaded and labelled faces, and the dual over its drawing."""

from itertools import combinations

import pypdfium2
import pytest
from fewslopes import RefusalError
from matplotlib.path import Path
from support.sketches import Svg, crossings, lattice, placed, prism, rendered

NESTED = placed(
    "a -- b -- c -- d -- a; e -- f -- g -- e; c -- h",
    **{"a": (0, 0), "b": (6, 0), "c": (6, 5), "d": (0, 5)},
    **{"e": (1, 1), "f": (3, 1), "g": (1, 3), "h": (4, 3)},
)


@pytest.mark.parametrize("drawing", [prism(), NESTED, lattice(3, 1)], ids=str)
def test_each_dual_edge_crosses_its_own_edge_and_nothing_else(drawing):
    picture = Svg.of(drawing, dual=True, labels=False)
    edges, duals = picture.layer("edges").strokes, picture.layer("dual").strokes
    counts = [[crossings(dual, edge) for edge in edges] for dual in duals]

    assert len(picture.layer("dual").dots) == len(drawing.faces)
    assert sorted(counts, reverse=True) == [[a is b for b in edges] for a in edges]
    assert not any(crossings(a, b) for a, b in combinations(duals, 2))


def test_the_weak_dual_leaves_out_the_outer_face():
    dual = Svg.of(prism(), rules=[{"dual": "inner"}]).layer("dual")

    assert (len(dual.dots), len(dual.strokes)) == (4, 6)


def test_a_shade_stops_at_the_components_within_its_face():
    options = {"rules": [{"faces": ["a", "b", "h"], "fill": "#ff0000"}], "labels": False}
    image = pypdfium2.PdfDocument(rendered(NESTED, "pdf", **options)[0])[0].render().to_pil()
    (x, y), (right, _), *_ = Svg.of(NESTED, **options).dots
    unit = (right - x) / 6

    assert image.getpixel((int(x + 5 * unit), int(y - unit)))[:3] == (255, 0, 0)
    assert image.getpixel((int(x + 1.5 * unit), int(y - 1.5 * unit)))[:3] == (255, 255, 255)


def test_a_label_stands_in_its_face_even_where_the_centroid_does_not():
    at = {"a": (0, 0), "b": (9, 0), "c": (9, 2), "d": (2, 2), "e": (2, 9), "f": (0, 9)}
    rules = [{"faces": "all", "label": True}]
    picture = Svg.of(placed("a -- b -- c -- d -- e -- f -- a", **at), rules=rules, labels=False)
    inside = Path([*picture.dots, picture.dots[0]]).contains_point

    assert inside(picture.place_of("f1")) and not inside(picture.place_of("f0"))


def test_a_drawing_with_crossings_has_no_dual():
    crossed = placed("a -- b; c -- d", a=(0, 0), b=(1, 1), c=(0, 1), d=(1, 0)).with_its_crossings()

    with pytest.raises(RefusalError, match=r"export\.dual: only a planar drawing has faces"):
        Svg.of(crossed, dual=True)
