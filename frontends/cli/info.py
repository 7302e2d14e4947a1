"""Describe a graph: its size, its family, and the proven bound on its slopes."""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace
from typing import Any

from ...pipeline.engine.runner import advance
from ...pipeline.io.source import Source
from ...pipeline.ir.graph import Graph
from ...pipeline.recipe.checking import Call, bind
from ...pipeline.recipe.loading import load_recipe
from ...pipeline.report.errors import NotPlanarError
from ...pipeline.report.phrases import listing
from ...stages._paper.upper_bounds import proven_bound
from ...stages._plane.faces import components
from ..api import decomposed
from ._options import add_input, add_settings


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser)
    add_settings(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument(
        "--tree-decomposition",
        action="store_true",
        help="add one, of width at most 3 for a cycle-tree and 4 for a nested pseudotree",
    )


def run(arguments: Namespace) -> int:
    parse, embed = map(bind, load_recipe(["parse", "embed"], arguments.settings).steps)
    graph = advance([parse], Source.of(arguments.input, arguments.input_format))
    facts = _facts(graph, embed, arguments.tree_decomposition)
    print(json.dumps(facts) if arguments.json else _text(facts))
    return 0


def _facts(graph: Graph, embed: Call, with_decomposition: bool) -> dict[str, Any]:
    facts: dict[str, Any] = {
        "vertices": len(graph.vertices),
        "edges": len(graph.edges),
        "components": sum(1 for _ in components(graph.neighbours)),
        "max_degree": graph.max_degree,
    }
    try:
        plane = advance([embed], graph)
    except NotPlanarError as error:
        facts |= {"planar": False, "family": None, "embedding": None, "bound": None}
        return facts | {"obstruction": [[str(u), str(v)] for u, v in error.witness]}
    facts |= {
        "planar": True,
        "family": plane.family,
        "embedding": {"nothing": "chosen", "rotation": "rotations given", "embedding": "given"}[
            plane.given
        ],
        "bound": proven_bound(plane),
    }
    if with_decomposition:
        width, bags, edges = decomposed(plane)
        named = [[str(v) for v in bag] for bag in bags]
        facts["tree_decomposition"] = {"width": width, "bags": named, "edges": edges}
    return facts


def _text(facts: dict[str, Any]) -> str:
    lines = []
    for key, value in facts.items():
        if key == "tree_decomposition":
            lines.append(f"tree decomposition: width {value['width']}")
            lines += (f"  bag {i}: {', '.join(bag)}" for i, bag in enumerate(value["bags"]))
            lines.append("  tree: " + ", ".join(f"{a}–{b}" for a, b in value["edges"]))
        elif key == "obstruction":
            lines.append("subdivided K5 or K3,3: " + listing((f"{u}–{v}" for u, v in value), 60))
        elif value is not None or facts["planar"]:
            word = "yes" if value is True else "no" if value is False else value
            lines.append(f"{key.replace('_', ' ')}: {'none' if word is None else word}")
    return "\n".join(lines)
