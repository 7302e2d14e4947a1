from itertools import pairwise

import pytest
from fewslopes.stages._generate.families import generate
from fewslopes.stages.contract import contract
from fewslopes.stages.embed import embed
from fewslopes.stages.split_frames import split_frames
from fewslopes.stages.spq_layout import spq_layout


def layout_of(seed, palette="linear"):
    graph = generate("cycle-tree", 120, max_degree=4 + seed, seed=seed, flags=0)
    return spq_layout(split_frames(contract(embed(graph))), palette=palette)


@pytest.mark.parametrize("seed", range(8))
def test_the_tree_is_canonical_and_its_leaves_are_the_path(seed):
    layout = layout_of(seed)
    frame, nodes = layout.frames[0], layout.placements[0].spq_tree

    for node in nodes:
        children = [nodes[i] for i in node.children]
        assert min(len(children), 2) == "QSP".index(node.kind)
        if children:
            assert (children[0].left, children[-1].right) == (node.left, node.right)
        if node.kind == "S":
            assert children[0].root != node.root
        if node.kind == "P":
            assert all(child.kind != "P" and child.root == node.root for child in children)
            assert all(a.right == b.left for a, b in pairwise(children))
    cycle = frame.cycle
    path = {edge for edge in pairwise((*cycle, cycle[0])) if frame.cycle_tree.top not in edge}
    assert sorted((n.right, n.left) for n in nodes if n.kind == "Q") == sorted(path)


def test_the_papers_palette_has_all_its_classes():
    classes = layout_of(2, "paper").placements[0].slope_classes

    assert set(classes.values()) == {"black", "orange", "blue", "magenta", "red"}
