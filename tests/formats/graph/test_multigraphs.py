"""Loops, parallel edges and crossings in the files that we write."""

import json
import re
from pathlib import Path

import networkx as nx
import pytest
from fewslopes import Drawing, draw
from fewslopes.pipeline.checks.verification import violations
from fewslopes.pipeline.io import files
from fewslopes.pipeline.report import messages
from support.graph_files import as_json, graph_in, load
from support.multigraphs import AUTOMATON, edges_of, whole

WRITTEN = ("graphml", "gml", "dot", "json", "pdf")
STORED = Path(__file__).parents[1] / "version2"
EDGES = [
    ("p", "q", "forward", "a", "#ff0000"),
    ("q", "r", "forward", "f", None),
    ("r", "p", "forward", None, None),
    ("q", "p", "forward", "b", None),
    ("p", "q", "both", "c", "#0000ff"),
    ("q", "q", "forward", "d", None),
    ("q", "q", "none", "e", None),
]


@pytest.fixture(scope="module")
def automaton():
    return draw(AUTOMATON.encode(), "paper", options={"parse.multi": "keep"})


def test_a_merge_names_the_lost_labels_and_the_way_to_keep_them():
    graph, said = load(AUTOMATON)
    assert edges_of(graph) == [("p", "q", "both", "a", "#ff0000"), *EDGES[1:3]]
    loops, parallel = said.split("\n")
    assert "2 loops dropped, at q; the labels 'd', 'e' are lost; --recipe any" in loops
    assert "the labels 'b', 'c' are lost; --recipe any" in parallel
    assert "lost" not in load("digraph { a -> b -> a [label=same] }")[1]


def test_kept_edges_stand_beside_the_simple_graph(automaton):
    graph = automaton.graph
    assert edges_of(graph) == EDGES and len(graph.edges) == 3 and graph.max_degree == 2
    assert len(whole(nx.MultiGraph([(1, 2), (2, 1), (2, 2)])).extra_edges) == 2


@pytest.mark.parametrize("name", WRITTEN)
def test_a_stored_drawing_opens_whole(automaton, name):
    back, said = load(files.render(automaton, name))
    assert isinstance(back, Drawing) and not said and violations(back) == []
    assert edges_of(back.graph) == EDGES and back.roles == automaton.roles
    assert as_json(back) == as_json(automaton)
    assert (as_json(back)["version"], as_json(back)["crossings"]) == (2, 0)


@pytest.mark.parametrize("name", WRITTEN)
def test_a_drawing_with_crossings_is_version_2_and_a_mere_graph_is_not(name):
    graph = graph_in('graph { a [pos="0,0"] b [pos="1,1"] c [pos="0,1"] d [pos="1,0"] a--b c--d }')
    back, said = load(files.render(files.as_it_stands(graph).with_its_crossings(), name))
    assert not said and violations(back) == []
    assert (as_json(back)["version"], back.crossings, as_json(graph)["version"]) == (2, 1, 1)


@pytest.mark.parametrize("name", WRITTEN)
def test_files_of_version_2_open_for_ever(name):
    """Never write these files anew."""
    drawing, said = load((STORED / f"drawing.{name}").read_bytes())
    assert not said and violations(drawing) == []
    assert (drawing.crossings, len(drawing.graph.extra_edges)) == (5, 3)
    for path in STORED.glob(f"*.{name}"):
        due = json.loads(path.with_suffix(".json").read_bytes())
        assert {**as_json(load(path.read_bytes())[0]), "version": 2} == due


def test_convert_and_check_need_no_option_for_our_files_but_draw_does(cli, in_tmp, automaton):
    automaton.write("g.gml")
    assert cli("check", "g.gml").status == 0
    Path("mere.dot").write_bytes(files.render(whole(AUTOMATON), "dot"))
    for name in "g.gml", "mere.dot":
        converted = cli("convert", name)
        assert len(json.loads(converted.out)["edges"]) == 7 and not converted.err
        drawn = cli("draw", name, "--recipe", "certified", "-o", "simple.json")
        simple = json.loads(Path("simple.json").read_bytes())
        assert (simple["version"], len(simple["edges"])) == (1, 3) and "merged" in drawn.err


def test_networkx_may_reorder_the_edges(automaton):
    back, said = load(
        "\n".join(nx.generate_graphml(nx.parse_graphml(files.render(automaton, "graphml"))))
    )
    assert not said and back.positions == automaton.positions
    assert sorted(edges_of(back.graph), key=str) == sorted(EDGES, key=str)


def test_yed_is_given_bends_that_keep_the_edges_apart(automaton):
    courses = re.findall("<y:Path.*?</y:Path>", files.render(automaton, "graphml").decode())
    assert [course.count("<y:Point") for course in courses] == [1, 1, 3, 3]
    assert len(set(courses)) == 4


def test_sparse6_holds_every_edge_and_graph6_says_that_it_does_not():
    graph = whole("graph { 0 -- 1 -- 0 -- 0; 1 -- 2 -- 2; 3 }")
    due = [(0, 0), (0, 1), (0, 1), (1, 2), (2, 2)]
    assert sorted(nx.from_sparse6_bytes(files.render(graph, "sparse6").strip()).edges()) == due
    with messages.collected() as said:
        assert nx.from_graph6_bytes(files.render(graph, "graph6").strip()).size() == 2
    assert "3 loops or parallel edges left out of graph6" in said[0].text
