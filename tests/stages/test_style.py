"""Style rules and their shortcuts: what they select, what they set, and how they are refused."""

from itertools import pairwise

import fewslopes
import jsonschema
import networkx as nx
import pytest
import yaml
from fewslopes.pipeline.recipe.schema import recipe_schema
from lxml import etree
from support.sketches import Svg, placed, sketch

RED, BLACK = "#ff0000", "#000000"
EDGES = ["ab", "bc", "cd", "da", "ac"]
SQUARE = placed(
    "a -> b [weight=1]; b -> c [weight=2.5]; c -> d [weight=4]; d -> a [weight=8]; a -> c;"
    "a [group=x]; b [group=y]; c [group=x]; d [group=z]",
    "digraph",
    **{"a": (0, 0), "b": (9, 0), "c": (9, 9), "d": (0, 9)},
)


def by_edge(picture, attribute):
    """The attribute of each edge of the square, by the names of its ends."""
    xs, ys = zip(*picture.layer("vertices").dots, strict=True)
    middle = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
    edges = picture.layer("edges")
    names = (
        "".join("dcab"[(x > middle[0]) + 2 * (y > middle[1])] for x, y in s) for s in edges.strokes
    )
    return dict(zip(names, edges.painted("line", attribute), strict=True))


def red_edges(picture):
    return {name for name, colour in by_edge(picture, "stroke").items() if colour == RED}


def lightness(colour):
    """CIE L*, which is all that a grey print keeps."""
    linear = [((c / 255 + 0.055) / 1.055) ** 2.4 for c in bytes.fromhex(colour[1:])]
    return 116 * (0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]) ** (1 / 3) - 16


@pytest.mark.parametrize(
    ("selector", "due"),
    [
        ({"edges": "all"}, EDGES),
        ({"edges": ["b", "a"]}, ["ab"]),
        ({"edges": [["a", "c"], "c -> d", "a -- d"]}, ["ac", "cd", "da"]),
        ({"path": ["d", "a", "c"]}, ["da", "ac"]),
        ({"edges": "all", "where": {"weight": [1, "2.50"]}}, ["ab", "bc"]),
        ({"edges": "all", "where": {"weight": {"min": 2.5, "below": 8}}}, ["bc", "cd"]),
        ({"edges": "all", "where": {"source": "a", "weight": {"above": 0}}}, ["ab"]),
        ({"slope": "vertical"}, ["bc", "da"]),
        ({"slope": [0, "45deg"]}, ["ab", "cd", "ac"]),
    ],
    ids=str,
)
def test_which_edges_a_rule_selects(selector, due):
    assert red_edges(Svg.of(SQUARE, rules=[{**selector, "colour": "red"}])) == set(due)


def test_roles_are_found_for_a_rule_that_asks():
    wheel = sketch(
        {"a": (0, 0), "b": (9, 0), "c": (4, 8), "h": (4, 3)}, ["ab", "bc", "ca", "ha", "hb", "hc"]
    )
    picture = Svg.of(wheel, rules=[{"role": "cycle", "color": "red"}])

    assert picture.painted("line", "stroke").count(RED) == 3


def test_networkx_may_name_what_is_selected_and_ids_may_be_tuples():
    grid = nx.grid_2d_graph(2, 2)
    drawing = sketch({v: v for v in grid}, grid.edges)

    def red(tag, attribute, **selector):
        picture = Svg.of(drawing, rules=[{**selector, "colour": "red"}])
        return picture.painted(tag, attribute).count(RED)

    assert red("line", "stroke", edges=nx.minimum_spanning_tree(grid).edges) == 3
    assert red("line", "stroke", edges=((0, 0), (0, 1))) == 1
    assert red("circle", "fill", vertices=grid.nodes) == 4
    assert red("circle", "fill", vertices=(0, 1)) == 1
    assert Svg.of(drawing, highlight=(1, 1)).painted("circle", "fill").count(BLACK) == 3


def test_a_later_rule_wins_only_in_what_it_sets():
    rules = [{"edges": "all", "colour": "red", "width": "1in"}, {"edges": "a -- b", "width": 2}]
    picture = Svg.of(SQUARE, rules=[*rules, {"edges": "b -- c", "dash": "dotted"}], labels=False)

    assert red_edges(picture) == set(EDGES)
    assert by_edge(picture, "stroke-width") == dict.fromkeys(EDGES, "72") | {"ab": "2"}
    assert [name for name, dash in by_edge(picture, "stroke-dasharray").items() if dash] == ["bc"]


def test_vertices_are_sized_shaped_labelled_and_hidden():
    rules = [
        {"vertices": "a", "size": 9, "label": "start", "label-side": "above-left"},
        {"vertices": "all", "where": {"group": "y"}, "shape": "square", "label": False},
        {"vertices": ["d"], "hide": True},
    ]
    picture = Svg.of(SQUARE, rules=rules)
    (x, y), (u, v) = picture.dots[0], picture.place_of("start")

    assert picture.numbers("circle", "r")[0] == (4.5,) and len(picture.dots) == 2
    assert picture.texts == ["start", "c"] and u < x and v < y
    assert len(picture.lines) == 3 and len(picture.all("path")) == 1


@pytest.mark.parametrize("count", range(2, 7))
def test_classes_get_colours_that_stay_apart_in_grey_and_a_key(count):
    at = {f"v{i}": (i, 0) for i in range(count)}
    drawing = placed(";".join(f"v{i} [group=g{i}]" for i in range(count)), **at)
    picture = Svg.of(drawing, colour="group")
    fills = picture.layer("vertices").painted("circle", "fill")

    assert picture.layer("key").painted("circle", "fill") == fills
    assert picture.layer("key").texts == ["group:", *(f"g{i}" for i in range(count))]
    assert min(b - a for a, b in pairwise(map(lightness, fills))) > 8


def test_numbers_become_widths_shades_and_labels():
    rule = {"edges": "all", "width": {"by": "weight", "range": [1, 4.5]}}
    picture = Svg.of(SQUARE, rules=[rule], colour="weight", edge_label="weight")
    shades = [lightness(by_edge(picture, "stroke")[name]) for name in EDGES[:4]]

    assert [by_edge(picture, "stroke-width")[name] for name in EDGES[:4]] == [
        "1",
        "1.75",
        "2.5",
        "4.5",
    ]
    assert shades == sorted(set(shades), reverse=True) and by_edge(picture, "stroke")["ac"] == BLACK
    assert picture.layer("labels").texts == [*"abcd", "1", "2.5", "4", "8"]


def test_a_highlight_needs_no_path():
    picture = Svg.of(SQUARE, highlight="a,b,d", vertex_label="group")
    widths = {name: float(width) for name, width in by_edge(picture, "stroke-width").items()}

    assert [name for name, width in widths.items() if width > 2 * widths["ac"]] == ["ab"]
    assert picture.painted("circle", "fill").count(BLACK) == 1 and picture.texts == list("xyxz")


def test_the_look_of_the_file_is_shown_on_request_and_else_mentioned():
    edges = "a -> b [color=red, penwidth=3]; b -> c [style=dashed]; c -> d [style=invis]"
    drawing = placed(edges, "digraph", a=(0, 0), b=(9, 0), c=(9, 9), d=(0, 9))
    plain, own = Svg.of(drawing), Svg.of(drawing, look="file")
    widths = by_edge(own, "stroke-width")

    assert "colours, dashes, widths and arrows are left out; export.look=file" in plain.messages
    assert by_edge(plain, "stroke") == {"ab": BLACK, "bc": BLACK} and not own.messages
    assert red_edges(own) == {"ab"} and by_edge(own, "stroke-dasharray")["bc"]
    assert float(widths["ab"]) == pytest.approx(3 * float(widths["bc"]))
    assert len(own.all("polygon")) == 2


@pytest.fixture
def project(in_tmp):
    SQUARE.write("g.dot")
    house = "version: 1\nextends: keep\nstyle:\n  - {edges: a -- b, colour: red}\n"
    (in_tmp / "house.yaml").write_text(house)

    def recipe(*lines):
        text = "\n".join(["version: 1", "extends: house.yaml", "style:", *lines])
        (in_tmp / "figure.yaml").write_text(text)
        return "figure.yaml"

    return recipe


def test_rules_add_up_from_recipes_the_command_line_and_python(cli, project, in_tmp):
    recipe = project("  - edges: [b, c]", "    colour: red")
    setting = "--set=style.rules={edges: c -- d, colour: red}"
    options = {"style.rules": [{"edges": ("c", "d"), "colour": "red"}]}
    last = [{"edges": "d -- a", "colour": "red"}]
    fewslopes.draw("g.dot", recipe, options=options).write("g.svg", rules=last)

    def red(svg):
        return red_edges(Svg(etree.fromstring(svg), ""))

    assert red(cli("draw", "g.dot", "--recipe", recipe, setting, "--to=svg").stdout) == set(
        EDGES[:3]
    )
    assert red(cli("convert", "g.dot", setting, "--to=svg").stdout) == {"cd"}
    assert red((in_tmp / "g.svg").read_bytes()) == set(EDGES[:4])
    jsonschema.validate(yaml.safe_load((in_tmp / recipe).read_text()), recipe_schema())


@pytest.mark.parametrize(
    ("lines", "line", "words"),
    [
        (["vertices: all", "colr: red"], 5, "did you mean 'colour'?"),
        (["vertices: all", "shape: sqare"], 5, "did you mean 'square'?"),
        (["edges: all", "colour: __import__('os')"], 5, "takes a colour"),
        (["edges: all", "width: -1"], 5, "takes a length"),
        (["edges: all", "shape: box"], 5, "'shape' does not go with 'edges'"),
        (["edges: all", "where: {weight: {least: 1}}", "hide: true"], 5, "'where' takes"),
        (["colour: red"], 4, "needs one of vertices"),
        (["edges: all"], 4, "sets nothing"),
        (["vertices: [a, q]", "hide: true"], 4, "there is no vertex 'q'"),
        (["path: [b, d]", "colour: red"], 4, "there is no edge b -- d"),
        (["faces: f3", "fill: red"], 4, "there is no face f3"),
        (["faces: [a, c]", "fill: red"], 4, "several faces"),
    ],
    ids=str,
)
def test_a_wrong_rule_is_refused_at_its_line(cli, project, lines, line, words):
    recipe = project("  - " + "\n    ".join(lines))
    status, _, message = cli("draw", "g.dot", "--recipe", recipe, "--to=json")

    assert status == 2 and message.startswith(f"figure.yaml:{line}:") and words in message


@pytest.mark.parametrize("option", ["colour", "vertex_label", "edge_label", "highlight"])
def test_a_shortcut_that_names_nothing_is_refused(option):
    with pytest.raises(
        fewslopes.RecipeError, match=f"export.{option.replace('_', '-')}: .*'wieght'"
    ):
        Svg.of(SQUARE, **{option: "wieght"})


def test_a_rule_for_an_attribute_that_is_not_there_only_warns():
    picture = Svg.of(SQUARE, rules=[{"edges": "all", "width": {"by": "wieght"}}])

    assert "warning: style rule 1: no edges have the attribute 'wieght'" in picture.messages
