"""Random members of each family. Every recipe ends in `verify`, so a wrong drawing raises."""

import random

import fewslopes
import networkx as nx
import pytest
from fewslopes.pipeline.report.messages import collected
from fewslopes.stages._generate.families import generate
from fewslopes.stages._paper import limits, shared_slopes
from fewslopes.stages._paper.upper_bounds import frame_bound, proven_bound
from fewslopes.stages._plane.family import FAMILIES
from fewslopes.stages.embed import embed
from support import saturated
from support.construction import certified, outer_face, without_embedding

# As the manual gives them.
BOUNDS = {
    "tree": lambda d: {(d + 1) // 2},
    "outerplanar": lambda d: {max(3, d - 1)},
    "partial-2-tree": lambda d: {2 * d, max(18, 12 * d - 24)},
    "halin": lambda d: {max(4, d)},
    "cycle-tree": lambda d: {18 * d - 14, (18 * d - 14) * (12 * d - 6) + 2 * d},
    "cycle-pseudotree": lambda d: {21 * d - 18, (21 * d - 18) * (12 * d - 6) + 2 * d},
    "nested-pseudotree": lambda d: {21 * d - 18, (21 * d - 18) * (12 * d - 6) + 2 * d},
}


def member(family, size, **how):
    with collected():
        return generate(family, size, **how)


@pytest.mark.parametrize("shape", ["bushy", "deep"])
@pytest.mark.parametrize("family", BOUNDS)
def test_members_keep_their_bound(family, shape):
    rng = random.Random(family + shape)
    for degree in range(3, 21):
        size = rng.choice((16, 40, 120))
        graph = member(family, size, max_degree=degree, seed=rng.randrange(999), shape=shape)
        for variant in (graph, without_embedding(graph)):
            drawing = certified(variant)
            assert FAMILIES.index(drawing.family) <= FAMILIES.index(family)
            assert drawing.slopes <= drawing.bound in BOUNDS[drawing.family](drawing.max_degree)


@pytest.mark.parametrize("palette", ["linear", "paper"])
@pytest.mark.parametrize("family", ["cycle-tree", "cycle-pseudotree"])
def test_a_frame_keeps_the_bound_of_its_palette(family, palette):
    for degree in (3, 4, 6, 10, 20):
        for shape in ("bushy", "deep"):
            graph = member(family, 300, max_degree=degree, shape=shape, flags=0)
            stages = ["embed", "contract", "split-frames", {"spq-layout": {"palette": palette}}]
            drawing = certified(graph, ["parse", *stages, "reinsert-flags", "readd-edge", "verify"])
            assert drawing.slopes <= frame_bound(degree, family == "cycle-pseudotree", palette)


def test_flags_share_their_slopes():
    graph = member("nested-pseudotree", 3000, max_degree=5, flags=0.5)
    in_rhombi = fewslopes.draw(graph, "certified", options={"reinsert-flags.share-slopes": False})

    assert certified(graph).slopes <= 45 < in_rhombi.slopes


def test_any_partial_two_trees_fit_as_flags():
    for seed in range(60):
        rng = random.Random(seed)
        graph = member("cycle-pseudotree", 16, max_degree=6, seed=seed)
        rings, [outer] = [list(ring) for ring in graph.rotation], graph.outer_darts
        for _ in range(40):
            v = rng.choice(rings[u := rng.randrange(len(rings))])
            if rng.random() < 0.25:
                saturated.add_leaf(rings, u, v)
            else:
                saturated.add_path(rings, u, v, rng.choice([1, 1, 2]))

        drawing = certified(saturated.plane(rings, outer))

        assert drawing.bound is None or drawing.slopes <= drawing.bound


def test_flags_that_cost_too_much_to_fit_get_rhombi(monkeypatch):
    graph = member("nested-pseudotree", 200, max_degree=5, flags=0.5)
    in_rhombi = fewslopes.draw(graph, "certified", options={"reinsert-flags.share-slopes": False})
    monkeypatch.setattr(shared_slopes, "_STEPS_PER_VERTEX", 0)

    assert certified(graph).points == in_rhombi.points


@pytest.mark.parametrize("rim", range(3, 14))
def test_wheels(rim):
    drawing = certified(nx.wheel_graph(rim + 1), "halin")

    assert drawing.slopes <= drawing.bound == (6 if rim == 3 else max(4, rim))
    assert rim == 3 or outer_face(drawing) == set(range(1, rim + 1))


def caterpillar_halin(spine):
    graph = nx.path_graph(spine)
    above = [(i, "up") for i in range(spine)]
    leaves = [(0, "end"), *above, (spine - 1, "end")]
    graph.add_edges_from((leaf[0], leaf) for leaf in leaves)
    nx.add_cycle(graph, leaves)
    return graph


@pytest.mark.parametrize(
    ("graph", "family", "slopes"),
    [
        (lambda: caterpillar_halin(2500), "halin", 4),
        (lambda: nx.path_graph(5000), "tree", 1),
        (lambda: nx.cycle_graph(5000), "outerplanar", 3),
        (lambda: nx.wheel_graph(10000), "halin", 5002),
        (lambda: nx.star_graph(9999), "tree", 5000),
        (lambda: nx.ladder_graph(1000), "outerplanar", 3),
    ],
    ids=["caterpillar", "path", "cycle", "wheel", "star", "ladder"],
)
def test_long_and_wide_graphs(graph, family, slopes):
    drawing = certified(graph())

    assert drawing.family == family
    assert drawing.slopes <= slopes


@pytest.mark.parametrize("family", ["halin", "cycle-tree", "outerplanar"])
def test_hopeless_depth_is_refused(family, monkeypatch):
    graph = member(family, 2000, shape="deep")
    monkeypatch.setattr(limits, "MOST_BITS", 1 << 16)

    with pytest.raises(fewslopes.RefusalError, match="too deep"):
        certified(graph)


@pytest.mark.parametrize(
    ("graph", "family", "slopes"),
    [
        (nx.Graph(), "empty", 0),
        (nx.empty_graph(1), "tree", 0),
        (nx.path_graph(2), "tree", 1),
        (nx.empty_graph(5), "forest", 0),
    ],
)
@pytest.mark.parametrize("recipe", ["certified", "paper"])
def test_the_smallest_graphs(graph, family, slopes, recipe):
    drawing = certified(graph, recipe)

    assert (drawing.family, drawing.slopes) == (family, slopes)
    assert len(set(drawing.positions.values())) == len(graph)


def test_partial_two_trees_share_their_slopes_however_many_there_are():
    rng = random.Random(1)
    parts = [nx.random_labeled_tree(rng.randint(1, 6), seed=rng) for _ in range(40)]
    parts += [nx.ladder_graph(rng.randint(2, 6)) for _ in range(40)]

    drawing = certified(nx.disjoint_union_all(parts))

    assert drawing.family == "outerplanar"
    assert drawing.slopes <= drawing.bound == drawing.max_degree - 1


@pytest.mark.parametrize(("family", "bound"), [("cycle-tree", 76), ("cycle-pseudotree", 87)])
def test_without_flags_the_bound_is_linear(family, bound):
    graph = member(family, 60, max_degree=5, flags=0)
    leafy = nx.Graph(
        [
            *(edge[:2] for edge in graph.edges),
            (min(range(60), key=lambda v: len(graph.neighbours[v])), "leaf"),
        ]
    )

    assert certified(graph).bound == proven_bound(embed(graph)) == bound
    assert certified(leafy).bound > 40 * bound


def test_the_bounds_of_framed_components_add_up():
    parts = [nx.complete_graph(4), nx.wheel_graph(6), nx.path_graph(3)]

    drawing = certified(nx.disjoint_union_all(parts))

    assert (drawing.family, drawing.bound) == ("union", 6 + 5 + 3)


@pytest.mark.parametrize("seed", range(12))
def test_any_other_planar_graph_is_drawn_with_no_bound(seed):
    graph = member("planar", 150, max_degree=4 + seed, seed=seed)
    with collected() as messages:
        drawing = fewslopes.draw(graph, "certified")

    assert (drawing.family, drawing.bound) == ("planar", None)
    assert any("no bound" in message.text for message in messages)


def test_a_graph_whose_frame_is_in_the_family_has_a_bound():
    graph = nx.wheel_graph(6)
    graph.add_edges_from(nx.complete_multipartite_graph([1, "x"], "abc").edges)
    nx.add_cycle(graph, [0, "y", "z"])
    nx.add_cycle(graph, [0, "v", "w"])

    drawing = certified(graph)

    assert drawing.family == "pseudotree-frame"
    assert drawing.bound in BOUNDS["nested-pseudotree"](drawing.max_degree)
