"""Judge any drawing, ours or not: crossings, slopes and clearance.

The file must give a position for every vertex. A drawing of ours is also held to the slopes and
bounds that it claims. The exit status is 1 if the drawing fails. --set takes the options of the
stage parse.
"""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace
from typing import Any

from ...pipeline.checks.verification import first_conflict, violations
from ...pipeline.exact.measures import clearance, smallest_angle
from ...pipeline.io.files import as_it_stands, read_one
from ...pipeline.io.source import Source
from ...pipeline.ir.drawing import Drawing
from ...pipeline.recipe.checking import bind
from ...pipeline.recipe.loading import load_recipe
from ...pipeline.report.errors import InputError, Place
from ...pipeline.report.messages import FalseClaim, collected, emit
from ._options import add_input, add_settings

_LIMITS = ("bound", "lower_bound")


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser)
    add_settings(parser)
    parser.add_argument("--json", action="store_true", help="print the verdict as a JSON object")


def run(arguments: Namespace) -> int:
    drawing, false_claims = _read(arguments)
    graph, points = drawing.graph, drawing.points
    faults = violations(drawing) + false_claims
    verdict: dict[str, Any] = {
        "ok": not faults,
        "vertices": len(graph.vertices),
        "edges": len(graph.edges),
        "crossing_free": first_conflict(graph, points) is None,
        "slopes": drawing.slopes,
        "bound": drawing.bound,
        "lower_bound": drawing.lower_bound,
        "clearance": clearance(graph, points),
        "smallest_angle": smallest_angle(graph, points) if graph.max_degree > 1 else None,
        "faults": faults,
    }
    print(json.dumps(verdict) if arguments.json else _text(verdict))
    return 1 if faults else 0


def _read(arguments: Namespace) -> tuple[Drawing, list[str]]:
    """The drawing, and what the file says of it that is not so."""
    options = bind(load_recipe(["parse"], arguments.settings).steps[0]).arguments
    source = Source.of(arguments.input, arguments.input_format).with_options(**options)
    with collected() as messages:
        item = read_one(source)
    false_claims = []
    for message in messages:
        if isinstance(message, FalseClaim):
            false_claims.append(message.text.removeprefix(f"{source.name}: "))
        else:
            emit(message)
    if isinstance(item, Drawing):
        return item, false_claims
    if item.points is None and item.vertices:
        cause = "it does not give a position for every vertex, so there is no drawing to check"
        raise InputError(cause, Place(source.name), "`fewslopes draw` finds positions for it")
    return as_it_stands(item), []


def _text(verdict: dict[str, Any]) -> str:
    limits = [f"{key.replace('_', ' ')} {verdict[key]}" for key in _LIMITS if verdict[key]]
    rows = {
        "vertices": f"{verdict['vertices']:,}",
        "edges": f"{verdict['edges']:,}",
        "crossing-free": "yes" if verdict["crossing_free"] else "no",
        "slopes": f"{verdict['slopes']:,}" + (f" ({', '.join(limits)})" if limits else ""),
        "clearance": f"{verdict['clearance']:.3g}",
    }
    if verdict["smallest_angle"] is not None:
        rows["smallest angle"] = f"{verdict['smallest_angle']:.3g} degrees"
    lines = [f"{name + ':':16}{value}" for name, value in rows.items()]
    return "\n".join(lines + ([f"failed: {fault}" for fault in verdict["faults"]] or ["passed"]))
