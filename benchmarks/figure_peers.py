"""The peers of the `figure` recipe, and contact sheets."""

import networkx as nx
import ogdf
from fewslopes import Drawing, Graph
from fewslopes.stages._plane.faces import components
from PIL import Image, ImageDraw, ImageFont

OGDF_LAYOUTS = (
    ogdf.PlanarStraightLayout,
    ogdf.PlanarDrawLayout,
    ogdf.FPPLayout,
    ogdf.SchnyderLayout,
)


def networkx_drawing(graph: Graph) -> Drawing:
    """The whole numbers behind `planar_layout`, so that rounding adds no slope."""
    plain = nx.empty_graph(len(graph.vertices))
    plain.add_edges_from(edge[:2] for edge in graph.edges)
    places = nx.combinatorial_embedding_to_pos(nx.check_planarity(plain)[1])
    return Drawing(graph, {vertex.id: places[v] for v, vertex in enumerate(graph.vertices)})


def peer_drawings(graph: Graph) -> list[Drawing]:
    """Each peer chooses its own embedding."""
    drawings = [networkx_drawing(graph)]
    if len(graph.vertices) < 3 or len(list(components(graph.neighbours))) > 1:
        return drawings  # OGDF refuses the one and can crash on the other.
    for layout in OGDF_LAYOUTS:
        copy = ogdf.Graph()
        nodes = [copy.new_node() for _ in graph.vertices]
        for edge in graph.edges:
            copy.new_edge(nodes[edge.source], nodes[edge.target])
        places = ogdf.GraphAttributes(copy)
        layout().call(places)
        points = [(round(places.x(node), 6), round(places.y(node), 6)) for node in nodes]
        drawings.append(
            Drawing(graph, dict(zip((v.id for v in graph.vertices), points, strict=True)))
        )
    return drawings


def contact_sheet(
    titled: list[tuple[str, Drawing]], path: str, columns: int = 6, cell: int = 600
) -> None:
    sheet = Image.new("RGB", (columns * cell, -(-len(titled) // columns) * cell), "white")
    pen, font = ImageDraw.Draw(sheet), ImageFont.load_default(cell // 22)
    for i, (title, drawing) in enumerate(titled):
        xs, ys = (
            [float(value) for value in values] for values in zip(*drawing.points, strict=True)
        )
        scale = 0.84 * cell / (max(max(xs) - min(xs), max(ys) - min(ys)) or 1)
        left, top = i % columns * cell, i // columns * cell
        x0 = left + (cell - scale * (max(xs) + min(xs))) / 2
        y0 = top + (1.05 * cell + scale * (max(ys) + min(ys))) / 2
        spots = [(x0 + scale * x, y0 - scale * y) for x, y in zip(xs, ys, strict=True)]
        for edge in drawing.graph.edges:
            pen.line([spots[edge.source], spots[edge.target]], "black", 2)
        for spot in spots:
            pen.circle(spot, min(6, 45 / len(spots) ** 0.5), "navy")
        pen.text((left + 6, top + 4), title.replace("Δ", "d").replace("×", "x"), "firebrick", font)
    sheet.reduce(2).save(path)
