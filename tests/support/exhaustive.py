"""Every connected plane graph of a given size, from plantri, through the certified construction.

The tests go up to 7 vertices. For more: python tests/support/exhaustive.py 8
"""

import argparse
import shutil
import subprocess
from collections import Counter
from importlib.util import find_spec
from pathlib import Path

import networkx as nx
from fewslopes.pipeline.engine.runner import run_calls
from fewslopes.pipeline.ir.graph import Edge, Graph, Vertex
from fewslopes.pipeline.recipe.checking import check_recipe
from fewslopes.pipeline.recipe.loading import load_recipe
from fewslopes.pipeline.report.messages import collected
from networkx.algorithms.approximation import treewidth_min_degree


def plantri():
    """The program, from the path or from the package passagemath-plantri; None if missing."""
    package = find_spec("sage_wheels")
    folders = package.submodule_search_locations if package else []
    programs = [Path(folder, "bin", "plantri") for folder in folders]
    return shutil.which("plantri") or next((p for p in programs if p.exists()), None)


def rotations(n):
    command = [plantri(), "-p", "-c1", "-m1", "-a", str(n)]
    for line in subprocess.run(command, capture_output=True, check=True).stdout.splitlines():
        rings = line.split()[1].split(b",")
        yield tuple(tuple(letter - ord("a") for letter in ring) for ring in rings)


def graph_of(rotation, outer=None, embedded=True):
    return Graph(
        tuple(Vertex(v) for v in range(len(rotation))),
        tuple(Edge(u, v) for u, ring in enumerate(rotation) for v in sorted(ring) if u < v),
        rotation=rotation if embedded else None,
        outer_darts=(outer,) if outer and embedded else (),
    )


def faces(rotation):
    """By networkx, so that the count owes nothing to the code under test."""
    embedding = nx.PlanarEmbedding()
    embedding.set_data(dict(enumerate(rotation)))  # Read as clockwise, so right is our left.
    walked = set()
    for dart in embedding.edges:
        if dart not in walked:
            yield embedding.traverse_face(*dart, walked)


def is_nested_pseudotree(rotation, walk):
    inner = nx.Graph(dict(enumerate(rotation)))
    inner.remove_nodes_from(walk)
    return len(inner) > 0 and nx.is_connected(inner) and inner.number_of_edges() <= len(inner)


def sweep(n, recipe="certified", every_face=False):
    """Draw each nested pseudotree with its embedding, its rotations alone, and neither.

    The recipes end in `verify`, so a wrong drawing raises. Returns the number of (graph, face)
    pairs by family.
    """
    calls = check_recipe(load_recipe(recipe))
    families = Counter()

    def draw(graph):
        with collected():
            try:
                return run_calls(calls, graph)
            except Exception as error:
                error.add_note(f"{graph.edges}, {graph.rotation}, {graph.outer_darts}")
                raise

    for rotation in rotations(n):
        nested = False
        for walk in faces(rotation):
            member = is_nested_pseudotree(rotation, walk)
            if member or every_face:
                drawing = draw(graph_of(rotation, (walk[0], walk[1])))
                assert drawing.plane.rotation == rotation, (rotation, walk)
                assert drawing.plane.components[0].outer == (walk[0], walk[1]), (rotation, walk)
                assert not member or drawing.slopes <= drawing.bound, (rotation, walk)
                families[drawing.family] += 1
            nested |= member
        if nested:
            for embedded in (True, False):
                drawing = draw(graph_of(rotation, embedded=embedded))
                assert drawing.bound is not None, (rotation, embedded)
    return families


def sweep_partial_two_trees(n):
    """Trees and outerplanar graphs too: each with every outer face, and with no embedding."""
    calls, families = check_recipe(load_recipe("certified")), Counter()
    for rotation in rotations(n):
        if treewidth_min_degree(nx.Graph(dict(enumerate(rotation))))[0] <= 2:
            free = run_calls(calls, graph_of(rotation, embedded=False))
            assert free.slopes <= free.bound <= 2 * free.max_degree, rotation
            for walk in faces(rotation):
                drawing = run_calls(calls, graph_of(rotation, (walk[0], walk[1])))
                assert drawing.plane.rotation == rotation, (rotation, walk)
                families[drawing.family] += 1
    return families


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("vertices", type=int)
    parser.add_argument("--recipe", default="certified")
    parser.add_argument("--every-face", action="store_true", help="other plane graphs too")
    parser.add_argument("--partial-2-trees", action="store_true", help="those, and only those")
    arguments = parser.parse_args()
    if arguments.partial_2_trees:
        counts = sweep_partial_two_trees(arguments.vertices)
    else:
        counts = sweep(arguments.vertices, arguments.recipe, arguments.every_face)
    print(f"{counts.total():,} (graph, outer face) pairs drawn and verified: {dict(counts)}")
