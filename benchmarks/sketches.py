"""Sketches and maps for judging `tidy`. Each function yields (name, graph with `pos`)."""

import cmath
import json
import math
import subprocess
from importlib.resources import files
from itertools import combinations, islice
from random import Random

import figure_graphs
import networkx as nx

SIZES = (12, 15, 18, 22, 26, 30, 36, 42, 50, 60)


def placed(graph, points):
    graph = nx.Graph(graph.edges)
    nx.set_node_attributes(graph, {v: (z.real, z.imag) for v, z in points.items()}, "pos")
    return graph


def thinned(graph, edges, random):
    """Without random edges, down to so many, but still connected."""
    graph = nx.Graph(graph)
    for edge in random.sample(sorted(graph.edges), len(graph.edges)):
        if len(graph.edges) > edges:
            graph.remove_edge(*edge)
            if not nx.is_connected(graph):
                graph.add_edge(*edge)
    return graph


def delaunay(points):
    from scipy.spatial import Delaunay

    graph = nx.Graph()
    for corners in Delaunay([(z.real, z.imag) for z in points.values()]).simplices:
        nx.add_cycle(graph, map(int, corners))
    return graph


def scattered(size, random):
    """As a hand sets dots: anywhere, but not too near each other."""
    points = []
    while len(points) < size:
        z = complex(1.4 * random.random(), random.random())
        if all(abs(z - other) > 0.7 / math.sqrt(size) for other in points):
            points.append(z)
    return dict(enumerate(points))


def freehand(seed):
    """Edges in all directions alike: the hardest kind. A Gabriel graph, thinned."""
    random = Random(seed)
    for size in SIZES:
        points = scattered(size, random)
        graph = nx.Graph(
            (u, v)
            for u, v in delaunay(points).edges
            if all(
                abs(2 * z - points[u] - points[v]) > abs(points[u] - points[v]) - 1e-9
                for z in points.values()
            )
        )
        graph = thinned(graph, size * random.uniform(1.1, 1.7), random)
        yield f"freehand n={size}", placed(graph, points)


def on_grids(seed, shake=0.0005):
    """Parts of square grids with some diagonals, in cells of any shape, as a file rounds them."""
    random = Random(seed)
    for size in SIZES:
        rows = round(math.sqrt(size / 1.4))
        graph = nx.grid_2d_graph(-(-size // rows), rows)
        for x, y in list(graph):
            if (x + 1, y + 1) in graph and random.random() < 0.4:
                graph.add_edge(*random.choice([((x, y), (x + 1, y + 1)), ((x + 1, y), (x, y + 1))]))
        graph = thinned(graph, len(graph) * random.uniform(1.2, 1.7), random)
        tall = random.choice((1, 1, 0.75, 1.5))
        points = {
            (x, y): 16 * complex(random.gauss(x, shake), tall * random.gauss(y, shake))
            for x, y in graph
        }
        yield f"grid n={len(graph)}", placed(graph, points)


def shaky(seed):
    """The same, drawn by an unsteady hand."""
    return on_grids(seed + 1, 0.09)


def by_graphviz(seed):
    """Sparse planar graphs as `neato` and `dot` place them. Straight edges may then cross."""
    graphs = (graph for _, graph in figure_graphs.sparse_graphs(seed) if 12 <= len(graph) <= 60)
    for i, graph in enumerate(islice(graphs, 0, None, 4)):
        program = ("neato", "dot")[i % 2]
        graph = nx.Graph(nx.bfs_edges(graph, 0)) if i % 4 == 1 else graph
        depths = nx.shortest_path_length(graph, 0)
        edges = ";".join("{}--{}".format(*sorted(edge, key=depths.get)) for edge in graph.edges)
        plain = subprocess.check_output([program, "-Tplain"], input=f"graph{{{edges}}}", text=True)
        rows = [line.split() for line in plain.splitlines() if line.startswith("node")]
        points = {int(row[1]): complex(float(row[2]), float(row[3])) for row in rows}
        yield f"{program} n={len(graph)}", placed(graph, points)


def regular(seed):
    """Polygons, wheels and triangulations: what is farthest from having few slopes."""
    random = Random(seed)

    def ring(count, radius=1.0, shift=0.0):
        return [radius * 1j * cmath.exp(2j * math.pi * (i + shift) / count) for i in range(count)]

    yield "12-gon", placed(nx.cycle_graph(12), dict(enumerate(ring(12))))
    yield "wheel of 11", placed(nx.wheel_graph(12), dict(enumerate([0j, *ring(11)])))
    for count in (6, 7, 10):
        points = dict(enumerate(ring(count) + ring(count, 0.55)))
        yield f"prism of {count}", placed(nx.circular_ladder_graph(count), points)
    outerplanar = nx.cycle_graph(14)
    outerplanar.add_edges_from([(0, 3), (0, 7), (3, 7), (4, 6), (7, 11), (8, 10), (11, 13)])
    yield "14-gon with chords", placed(outerplanar, dict(enumerate(ring(14))))
    for size in (12, 20, 35):
        points = scattered(size, random)
        graph = delaunay(points)
        graph.remove_edges_from(
            [e for e in graph.edges if abs(points[e[0]] - points[e[1]]) > 2.4 / math.sqrt(size)]
        )
        yield f"triangulated n={size}", placed(graph, points)


def maps(seed):
    """Towns in clusters, some at one spot and some at none, with links that may cross."""
    random = Random(seed)
    for size in SIZES:
        regions = [complex(random.uniform(-10, 30), random.uniform(38, 60)) for _ in range(6)]
        spreads = (0, 0.05, 1, 2, 3, 5, 5)
        points = {
            v: random.choice(regions)
            + random.choice(spreads) * complex(random.gauss(0, 1), random.gauss(0, 0.6))
            for v in range(size)
        }
        links = nx.Graph()
        for u, v in combinations(points, 2):
            links.add_edge(u, v, weight=(abs(points[u] - points[v]) + 0.3) * random.uniform(1, 2))
        graph = nx.minimum_spanning_tree(links)
        links.remove_edges_from(graph.edges)
        graph.add_edges_from(
            random.sample(sorted(nx.minimum_spanning_tree(links).edges), size // 4)
        )
        for v, z in points.items():
            if random.random() > 0.1:
                graph.nodes[v].update(Longitude=z.real, Latitude=z.imag)
        yield f"map n={size}", graph


def zoo():
    """The Topology Zoo's networks of 12 to 60 places, each in one of its years."""
    networks = {}
    for path in sorted((files("topohub") / "data" / "topozoo").iterdir(), key=str):
        data, graph = json.loads(path.read_text("utf-8")), nx.Graph()
        for v in data["nodes"]:
            graph.add_node(v["id"], label=v["name"], Longitude=v["pos"][0], Latitude=v["pos"][1])
        graph.add_edges_from((edge["source"], edge["target"]) for edge in data["edges"])
        if 12 <= len(graph) <= 60:
            networks.setdefault(path.stem.rstrip("0123456789"), graph)
    return networks.items()
