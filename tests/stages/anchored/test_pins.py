"""`aim.like` and `aim.pin`."""

from fractions import Fraction
from pathlib import Path
from random import Random

import fewslopes
import networkx as nx
import pytest
from fewslopes.pipeline.exact.sweep import survey
from fewslopes.stages._steering.sight_lines import sight_lines
from support.steering import drawn, id_edges, sketch, slopes

SQUARE = {"a": (0, 0), "b": (4, 0), "c": (4, 4), "d": (0, 4)}
RING = ["ab", "bc", "cd", "da"]
TWO_PINNED = b'graph { s [pos="0,0!"]; t [pos="6,0!"]; s--a--b--t; s--c--d--t; a--c; b--d; a--d }'


def keeps(drawing, pins):
    return all(drawing.positions[v] == point for v, point in pins.items())


def test_a_new_vertex_takes_the_slopes_that_are_there():
    first, _ = drawn(nx.cubical_graph())
    u, v = id_edges(first)[0]
    graph = nx.cubical_graph()
    graph.remove_edge(u, v)
    graph.add_edges_from([(u, "new"), ("new", v)])

    second, said = drawn(graph, like=first)

    assert keeps(second, first.positions) and slopes(second) == slopes(first) and not said


def test_vertices_and_edges_that_are_gone_leave_the_rest_and_the_frame(tmp_path):
    first, _ = drawn(sketch([*RING, "ce"], {}))
    first.write(tmp_path / "first.graphml")
    first.write(tmp_path / "first.svg")

    second, _ = drawn(nx.Graph(["ab", "bc"]), like=tmp_path / "first.graphml")
    second.write(tmp_path / "second.svg")

    assert second.positions == {v: first.positions[v] for v in "abc"}
    boxes = {f.read_text().split("viewBox=")[1].split('"')[1] for f in tmp_path.glob("*.svg")}
    assert len(boxes) == 1


def test_the_numbers_of_python_match_the_texts_of_a_file(tmp_path):
    first, _ = drawn(nx.cycle_graph(5))
    first.write(tmp_path / "first.dot")

    assert drawn(nx.path_graph(5), like=tmp_path / "first.dot")[0].positions == first.positions


@pytest.mark.parametrize("seed", range(4))
def test_a_drawing_is_completed_from_half_of_its_vertices_without_a_new_slope(seed):
    graph = nx.grid_2d_graph(4, 4)
    pins = {v: (3 * v[0], 2 * v[1]) for v in Random(seed).sample(sorted(graph), 9)}

    drawing, _ = drawn(graph, like=pins)

    assert keeps(drawing, pins) and len(slopes(drawing)) == 2


def test_the_embedding_is_chosen_to_fit_the_pins():
    for x in (2, 6):  # The end of the path lies inside the square, and then outside.
        drawing, _ = drawn(nx.Graph([*RING, "bx", "xy", "yz"]), like=SQUARE | {"z": (x, 2)})

        assert drawing.positions["z"] == (x, 2) and len(slopes(drawing)) <= 3


@pytest.mark.parametrize("count", [1, 2, 3])
def test_up_to_three_pins_cost_no_slope(count):
    graph = nx.circular_ladder_graph(3)
    pins = dict(enumerate([(Fraction(1, 3), 7), (50, 9), (20, 41)][:count]))

    drawing, _ = drawn(graph, like=pins)

    assert keeps(drawing, pins) and drawing.slopes <= drawn(graph)[0].slopes


def test_components_may_lie_in_each_other_and_free_ones_share_the_slopes():
    slanted = {v: (x + y, y) for v, (x, y) in SQUARE.items()} | {"p": (4, 2)}
    graph = nx.Graph([*RING, "pq", "wx", "xy", "yz", "zw"])
    graph.add_node("lone")

    drawing, _ = drawn(graph, like=slanted)

    assert keeps(drawing, slanted) and slopes(drawing) == {0, 1}


def test_named_pins_keep_the_embedding_of_the_input():
    places = {"a": (0, 0), "b": (5, 0), "c": (6, 3), "d": (2, 5), "e": (2, 2)}
    graph = sketch([*RING, "ea", "ec"], places)

    drawing, said = drawn(graph, pin=["a", "c"])

    assert keeps(drawing, {v: places[v] for v in "ac"}) and drawing.slopes <= 3 and not said
    outer = next(face for face in drawing.faces if face.outer)
    assert set(outer.vertices) == set("abcd")


@pytest.mark.parametrize("options", [{}, {"pin": "marked"}])
def test_marked_pins_hold_when_the_others_have_no_position(options):
    drawing, said = drawn(TWO_PINNED, **options)

    assert keeps(drawing, {"s": (0, 0), "t": (6, 0)}) and drawing.slopes == 3 and not said


@pytest.mark.parametrize("recipe", ["figure", "certified"])
def test_marked_pins_that_are_moved_get_a_warning(recipe):
    text = b'graph { a [pos="0,0!"]; b [pos="5,1!"]; c [pos="1,3!"]; a--b--c--a }'

    assert "aim.pin=marked" in drawn(text, recipe)[1]


def test_unasked_pins_that_cannot_hold_are_let_go_aloud():
    text = b'graph { a [pos="0,0!"]; b [pos="0,0!"]; a--b--c }'

    assert "have been moved" in drawn(text)[1]


def test_positions_of_some_vertices_are_not_dropped_in_silence():
    assert "no usable one for c" in drawn(sketch(["ab", "bc"], {"a": (0, 0), "b": (1, 2)}))[1]


def test_pins_combine_with_directions_flow_and_root():
    graph = nx.DiGraph(["ra", "rb", "ac", "bc", "cd", "ce"])
    pins = {"r": (0, 0), "d": (-3, -9), "e": (5, -8)}

    drawing, _ = drawn(graph, like=pins, flow="down", root="r", directions="octilinear")

    assert keeps(drawing, pins) and slopes(drawing) <= {0, 1, -1, None}
    assert all(drawing.positions[u][1] > drawing.positions[v][1] for u, v in graph.edges)


def test_any_lets_pinned_edges_cross_and_adds_no_needless_crossing():
    drawing, _ = drawn(nx.Graph([*RING, "ac", "bd", "ax", "bx"]), "any", like=SQUARE)

    assert keeps(drawing, SQUARE) and (drawing.crossings, drawing.slopes) == (1, 4)


@pytest.mark.parametrize(
    ("edges", "pins", "aims", "reason"),
    [
        (["ac", "bd"], SQUARE, {}, "cross"),
        (["ax", "xb"], {"a": (1, 1), "b": (1, 1)}, {}, "the same point"),
        ([*RING, "px", "xq"], SQUARE | {"p": (2, 2), "q": (6, 2)}, {}, "share no face"),
        (["ac"], SQUARE, {"directions": "orthogonal"}, "none of the given directions"),
        (RING, SQUARE, {"max_slopes": 1}, "have 2 slopes"),
        (["ad"], SQUARE, {"flow": "down"}, "do not point down"),
        (["ax", "xb"], SQUARE, {"flow": "down"}, "a path leads from a to b"),
    ],
)
def test_impossible_pins_are_refused_with_the_reason(edges, pins, aims, reason):
    with pytest.raises(fewslopes.RefusalError, match=f"no drawing exists: .*{reason}"):
        drawn(nx.DiGraph(edges), like=pins, **aims)


def test_a_vertex_that_cannot_see_its_neighbours_is_impossible_but_a_bend_finds_the_way():
    pins = {"a": (0, 0), "b": (9, 0), "c": (9, 9), "d": (0, 9), "e": (0, 1), "f": (8, 1)}
    pins |= {"p": (4, 8), "q": (-1, 5)}
    maze = ["ab", "bc", "cd", "de", "ef"]

    with pytest.raises(fewslopes.RefusalError, match="no drawing exists: no place for x") as caught:
        drawn(nx.Graph([*maze, "px", "xq"]), like=pins)
    drawing, _ = drawn(nx.Graph([*maze, "px", "xy", "yq"]), like=pins, effort=0.1)

    assert "series" in caught.value.hint and "--recipe any" in caught.value.hint
    assert keeps(drawing, pins)


def test_two_vertices_that_each_have_a_place_can_be_impossible_together():
    pins = SQUARE | {"p": (2, 0), "q": (4, 2), "r": (2, 4), "s": (0, 2)}
    graph = nx.cycle_graph("apbqcrds")
    graph.add_edges_from(["xp", "xr", "yq", "ys"])

    with pytest.raises(fewslopes.RefusalError, match="no drawing exists: wherever x, y lie"):
        drawn(graph, like=pins)


def test_a_slit_too_narrow_for_chance_is_found():
    pins = {"p": (0, 0), "q": (9, 3), "s": (4, 1), "t": (4, 1 + Fraction(1, 10**4))}
    pins |= {"a": (-1, -1), "b": (4, -1), "c": (4, 5), "d": (-1, 5)}
    graph = nx.Graph(["sb", "ba", "ad", "dc", "ct", "px", "xq"])

    assert keeps(drawn(graph, like=pins, effort=0.1)[0], pins)


@pytest.mark.parametrize("seed", range(12))
def test_sight_lines_find_places_where_a_drawing_is_known(seed):
    from scipy.spatial import Delaunay

    random, graph = Random(seed), nx.Graph()
    points = [divmod(cell, 9) for cell in random.sample(range(81), 14)]
    for corners in Delaunay(points).simplices.tolist():
        nx.add_cycle(graph, corners)
    graph.remove_edges_from(random.sample(sorted(graph.edges), 6))
    known, _ = drawn(sketch(graph.edges, dict(enumerate(points))), "keep")
    free = random.choice(known.graph.edges)[:2]
    pins = {v: point for v, point in enumerate(known.points) if v not in free}

    places, blocked = sight_lines(known.graph, pins, 10**6)

    found = [(pins | places)[v] for v in range(14)]
    assert not blocked and not survey(known.graph, found).conflict


def test_what_is_only_not_found_is_not_called_impossible():
    graph = nx.Graph([*RING, "xa", "xb", "xc", "xd"])

    with pytest.raises(fewslopes.RefusalError, match=r"was found.*, though one may exist"):
        drawn(graph, like=SQUARE, max_slopes=3, effort=0.1)


def test_a_large_drawing_that_is_all_pinned_needs_no_search():
    graph = nx.grid_2d_graph(12, 12)

    assert drawn(graph, like={v: v for v in graph}, max_vertices=10)[0].slopes == 2


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("aim.pin=a", "gives no position for a"),
        ("aim.pin=z", "there is no vertex 'z'"),
        ("aim.like=g.edges", "holds no positions"),
        ("aim.like=gone.json", "no such file"),
    ],
)
def test_mistakes_are_usage_errors(cli, in_tmp, setting, message):
    Path("g.edges").write_text("a b\nb c\n")

    outcome = cli("draw", "g.edges", "--set", setting)

    assert outcome.status == 2 and message in outcome.err


def test_the_earlier_drawing_is_a_dependency_of_the_depfile_and_the_cache(cli, in_tmp):
    Path("g.edges").write_text("a b\nb c\n")
    results = []
    for far in (3, 7):
        Path("e.dot").write_text(f'graph {{ a [pos="0,0"]; b [pos="{far},0"] }}')
        words = ("--set", "aim.like=e.dot", "--cache", "c", "--depfile", "d", "-o", "g.json")
        assert cli("draw", "g.edges", *words).status == 0
        results.append(drawn("g.json", "keep")[0].positions["b"])

    assert results == [(3, 0), (7, 0)] and "e.dot:" in Path("d").read_text()
