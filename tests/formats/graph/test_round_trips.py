"""What we write reads back without loss, here and in other programs; damage is our own error."""

import json
import os
import random
import re
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest
from fewslopes import Drawing, Graph, InputError, Source, draw
from fewslopes.formats._graph import graphml_writing
from fewslopes.pipeline.checks.verification import violations
from fewslopes.pipeline.io import files
from fewslopes.pipeline.report import messages
from gmpy2 import mpq
from support.graph_files import (
    EDITOR_FORMATS,
    as_json,
    awkward_graph,
    edge_set,
    graph_in,
    ids,
    labels,
    load,
    pairs,
    refusal,
)
from support.programs import run_program

WRITTEN = (*EDITOR_FORMATS, "json")
STORED = Path(__file__).parents[1] / "version1"
LABELS = {"hub": '3" & <b>', "a b": "λ\\", "c": "twice", "d": "twice", "e": "<html>x"}


@pytest.fixture(scope="module")
def wheel():
    graph = nx.wheel_graph(LABELS).to_directed()
    graph.remove_edges_from([(u, v) for u, v in graph.edges if u > v])
    nx.set_node_attributes(graph, LABELS, "label")
    nx.set_edge_attributes(graph, 1e-7, "weight")
    graph.nodes["hub"].update(color="red", size=3)
    drawing = draw(graph, "certified")
    claims = {"roles": ("tree",) * 4 + ("cycle",) * 4, "slope_classes": ("blue", "red") * 4}
    return replace(drawing, lower_bound=3, lower_bound_scope="graph", **claims)


def awkward_items(seed, count):
    rng = random.Random(seed)
    for _ in range(count):
        given = awkward_graph(rng)
        if rng.random() < 0.3:
            rings = nx.check_planarity(nx.Graph(given))[1].get_data()
            nx.set_node_attributes(given, rings, "rotation")
        graph = graph_in(given)
        kind = rng.random()
        if kind < 0.3:
            points = [(mpq(rng.randrange(9), 7), mpq(rng.randrange(9))) for _ in graph.vertices]
            graph = replace(graph, points=tuple(points) or None)
        yield draw(given, "certified", options={"embed.source": "free"}) if kind > 0.7 else graph


@pytest.mark.parametrize("name", WRITTEN)
def test_write_then_read_is_the_identity(name):
    for item in awkward_items(1, 150):
        assert as_json(load(files.render(item, name))[0]) == as_json(item)


@pytest.mark.parametrize("name", WRITTEN)
def test_every_claim_of_a_drawing_is_carried(wheel, name):
    back, said = load(files.render(wheel, name))
    assert not said and violations(back) == []
    for field in "positions", "family", "bound", "optimal", "lower_bound_scope", "roles":
        assert getattr(back, field) == getattr(wheel, field)
    assert files.render(back, name) == files.render(wheel, name)


@pytest.mark.parametrize("name", WRITTEN)
def test_coordinates_of_any_length_stay_exact(wheel, name):
    factor = mpq(3) ** 40_000 / 2**30_000
    large = wheel.with_positions(
        {v: (x * factor, y * factor) for v, (x, y) in wheel.positions.items()}
    )
    assert load(files.render(large, name))[0].positions == large.positions


def test_graphml_without_idle_graphics_is_lossless_too(monkeypatch):
    monkeypatch.setattr(graphml_writing, "_MOST_STYLED", 0)
    assert b"<y:" not in files.render(graph_in("a b\n"), "graphml")
    for item in awkward_items(5, 50):
        assert as_json(load(files.render(item, "graphml"))[0]) == as_json(item)


def test_damaged_text_gives_our_own_error(wheel):
    rng = random.Random(2)
    samples = {name: files.render(wheel, name) for name in WRITTEN} | {
        "graph6": nx.to_graph6_bytes(nx.petersen_graph()),
        "sparse6": nx.to_sparse6_bytes(nx.petersen_graph()),
        "planar_code": b">>planar_code<<\3\2\3\0\3\1\0\1\2\0\0\0\2\0\2\0\0\0\1\0\0",
        "csv": b'title\nsource;target;w\n"a";b;1\nb;c;2\n',
        "edgelist": b"# c\n\"a\" b {'w': 1}\nb -> c {}\n",
    }
    for name, sample in samples.items():
        refused = 0
        for _ in range(200):
            data = bytearray(sample)
            for _ in range(rng.randrange(1, 4)):
                at, other = rng.randrange(len(data) + 1), rng.randrange(len(sample))
                new = rng.choice([b"", rng.randbytes(1), sample[other : other + rng.randrange(9)]])
                data[at : at + rng.choice([0, 1, 1, 5, 9999])] = new
            try:
                files.render(load(bytes(data), format=rng.choice([name, None]))[0], "json")
            except InputError as error:
                refused += 1
                assert error.place
        assert refused > 20, name


def moved(text, pattern):
    return re.sub(pattern, lambda m: f"{m[1]}{float(m[2]) + 500}", text, count=1)


@pytest.mark.parametrize(
    ("name", "pattern"),
    [
        ("graphml", r'(<y:Geometry x=")([^"]+)'),
        ("graphml", r'(<data key="x">)([^<]+)'),
        ("gml", r"(graphics \[ x )(\S+)"),
        ("gml", r"(\n    x )(\S+)"),
        ("dot", r'(pos=")([^,]+)'),
    ],
)
def test_a_vertex_moved_in_an_editor_is_not_put_back(wheel, name, pattern):
    graph, said = load(moved(files.render(wheel, name).decode(), pattern))
    assert isinstance(graph, Graph) and graph.rotation is None and "moved" in said
    assert max(graph.points) == graph.points[0] != max(wheel.points)


def through_networkx(drawing, change):
    graph = nx.parse_graphml(files.render(drawing, "graphml"))
    change(graph)
    return load("\n".join(nx.generate_graphml(graph)))


def test_a_picture_that_was_only_shifted_and_rounded_stays_exact(wheel):
    def change(graph):
        for data in graph.nodes.values():
            data.update(x=round(data["x"] / 3 + 40, 5), y=round(data["y"] / 3, 5))
        graph.nodes["c"]["label"] = "new"

    back, said = through_networkx(wheel, change)
    assert back.positions == wheel.positions and back.bound == wheel.bound and not said
    assert labels(back.graph) == [*{**LABELS, "c": "new"}.values()]


def test_an_edited_graph_loses_its_claims_aloud(wheel):
    back, said = through_networkx(wheel, lambda graph: graph.remove_edge("c", "d"))
    assert isinstance(back, Graph) and back.rotation is None and "edited" in said
    assert back.points == wheel.points
    back, said = through_networkx(wheel, lambda graph: graph.remove_node("e"))
    assert back.points == wheel.points[:4] and back.rotation is None and "edited" in said
    back, said = through_networkx(wheel, lambda graph: graph.add_node("new", x=1.0, y=2.0))
    assert back.points[-1] == (1, 2) and "added" in said


def test_an_edited_rotation_is_followed(wheel):
    def mirror(graph):
        for data in graph.nodes.values():
            data["rotation"] = json.dumps(json.loads(data["rotation"])[::-1])

    back, _ = through_networkx(wheel, mirror)
    ring = wheel.plane.rotation[0][::-1]
    assert back.rotation[0] in [ring[i:] + ring[:i] for i in range(4)]


@pytest.mark.parametrize("name", WRITTEN)
def test_files_of_version_1_open_for_ever(name):
    """Never write these files anew."""
    drawing, said = load((STORED / f"drawing.{name}").read_bytes())
    assert isinstance(drawing, Drawing) and not said and violations(drawing) == []
    for kind in "drawing", "graph":
        due = json.loads((STORED / f"{kind}.json").read_bytes())
        found = as_json(load((STORED / f"{kind}.{name}").read_bytes())[0])
        assert {**found, "version": 1} == due


def test_a_pdf_of_version_1_opens_for_ever():
    drawing, said = load((STORED / "drawing.pdf").read_bytes())
    assert isinstance(drawing, Drawing) and not said and violations(drawing) == []
    assert {**as_json(drawing), "version": 1} == json.loads((STORED / "drawing.json").read_bytes())


def test_recipes_of_version_1_run_for_ever(cli, in_tmp):
    shutil.copytree(STORED, "stored")
    listed = cli("recipes", "--check", "stored/recipe.yaml")
    stages = "parse embed contract split-frames spq-layout reinsert-flags readd-edge"
    due = [*stages.split(), "./stretch.py:stretch", "verify", "./stretch.py:stretch", "export"]
    assert [line.split(": ")[0] for line in listed.out.splitlines()] == due
    assert "{palette: paper}" in listed.out and "{factor: 3/2}" in listed.out

    assert cli("run", "stored/recipe.yaml").status == 0
    for stem in "graph", "drawing":
        drawing = json.loads(Path(f"stored/out/{stem}.exact").read_bytes())
        assert len(drawing["vertices"]) == 4
        picture = Path(f"stored/out/{stem}.svg").read_text(encoding="utf-8")
        assert 'width="240pt"' in picture and "#fdf6e3" in picture and "<text" not in picture


@pytest.mark.parametrize("name", EDITOR_FORMATS)
def test_a_later_version_is_refused(wheel, name):
    text = re.sub(r"(version\S{1,6}:)1", r"\g<1>3", files.render(wheel, name).decode())
    assert "a later fewslopes" in refusal(text).cause


def test_networkx_shows_ids_labels_attributes_directions_and_embedding(wheel):
    graph = nx.parse_graphml(files.render(wheel, "graphml"))
    assert list(graph) == list(LABELS) and graph.nodes["hub"]["label"] == LABELS["hub"]
    assert sorted(graph.edges) == sorted(pairs(wheel.graph)) and graph.nodes["hub"]["size"] == 3
    again = graph_in(graph)
    assert again.outer_darts and again.rotation and again.points
    text = files.render(wheel, "gml").decode("ascii")
    assert not re.search(r"\d[eE][-+]?\d", text)
    graph = nx.parse_gml(text)
    assert list(graph)[:4] == ['3" & <b>', "λ\\", "twice", "twice (2)"] and graph.is_directed()
    assert graph_in(graph).rotation == again.rotation
    assert {weight for *_, weight in graph.edges(data="weight")} == {1e-7}


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_networkx_and_igraph_open_whatever_we_write(tmp_path):
    import igraph

    for item in awkward_items(3, 60):
        graph = item if isinstance(item, Graph) else item.graph
        size = len(graph.vertices), len(graph.edges)
        for name, ours in ("graphml", nx.read_graphml), ("gml", nx.read_gml):
            files.write(item, path := tmp_path / f"g.{name}")
            first, second = ours(path), igraph.Graph.Read(str(path), name)
            assert (len(first), first.size()) == (second.vcount(), second.ecount()) == size


def test_graphviz_keeps_our_positions_and_shows_labels_as_text(wheel):
    long = wheel.graph.vertices[0]._replace(attributes={"note": 'x"' * 20_000})
    item = replace(wheel, graph=replace(wheel.graph, vertices=(long, *wheel.graph.vertices[1:])))
    text = files.render(item, "dot")
    for command in ["dot"], ["neato", "-n2"]:
        nodes = json.loads(run_program(*command, "-Tjson", stdin=text))["objects"]
        shown = [step["text"] for node in nodes for step in node["_ldraw_"] if "text" in step]
        assert shown == list(LABELS.values())
        x, y = zip(*(map(float, node["pos"].split(",")) for node in nodes), strict=True)
        scale = (max(x) - min(x)) / float(max(wheel.points)[0] - min(wheel.points)[0])
        for v, (px, py) in enumerate(wheel.points):
            due = [scale * float(px - wheel.points[0][0]), scale * float(py - wheel.points[0][1])]
            assert [x[v] - x[0], y[v] - y[0]] == pytest.approx(due, abs=0.1)


def test_we_read_what_graphviz_makes_of_what_we_write():
    items = [item for item in awkward_items(4, 100) if isinstance(item, Graph)]
    items = [item for item in items if not re.search(r"\\x(a0|85)", ascii(item))]
    assert len(items) > 10
    text = b"".join(files.render(replace(item, points=None), "dot") for item in items)
    laid_out = run_program("dot", "-Tdot", stdin=text)
    with messages.collected():
        read = list(files.read(Source.of(laid_out)))
    for item, back in zip(items, read, strict=True):
        assert sorted(ids(back)) == sorted(map(str, ids(item)))
        assert edge_set(pairs(back)) == edge_set(pairs(item))


def test_the_bytes_do_not_depend_on_the_hash_seed():
    code = (
        "import random, sys; from support.graph_files import *\n"
        "for graph in (graph_in(awkward_graph(random.Random(seed))) for seed in range(20)):\n"
        f"    for name in {WRITTEN}: sys.stdout.buffer.write(files.render(graph, name))"
    )
    run = {"cwd": Path(__file__).parents[2]}
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", code], env=os.environ | {"PYTHONHASHSEED": s}, **run
        )
        for s in "12"
    }
    assert len(outputs) == 1


def test_ids_are_written_alike_in_every_run():
    nodes = [frozenset("dcbae"), (1, frozenset("yx")), (2,), object()]
    written = as_json(graph_in(nx.path_graph(nodes)))["vertices"]
    due = ["{'a', 'b', 'c', 'd', 'e'}", "(1, {'x', 'y'})", "(2,)", "<object>"]
    assert [vertex["id"] for vertex in written] == due
