"""Real programs take each picture format, and show the same picture."""

import base64
import io
import os
import re
import subprocess
import sys

import numpy as np
import pytest
from fewslopes import InputError
from fontTools.ttLib import TTFont
from PIL import Image, ImageFilter
from pypdf import PdfReader
from support.programs import pdflatex, require_tex, run_program
from support.sketches import Svg, placed, prism, rendered, sketch

FORMATS = ["pdf", "svg", "png", "tikz", "tex", "ipe"]
SPECIAL = ["a_b", "50% & #1", "{x}^~$\\", '</text><b>"--', r"\input{nowhere}]", "x\x03y\n]]>"]
FOREIGN = ["节点", "узел", "κόμβος", "węzeł"]
DPI = 200


def as_pdf(folder, name, data):
    source = folder / f"g.{name}"
    source.write_bytes(data)
    if name == "ipe":
        require_tex("xcolor.sty")  # Ipe sets its labels with LaTeX.
        run_program("ipetoipe", "-pdf", source, folder / "g.pdf")
    elif name == "tex":
        pdflatex(source)
    return folder / "g.pdf"


def image_of(pdf):
    return Image.open(io.BytesIO(run_program("pdftoppm", "-png", "-r", DPI, pdf))).convert("RGB")


def ink(image):
    """Cropped to what differs from the corner, and blurred so that a pixel's shift is nothing."""
    grey = np.array(image.convert("L"), dtype=int)
    marked = abs(grey - grey[2, 2])[:-2, :-2] > 60
    rows, columns = (np.flatnonzero(marked.any(axis=axis)) for axis in (1, 0))
    cropped = image.crop((columns[0], rows[0], columns[-1] + 1, rows[-1] + 1))
    blurred = cropped.resize((300, 300)).filter(ImageFilter.GaussianBlur(3))
    return np.array(blurred, dtype=float), cropped.size


@pytest.mark.parametrize("name", ["png", "tex", "ipe"])
@pytest.mark.parametrize("finished", [False, True])
def test_all_formats_look_like_the_pdf(tmp_path, name, finished):
    options = {"colour": "slope", "arrows": True, "labels": False, "legend": False, "dpi": DPI}
    drawing = prism(arrows="forward")
    if finished:
        text = "a -> b -> a -> c -> c -> b; a [shape=doublecircle]; b [shape=diamond]"
        drawing = placed(text, "digraph", a=(0, 0), b=(8, 0), c=(2, 7))
        options |= {"nodes": "box", "dual": True, "rules": [{"faces": "outer", "fill": "#ddd"}]}
    due, due_size = ink(image_of(as_pdf(tmp_path, "pdf", rendered(drawing, "pdf", **options)[0])))
    data, _ = rendered(drawing, name, **options)
    image = (
        Image.open(io.BytesIO(data)) if name == "png" else image_of(as_pdf(tmp_path, name, data))
    )
    found, size = ink(image)
    assert size == pytest.approx(due_size, abs=2)
    assert abs(found - due).max() < 45 < abs(found[:, ::-1] - due).max()


def test_a_renderer_shows_the_edges_and_dots_where_they_belong(tmp_path):
    pdf = as_pdf(tmp_path, "pdf", rendered(prism(), "pdf", background="dark")[0])
    image, picture = image_of(pdf).convert("L"), Svg.of(prism(), background="dark")

    def shade(x, y):
        return image.getpixel((int(x * DPI / 72), int(y * DPI / 72)))

    assert all(shade(x + 1, y + 1) > 200 for x, y in picture.dots)
    assert all(shade((x + u) / 2, (y + v) / 2) > 150 for x, y, u, v in picture.lines)
    assert shade(*np.mean(picture.dots[3:], axis=0)) < 50


def test_labels_stay_text_in_svg_and_pdf(tmp_path):
    due = [*SPECIAL[:5], "x\ufffdy", "]]>"]
    assert Svg.of(prism(SPECIAL)).texts == due
    pdf = as_pdf(tmp_path, "pdf", rendered(prism(SPECIAL), "pdf")[0])
    text = run_program("pdftotext", "-raw", pdf, "-").decode()
    assert all(label in text for label in due)


@pytest.mark.parametrize("name", ["tex", "ipe"])
def test_labels_stay_text_in_tex(tmp_path, name):
    pdf = as_pdf(tmp_path, name, rendered(prism(SPECIAL), name)[0])
    text = run_program("pdftotext", "-raw", pdf, "-").decode()
    assert all(part in text for part in SPECIAL[:5])


def test_fragments_compile_in_any_document_whatever_their_letters(tmp_path):
    letters = "".join(map(chr, [*range(0x21, 0x180), *range(0x370, 0x460), *range(0x2010, 0x2090)]))
    lines = "\n".join(re.findall(".{1,40}", letters))
    data, messages = rendered(prism([lines, *FOREIGN]), "tikz", labels=True)
    assert "pdflatex prints ?" in messages
    (tmp_path / "a.tikz").write_bytes(data)
    maths = prism([r"$\frac{p}{q}$ 5%"])
    (tmp_path / "b.tikz").write_bytes(
        rendered(maths, "tikz", math=True, colour="role", zoom="a")[0]
    )
    source = tmp_path / "paper.tex"
    source.write_text(
        r"\documentclass{article}\usepackage{tikz}\begin{document}"
        r"\input{a.tikz}\newpage\input{b.tikz}\end{document}"
    )
    text = PdfReader(pdflatex(source)).pages[-1].extract_text()
    assert "5%" in text and "frac" not in text


def test_the_font_is_embedded_and_a_missing_glyph_is_named(tmp_path):
    data, messages = rendered(prism(FOREIGN), "pdf")
    assert "no glyph for 点 (U+70B9), 节 (U+8282);" in messages
    pdf = as_pdf(tmp_path, "pdf", data)
    assert all(word in run_program("pdftotext", pdf, "-").decode() for word in FOREIGN[1:])
    (font,) = run_program("pdffonts", pdf).decode().splitlines()[2:]
    assert "Roboto" in font and "yes yes yes" in font


def test_an_svg_carries_the_glyphs_that_it_uses():
    rule = Svg.of(prism([*FOREIGN[1:], "", "", ""])).all("style")[0].text
    font = TTFont(io.BytesIO(base64.b64decode(re.search("base64,(.*?)[)]", rule)[1])))
    glyphs = font.getBestCmap()
    assert set(map(chr, glyphs)) == set("".join(FOREIGN[1:]))
    assert font["hmtx"][glyphs[ord("w")]][0] > 2 * font["hmtx"][glyphs[ord("ł")]][0]


@pytest.mark.parametrize("name", FORMATS)
@pytest.mark.parametrize(
    "positions",
    [{}, {"a": (5, 5)}, {"a": (0, 0), "b": (0, 1)}, {"a": (0, 0), "b": (1, 0)}],
    ids=str,
)
def test_drawings_without_area(name, positions):
    drawing = sketch(positions, ["ab"] * (len(positions) == 2))
    for options in ({}, {"width": "3cm", "colour": "slope"}, {"zoom": "a"} if positions else {}):
        data, messages = rendered(drawing, name, **options)
        assert not messages
        assert name == "png" or not re.search(
            rb"\b(nan|inf)\b|\de-?\d\d?\b[ ,)]", data.split(b"stream")[0]
        )
        assert all(3 < side < 700 for side in Svg.of(drawing, **options).size)


def test_a_png_has_its_resolution_its_transparency_and_a_limit():
    image = Image.open(
        io.BytesIO(rendered(prism(), "png", width="2in", dpi=150, background="none")[0])
    )
    assert image.width == 300 and image.getpixel((0, 0))[3] == 0
    with pytest.raises(InputError, match="pixels"):
        rendered(prism(), "png", width="100in")


def test_the_bytes_do_not_depend_on_the_hash_seed():
    script = (
        "import hashlib; from support.sketches import *\n"
        f"for name in {FORMATS}:\n"
        "  data, _ = rendered(lattice(4, 1, ['α', 'bee', 'ж']), name, colour='slope', dpi=50)\n"
        "  print(hashlib.sha256(data).hexdigest())"
    )
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", script], env=environment | {"PYTHONHASHSEED": seed}
        )
        for seed in "12"
    )
    assert first == second and len(set(first.split())) == len(FORMATS)


@pytest.mark.parametrize(("value", "year"), [("0", 1970), ("1700000000", 2023), ("", 2000)])
def test_source_date_epoch(monkeypatch, value, year):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", value)
    assert PdfReader(io.BytesIO(rendered(prism(), "pdf")[0])).metadata.creation_date.year == year


@pytest.mark.parametrize("value", ["yesterday", "-1", "1.5", "9" * 30])
def test_a_malformed_source_date_epoch_is_refused(monkeypatch, value):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", value)
    with pytest.raises(InputError, match="SOURCE_DATE_EPOCH"):
        rendered(prism(), "pdf")
