"""`aim.flow` and `aim.root`: rooted trees, Hasse diagrams and other acyclic graphs."""

from itertools import combinations, permutations, product
from random import Random

import fewslopes
import networkx as nx
import pytest
from fewslopes.frontends.cli._summary import summary
from fewslopes.pipeline.exact.geometry import point
from fewslopes.pipeline.ir.constraints import Constraints
from fewslopes.pipeline.ir.sketch import Aims, Draft
from fewslopes.stages._legible.flow.satisfying import solved
from fewslopes.stages._legible.flow.start import upward_points
from fewslopes.stages._legible.flow.steepness import least_steepness, steepened
from fewslopes.stages._legible.flow.upward import WideCorners
from fewslopes.stages._legible.trees.drafts import directed_drafts
from fewslopes.stages._plane.faces import faces

DEPTH = {
    "down": lambda x, y: -y,
    "up": lambda x, y: y,
    "right": lambda x, y: x,
    "left": lambda x, y: -x,
}


def arrows(text):
    return nx.DiGraph(map(tuple, text.split()))


def drawn(graph, recipe=None, **aims):
    options = {f"aim.{name}": value for name, value in aims.items()}
    return fewslopes.draw(graph, recipe, options=options)


def flows(graph, drawing, flow):
    depth = {v: DEPTH[flow](*p) for v, p in drawing.positions.items()}
    return all(depth[u] < depth[v] for u, v in graph.edges)


def random_rooted_tree(size, most, seed):
    random, tree = Random(seed), nx.empty_graph(1, nx.DiGraph)
    for v in range(1, size):
        tree.add_edge(random.choice([u for u in tree if tree.out_degree(u) < most]), v)
    return tree


def shape(tree, positions, v):
    x, y = positions[v]
    return [(positions[w][0] - x, positions[w][1] - y, shape(tree, positions, w)) for w in tree[v]]


@pytest.mark.parametrize(("most", "flow"), list(zip((2, 3, 4, 7), DEPTH, strict=True)))
def test_a_rooted_tree_takes_a_slope_for_each_child(most, flow):
    tree = random_rooted_tree(120, most, seed=most)
    drawing = drawn(tree, flow=flow)
    at = drawing.positions

    assert flows(tree, drawing, flow)
    assert drawing.slopes == max(degree for _, degree in tree.out_degree)
    across = (lambda v: at[v][0]) if flow in ("down", "up") else (lambda v: -at[v][1])
    shapes = {}
    for v in tree:
        assert list(tree[v]) == sorted(tree[v], key=across)
        assert len({DEPTH[flow](*at[w]) for w in tree[v]}) <= 1
        kind = tuple(tree.out_degree(w) for w in nx.dfs_preorder_nodes(tree, v))
        assert shapes.setdefault(kind, shape(tree, at, v)) == shape(tree, at, v)


def test_a_root_directs_a_tree_and_a_given_order_is_kept():
    star = nx.star_graph(3)
    nx.set_node_attributes(star, {0: [2, 1, 3], 1: [0], 2: [0], 3: [0]}, "rotation")
    at = drawn(star, root=0).positions
    assert sorted((1, 2, 3), key=at.get) == [2, 1, 3]
    assert at[0][1] > at[1][1]


def test_trees_whose_edges_lead_to_the_root_share_their_slopes():
    trees = [random_rooted_tree(12, most, seed=1).reverse() for most in (2, 4, 3)]
    forest = nx.disjoint_union_all(trees)
    drawing = drawn(forest, flow="up")
    assert flows(forest, drawing, "up")
    assert drawing.slopes == max(degree for _, degree in forest.in_degree)


def test_a_deep_rooted_tree_needs_no_recursion():
    comb = nx.path_graph(1500, nx.DiGraph)
    comb.add_edges_from((v, -1 - v) for v in range(1500))
    assert drawn(comb, flow="down").slopes == 2


@pytest.mark.parametrize(
    ("text", "slopes"),
    [
        ("0a ab b1 0c c1", 2),
        ("0a 0b 0c a1 b1 c1", 3),
        ("0a 0b 0c 0d a1 b1 c1 d1", 4),
        ("0a 0b ac ad bd be c1 d1 e1", 3),
        ("12 13 24 26 36 4c 6c", 2),
        ("ab cb cd ed ef gf", 2),
    ],
)
def test_small_orders_reach_their_optimum(text, slopes):
    drawing = drawn(arrows(text), flow="up")
    assert flows(arrows(text), drawing, "up")
    assert drawing.slopes == slopes


BOOLEAN = "0a 0b 0c ad ae bd bf ce cf d1 e1 f1"


@pytest.mark.parametrize(
    ("text", "aims", "message"),
    [
        ("ab bc ca cd", {}, "the directed cycle through a, b, c"),
        (BOOLEAN, {}, "no crossing and every directed edge pointing down"),
        ("ab ac ad", {"max_slopes": 2}, "need 3 slopes"),
        ("ab ac", {"directions": "orthogonal"}, "need 2 slopes that can point down"),
        ("ab bc", {"root": "b"}, "a -> b points towards the root"),
    ],
)
def test_what_cannot_flow_is_refused_as_impossible(text, aims, message):
    with pytest.raises(fewslopes.RefusalError, match=f"no drawing exists.*{message}"):
        drawn(arrows(text), flow="down", **aims)


def test_any_draws_with_crossings_what_has_no_upward_planar_drawing():
    drawing = drawn(arrows(BOOLEAN), "any", flow="up")
    assert flows(arrows(BOOLEAN), drawing, "up")
    assert drawing.crossings > 0


@pytest.mark.parametrize(
    "graph", [nx.cubical_graph(), nx.wheel_graph(6), nx.disjoint_union(*[nx.bull_graph()] * 2)]
)
def test_a_root_is_alone_on_top(graph):
    heights = {v: y for v, (_, y) in drawn(graph, root=0).positions.items()}
    assert heights.pop(0) > max(heights.values())


def upward_embeddings_by_brute_force(graph, down):
    orders = [[(ring[0], *rest) for rest in permutations(ring[1:])] for ring in graph.values()]
    planar_faces = 2 - len(graph) + len(down)
    for rings in (dict(zip(graph, choice, strict=True)) for choice in product(*orders)):
        if len(faces(rings, rings)) == planar_faces:
            yield from WideCorners(rings, down, None).embeddings()


def test_the_solver_agrees_with_trying_every_embedding_and_both_can_be_drawn():
    random, verdicts = Random(3), set()
    for _ in range(40):
        down = set(random.sample(list(combinations(range(7), 2)), 11))
        graph = nx.Graph(sorted(down))
        if len(graph) < 7 or not nx.is_connected(graph) or max(dict(graph.degree).values()) > 4:
            continue
        rings = {v: tuple(graph[v]) for v in range(7)}
        found = solved(rings, down, None, effort=1)
        tried = next(upward_embeddings_by_brute_force(rings, down), None)
        assert (found == "impossible") == (tried is None)
        verdicts.add(tried is None)
        for upward in (found, tried) if tried else ():
            points = upward_points(upward)
            assert all(points[u].imag > points[v].imag for u, v in down)
            nx.set_node_attributes(
                graph, {v: (z.real, z.imag) for v, z in enumerate(points)}, "pos"
            )
            assert fewslopes.draw(graph, "keep").crossings == 0
    assert verdicts == {False, True}


def directed_at_random(tree, seed):
    random = Random(seed)
    return nx.DiGraph(random.sample(edge, 2) for edge in tree.edges)


@pytest.mark.parametrize(("size", "flow"), [(120, "right"), (2100, "up")])
def test_a_tree_with_no_root_takes_the_slopes_that_its_flow_needs(size, flow):
    tree = directed_at_random(nx.random_labeled_tree(size, seed=size), 1)
    drawing = drawn(tree, flow=flow)
    assert flows(tree, drawing, flow)
    most = max(degree for _, degree in (*tree.in_degree, *tree.out_degree))
    assert drawing.slopes == drawing.flow_bound == most


@pytest.mark.parametrize("seed", range(12))
def test_the_layout_of_a_partly_directed_tree_is_planar_and_flows(seed):
    random, flow = Random(seed), list(DEPTH)[seed % 4]
    tree = nx.barabasi_albert_graph(40, 1, seed=seed) if seed % 2 else nx.full_rary_tree(3, 40)
    darts = [dart for dart in directed_at_random(tree, seed).edges if random.random() < 0.7]
    draft = Draft(tuple(tuple(tree[v]) for v in range(40)), (0, 1))
    demands = Constraints(flow=flow, flowing=tuple(darts))
    [built] = directed_drafts(draft, demands, Aims(), 0, final=True)
    nx.set_node_attributes(tree, dict(enumerate(built.points)), "pos")
    drawing = fewslopes.draw(tree, "keep")
    assert drawing.crossings == 0
    assert flows(nx.DiGraph(darts), drawing, flow)


def test_no_directed_edge_is_nearly_level():
    fan = nx.DiGraph((u, v) for u in range(12) for v in (u + 1, u + 2, 12) if v <= 12)
    at = drawn(nx.DiGraph((u, v) for u, v in fan.edges if v < 12 or u % 2), flow="right").positions
    steps = [(at[v][0] - at[u][0], at[v][1] - at[u][1]) for u, v in fan.edges if v < 12 or u % 2]
    assert all(5 * x >= 2 * abs(y) for x, y in steps)


def test_a_flat_drawing_is_sheared_and_stretched():
    points = [point(0, 0), point(-10, 1), point(10, 5), point(0, 6)]
    demands = Constraints(flow="up", flowing=((0, 1), (0, 2), (0, 3)))
    assert least_steepness(points, demands) == 0.1
    assert 0.45 < least_steepness(steepened(points, demands), demands) < 0.6


def test_the_summary_calls_a_drawing_optimal_for_its_flow():
    drawing = drawn(nx.balanced_tree(3, 2), root=0)
    assert (drawing.lower_bound, drawing.optimal, drawing.flow_bound) == (2, False, 3)
    assert summary(drawing).endswith("lower bound 3, optimal for this flow")
    assert drawn(nx.path_graph(3)).flow_bound is None
