"""The command `check`."""

import json

import fewslopes
import networkx as nx
import pytest

SQUARE = (
    'graph { a [pos="0,0"]; b [pos="1,0"]; c [pos="1,1"]; d [pos="0,1"]; a--b--c--d--a--c; %s }'
)


def test_another_programs_drawing_is_measured(cli):
    outcome = cli("check", "-", stdin=(SQUARE % "").encode())
    assert outcome.status == 0
    assert outcome.out.splitlines()[2:] == [
        "crossing-free:  yes",
        "slopes:         3",
        "clearance:      0.707",
        "smallest angle: 45 degrees",
        "passed",
    ]


def test_a_crossing_fails_and_is_named(cli):
    outcome = cli("check", "-", "--json", stdin=(SQUARE % "b--d").encode())
    verdict = json.loads(outcome.out)
    assert outcome.status == 1
    assert (verdict["ok"], verdict["crossing_free"], verdict["slopes"]) == (False, False, 4)
    assert verdict["faults"] == ["edges (a, c) and (d, b) cross"]


def test_a_graph_without_positions_is_bad_input(cli):
    outcome = cli("check", "-", stdin=b"graph { a--b }")
    assert outcome.status == 2
    assert "no drawing to check" in outcome.err


@pytest.mark.parametrize(
    ("claim", "fault"),
    [
        ({}, None),
        ({"slopes": 5}, "it says that 'slopes' is 5, but it is 6"),
        ({"bound": 5}, "it has 6 slopes, more than its bound of 5"),
        ({"lower_bound": 7}, "it has 6 slopes, fewer than its lower bound of 7"),
    ],
)
def test_a_stored_drawing_is_held_to_its_claims(cli, tmp_path, claim, fault):
    path = tmp_path / "k4.json"
    fewslopes.draw(nx.complete_graph(4), "certified").write(path)
    path.write_text(json.dumps(json.loads(path.read_text()) | claim))
    outcome = cli("check", path, "--json")
    assert (outcome.status, json.loads(outcome.out)["faults"]) == (
        (1, [fault]) if fault else (0, [])
    )
