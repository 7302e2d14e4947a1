"""The command `convert`, and the files of other programs where they are at hand."""

import csv
import json
import re
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from fewslopes.pipeline import files
from support.graph_files import EDITOR_FORMATS, as_json, graph_in, load

SQUARE = 'graph { a[pos="0,0"] b[pos="1,0"] c[pos="1,1"] d[pos="0,1"] a--b--c--d--a; %s }'


def test_sound_positions_become_an_exact_drawing(cli):
    outcome = cli("convert", "-", stdin=(SQUARE % "a--c").encode())
    result = json.loads(outcome.out)
    assert (result["format"], result["family"]) == ("fewslopes-drawing", "outerplanar")
    assert (result["slopes"], result["bound"], outcome.err) == (3, None, "")
    assert result["vertices"][2] == {"id": "c", "label": "c", "x": "1", "y": "1"}


def test_crossings_are_converted_with_a_message(cli, tmp_path):
    outputs = ["-o", tmp_path / "g.svg", "-o", tmp_path / "g.json", "--set", "export.width=100pt"]
    outcome = cli("convert", "-", *outputs, stdin=(SQUARE % "a--c b--d").encode())
    assert outcome.status == 0 and "cross" in outcome.err
    assert json.loads((tmp_path / "g.json").read_text())["format"] == "fewslopes-graph"
    assert ElementTree.parse(tmp_path / "g.svg").getroot().get("width") == "100pt"


def test_a_graph_without_positions_cannot_become_a_picture(cli, tmp_path):
    outcome = cli("convert", "-", "-o", tmp_path / "g.pdf", stdin=b"a b\n")
    assert outcome.status == 2 and "no positions" in outcome.err and "draw" in outcome.err


@pytest.mark.parametrize(
    ("true", "false", "words"),
    [
        ('"bound": null', '"bound": 1', "bound"),
        ('"x": "1", "y": "0"', '"x": "-1", "y": "1/2"', "cross"),
    ],
)
def test_a_file_that_claims_to_be_our_drawing_is_verified(cli, tmp_path, true, false, words):
    text = cli("convert", "-", stdin=(SQUARE % "").encode()).out.replace(true, false)
    outcome = cli("convert", "-", "-o", tmp_path / "g.gml", stdin=text.encode())
    assert outcome.status == 1 and "claims to be" in outcome.err and words in outcome.err
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", [*EDITOR_FORMATS, "pdf"])
def test_converting_back_to_json_is_lossless(cli, tmp_path, name):
    exact, other = tmp_path / "g.json", tmp_path / f"g.{name}"
    cli("draw", "-", "--recipe", "certified", "-o", exact, "-o", other, stdin=b"C~\n")
    assert cli("convert", other).stdout == exact.read_bytes()


def table(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def test_real_files_give_their_indexed_counts_and_survive_every_format(cli, shared):
    for row in table(shared / "real-files" / "INDEX.tsv"):
        path = shared / "real-files" / row["file"]
        facts, graph = json.loads(cli("info", path, "--json").out), graph_in(path)
        found = facts["vertices"], facts["edges"], facts["planar"], graph.points is not None
        flags = (row[key] == "yes" for key in ("planar", "has_positions"))
        assert found == (int(row["vertices"]), int(row["simple_edges"]), *flags), path
        for name in EDITOR_FORMATS:
            assert as_json(load(files.render(graph, name))[0]) == as_json(graph), path


def test_reported_faults_of_other_tools_give_their_counts_and_labels(shared):
    for row in table(shared / "cases" / "expected.tsv"):
        graph = graph_in(shared / "cases" / row["file"])
        counts = int(row["vertices"]), int(row["simple_edges"])
        assert (len(graph.vertices), len(graph.edges)) == counts, row
        if due := re.search(r"labels (.*?\|.*?)(?:;| appear|$)", row["expected"]):
            shown = [v["label"] for v in as_json(graph)["vertices"]]
            assert shown == due[1].split("|"), row
        ElementTree.fromstring(files.render(graph, "graphml"))
        for name in EDITOR_FORMATS:
            assert as_json(graph_in(files.render(graph, name))) == as_json(graph), row


@pytest.mark.parametrize(
    ("name", "points"),
    [
        ("mathematica-style.graphml", "0,0 4,2.5e-16 2,3.25"),
        ("yed-corner-geometry.graphml", "100,-10 100,-110 300,-110"),
        ("vector-float-pos.graphml", "0,0 4,0 2,3"),
        ("exponents-inf-nan.gml", "0.00015,-2000 0.00001,3"),
    ],
)
def test_reported_faults_of_other_tools_give_their_positions(shared, name, points):
    due = tuple(tuple(map(Fraction, point.split(","))) for point in points.split())
    assert graph_in(shared / "cases" / name).points == due
