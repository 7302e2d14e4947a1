"""The command `convert`."""

import json
from xml.etree import ElementTree

import pytest
from support.graph_files import EDITOR_FORMATS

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
