"""Seeded graphs for judging the `figure` recipe. Each function yields (name, networkx graph)."""

from random import Random

import networkx as nx
from fewslopes.stages._generate.families import generate

FAMILIES = {
    "halin": ("halin", {}),
    "cycle-tree-3c": ("cycle-tree", {"flags": 0}),
    "cycle-tree": ("cycle-tree", {}),
    "cycle-pseudotree": ("cycle-pseudotree", {}),
    "nested-pseudotree": ("nested-pseudotree", {}),
}


def member(name, size, degree, seed, shape="bushy"):
    """A member of one of the paper's families, with its embedding."""
    family, options = FAMILIES[name]
    made = generate(family, size, max_degree=degree, seed=seed, shape=shape, **options)
    graph = nx.Graph(outer_edge=made.outer_darts[0])
    graph.add_nodes_from((v, {"rotation": list(ring)}) for v, ring in enumerate(made.rotation))
    graph.add_edges_from(edge[:2] for edge in made.edges)
    return f"{name} n={size} Δ={degree}{' deep' * (shape == 'deep')}", graph


def members(seed):
    random = Random(seed)
    for name in FAMILIES:
        for size in (15, 30, 60, 100):
            for degree in (4, 6):
                yield member(name, size, degree, random.getrandbits(30))


def large_members(seed):
    random = Random(seed)
    for name in FAMILIES:
        yield member(name, 1000, random.choice((4, 5, 6)), random.getrandbits(30))
    yield member("nested-pseudotree", 1000, 5, random.getrandbits(30), "deep")


def sparse_graphs(seed):
    """Like the planar Rome graphs: mostly small, 1.2 to 1.4 edges a vertex, with pendant trees."""
    random = Random(seed)
    for i in range(60):
        size = round(10 * 10 ** (i / 59) ** 1.5)
        graph = nx.from_prufer_sequence([random.randrange(size) for _ in range(size - 2)])
        wanted = round(size * random.uniform(1.2, 1.4))
        while graph.number_of_edges() < wanted:
            u, v = random.sample(range(size), 2)
            if not graph.has_edge(u, v):
                graph.add_edge(u, v)
                if not nx.is_planar(graph):
                    graph.remove_edge(u, v)
        yield f"sparse n={size} m={wanted}", graph


def delaunay(size, random, keep=1.0):
    from scipy.spatial import Delaunay

    graph = nx.Graph()
    for corners in Delaunay([(random.random(), random.random()) for _ in range(size)]).simplices:
        nx.add_cycle(graph, map(int, corners))
    graph.remove_edges_from([edge for edge in graph.edges if random.random() > keep])
    return graph.subgraph(max(nx.connected_components(graph), key=len)).copy()


def thinned_map(size, random, density):
    """Like a road map: a random spanning tree of a Delaunay triangulation, and some more of it."""
    full = delaunay(size, random)
    nx.set_edge_attributes(full, {edge: random.random() for edge in full.edges}, "weight")
    graph = nx.Graph(list(nx.minimum_spanning_edges(full, data=False)))
    others = [edge for edge in full.edges if not graph.has_edge(*edge)]
    graph.add_edges_from(random.sample(others, round(density * size) - size + 1))
    return graph


def stacked(size, random):
    graph, faces = nx.cycle_graph(3), [(0, 1, 2), (0, 1, 2)]
    for v in range(3, size):
        a, b, c = faces.pop(random.randrange(len(faces)))
        graph.add_edges_from([(v, a), (v, b), (v, c)])
        faces += (a, b, v), (b, c, v), (c, a, v)
    return graph


def flipped(size, random):
    """A nearly uniform random triangulation, by flipping random edges of a stacked one."""
    graph = stacked(size, random)
    embedding, edges = nx.check_planarity(graph)[1], list(graph.edges)
    apex = {dart: embedding.next_face_half_edge(*dart)[1] for dart in embedding.edges}
    for i in random.choices(range(len(edges)), k=60 * size):
        u, v = edges[i]
        a, b = apex[u, v], apex[v, u]
        if (a, b) not in apex:
            del apex[u, v], apex[v, u]
            for x, y, z in (a, u, b), (b, v, a):
                apex[x, y], apex[y, z], apex[z, x] = z, x, y
            edges[i] = a, b
    return nx.Graph(edges)


def nested_rings(length, rings, diagonals):
    graph = nx.cartesian_product(nx.cycle_graph(length), nx.path_graph(rings))
    if diagonals:
        cells = ((i, j) for i in range(length) for j in range(rings - 1))
        graph.add_edges_from(((i, j), ((i + 1) % length, j + 1)) for i, j in cells)
    return graph


def triangulations(seed):
    random = Random(seed)
    for size in (200, 500, 1000):
        yield f"Delaunay n={size}", delaunay(size, random)
        yield f"random n={size}", flipped(size, random)
    for size in (200, 300, 500):
        yield f"stacked n={size}", stacked(size, random)
        yield f"{size // 3} nested triangles", nested_rings(3, size // 3, True)


def named_graphs():
    yield "K4", nx.complete_graph(4)
    yield "prism", nx.circular_ladder_graph(3)
    yield "octahedron", nx.octahedral_graph()
    yield "cube", nx.cubical_graph()
    yield "wheel of 6", nx.wheel_graph(7)
    yield "wheel of 7", nx.wheel_graph(8)
    yield "wheel of 8", nx.wheel_graph(9)
    yield "cycle of 12", nx.cycle_graph(12)
    yield "binary tree", nx.balanced_tree(2, 4)
    yield "ternary tree", nx.balanced_tree(3, 3)
    yield "star", nx.star_graph(12)


def planar_graphs(seed):
    random = Random(seed)
    yield "icosahedron", nx.icosahedral_graph()
    yield "dodecahedron", nx.dodecahedral_graph()
    yield "truncated tetrahedron", nx.truncated_tetrahedron_graph()
    yield "truncated cube", nx.truncated_cube_graph()
    yield "cuboctahedron", nx.line_graph(nx.cubical_graph())
    yield "icosidodecahedron", nx.line_graph(nx.dodecahedral_graph())
    yield "Tutte graph", nx.tutte_graph()
    rim = random.randint(9, 24)
    yield f"wheel of {rim}", nx.wheel_graph(rim + 1)
    yield f"prism of {rim}", nx.circular_ladder_graph(rim)
    yield f"antiprism of {rim // 2}", nested_rings(rim // 2, 2, True)
    for make in (nx.grid_2d_graph, nx.triangular_lattice_graph, nx.hexagonal_lattice_graph):
        for rows, columns in ((3, 4), (random.randint(4, 6), random.randint(5, 6))):
            yield (
                f"{make.__name__.split('_')[0]} {rows}×{columns}",
                nx.Graph(make(rows, columns).edges),
            )
    for rings in (random.randint(4, 8), random.randint(12, 20), 33):
        yield f"{rings} nested triangles", nested_rings(3, rings, False)
        yield f"{rings} nested triangles, triangulated", nested_rings(3, rings, True)
    yield "nested squares", nested_rings(4, random.randint(5, 20), False)
    for size in (12, 30, 60, 100):
        yield f"Delaunay n={size}", delaunay(size, random)
        yield f"thinned Delaunay n={size}", delaunay(size, random, 0.8)
        yield f"stacked n={size}", stacked(size, random)
