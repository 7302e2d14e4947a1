"""A plug-in that breaks a plan, a sketch or pieces is named at once."""

from dataclasses import replace

import fewslopes
import networkx as nx
import pytest
from fewslopes import Pieces, Sketch, VerificationError
from fewslopes.pipeline.report.messages import collected

BEFORE = ["parse", "embed", "aim", "spread"]


def of_parts(change):
    return lambda sketch: replace(sketch, parts=tuple(map(change, sketch.parts)))


def of_drafts(**changes):
    def changed(draft):
        return draft._replace(**{name: change(draft) for name, change in changes.items()})

    return of_parts(lambda part: part._replace(drafts=tuple(map(changed, part.drafts))))


def mirrored(points):
    return tuple((-x, y) for x, y in points)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda sketch: replace(sketch, parts=()), "drops the part of 0"),
        (lambda sketch: replace(sketch, parts=sketch.parts * 2), "each once"),
        (of_parts(lambda part: part._replace(drafts=())), "has no draft"),
        (of_parts(lambda part: part._replace(lower_bound="3")), "not a whole number"),
        (of_drafts(points=lambda d: None), "has no points"),
        (of_drafts(points=lambda d: d.points[:-1]), "has 4 points for 5 vertices"),
        (of_drafts(points=lambda d: [(0.0, 0.0)] * 5), "at the same point"),
        (of_drafts(points=lambda d: [(float("nan"), 0.0)] * 5), "not a pair of finite numbers"),
        (of_drafts(points=lambda d: mirrored(d.points)), "mirror image"),
        (of_drafts(rotation=lambda d: d.rotation[::-1]), "each vertex's neighbours"),
        (of_drafts(outer=lambda d: None), "is no embedding"),
        (of_drafts(outer=lambda d: d.outer[::-1]), "leaves the embedding that was given"),
        (of_drafts(directions=lambda d: {(0, 4): (1, 0)}), "no edge"),
        (of_drafts(directions=lambda d: {(0, 1): (0, 0)}), "no vector"),
    ],
)
def test_a_broken_sketch_is_named(change, words):
    def mine(sketch: Sketch) -> Sketch:
        return change(sketch)

    recipe = [*BEFORE, mine, "snap", "make-exact", "arrange"]
    with pytest.raises(VerificationError, match=f"plug-in stage '.*mine' gave a wrong.*{words}"):
        fewslopes.draw(nx.house_graph(), recipe, options={"embed.outer": [0, 1, 3, 4, 2]})


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda points: (), "0 pieces for 1 parts"),
        (lambda points: (points[1:],), "has 4 points for 5 vertices"),
        (lambda points: (mirrored(points),), "mirror image"),
        (lambda points: ([(x + y / 7, y) for x, y in points],), "in no given direction"),
    ],
)
def test_broken_pieces_are_named(change, words):
    def mine(pieces: Pieces) -> Pieces:
        return replace(pieces, points=change(pieces.points[0]))

    recipe = [*BEFORE, "snap", "make-exact", mine, "arrange"]
    with pytest.raises(VerificationError, match=f"plug-in stage '.*mine' gave a wrong.*{words}"):
        fewslopes.draw(nx.house_graph(), recipe, options={"aim.directions": "octilinear"})


def test_a_sound_sketch_passes_and_its_unproven_bound_is_not_claimed():
    def mine(sketch: Sketch) -> Sketch:
        doubled = of_drafts(points=lambda d: [(2 * x, 2 * y) for x, y in d.points])
        return of_drafts(lower_bound=lambda d: 4)(doubled(sketch))

    with collected() as messages:
        drawing = fewslopes.draw(nx.house_graph(), [*BEFORE, mine, "snap", "make-exact", "arrange"])
    assert drawing.lower_bound == 3 and "lower bound of 4 has no proof" in messages[-1].text
