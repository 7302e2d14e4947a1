"""Describe a graph: its size, its family, its faces, and how many slopes it needs and why.

Of a graph that is not planar it tells why not, how many crossings are enough, and which edges are
in the way. --set takes the options of the stages parse and embed.
"""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from typing import Any

from ...pipeline.engine.runner import advance
from ...pipeline.io.files import output_formats, write
from ...pipeline.io.source import Source
from ...pipeline.ir.certificate import scope_text
from ...pipeline.ir.faces import dual_graph
from ...pipeline.ir.graph import Graph
from ...pipeline.ir.plane import PlaneGraph
from ...pipeline.recipe.checking import bind
from ...pipeline.recipe.loading import load_recipe
from ...pipeline.report.errors import NotPlanarError
from ...pipeline.report.phrases import listing
from ...stages._crossings.distance import distance_from_planar
from ...stages._legible.bounds.cores import evident_proof
from ...stages._legible.bounds.proofs import best_proof
from ...stages._paper.upper_bounds import certified_bound
from ...stages._plane.faces import components
from ..api import decomposed
from ._faces import face_facts, faces_of
from ._options import add_input, add_settings
from ._reasons import certificate_facts

_MOST_EDGES, _MOST_DEGREE = 20_000, 1_000
"""Beyond these a flow takes seconds, and the lower bound is that of the degrees and cliques."""
_MOST_LISTED = 60
_EMBEDDINGS = {"nothing": "chosen", "rotation": "rotations given", "embedding": "given"}


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser)
    add_settings(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument(
        "--tree-decomposition",
        action="store_true",
        help="add one, of width at most 3 for a cycle-tree and 4 for a nested pseudotree",
    )
    parser.add_argument(
        "--faces", action="store_true", help="list the faces, and the edges of the dual graph"
    )
    parser.add_argument("--dual", metavar="OUT", help="write the dual graph to this file")


def run(arguments: Namespace) -> int:
    parse, embed = map(bind, load_recipe(["parse", "embed"], arguments.settings).steps)
    if arguments.dual:
        output_formats(arguments.dual)
    graph = advance([parse], Source.of(arguments.input, arguments.input_format))
    facts: dict[str, Any] = {
        "vertices": len(graph.vertices),
        "edges": len(graph.all_edges),
        "components": len(components(graph.neighbours)),
        "max_degree": graph.max_degree,
    }
    try:
        plane = advance([embed], graph)
    except NotPlanarError as error:
        if arguments.dual:
            raise
        facts |= _non_planar_facts(graph, error)
    else:
        facts |= _planar_facts(plane)
        if arguments.faces:
            facts |= face_facts(graph, faces_of(plane))
        if arguments.tree_decomposition:
            width, bags, edges = decomposed(plane)
            named = [[str(v) for v in bag] for bag in bags]
            facts["tree_decomposition"] = {"width": width, "bags": named, "edges": edges}
        if arguments.dual:
            write(dual_graph(graph, faces_of(plane)), arguments.dual, inputs=[graph.origin or ""])
    facts["doubts"] = list(graph.doubts)
    if arguments.dual != "-":
        print(json.dumps(facts) if arguments.json else "\n".join(_lines(facts)))
    return 0


def _non_planar_facts(graph: Graph, error: NotPlanarError) -> dict[str, Any]:
    bound, certificate = evident_proof(graph.neighbours)
    crossings, removable = distance_from_planar(graph)
    return {
        "planar": False,
        **dict.fromkeys(("family", "embedding", "bound")),
        "lower_bound": bound,
        "lower_bound_scope": "graph",
        "certificate": certificate_facts(graph, certificate, bound),
        "obstruction": [[str(u), str(v)] for u, v in error.witness],
        "crossings": crossings,
        "planar_without": [[graph.name(v) for v in graph.edges[e][:2]] for e in removable],
    }


def _planar_facts(plane: PlaneGraph) -> dict[str, Any]:
    graph = plane.graph
    given = {plane.given_in(i) for i in range(len(plane.components))}
    if len(graph.edges) > _MOST_EDGES or graph.max_degree > _MOST_DEGREE:
        (bound, certificate), scope = evident_proof(graph.neighbours), "graph"
    else:
        (bound, certificate), scope = best_proof(plane, any_embedding=given != {"embedding"})
    return {
        "planar": True,
        "family": plane.family,
        "embedding": "outer face given" if "outer" in given else _EMBEDDINGS[plane.given],
        "bound": certified_bound(plane),
        "lower_bound": bound,
        "lower_bound_scope": scope,
        "certificate": certificate_facts(graph, certificate, bound),
        "crossings": 0,
        "face_count": len(graph.edges) - len(graph.vertices) + len(plane.components) + 1,
    }


def _lines(facts: dict[str, Any]) -> Iterator[str]:
    def edges(pairs: Sequence[Sequence[str]]) -> str:
        return listing((f"{u}–{v}" for u, v in pairs), _MOST_LISTED)

    for key, value in facts.items():
        if key == "tree_decomposition":
            yield f"tree decomposition: width {value['width']}"
            yield from (f"  bag {i}: {', '.join(bag)}" for i, bag in enumerate(value["bags"]))
            yield "  tree: " + ", ".join(f"{a}–{b}" for a, b in value["edges"])
        elif key == "lower_bound":
            scope = scope_text(facts["lower_bound_scope"], crossed=not facts["planar"])
            yield f"lower bound: {value} for {scope}"
        elif key == "certificate" and value:
            yield f"  because {value['reason']}"
        elif key == "obstruction":
            yield f"subdivided K5 or K3,3: {edges(value)}"
        elif key == "crossings" and value:
            yield f"crossings: {value:,} reached"
        elif key == "planar_without":
            yield f"planar without: {edges(value)}"
        elif key == "face_count":
            yield f"faces: {value}"
        elif key == "faces":
            for face in value:
                walks = "; ".join(", ".join(walk) for walk in face["walks"])
                yield f"  {face['id']}{' (outer)' * face['outer']}: {walks}"
        elif key == "dual":
            yield "dual: " + ", ".join(f"{edge['source']}–{edge['target']}" for edge in value)
        elif key == "doubts":
            yield from (f"doubt: {doubt}" for doubt in value)
        elif key in ("lower_bound_scope", "certificate", "crossings"):
            continue
        elif value is not None or facts["planar"]:
            word = "yes" if value is True else "no" if value is False else value
            yield f"{key.replace('_', ' ')}: {'none' if word is None else word}"
