"""What is a vertex, an edge, a label and a figure on a page, and what is doubted."""

import io
import itertools
import math
from pathlib import Path

import pytest
from fewslopes import InputError
from pypdf import PdfWriter
from pypdf.generic import ArrayObject, DecodedStreamObject, DictionaryObject, NameObject
from pypdf.generic import TextStringObject as Text
from reportlab.pdfgen.canvas import Canvas
from support.figures import figure_in, plotted, size

HOUSE = [(60, 100), (160, 100), (160, 180), (110, 230), (60, 180)]
PROSE = "This is a line of running text that is long enough to be no label at all."


def page(lines=(), cycles=(), dots=(), texts=(), radius=3):
    """Texts are centred on their x."""
    canvas = Canvas(buffer := io.BytesIO(), (500, 700))
    canvas.setFont("Helvetica", 10)
    for points, closed in [*((line, False) for line in lines), *((c, True) for c in cycles)]:
        path = canvas.beginPath()
        for i, point in enumerate(points):
            (path.lineTo if i else path.moveTo)(*point)
        if closed:
            path.close()
        canvas.drawPath(path)
    for x, y in dots:
        canvas.circle(x, y, radius, stroke=0, fill=1)
    for x, y, text in texts:
        canvas.drawCentredString(x, y, text)
    canvas.save()
    return buffer.getvalue()


def moved(points, dx, dy=0):
    return [(x + dx, y + dy) for x, y in points]


def labels_in(data):
    graph = figure_in(data)[0]
    return [element.label for element in graph.vertices + graph.edges if element.label]


@pytest.mark.parametrize(("radius", "miss"), [(1.5, 0.8), (3, 1.5), (6, 0.9), (10, 2)])
def test_a_line_is_split_at_the_dots_that_it_runs_through(radius, miss):
    row, apex = [(50, 50), (120, 50 + miss), (190, 50 - miss), (260, 50)], (150, 200)
    lines = [(row[0], row[-1]), *((apex, dot) for dot in row)]
    graph, _ = figure_in(page(lines, dots=[*row, apex], radius=radius))
    assert len(graph.edges) == 7 and "each side: 2, 3" in graph.doubts[0]


def test_a_line_that_only_touches_a_dot_is_not_split_but_doubted():
    row, apex = [(50, 50), (120, 55), (260, 50)], (150, 200)
    graph, _ = figure_in(page([row[::2], (apex, row[1])], dots=[*row, apex], radius=6))
    assert len(graph.edges) == 2 and "not read as ending there: 2" in graph.doubts[0]


def test_a_split_that_would_double_an_edge_is_not_made():
    row = [(50, 50), (120, 51), (260, 50)]
    graph, _ = figure_in(page([row[::2], row[:2], row[1:]], dots=row), multi="keep")
    assert len(graph.edges) == len(graph.all_edges) == 3


def test_lines_on_one_another_are_one_edge_and_others_are_parallel():
    a, b = (50, 50), (200, 50)
    assert size(page([(a, b), (b, (50.2, 50))], dots=[a, b]), multi="keep") == (2, 1)
    assert size(page([(a, b), (a, (120, 80), b)], dots=[a, b]), multi="keep") == (2, 2)


@pytest.mark.parametrize("short", [0, 2, 4.5])
def test_closed_paths_through_vertices_are_cycles(short):
    def corner(k, reach):
        return 200 + reach * math.cos(k * math.tau / 7), 200 + reach * math.sin(k * math.tau / 7)

    triangles = [[corner(k + step, 100 - short) for step in (0, 1, 3)] for k in range(7)]
    graph, _ = figure_in(page(cycles=triangles, dots=[corner(k, 100) for k in range(7)], radius=4))
    assert (len(graph.vertices), len(graph.edges), graph.doubts) == (7, 21, ())


@pytest.mark.parametrize(
    "texts",
    [
        [(110, 86, "(a) The house, unlabelled")],
        [(110, 87, "before the first change")],
        [(110, 80, "G")],
        [(60, 86, "(b)")],
        [(110, 240, "Our running example")],
        [(110, 252, PROSE), (110, 240, "ends so.")],
    ],
    ids=lambda texts: texts[-1][2],
)
def test_a_caption_is_no_label(texts):
    bare = {"cycles": [HOUSE], "dots": HOUSE}
    assert labels_in(page(**bare, texts=texts)) == []
    names = [(x + (9 if x > 100 else -9), y - 3, f"v{k}") for k, (x, y) in enumerate(HOUSE)]
    assert labels_in(page(**bare, texts=names + texts)) == [name for *_, name in names]


def test_labels_may_look_like_captions_or_scales():
    for names in ["(a)", "(b)", "(c)"], ["New York", "Boston Common", "San Jose"], ["1", "2", "3"]:
        row = [(100, 100), (200, 100), (300, 100)]
        texts = [(x, 87, name) for (x, _), name in zip(row, names, strict=True)]
        assert labels_in(page([row], dots=row, texts=texts)) == names


@pytest.mark.parametrize("marks", [True, False])
def test_the_numbers_of_an_axis_are_no_labels(marks):
    places = (60, 110, 160)
    lines = [[(40, 95), (180, 95)], *([(x, 95), (x, 92)] for x in places if marks)]
    texts = [(x, 83, f"{k}.0") for k, x in enumerate(places)]
    graph, _ = figure_in(page(lines, [HOUSE], HOUSE, texts))
    assert len(graph.edges) == 5 and not graph.doubts
    assert not any(element.label for element in graph.vertices + graph.edges)


DATA = [3, 1, 4, 1.5, 5, 2]


@pytest.mark.parametrize(
    "paint",
    [
        lambda ax: ax.plot(DATA, "o-"),
        lambda ax: (ax.plot(DATA, "o-", DATA[::-1], "s--", range(6), "^-"), ax.legend("abc")),
        lambda ax: ax.plot(DATA, DATA[1:] + DATA[:1], "o-"),
        lambda ax: (ax.bar(range(6), DATA, edgecolor="k"), ax.hlines(0, -0.4, 5.4)),
        lambda ax: (ax.axis("off"), ax.table([[1, 2], [3, 4]], colLabels=["a", "b"], loc="center")),
    ],
    ids=["line", "lines", "trajectory", "bars", "table"],
)
def test_a_chart_or_a_table_is_refused_or_doubted(paint):
    try:
        graph, _ = figure_in(plotted(paint))
    except InputError as error:
        assert error.cause == "no page shows a graph"
    else:
        assert any("a chart or a table" in doubt for doubt in graph.doubts)


def test_a_chart_beside_a_graph_is_left_out_aloud():
    series = [(310, 120), (350, 170), (390, 140), (430, 200)]
    axes = [[(300, 220), (300, 100), (450, 100)], *([(x, 100), (x, 97)] for x, _ in series)]
    data = page([series, *axes], [HOUSE], HOUSE + series)
    graph, said = figure_in(data)
    assert len(graph.vertices) == 5 and "parse.figure=all" in said and not graph.doubts
    assert size(data, figure="all") == (9, 8)


TRIANGLE = [(300, 100), (400, 100), (350, 200)]
TWO = {"cycles": [TRIANGLE, HOUSE], "dots": [*TRIANGLE, *HOUSE, (420, 150)]}


@pytest.mark.parametrize("names", [("Figure 1: A house", "Figure 2: More"), ("(a)", "(b)")])
def test_figures_with_captions_are_the_graphs_of_a_page(names):
    data = page(**TWO, texts=[(110, 70, names[0]), (350, 70, names[1])])
    assert "holds 2 graphs" in figure_in(data)[1]
    assert size(data) == size(data, figure=1) == (5, 5)
    assert size(data, graph=2) == size(data, figure=2) == (4, 3)
    assert size(data, figure="all") == (9, 8)


def test_parts_under_one_caption_are_one_graph_unless_one_is_chosen():
    data = page(**TWO, texts=[(230, 70, "Figure 1: Not connected")])
    assert size(data) == (9, 8) and "parse.figure picks one" in figure_in(data)[1]
    assert size(data, figure=2) == (4, 3)
    with pytest.raises(InputError, match="no page has a figure 3"):
        size(data, figure=3)


def test_a_paragraph_parts_two_figures():
    upper = moved(TRIANGLE, -240, 300)
    data = page(cycles=[HOUSE, upper], dots=HOUSE + upper, texts=[(200, 300, PROSE)])
    assert (size(data), size(data, graph=2)) == ((3, 3), (5, 5))


def test_the_overlay_shows_what_was_read_and_what_was_not(cli, in_tmp):
    from PIL import Image

    stray = [(110, 120), (110, 160)]
    Path("g.pdf").write_bytes(page([stray], [HOUSE], HOUSE))
    assert cli("convert", "g.pdf", "--set", "export.overlay=true", "-o", "check.png").status == 0
    picture, view = Image.open("check.png").convert("RGB"), figure_in(Path("g.pdf"))[0].tracing.view
    scale = picture.width / (view[2] - view[0])

    def colour_at(x, y):
        return bytes(picture.getpixel((scale * (x - view[0]), scale * (view[3] - y)))).hex()

    assert colour_at(110, 101) == "9ecae9" and colour_at(61, 99) == "ffd166"
    assert colour_at(111, 125) == "ffffff"
    assert "d7191c" in {colour_at(110 + step / 10, 140) for step in range(80)}
    drawn = b'graph { a [pos="0,0"] b [pos="1,1"] a -- b }'
    failed = cli("convert", "-", "--set", "export.overlay=true", "-o", "no.png", stdin=drawn)
    assert failed.status == 2 and "not recovered from a figure" in failed.err


def layered(**default):
    """A square whose diagonals are in the layer x, and in a form shown only without layer y."""
    corners = [(20, 20), (80, 20), (80, 80), (20, 80)]
    dots = b"".join(b"%d %d m %d %d l S " % (p + p) for p in corners)
    sides = b"".join(b"%d %d m %d %d l S " % (p + q) for p, q in itertools.pairwise(corners))
    writer = PdfWriter()

    def named(**entries):
        return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})

    def stream(data, **entries):
        made = DecodedStreamObject()
        made.set_data(data)
        made.update(named(**entries))
        return writer._add_object(made)

    groups = {n: writer._add_object(named(Type=NameObject("/OCG"), Name=Text(n))) for n in "xy"}
    unless = named(Type=NameObject("/OCMD"), OCGs=groups["y"], P=NameObject("/AllOff"))
    form = stream(b"80 20 m 20 80 l S", Subtype=NameObject("/Form"), OC=unless)
    content = b"/OC /x BDC /Span BMC EMC 20 20 m 80 80 l S EMC /F Do %s 1 J 6 w %s" % (sides, dots)
    resources = named(Properties=named(**groups), XObject=named(F=form))
    writer.add_blank_page(100, 100).update(named(Contents=stream(content), Resources=resources))
    stated = {
        key: NameObject(value) if key == "BaseState" else ArrayObject(map(groups.get, value))
        for key, value in default.items()
    }
    properties = named(OCGs=ArrayObject(groups.values()), D=named(**stated))
    writer.root_object.update(named(OCProperties=properties))
    writer.write(buffer := io.BytesIO())
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("default", "layers", "diagonals"),
    [
        ({}, None, [(0, 2)]),
        ({"OFF": "x"}, None, []),
        ({"BaseState": "/OFF", "ON": "x"}, None, [(0, 2), (1, 3)]),
        ({"OFF": "x"}, ("x",), [(0, 2), (1, 3)]),
        ({"OFF": "xy"}, ("all",), [(0, 2)]),
    ],
)
def test_layers_are_read_as_shown_or_as_chosen(default, layers, diagonals):
    graph, _ = figure_in(layered(**default), layers=layers)
    assert [edge[:2] for edge in graph.edges] == [*diagonals, (0, 1), (1, 2), (2, 3)]


def test_layers_are_named_where_they_matter(cli, in_tmp):
    assert "hidden layers are not read: 'x'" in figure_in(layered(OFF="x"))[1]
    failed = cli("info", "-", "--set", "parse.layers=x,z", stdin=layered())
    assert failed.status == 2 and "no layer 'z'" in failed.err and "'x', 'y'" in failed.err
