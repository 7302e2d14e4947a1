import pytest
from support.exhaustive import plantri, sweep, sweep_partial_two_trees

pytestmark = pytest.mark.skipif(not plantri(), reason="needs plantri (passagemath-plantri)")


@pytest.mark.parametrize(("vertices", "pairs"), [(4, 7), (5, 48), (6, 405), (7, 4771)])
def test_every_plane_nested_pseudotree(vertices, pairs):
    assert sweep(vertices).total() == pairs


def test_every_plane_partial_2_tree():
    families = sweep_partial_two_trees(7)

    assert set(families) == {"tree", "outerplanar", "partial-2-tree"}
    assert families["tree"] == 12  # Plane trees, mirror images counted as one.


def test_every_plane_graph_with_the_papers_palette():
    families = sweep(6, "paper", every_face=True)

    assert {"tree", "outerplanar", "planar", "cycle-pseudotree"} <= set(families)
