"""Maths without TeX, the serif font, and a font of the author's."""

import io
import subprocess
import sys
from dataclasses import replace

import pypdfium2
import pytest
from fewslopes import InputError
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from PIL import Image
from pypdf import PdfReader
from support.sketches import Svg, placed, rendered, sketch

FORMULAS = [
    *("C", r"\mathcal{C}", r"\mathbb{C}", r"\mathfrak C", r"\mathbf{C}", r"\mathrm{C}"),
    *("1", r"\mathbb{1}", r"\bar{C}", r"\hat{C}", "12", r"\frac{1}{2}", "1_2", "1^2"),
    *(r"\phi", r"\varphi", r"\digamma", r"\emptyset"),
]


def alone(label):
    return sketch({"a": (0, 0)}, [], {"a": label})


def pixels(label, name, **options):
    data, messages = rendered(alone(label), name, dpi=150, **options)
    assert not messages
    if name == "svg":
        return b"".join(line for line in data.splitlines() if line.startswith(b"<path"))
    if name == "png":
        return Image.open(io.BytesIO(data)).tobytes()
    return pypdfium2.PdfDocument(data)[0].render(2).to_pil().tobytes()


@pytest.fixture
def square_font(tmp_path):
    """OpenType with cubic outlines, as fonts for Chinese are. Its one character is a square."""
    pen = T2CharStringPen(1000, None)
    pen.moveTo((0, 0))
    for corner in ((1000, 0), (1000, 700), (0, 700)):
        pen.lineTo(corner)
    pen.closePath()
    outlines = {".notdef": T2CharStringPen(1000, None).getCharString(), "s": pen.getCharString()}
    builder = FontBuilder(1000, isTTF=False)
    builder.setupGlyphOrder(list(outlines))
    builder.setupCharacterMap({ord("点"): "s"})
    builder.setupCFF("Square", {}, outlines, {})
    builder.setupHorizontalMetrics(dict.fromkeys(outlines, (1000, 0)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Square", "styleName": "Regular", "psName": "Square"})
    builder.save(tmp_path / "square.otf")
    return tmp_path / "square.otf"


@pytest.mark.parametrize("name", ["pdf", "svg", "png"])
def test_no_accent_and_no_style_of_letter_is_lost(name):
    assert len({pixels(f"${formula}$", name, math=True) for formula in FORMULAS}) == len(FORMULAS)


@pytest.mark.parametrize("formula", [r"\foo{x}", "{x", "x^", "5% more", r"\color{red}x"])
def test_what_cannot_be_set_is_printed_as_typed(formula):
    picture = Svg.of(alone(f"${formula}$"), math=True)

    assert picture.texts == [f"${formula}$"] and f"${formula}$ cannot be set" in picture.messages


def test_indices_in_markup_are_set_unasked_but_no_other_tex_is():
    honest = placed("a [label=<v<SUB>out</SUB>>]", a=(0, 0))
    vertex = honest.graph.vertices[0]._replace(label=r"$\input{secret}$")
    forged = replace(honest, graph=replace(honest.graph, vertices=(vertex,)))

    assert Svg.of(honest).texts == ["v", "out"] and b"$_{" in rendered(honest, "tikz")[0]
    assert rb"\input" not in rendered(forged, "tikz")[0]
    assert rb"x\textsubscript{2}\textsuperscript{n}" in rendered(alone("x₂ⁿ"), "tikz")[0]


def test_serif_is_the_font_of_latex():
    page = PdfReader(io.BytesIO(rendered(alone("Köln"), "pdf", font="serif")[0])).pages[0]
    (font,) = (font.get_object()["/BaseFont"] for font in page["/Resources"]["/Font"].values())

    assert "LatinModern" in font and page.extract_text().strip() == "Köln"
    assert rb"\rmfamily" in rendered(alone("Köln"), "tikz", font="serif")[0]


def test_a_font_file_gives_its_glyphs_and_leaves_the_rest_to_others(square_font):
    data, messages = rendered(alone("点点 x"), "pdf", font=square_font)
    image = Image.open(io.BytesIO(rendered(alone("点点"), "png", font=square_font, dpi=72)[0]))

    assert not messages and "点点" in PdfReader(io.BytesIO(data)).pages[0].extract_text()
    assert sum(image.convert("L").histogram()[:60]) > 0.7 * 16 * 5.6
    assert len(Svg.of(alone("点点 x"), font=square_font).all("style")) == 2


def test_a_changed_font_file_is_a_dependency(cli, in_tmp, square_font):
    (in_tmp / "g.txt").write_text("点 b\n")
    command = "draw", "g.txt", "-o", "g.svg", "--set", "export.font=square.otf", "--cache", "c"

    assert cli(*command, "--depfile", "g.d").status == 0
    assert "square.otf" in (in_tmp / "g.d").read_text()
    square_font.write_bytes(b"no font")
    assert "square.otf: error: this is no TrueType or OpenType font" in cli(*command).err


def test_a_missing_font_file_is_refused():
    with pytest.raises(InputError, match="no such font file"):
        rendered(alone("a"), "svg", font="times")


def test_a_plain_picture_loads_nothing_for_maths_or_other_fonts():
    script = (
        f"import sys; sys.path[:0] = {sys.path}\n"
        "from support.sketches import *\n"
        "for name in ('pdf', 'svg', 'tikz'): rendered(prism(['α']), name)\n"
        "print({'fontTools', 'ziamath', 'scipy'} & set(sys.modules))"
    )

    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"
