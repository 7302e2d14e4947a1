"""Our own PDFs read back, and what is wrong with a PDF is said."""

import io
import random

import pytest
from fewslopes import InputError
from fewslopes.formats._pdf import interpreter
from fewslopes.pipeline.io.files import read_one, render
from fewslopes.pipeline.io.source import Source
from fewslopes.pipeline.report.messages import collected
from PIL import Image
from pypdf import PdfReader, PdfWriter
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject
from support.sketches import lattice, prism, rendered

TWO_DOTS = b"1 J 6 w 10 10 m 10 10 l S 90 50 m 90 50 l S 1 w 10 10 m 90 50 l S"


def opened(data):
    with collected():
        return read_one(Source.of(data, name="g.pdf"))


def saved(writer):
    buffer = io.BytesIO()
    writer.write(buffer)
    return buffer.getvalue()


def stream(data):
    made = DecodedStreamObject()
    made.set_data(data)
    return made


def page_of(content, form=None):
    writer = PdfWriter()
    page = writer.add_blank_page(100, 100)
    page[NameObject("/Contents")] = writer._add_object(stream(content).flate_encode())
    if form:
        made = stream(form)
        made[NameObject("/Subtype")] = NameObject("/Form")
        forms = DictionaryObject({NameObject("/X"): writer._add_object(made)})
        page["/Resources"][NameObject("/XObject")] = forms
    return writer


def without_attachment(data):
    writer = PdfWriter()
    writer.add_page(PdfReader(io.BytesIO(data)).pages[0])
    return saved(writer)


def test_our_pdf_reads_back_without_loss():
    drawing, huge = prism(["节点", "a\nb"], arrows="forward"), 7**9000
    drawing = drawing.with_positions(
        {v: (x / huge, y + huge) for v, (x, y) in drawing.positions.items()}
    )
    back = opened(rendered(drawing, "pdf", labels=False, zoom="a")[0])
    assert back.positions == drawing.positions
    assert render(back, "json") == render(drawing, "json")


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("options", [{}, {"colour": "slope"}, {"background": "dark"}], ids=str)
def test_our_page_alone_still_gives_the_graph(seed, options):
    drawing = lattice(4, seed)
    graph = opened(without_attachment(rendered(drawing, "pdf", **options)[0]))
    assert [v.label for v in graph.vertices] == [str(v.id) for v in drawing.graph.vertices]
    assert sorted(e[:2] for e in graph.edges) == sorted(e[:2] for e in drawing.graph.edges)


def test_our_arrows_are_read_from_the_page():
    drawing = prism(arrows="forward")
    graph = opened(without_attachment(rendered(drawing, "pdf", arrows=True)[0]))
    assert graph.edges == drawing.graph.edges


def test_a_turned_page_is_read_as_it_is_shown():
    writer = page_of(TWO_DOTS)
    writer.pages[0].rotate(90)
    (x, y), (u, v) = opened(saved(writer)).points
    assert (u - x, v - y) == (40, -80)


def test_what_is_clipped_away_is_not_read():
    content = TWO_DOTS + b" q 0 0 100 55 re W n 1 0 0 1 0 60 cm " + TWO_DOTS + b" Q"
    assert len(opened(saved(page_of(content))).vertices) == 2


def test_a_scan_is_refused():
    buffer = io.BytesIO()
    Image.open(io.BytesIO(rendered(prism(), "png", dpi=50)[0])).save(buffer, "PDF")
    with pytest.raises(InputError, match="it holds a scan"):
        opened(buffer.getvalue())


def test_a_password_is_asked_for_only_if_one_is_needed():
    locked, guarded = page_of(TWO_DOTS), page_of(TWO_DOTS)
    locked.encrypt("word", algorithm="RC4-128")
    guarded.encrypt("", "word", algorithm="RC4-128")
    assert len(opened(saved(guarded)).edges) == 1
    with pytest.raises(InputError, match="locked by a password"):
        opened(saved(locked))


@pytest.mark.parametrize(
    ("content", "form", "words"),
    [
        (b"/X Do", b"/X Do", "nested over 20 deep"),
        (b"/X Do " * 200, b"q Q " * 200, "steps"),
        (b" " * 31_000_000, None, "too large"),
    ],
    ids=["endless forms", "repeated forms", "unpacked size"],
)
def test_limits(monkeypatch, content, form, words):
    monkeypatch.setattr(interpreter, "MOST_STEPS", 10_000)
    with pytest.raises(InputError, match=words):
        opened(saved(page_of(content, form)))


def test_damage_gives_a_graph_or_our_own_error():
    chance, refused = random.Random(1), 0
    ours = rendered(prism(), "pdf")[0]
    content = PdfReader(io.BytesIO(ours)).pages[0].get_contents().get_data()
    for _ in range(50):
        for whole in (ours, without_attachment(ours), content):
            data = bytearray(whole)
            for _ in range(3):
                at = chance.randrange(8, len(data))
                data[at : at + chance.choice([1, 1, 40])] = chance.choice(
                    [b"", b"9", b" 0 ", b"(", b"/"]
                )
            try:
                opened(saved(page_of(bytes(data))) if whole is content else bytes(data))
            except InputError:
                refused += 1
    assert 10 < refused < 150
