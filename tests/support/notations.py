"""Writes random graphs in every notation, and reads them back with no hint.

`python tests/support/notations.py 500` is the long sweep: that many graphs in each notation.
"""

import json
import random
import sys
from collections import Counter

import networkx as nx
from fewslopes import InputError, Source
from fewslopes.pipeline.io import files
from fewslopes.pipeline.report import messages

WORDS = ["ash", "birch", "cedar", "elm", "fir", "hazel", "larch", "maple", "oak", "pine", "yew"]
WORDS += ["rowan", "willow"]
TOWNS = ["New York", "San Jose", "Bern", "Le Mans", "Oslo", "Rio Claro", "Ulm", "St Ives", "Graz"]
TOWNS += ["Den Haag", "Pisa", "Lund", "El Paso"]
NAMINGS = {
    "0": lambda n: list(range(n)),
    "1": lambda n: list(range(1, n + 1)),
    "letters": lambda n: list("abcdefghijklm"[:n]),
    "series": lambda n: [f"v{k + 1}" for k in range(n)],
    "words": lambda n: WORDS[:n],
    "towns": lambda n: TOWNS[:n],
}
BARE = ("0", "1", "letters", "series", "words")
ANY = (*BARE, "towns")


def random_graph(rng, naming, isolated):
    """Of 4 to 12 vertices: a tree, a cycle, a cubic graph or any, connected or not."""
    n, seed = rng.randrange(4, 13), rng.randrange(10**6)
    shape = rng.choice(
        [
            lambda: nx.random_labeled_tree(n, seed=seed),
            lambda: nx.cycle_graph(n),
            lambda: nx.random_regular_graph(3, n + n % 2, seed),
            *[lambda: nx.gnm_random_graph(n, rng.randrange(3, 2 * n - 1), seed)] * 3,
        ]
    )()
    kept = [v for v in shape if isolated or shape[v]]
    names = NAMINGS[naming](len(kept))
    name = dict(zip(rng.sample(kept, len(kept)), names, strict=True))
    graph = nx.Graph()
    graph.add_nodes_from(names)
    edges = [(name[u], name[v]) for u, v in shape.edges]
    graph.add_edges_from(sorted(map(sorted, edges)) if rng.random() < 0.5 else edges)
    graph.graph["listed"] = edges if rng.random() < 0.5 else list(graph.edges)
    for u, v in graph.edges:
        graph[u][v]["weight"] = rng.randrange(1, 10)
    return graph


def each_edge(graph, pattern, between="\n"):
    edges = enumerate(graph.graph["listed"])
    return between.join(
        pattern.format(u=u, v=v, i=i, w=graph[u][v]["weight"]) for i, (u, v) in edges
    )


def each_vertex(graph, pattern, gap=" ", between="\n"):
    lists = {v: gap.join(map(str, graph[v])) for v in graph}
    return between.join(
        pattern.format(v=v, ring=lists[v], x=i * i, y=i) for i, v in enumerate(graph)
    )


def matrix(graph, gap=" ", weight=None, left=False):
    rows = nx.to_numpy_array(graph, weight=weight, dtype=int).tolist()
    named = zip(graph, rows, strict=True)
    return "\n".join(gap.join(map(str, [v, *row] if left else row)) for v, row in named)


def above(graph, gap):
    return gap.join(map(str, graph))


def numbered(graph):
    """From 1, with the names as labels."""
    new = nx.convert_node_labels_to_integers(graph, 1, label_attribute="name")
    new.graph["listed"] = list(new.edges)
    return new


def labelled(graph, vertex, middle, edge):
    new = numbered(graph)
    vertices = "\n".join(vertex.format(v=v, name=name) for v, name in new.nodes(data="name"))
    return f"{vertices}\n{middle}\n{each_edge(new, edge)}"


def counts(graph):
    return f"{len(graph)} {graph.size()}"


def lines(generated):
    return "\n".join(generated)


def plain(graph):
    copy = graph.copy()
    copy.graph.clear()
    return copy


def mermaid(graph):
    return "graph TD\n" + labelled(graph, "n{v}[{name}]", "", "n{u} --- n{v}")


def gdf(graph):
    return "nodedef>name,label\n" + labelled(graph, "{v},{name}", "edgedef>a,b", "{u},{v}")


def digraph6(graph):
    bits = matrix(graph, "").replace("\n", "") + "0" * 5
    codes = [len(graph), *(int(bits[at : at + 6], 2) for at in range(0, len(bits) - 5, 6))]
    return "&" + "".join(chr(63 + code) for code in codes)


# For each: the namings that it allows, whether it can show isolated vertices, and its writer.
# fmt: off
NOTATIONS = {
    "edge list": (BARE, False, lambda g: each_edge(g, "{u} {v}")),
    "weighted edge list": (BARE, False, lambda g: each_edge(g, "{u} {v} {w}")),
    "edge list of networkx": (BARE, False, lambda g: lines(nx.generate_edgelist(g))),
    "csv": (ANY, False, lambda g: each_edge(g, "{u},{v}")),
    "weighted tsv": (ANY, False, lambda g: each_edge(g, "{u}\t{v}\t{w}.5")),
    "csv with a header": (ANY, False, lambda g: "from,to,km\n" + each_edge(g, "{u},{v},{w}")),
    "csv with an odd header": (ANY, False, lambda g: "Who,Whom\n" + each_edge(g, "{u},{v}")),
    "csv with an index": (ANY, False, lambda g: ",p,q\n" + each_edge(g, "{i},{u},{v}")),
    "csv with a bare index": (ANY, False, lambda g: each_edge(g, "{i},{u},{v}")),
    "csv with a named index": (ANY, False, lambda g: "id,p,q\n" + each_edge(g, "{i},{u},{v}")),
    "later ends": (ANY, False, lambda g: "k,t,p,q\n" + each_edge(g, "L{i},{w}.5,{u},{v}")),
    "count line": (BARE, False, lambda g: f"{counts(g)}\n{each_edge(g, '{u} {v}')}"),
    "counts, weights": (("1",), True, lambda g: f"{counts(g)}\n{each_edge(g, '{u} {v} {w}')}"),
    "one count": (BARE, False, lambda g: f"{len(g)}\n{each_edge(g, '{u} {v}')}"),
    "floats of numpy": (("0", "1"), False, lambda g: each_edge(g, "{u:.18e} {v:.18e}")),
    "lists with colons": (BARE, True, lambda g: each_vertex(g, "{v}: {ring}")),
    "lists with commas": (ANY, True, lambda g: each_vertex(g, "{v}: {ring}", ", ")),
    "lists with arrows": (BARE, True, lambda g: each_vertex(g, "{v} -> {ring}", ", ")),
    "bare lists": (BARE, True, lambda g: each_vertex(g, "{v} {ring}")),
    "lists in csv": (ANY, True, lambda g: each_vertex(g, "{v},{ring}", ",")),
    "lists in one cell": (ANY, False, lambda g: each_vertex(g, '{v},"{ring}"', ", ")),
    "lists without heads": (("0", "1"), False, lambda g: each_vertex(g, "{ring}")),
    "lists of networkx": (BARE, True, lambda g: lines(nx.generate_adjlist(g))),
    "long lists of networkx": (BARE, True, lambda g: lines(nx.generate_multiline_adjlist(g))),
    "CaGe": (("1",), False, lambda g: each_vertex(g, "{v} {x}.0 {y}.5 {ring}")),
    "METIS": (("1",), True, lambda g: f"{counts(g)}\n{each_vertex(g, '{ring}')}"),
    "matrix": (("0",), True, matrix),
    "matrix without gaps": (("0",), True, lambda g: matrix(g, "")),
    "weighted matrix": (("0",), True, lambda g: matrix(g, ",", "weight")),
    "matrix after its size": (("0",), True, lambda g: f"{len(g)}\n{matrix(g)}"),
    "named matrix": (ANY, True, lambda g: f",{above(g, ',')}\n{matrix(g, ',', 'weight', True)}"),
    "matrix of R": (BARE, True, lambda g: f"{above(g, ' ')}\n{matrix(g, left=True)}"),
    "matrix with names above": (ANY, True, lambda g: f"{above(g, ';')}\n{matrix(g, ';')}"),
    "matrix with names at the left": (BARE, True, lambda g: matrix(g, left=True)),
    "hyphens": (BARE, False, lambda g: each_edge(g, "{u}-{v}")),
    "hyphens in a line": (BARE, False, lambda g: each_edge(g, "{u}-{v}", ", ")),
    "hyphens and weights": (BARE, False, lambda g: each_edge(g, "{u}-{v} {w}")),
    "long arrows": (ANY, False, lambda g: each_edge(g, "{u} --> {v}")),
    "dashes": (ANY, False, lambda g: each_edge(g, "{u} - {v}")),
    "pairs in a line": (BARE, False, lambda g: each_edge(g, "{u} {v}", ", ")),
    "Python pairs": (ANY, False, lambda g: str(g.graph["listed"])),
    "JSON pairs": (ANY, False, lambda g: json.dumps(g.graph["listed"])),
    "Python triples": (ANY, False, lambda g: str(list(g.edges(data="weight")))),
    "a pair a line": (ANY, False, lambda g: each_edge(g, "({u!r}, {v!r})")),
    "Python dict": (ANY, True, lambda g: str(nx.to_dict_of_lists(g))),
    "JSON dict": (ANY, True, lambda g: json.dumps(nx.to_dict_of_dicts(g), indent=1)),
    "printed array": (("0",), True, lambda g: str(nx.to_numpy_array(g))),
    "Sage": (ANY, True, lambda g: f"G = Graph({nx.to_dict_of_lists(g)})"),
    "Mathematica": (BARE, False, lambda g: "Graph[{" + each_edge(g, "{u} <-> {v}", ", ") + "}]"),
    "Maple": (BARE, False, lambda g: "G := Graph({" + each_edge(g, "{{{u},{v}}}", ", ") + "});"),
    "node-link": (ANY, True, lambda g: json.dumps(nx.node_link_data(plain(g), edges="links"))),
    "adjacency JSON": (ANY, True, lambda g: json.dumps(nx.adjacency_data(plain(g)))),
    "Cytoscape": (ANY, True, lambda g: json.dumps(nx.cytoscape_data(plain(g)))),
    "GEXF": (ANY, True, lambda g: lines(nx.generate_gexf(plain(g)))),
    "Pajek": (ANY, True, lambda g: lines(nx.generate_pajek(plain(g)))),
    "Mermaid": (ANY, True, mermaid),
    "TGF": (ANY, True, lambda g: labelled(g, "{v} {name}", "#", "{u} {v}")),
    "SIF": (ANY, False, lambda g: each_edge(g, "{u}\tpp\t{v}")),
    "SIF with other kinds": (ANY, False, lambda g: each_edge(g, "{u}\tbinds\t{v}")),
    "GDF": (ANY, True, gdf),
    "DIMACS": (("1",), True, lambda g: f"p edge {counts(g)}\n{each_edge(g, 'e {u} {v}')}"),
    "DL": (("1",), True, lambda g: f"dl n={len(g)}\ndata:\n{matrix(g)}"),
    "digraph6": (("0",), True, digraph6),
}
# fmt: on


def trial(notation, seed):
    """What became of one random graph: right, refused or wrong; and its text."""
    namings, isolated, write = NOTATIONS[notation]
    rng = random.Random(f"{notation} {seed}")
    given = random_graph(rng, rng.choice(namings), isolated)
    text = write(given) + "\n"
    try:
        with messages.collected():
            graph = files.read_one(Source.of(text.encode()))
    except InputError:
        return "refused", text
    names = [vertex.label or vertex.id for vertex in graph.vertices]
    edges = {frozenset((names[edge.source], names[edge.target])) for edge in graph.edges}
    same = sorted(names) == sorted(map(str, given))
    right = same and edges == {frozenset(map(str, edge)) for edge in given.edges}
    return "right" if right else "wrong", text


if __name__ == "__main__":
    total = Counter()
    for notation in NOTATIONS:
        results = [trial(notation, seed) for seed in range(int(sys.argv[1]))]
        tally = Counter(outcome for outcome, _ in results)
        total += tally
        print(f"{notation:32}{dict(tally)}")
        for kind in ("wrong", "refused"):
            for text in sorted((t for outcome, t in results if outcome == kind), key=len)[-2:]:
                print(f"    {kind}: {text[:200]!r}")
    print(dict(total))
    sys.exit(bool(total["wrong"]))
