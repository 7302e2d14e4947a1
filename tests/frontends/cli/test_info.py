"""The command `info`."""

import json

import networkx as nx


def info(cli, graph, *more):
    text = "\n".join(f"{u} {v}" for u, v in graph.edges)
    outcome = cli("info", "-", "--from", "edgelist", *more, stdin=text.encode())
    assert outcome.status == 0
    return json.loads(outcome.out) if "--json" in more else outcome.out.splitlines()


def test_the_lower_bound_comes_with_its_reason(cli):
    lines = info(cli, nx.complete_graph(4))
    reason = lines[lines.index("lower bound: 6 for all embeddings") + 1]
    assert reason.startswith("  because with 5 slopes, no embedding of the subgraph on 0, 1, 2, 3")


def test_the_bound_is_for_the_best_embedding_if_none_is_given(cli):
    graph = nx.complete_bipartite_graph(2, 6)
    assert info(cli, graph, "--json")["lower_bound"] == 6


def test_faces_and_the_dual(cli, tmp_path):
    dual = tmp_path / "dual.graphml"
    options = ["--faces", "--dual", dual, "--set", "embed.outer=2,3,4"]
    facts = info(cli, nx.house_graph(), "--json", *options)
    found = [("".join(sorted(face["walks"][0])), face["outer"]) for face in facts["faces"]]
    assert sorted(found) == [("0123", False), ("01234", False), ("234", True)]
    assert (facts["face_count"], len(facts["dual"]), facts["doubts"]) == (3, 6, [])
    assert sorted(degree for _, degree in nx.read_graphml(dual).degree) == [3, 4, 5]


def test_a_graph_that_is_not_planar(cli):
    graph = nx.relabel_nodes(nx.petersen_graph(), str)
    facts = info(cli, graph, "--json")
    assert (facts["planar"], facts["crossings"], facts["lower_bound"]) == (False, 2, 3)
    graph.remove_edges_from(facts["planar_without"])
    assert len(graph.edges) == 13 and nx.is_planar(graph)
