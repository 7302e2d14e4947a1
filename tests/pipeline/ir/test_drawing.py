from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from fewslopes import RecipeError, VerificationError
from fewslopes.stages.export import export
from gmpy2 import mpq
from support.sketches import prism, sketch


@pytest.mark.parametrize(
    "given",
    [
        (1, 0.5),
        [Fraction(1), Decimal("0.5")],
        np.array([1, 0.5], dtype="float32"),
        (np.int64(1), mpq(1, 2)),
    ],
)
def test_positions_become_exact(given):
    position = sketch({"a": given}, []).positions["a"]
    assert position == (1, mpq(1, 2))
    assert type(position) is tuple and {type(x) for x in position} == {mpq}


@pytest.mark.parametrize(
    "given", [(0, float("nan")), (float("inf"), 0), (1,), (1, 2, 3), "12", None]
)
def test_a_position_that_is_no_point_is_named(given):
    with pytest.raises(VerificationError, match="position of a is"):
        sketch({"a": given}, [])


def test_a_missing_or_extra_position_is_named():
    drawing = prism()
    with pytest.raises(VerificationError, match="no position for c"):
        drawing.with_positions({v: p for v, p in drawing.positions.items() if v != "c"})
    with pytest.raises(VerificationError, match="position for z"):
        drawing.with_positions({**drawing.positions, "z": (9, 9)})


def test_measures_and_display():
    drawing = sketch({"a": (0, 0), "b": (4, 0), "c": (2, 1)}, ["ab", "bc"])
    assert drawing.clearance == 0.25
    assert repr(drawing) == "<Drawing family='planar', vertices=3, edges=2, slopes=2>"
    assert drawing._repr_svg_().count("<circle") == 3


def test_write_lays_its_options_over_those_of_the_recipe(tmp_path):
    export(prism(), width="2in").write(tmp_path / "g.svg", labels=False)
    text = (tmp_path / "g.svg").read_text()
    assert 'width="144pt"' in text and "<text" not in text


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"color": "slope"}, "did you mean 'colour'"),
        ({"colour": "red"}, "choose from none, slope"),
        ({"width": "3 miles"}, "a length such as"),
        ({"width": "0mm"}, "between"),
        ({"background": '"/><script>'}, "white, dark"),
        ({"labels": "no"}, "true or false"),
        ({"font_size": float("nan")}, "a number from"),
        ({"zoom": "z"}, "no vertex 'z'"),
        ({"magnify": 5}, "needs export.zoom"),
    ],
    ids=str,
)
def test_a_wrong_option_writes_nothing(tmp_path, options, words):
    with pytest.raises(RecipeError, match=words):
        prism().write(tmp_path / "g.pdf", **options)
    assert not list(tmp_path.iterdir())


def test_export_refuses_a_crossing():
    square = {"a": (0, 0), "b": (1, 1), "c": (0, 1), "d": (1, 0)}
    with pytest.raises(VerificationError):
        export(sketch(square, ["ab", "cd"]))
