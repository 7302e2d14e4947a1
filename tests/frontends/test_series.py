"""Several graphs in one layout, scale and frame."""

import re
from pathlib import Path

import fewslopes
import networkx as nx
import pytest
from support.steering import drawn, id_edges, sketch

RECIPE = "version: 1\nextends: figure\nseries: true\ninputs: ['*.edges']\noutputs: ['{stem}.svg']"


def agree(drawings):
    seen = {}
    return all(seen.setdefault(v, p) == p for d in drawings for v, p in d.positions.items())


def frame(path):
    return re.search('viewBox="[^"]*"', Path(path).read_text())[0]


@pytest.mark.parametrize("recipe", ["figure", "certified", "any"])
def test_each_step_keeps_its_own_edges_in_the_common_layout(recipe, tmp_path):
    steps = [nx.Graph(["ab", "bc"]), nx.Graph(["bc", "cd", "db"]), nx.Graph(["ad", "de"])]

    drawings = fewslopes.draw_series(steps, recipe)

    assert agree(drawings)
    assert [id_edges(drawing) for drawing in drawings] == [list(step.edges) for step in steps]
    for i, drawing in enumerate(drawings):
        drawing.write(tmp_path / f"{i}.svg")
    assert len(set(map(frame, tmp_path.iterdir()))) == 1


def test_a_subgraph_gets_the_drawing_that_the_whole_graph_has_alone():
    whole, less = nx.cubical_graph(), nx.cubical_graph()
    less.remove_edge(0, 1)

    assert fewslopes.draw_series([less, whole])[0].positions == fewslopes.draw(whole).positions


def test_graphs_whose_union_is_not_planar_are_drawn_one_like_the_other():
    shared = [(u, v) for u in "ab" for v in "xyz"]
    steps = [nx.Graph([*shared, "cx", "cy"]), nx.Graph(["cz"])]

    drawings = fewslopes.draw_series(steps)

    assert agree(drawings) and [drawing.crossings for drawing in drawings] == [0, 0]


def test_a_graph_that_cannot_be_drawn_is_refused_for_its_own_reason():
    with pytest.raises(fewslopes.NotPlanarError):
        fewslopes.draw_series([nx.Graph(["ab"]), nx.complete_graph(5)])


def test_kept_drawings_share_only_the_frame():
    steps = [sketch(["ab"], {"a": (0, 0), "b": (far, 1)}) for far in (1, 5)]

    drawings = fewslopes.draw_series(steps, "keep")

    assert [d.positions for d in drawings] == [drawn(s, "keep")[0].positions for s in steps]


def test_a_recipe_makes_each_output_depend_on_every_input(cli, in_tmp):
    Path("r.yaml").write_text(RECIPE)
    Path("1.edges").write_text("a b\nb c\n")
    frames = []
    for second in ("a b\nb c\nc a\n", "a b\nb c\nc d\nd e\ne f\n"):
        Path("2.edges").write_text(second)
        assert cli("run", "r.yaml", "--cache", "cache", "--depfile", "d").status == 0
        cached = Path("1.svg").read_bytes()
        assert cli("run", "r.yaml").status == 0
        assert Path("1.svg").read_bytes() == cached and frame("1.svg") == frame("2.svg")
        frames.append(frame("1.svg"))

    assert frames[0] != frames[1]
    assert "1.svg: 1.edges \\\n  2.edges" in Path("d").read_text()


def test_arrows_that_contradict_each_other_are_impossible():
    with pytest.raises(fewslopes.RefusalError, match="no drawing exists: the directed cycle"):
        fewslopes.draw_series([nx.DiGraph(["ab"]), nx.DiGraph(["ba"])], options={"aim.flow": "up"})
