"""Judge any drawing, ours or not: crossings, slopes and clearance.

The file must give a position for every vertex. A drawing of ours is also held to all that it
claims: its crossings, slopes, family and bounds. Any other may have no crossing, unless
--allow-crossings is given. The exit status is 1 if the drawing fails. --set takes the options of
the stage parse.
"""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from math import inf
from typing import Any

from ...pipeline.checks.verification import violations
from ...pipeline.exact.crossings import MANY_CROSSINGS
from ...pipeline.exact.measures import least_crossing_angle, smallest_angle
from ...pipeline.exact.sweep import survey
from ...pipeline.io.files import as_it_stands, read_one
from ...pipeline.io.source import Source
from ...pipeline.ir.drawing import Drawing
from ...pipeline.recipe.checking import bind
from ...pipeline.recipe.loading import load_recipe
from ...pipeline.report.errors import InputError, Place
from ...pipeline.report.messages import FalseClaim, collected, emit
from ...stages._legible.bounds.audit import audited
from ._options import add_input, add_settings
from ._reasons import certificate_facts

_LIMITS = ("bound", "lower_bound")


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser)
    add_settings(parser)
    parser.add_argument("--json", action="store_true", help="print the verdict as a JSON object")
    parser.add_argument(
        "--allow-crossings",
        action="store_true",
        help="pass another program's drawing with crossings, and count them however many they are",
    )


def run(arguments: Namespace) -> int:
    drawing, ours, false_claims = _read(arguments)
    graph, points = drawing.graph, drawing.points
    most = inf if arguments.allow_crossings else max(MANY_CROSSINGS, len(drawing.claimed_crossings))
    seen = survey(graph, points, most)
    if arguments.allow_crossings and not ours:
        drawing = replace(drawing, claimed_crossings=frozenset(seen.crossings))
    touching = [seen.conflict] if arguments.allow_crossings and seen.conflict else []
    faults = touching or violations(drawing)
    if ours and not faults:
        drawing, faults = audited(drawing)
    proven = drawing.certificate is not None and not faults
    faults = list(dict.fromkeys(faults + false_claims))
    listed = () if seen.conflict else seen.crossings
    verdict: dict[str, Any] = {
        "ok": not faults,
        "vertices": len(graph.vertices),
        "edges": len(graph.edges),
        "crossing_free": not (seen.conflict or seen.crossings),
        "crossings": None if seen.conflict else len(listed),
        "crossing_angle": least_crossing_angle(graph, points, listed) if listed else None,
        "slopes": drawing.slopes,
        "family": drawing.family if ours else None,
        "bound": drawing.bound,
        "lower_bound": drawing.lower_bound,
        "lower_bound_scope": drawing.lower_bound_scope,
        "optimal": drawing.optimal,
        "certificate": certificate_facts(graph, drawing.certificate, drawing.lower_bound)
        if proven
        else None,
        "clearance": drawing.clearance,
        "smallest_angle": smallest_angle(graph, points) if graph.max_degree > 1 else None,
        "doubts": list(graph.doubts),
        "faults": faults,
    }
    too_many = bool(seen.conflict and seen.crossings)
    print(json.dumps(verdict) if arguments.json else _text(verdict, most if too_many else None))
    return 1 if faults else 0


def _read(arguments: Namespace) -> tuple[Drawing, bool, list[str]]:
    """The drawing, whether it makes claims, and those that reading it has shown to be false."""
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
        return item, True, false_claims
    if item.points is None and item.vertices:
        cause = "it does not give a position for every vertex, so there is no drawing to check"
        raise InputError(cause, Place(source.name), "`fewslopes draw` finds positions for it")
    return as_it_stands(item), False, []


def _text(verdict: dict[str, Any], counted_up_to: float | None) -> str:
    limits = [f"{key.replace('_', ' ')} {verdict[key]}" for key in _LIMITS if verdict[key]]
    rows = {
        "vertices": f"{verdict['vertices']:,}",
        "edges": f"{verdict['edges']:,}",
        "crossing-free": "yes" if verdict["crossing_free"] else "no",
    }
    if counted_up_to:
        rows["crossings"] = f"more than {counted_up_to:,}"
    elif verdict["crossings"]:
        rows["crossings"] = f"{verdict['crossings']:,}"
        rows["crossing angle"] = f"{verdict['crossing_angle']:.3g} degrees or more"
    rows["slopes"] = f"{verdict['slopes']:,}" + (f" ({', '.join(limits)})" if limits else "")
    rows["clearance"] = f"{verdict['clearance']:.3g}"
    if verdict["smallest_angle"] is not None:
        rows["smallest angle"] = f"{verdict['smallest_angle']:.3g} degrees"
    lines = [f"{name + ':':16}{value}" for name, value in rows.items()]
    return "\n".join(lines + ([f"failed: {fault}" for fault in verdict["faults"]] or ["passed"]))
