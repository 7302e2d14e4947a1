"""Generated graphs are what was asked for, as networkx sees them."""

import json
from itertools import product
from math import log2

import networkx as nx
import pytest
from fewslopes.pipeline.io.files import read
from fewslopes.pipeline.io.source import Source
from fewslopes.pipeline.report.errors import InputError
from fewslopes.pipeline.report.messages import collected
from fewslopes.stages._generate.families import SMALLEST, generate
from networkx.algorithms.approximation import treewidth_min_degree


def seen_by_networkx(graph):
    """The graph and its outer walk; fails unless the rotation system is planar."""
    whole = nx.Graph(edge[:2] for edge in graph.edges)
    embedding = nx.PlanarEmbedding()
    embedding.set_data({v: ring[::-1] for v, ring in enumerate(graph.rotation)})
    embedding.check_structure()
    assert nx.is_connected(whole)
    assert len(whole) == len(graph.vertices)
    assert whole.size() == len(graph.edges)
    assert all(sorted(ring) == sorted(whole[v]) for v, ring in enumerate(graph.rotation))
    return whole, embedding.traverse_face(*graph.outer_darts[0][::-1])


def inner_part(whole, walk):
    return whole.subgraph(whole.nodes - set(walk))


def assert_member(family, whole, walk):
    inner = inner_part(whole, walk)
    if family == "tree":
        assert nx.is_tree(whole)
    elif family == "outerplanar":
        assert not inner
    elif family == "partial-2-tree":
        assert treewidth_min_degree(whole)[0] <= 2
    elif family != "planar":
        assert nx.is_connected(inner)
        assert inner.size() == len(inner) - 1 + family.endswith("pseudotree")
        chordless = whole.subgraph(walk).size() == len(walk) == len(set(walk))
        assert chordless == (family != "nested-pseudotree")
    if family == "halin":
        assert all(d == 3 if v in walk else d >= 3 for v, d in whole.degree)


@pytest.mark.parametrize("shape", ["bushy", "deep"])
@pytest.mark.parametrize("family", SMALLEST)
def test_a_member_has_its_family_size_and_degree(family, shape):
    sizes = [*range(max(2, SMALLEST[family]), 15), 33, 90]
    for seed, (n, max_degree) in enumerate(product(sizes, [3, 4, 5, 8, 20])):
        graph = generate(family, n, max_degree=max_degree, seed=seed, shape=shape)

        assert_member(family, *seen_by_networkx(graph))
        assert len(graph.vertices) == n + (family == "halin" and max_degree == 3 and n % 2)
        assert graph.max_degree <= max_degree
        assert graph.max_degree == max_degree or n < max_degree + 10


@pytest.mark.parametrize("family", ["cycle-tree", "cycle-pseudotree"])
def test_without_flags_a_graph_is_3_connected(family):
    for seed, (n, max_degree) in enumerate(product([8, 9, 10, 13, 24], [3, 4, 6, 12])):
        whole, walk = seen_by_networkx(
            generate(family, n, max_degree=max_degree, seed=seed, flags=0)
        )

        assert_member(family, whole, walk)
        assert all(nx.is_biconnected(whole.subgraph(whole.nodes - {v})) for v in whole)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(
    ("cycle", "cuts"), [("c-flag", {1}), ("wz-flag", {2}), ("edge", {2}), ("frame", range(3, 99))]
)
def test_the_inner_cycle_lies_where_it_was_asked_to(cycle, cuts, seed):
    graph = generate("cycle-pseudotree", 40, max_degree=7, seed=seed, cycle=cycle)
    whole, walk = seen_by_networkx(graph)
    (ring,) = nx.cycle_basis(inner_part(whole, walk))

    whole.add_edges_from([*(("in", v) for v in ring), *(("out", v) for v in walk)])

    assert nx.node_connectivity(whole, "in", "out") in cuts


@pytest.mark.parametrize("family", ["tree", "halin", "cycle-tree", "nested-pseudotree"])
def test_bushy_graphs_are_shallow_and_deep_ones_are_not(family):
    def depth(shape):
        whole, walk = seen_by_networkx(generate(family, 2000, shape=shape))
        return nx.approximation.diameter(inner_part(whole, walk) or whole, seed=0)

    assert depth("bushy") < 6 * log2(2000) < depth("deep")


def test_the_seed_decides_the_graph():
    first, again, other = (generate("nested-pseudotree", 50, seed=seed) for seed in (1, 1, 2))

    assert (first.rotation, first.outer_darts) == (again.rotation, again.outer_darts)
    assert first.rotation != other.rotation


def test_an_odd_cubic_graph_gains_a_vertex_and_says_so():
    with collected() as messages:
        generate("halin", 9, max_degree=3)

    assert "made 10" in messages[0].text


@pytest.mark.parametrize(
    ("family", "vertices", "options", "cause"),
    [
        ("wheel", 9, {}, "unknown family"),
        ("halin", 3, {}, "at least 4 vertices"),
        ("halin", 9, {"max_degree": 2}, "degree of at least 3"),
        ("tree", 9, {"flags": 0.5}, "has no flags"),
        ("cycle-tree", 9, {"flags": 2}, "between 0 and 1"),
        ("cycle-tree", 9, {"cycle": "frame"}, "no inner cycle"),
        ("cycle-pseudotree", 9, {"flags": 0, "cycle": "edge"}, "only lie in the frame"),
    ],
)
def test_an_impossible_request_is_refused(family, vertices, options, cause):
    with pytest.raises(InputError, match=cause):
        generate(family, vertices, **options)


def test_the_command_writes_the_family_with_its_embedding_unless_told_not_to(cli):
    def info(*options):
        made = cli("generate", "cycle-tree", 40, "--max-degree", 7, "--to", "graphml", *options)
        return json.loads(cli("info", "-", "--json", stdin=made.stdout).out)

    facts = info()

    assert (facts["family"], facts["vertices"], facts["max_degree"]) == ("cycle-tree", 40, 7)
    assert (facts["embedding"], info("--no-embedding")["embedding"]) == ("given", "chosen")


def test_the_command_counts_seeds_up(cli, in_tmp):
    cli("generate", "halin", "--seed", 4, "--count", 2, "-o", "new/{seed}.json")

    assert sorted(path.name for path in (in_tmp / "new").iterdir()) == ["4.json", "5.json"]
    assert (in_tmp / "new/5.json").read_bytes() == cli("generate", "halin", "--seed", 5).stdout


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--count", 2], "do not go into one"),
        (["--count", 0], "at least 1"),
        (["--to", "pdf"], "draw"),
    ],
)
def test_the_command_refuses_an_output_that_cannot_hold_its_graphs(cli, words, cause):
    result = cli("generate", "tree", *words)

    assert (result.status, result.out) == (2, "")
    assert cause in result.err


def test_many_graphs_form_one_stream_with_one_header(cli, in_tmp):
    result = cli("generate", "halin", 12, "--count", 3, "-o", "h.pc", "-o", "-", "--to", "pc")

    assert (in_tmp / "h.pc").read_bytes() == result.stdout
    assert result.stdout.count(b">>planar_code<<") == 1
    sizes = [len(graph.edges) for graph in read(Source.of("h.pc"))]
    assert sizes == [len(generate("halin", 12, seed=seed).edges) for seed in range(3)]
