"""The recipes `tidy` and `keep`."""

import json
import math
from pathlib import Path
from random import Random

import fewslopes
import networkx as nx
import pytest
from support.steering import drawn, mean_turn, sketch, slopes

HOUSE = {"a": (0.1, 0), "b": (4, 0.2), "c": (4.2, 3.9), "d": (-0.1, 4.1), "e": (2.2, 6.1)}
WALLS = ["ab", "bc", "cd", "da", "ce", "ed"]


def scattered(seed, size=16):
    """Each point is joined to the nearest before it, and some to the second nearest."""
    random = Random(seed)
    points = [complex(random.random(), random.random()) for _ in range(size)]
    edges = []
    for v in range(1, size):
        near = sorted(range(v), key=lambda u, v=v: abs(points[u] - points[v]))
        edges += [(u, v) for u in near[: 1 + (v % 3 == 0)]]
    return edges, {v: (z.real, z.imag) for v, z in enumerate(points)}


def faces_of(drawing):
    return {(face.outer, frozenset(face.vertices)) for face in drawing.faces}


def as_map(graph, towns):
    graph.add_nodes_from((v, {"Longitude": x, "Latitude": y}) for v, (x, y) in towns.items())
    return graph


def test_a_crooked_house_is_set_straight_where_it_stands():
    drawing, said = drawn(sketch(WALLS, HOUSE), "tidy")

    assert slopes(drawing) == {0, 1, -1, None} and not said
    assert all(abs(complex(*drawing.positions[v]) - complex(*HOUSE[v])) < 0.4 for v in HOUSE)


@pytest.mark.parametrize("seed", range(4))
def test_edges_turn_little_and_no_crossing_is_added(seed):
    edges, points = scattered(seed)
    before, _ = drawn(sketch(edges, points), "keep")

    after, _ = drawn(sketch(edges, points), "tidy", effort=0.3)

    assert mean_turn(points, after) <= 12 and after.slopes <= before.slopes / 2
    assert after.crossings <= before.crossings


def test_a_triangulation_goes_onto_a_lattice_with_its_faces():
    random, graph = Random(1), nx.grid_2d_graph(5, 4)
    points = {(x, y): (random.gauss(x, 0.13), random.gauss(y, 0.13)) for x, y in graph}
    for x, y in nx.grid_2d_graph(4, 3):
        graph.add_edge(*random.choice([((x, y), (x + 1, y + 1)), ((x + 1, y), (x, y + 1))]))
    points = {v: (x + y * y / 7, y + x * x / 9) for v, (x, y) in points.items()}
    before, _ = drawn(sketch(graph.edges, points), "keep")

    after, _ = drawn(sketch(graph.edges, points), "tidy", effort=0.3)

    assert after.slopes <= 9 and mean_turn(points, after) <= 12
    assert faces_of(after) == faces_of(before)


def test_the_option_trades_faithfulness_for_slopes():
    edges, points = scattered(7)
    drawings = {
        t: drawn(sketch(edges, points), "tidy", effort=0.3, **{"follow.turn": t})[0]
        for t in (0, 3, 25)
    }

    assert drawings[0].slopes > drawings[3].slopes > drawings[25].slopes
    assert all(mean_turn(points, drawing) <= t + 1e-6 for t, drawing in drawings.items())


def test_a_sketch_on_a_grid_comes_back_as_it_was_but_exact():
    graph, random = nx.grid_2d_graph(4, 3), Random(0)
    graph.add_edges_from([((0, 0), (1, 1)), ((2, 2), (3, 1))])
    exact = {(x, y): (100 + 16 * x, 24 * y) for x, y in graph}
    rounded = {v: tuple(c + random.uniform(-0.02, 0.02) for c in p) for v, p in exact.items()}

    assert drawn(sketch(graph.edges, rounded), "tidy")[0].positions == exact


def test_a_tidy_drawing_is_left_alone(tmp_path):
    first, _ = drawn(nx.cubical_graph())
    first.write(tmp_path / "cube.json")

    assert drawn(tmp_path / "cube.json", "tidy")[0].points == first.points


def test_a_map_with_crowded_and_missing_places_becomes_a_metro_map():
    towns = {"a": (-122, 37), "b": (-122.01, 37.02), "c": (-122, 37), "d": (-88, 42)}
    towns |= {"e": (-74, 41), "f": (-74.02, 40.97), "g": (-95, 30)}
    graph = nx.MultiGraph(["ab", "ac", "bd", "de", "de", "ef", "fg", "ga", "dg", "ex", "xx"])

    drawing, said = drawn(as_map(graph, towns), "tidy", effort=0.3)

    assert len(slopes(drawing)) <= 4 and drawing.clearance > 1 / 20
    assert mean_turn(towns, drawing) < 25 and drawing.crossings == 0
    assert len(drawing.graph.all_edges) == 11 and said.endswith("their neighbours: x")


def test_a_hub_takes_only_its_own_extra_links_off_the_four_slopes():
    towns = {i: (10 + 3 * math.cos(i * 0.63), 50 + 3 * math.sin(i * 0.63)) for i in range(10)}
    towns |= {"hub": (10, 50), "a": (15, 50.3), "b": (17, 49.6), "c": (17.4, 47), "d": (16, 45)}
    graph = nx.star_graph(["hub", *range(10)])
    nx.add_path(graph, [0, *"abcd"])

    drawing, _ = drawn(as_map(graph, towns), "tidy", effort=0.3)

    ends = [(drawing.positions[u], drawing.positions[v], u) for u, v in graph.edges]
    off = [u for (a, b), (x, y), u in ends if a != x and b != y and abs(a - x) != abs(b - y)]
    assert off == ["hub", "hub"] and mean_turn(towns, drawing) < 25


def test_a_chain_that_zigzags_a_little_runs_straight():
    towns = {i: (i, 50 + 0.45 * (i % 2)) for i in range(9)}

    assert drawn(as_map(nx.path_graph(9), towns), "tidy", effort=0.5)[0].slopes == 1


def test_a_map_is_not_torn_at_the_date_line():
    graph = nx.path_graph(["Sydney", "Suva", "Apia"])
    for town, (x, y) in zip(graph, [(151, -34), (178, -18), (-172, -14)], strict=True):
        graph.nodes[town].update(lon=x, lat=y)

    xs = [x for x, _ in drawn(graph, "tidy")[0].points]

    assert xs == sorted(xs)


@pytest.mark.parametrize(
    ("edges", "points"),
    [
        ([], {}),
        ([], {"a": (1, 1), "b": (1, 1), "c": (2, 1)}),
        (["ab"], {"a": (0, 0), "b": (3, 1)}),
        (["ab", "bc", "ca"], {"a": (0, 0), "b": (1, 0), "c": (2, 0)}),
        (["ab", "bc", "ca"], dict.fromkeys("abc", (5, 5))),
        (["ab", "bc", "xy", "yz"], {"a": (0, 0), "b": (1e-9, 0)}),
        (WALLS, {v: (1e15 + x, y * 1e-3) for v, (x, y) in HOUSE.items()}),
        (nx.complete_graph(5).edges, {v: (v, v * v) for v in range(5)}),
    ],
)
@pytest.mark.parametrize("is_map", [False, True])
def test_tidy_never_refuses(edges, points, is_map):
    graph = sketch(edges, points)

    drawing, _ = drawn(graph, "tidy", effort=0.05, **{"locate.map": is_map})

    assert set(drawing.positions) == set(graph)


def test_leaves_without_a_place_get_one_though_the_rest_stays_crowded(monkeypatch):
    monkeypatch.setattr("fewslopes.stages._anchored.improving._CONFLICT", -1)
    graph = sketch([*WALLS, "ax", "bx", "xy"], HOUSE)

    assert set(drawn(graph, "tidy", **{"follow.turn": 0})[0].positions) == set(graph)


def test_tidy_heeds_pins_directions_and_flow():
    points = {"r": (0.2, 5), "a": (-2, 3), "b": (2, 5.1), "c": (0, 0)}
    graph = sketch(["ra", "rb", "ac", "bc"], points, nx.DiGraph)

    drawing, _ = drawn(graph, "tidy", pin=["c"], flow="down", directions=[1, -1, "vertical"])

    assert drawing.positions["c"] == (0, 0) and slopes(drawing) <= {1, -1, None}
    assert all(drawing.positions[u][1] > drawing.positions[v][1] for u, v in graph.edges)


@pytest.mark.parametrize("recipe", ["figure", "paper", "any"])
def test_keep_gives_a_stored_drawing_back_with_its_claims(cli, in_tmp, recipe):
    Path("g.edges").write_text("a b\nb c\nc a\na d\nb d\nc d\n" + "a a\nb a\n" * (recipe == "any"))
    cli("draw", "g.edges", "--recipe", recipe, "-o", "first.json")

    outcome = cli("draw", "first.json", "--recipe", "keep", "-o", "second.json")

    assert outcome.status == 0 and "warning" not in outcome.err
    assert Path("second.json").read_bytes() == Path("first.json").read_bytes()


def test_keep_does_not_pass_a_false_claim_on(tmp_path):
    drawn(nx.cubical_graph())[0].write(path := tmp_path / "cube.json")
    path.write_text(json.dumps(json.loads(path.read_text()) | {"bound": 1}))

    drawing, said = drawn(path, "keep")

    assert drawing.bound != 1 and "stored claims are false" in said


def test_keep_takes_crossings_as_they_are():
    drawing, _ = drawn(sketch([*WALLS, "ac", "bd"], HOUSE), "keep")

    assert drawing.crossings == 1
    assert {v: tuple(map(float, p)) for v, p in drawing.positions.items()} == HOUSE


def test_keep_says_why_positions_are_no_drawing():
    with pytest.raises(fewslopes.InputError, match="no position to keep for c"):
        drawn(sketch(["ab", "bc"], {"a": (0, 0), "b": (1, 0)}), "keep")
    with pytest.raises(fewslopes.RefusalError, match="the positions are no drawing"):
        drawn(sketch(["ab"], {"a": (0, 0), "b": (2, 0), "c": (1, 0)}), "keep")
