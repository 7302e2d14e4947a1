"""The command `check`."""

import json

import fewslopes
import networkx as nx
import pytest
from support.sketches import sketch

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


def test_crossings_are_counted_and_pass_if_they_are_allowed(cli):
    outcome = cli("check", "-", "--allow-crossings", stdin=(SQUARE % "b--d").encode())
    assert outcome.status == 0
    assert outcome.out.splitlines()[2:5] == [
        "crossing-free:  no",
        "crossings:      1",
        "crossing angle: 90 degrees or more",
    ]
    touching = (SQUARE % 'b--d; e [pos="0.5,0.5"]').encode()
    outcome = cli("check", "-", "--allow-crossings", stdin=touching)
    assert "failed: vertex e lies on edge" in outcome.out


def test_too_many_crossings_are_not_counted(cli, monkeypatch):
    monkeypatch.setattr("fewslopes.frontends.cli.check.MANY_CROSSINGS", 3)
    places = "".join(f'{v} [pos="{v},{v * v}"];' for v in range(5))
    edges = "".join(f"{u}--{v};" for u, v in nx.complete_graph(5).edges)
    outcome = cli("check", "-", stdin=f"graph {{{places}{edges}}}".encode())
    assert outcome.status == 1 and "crossings:      more than 3" in outcome.out


@pytest.mark.parametrize(("claimed", "status"), [(1, 0), (2, 1), (0, 1)])
def test_a_stored_drawing_has_just_the_crossings_that_it_claims(cli, tmp_path, claimed, status):
    path = tmp_path / "g.json"
    square = {"a": (0, 0), "b": (1, 1), "c": (0, 1), "d": (1, 0)}
    sketch(square, ["ab", "cd"]).with_its_crossings().write(path)
    path.write_text(json.dumps(json.loads(path.read_text()) | {"crossings": claimed}))
    outcome = cli("check", path, "--json")
    assert (outcome.status, json.loads(outcome.out)["crossings"]) == (status, 1)
