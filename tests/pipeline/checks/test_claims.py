"""What a drawing says of itself is true, and stays so."""

import json
from dataclasses import replace

import fewslopes
import networkx as nx
import pytest
from fewslopes import RefusalError, VerificationError
from fewslopes.pipeline.checks.verification import violations
from fewslopes.pipeline.io.files import read_one
from fewslopes.pipeline.ir.certificate import Certificate
from fewslopes.stages.restate import restate
from support.sketches import sketch

HOUSE_WITH_LEAF = nx.Graph([(0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (0, 2), (0, 5)])
HOUSE = {"a": (0, 0), "b": (0, -4), "c": (4, 0), "d": (4, 4), "e": (0, 4)}
LEAF_IN_ROOF, LEAF_IN_ROOM = (1, -1), (2, 1)


def house(leaf):
    return restate(sketch(HOUSE | {"f": leaf}, ["ab", "bc", "cd", "de", "ea", "ac", "af"]))


def k4():
    places = {"a": (0, 0), "b": (6, 0), "c": (0, 6), "d": (1, 2)}
    return restate(sketch(places, ["ab", "bc", "ca", "da", "db", "dc"]))


def claims(drawing):
    return drawing.lower_bound, drawing.lower_bound_scope, drawing.certificate.kind


def test_each_bound_has_a_certificate_that_passes():
    assert claims(house(LEAF_IN_ROOM)) == (3, "graph", "clique")
    assert claims(house(LEAF_IN_ROOF)) == (4, "embedding", "surplus")
    assert claims(k4()) == (6, "graph", "embeddings")
    assert violations(house(LEAF_IN_ROOF)) == violations(k4()) == []


@pytest.mark.parametrize(
    ("kind", "vertices", "bound", "words"),
    [
        ("degree", [0], 3, "the degree is only 4"),
        ("hull", range(5), 3, "has 2 neighbours among them"),
        ("clique", [0, 1, 2, 3], 4, "no clique of 4"),
        ("clique", [0, 1, 2], 4, "no clique of 4"),
        ("shortage", range(5), 4, "have angles for 3"),
        ("surplus", [5], 4, "have angles for 3"),
        ("embeddings", range(6), 4, "has an embedding with angles for 3"),
        ("degree", [17], 2, "does not name vertices"),
    ],
)
def test_a_false_certificate_fails(kind, vertices, bound, words):
    certificate = Certificate(kind, tuple(vertices))
    forged = replace(
        house(LEAF_IN_ROOM),
        lower_bound=bound,
        lower_bound_scope="embedding",
        certificate=certificate,
    )
    (fault,) = violations(forged)
    assert words in fault


def test_a_certificate_for_one_embedding_does_not_prove_more():
    (fault,) = violations(replace(house(LEAF_IN_ROOF), lower_bound_scope="graph"))
    assert "one embedding only" in fault


def test_claims_follow_a_change_of_embedding(tmp_path):
    before = house(LEAF_IN_ROOF)
    assert (before.optimal, before.family) == (True, "partial-2-tree")
    moved = before.with_positions(HOUSE | {"f": LEAF_IN_ROOM})
    assert (moved.slopes, moved.lower_bound, moved.optimal) == (4, 3, False)
    assert before.with_positions(HOUSE | {"f": (-1, 0)}).family == "outerplanar"
    with pytest.raises(VerificationError, match="certificate does not prove 4"):
        replace(before, positions=moved.positions).write(tmp_path / "g.json")


def test_a_mirror_image_keeps_its_claims():
    before = house(LEAF_IN_ROOF)
    mirrored = before.with_positions({v: (-x, y) for v, (x, y) in before.positions.items()})
    assert mirrored.certificate is before.certificate and violations(mirrored) == []


def test_claims_follow_a_plug_in_that_replaces_the_positions():
    def place(graph: fewslopes.Graph) -> fewslopes.Drawing:
        return restate(fewslopes.Drawing(graph, HOUSE | {"f": LEAF_IN_ROOF}))

    def move(drawing: fewslopes.Drawing) -> fewslopes.Drawing:
        return replace(drawing, positions=HOUSE | {"f": LEAF_IN_ROOM})

    graph = nx.relabel_nodes(HOUSE_WITH_LEAF, dict(enumerate("abcdef")))
    drawing = fewslopes.draw(graph, ["parse", place, move])
    assert (drawing.lower_bound, drawing.optimal) == (3, False)


@pytest.mark.parametrize("extension", ["json", "graphml", "gml", "dot"])
def test_a_certificate_is_stored(tmp_path, extension):
    drawing, path = house(LEAF_IN_ROOF), tmp_path / f"g.{extension}"
    drawing.write(path)
    assert read_one(fewslopes.Source.of(path)).certificate == drawing.certificate


@pytest.mark.parametrize("with_certificate", [True, False])
@pytest.mark.parametrize(
    ("drawing", "change", "fault"),
    [
        (house(LEAF_IN_ROOF), {}, None),
        (k4(), {}, None),
        (k4(), {"family": "planar"}, None),
        (k4(), {"family": "outerplanar"}, "'family' is outerplanar, but it is halin"),
        (k4(), {"optimal": False}, "'optimal' is false, but it is true"),
        (house(LEAF_IN_ROOM), {"optimal": True}, "'optimal' is true, but it is false"),
        (house(LEAF_IN_ROOM), {"lower_bound": 4, "optimal": True}, " 4 "),
        (house(LEAF_IN_ROOF), {"lower_bound_scope": "graph"}, " 4 "),
        (house(LEAF_IN_ROOF), {"crossings": 1}, "'crossings' is 1, but it is 0"),
    ],
)
def test_check_fails_on_a_forged_claim(cli, tmp_path, drawing, change, fault, with_certificate):
    path = tmp_path / "g.json"
    drawing.write(path)
    stored = json.loads(path.read_text()) | change
    if not with_certificate:
        del stored["certificate"]
    path.write_text(json.dumps(stored))
    outcome = cli("check", path, "--json")
    verdict = json.loads(outcome.out)
    assert outcome.status == len(verdict["faults"]) == (fault is not None)
    assert fault in verdict["faults"][0] if fault else verdict["certificate"]["vertices"]


def test_a_named_outer_face_leaves_the_rest_free():
    options = {"embed.outer": [0, 1, 2, 3, 4], "aim.max-slopes": 3}
    drawing = fewslopes.draw(HOUSE_WITH_LEAF, options=options)
    assert (drawing.slopes, set(drawing.faces[0].vertices)) == (3, {0, 1, 2, 3, 4})


def test_a_refusal_says_what_it_takes_for_given():
    options = {"embed.outer": [0, 1, 2], "aim.max-slopes": 3}
    with pytest.raises(RefusalError, match=r"at least \d slopes with the given outer face"):
        fewslopes.draw(HOUSE_WITH_LEAF, options=options)
    with pytest.raises(RefusalError, match="at least 5 slopes in every embedding"):
        fewslopes.draw(nx.complete_bipartite_graph(2, 5), options={"aim.max-slopes": 4})
    with pytest.raises(RefusalError, match="at least 5 slopes whether edges cross or not"):
        fewslopes.draw(nx.complete_graph(5), "any", options={"aim.max-slopes": 4})


def test_family_and_bound_are_those_of_the_embedding_drawn():
    for graph in nx.graph_atlas_g()[94:130:9]:
        drawing = fewslopes.draw(graph, options={"aim.effort": 0.3})
        again = restate(drawing)
        assert (drawing.family, drawing.bound) == (again.family, again.bound)


@pytest.mark.parametrize(("with_certificate", "status"), [(False, 0), (True, 1)])
def test_only_an_early_file_may_name_the_family_of_another_embedding(
    cli, tmp_path, with_certificate, status
):
    path, drawing = tmp_path / "g.json", replace(house(LEAF_IN_ROOM), family="outerplanar")
    (drawing if with_certificate else replace(drawing, certificate=None)).write(path)
    outcome = cli("check", path)
    assert outcome.status == status
    assert "partial-2-tree" in (outcome.out if status else outcome.err)


def test_with_crossings_the_bound_is_one_for_all_drawings():
    """K4 needs 6 slopes in the plane, but only 4 as a square with its diagonals."""
    square = {"a": (0, 0), "b": (1, 0), "c": (1, 1), "d": (0, 1)}
    crossed = replace(k4(), positions=square)
    assert crossed.with_its_crossings().lower_bound is None
    assert claims(restate(crossed.with_its_crossings())) == (4, "graph", "clique")
    forged = replace(crossed, claimed_crossings=frozenset({(2, 4)}), lower_bound=4)
    assert "takes a planar drawing for granted" in violations(forged)[0]
