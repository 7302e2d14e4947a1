"""What a user of another library would run: peer_process.py PEER IN.graphml OUT."""

import json
import sys


def networkx(source: str, target: str) -> None:
    import networkx as nx

    planar, embedding = nx.check_planarity(graph := nx.read_graphml(source))
    assert planar
    # What planar_layout does, but for its rescaling to floats, which would hide equal slopes.
    save(target, nx.combinatorial_embedding_to_pos(embedding), list(graph.edges))


def ogdf(source: str, target: str) -> None:
    import ogdf

    graph = ogdf.Graph()
    drawing = ogdf.GraphAttributes(graph)
    assert ogdf.read_graphml(drawing, graph, source)
    # It tests planarity itself. PlanarStraight takes minutes on large graphs with cut vertices.
    ogdf.SchnyderLayout().call(drawing)
    save(
        target,
        {v.index: (round(drawing.x(v)), round(drawing.y(v))) for v in graph.nodes()},
        [(e.source.index, e.target.index) for e in graph.edges()],
    )


def matplotlib(source: str, target: str) -> None:
    import networkx as nx
    from matplotlib import pyplot

    graph = nx.read_graphml(source)
    nx.draw(graph, nx.planar_layout(graph), with_labels=True)
    pyplot.savefig(target)


def save(target: str, positions: dict, edges: list) -> None:
    vertices = [{"id": v, "x": x, "y": y} for v, (x, y) in positions.items()]
    with open(target, "w") as file:
        file.write(json.dumps({"vertices": vertices, "edges": edges}))


if __name__ == "__main__":
    {"networkx": networkx, "ogdf": ogdf, "matplotlib": matplotlib}[sys.argv[1]](*sys.argv[2:])
