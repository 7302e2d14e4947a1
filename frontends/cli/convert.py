"""Write a graph or a drawing in another format, without laying it out.

Positions stay as they are. A file that claims to be an exact drawing of ours is verified first.
--set takes the options of the stages parse, style and export.
"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ...pipeline.checks.verification import first_conflict, violations
from ...pipeline.exact.induced import induced_embedding
from ...pipeline.io.files import as_it_stands, output_formats, read_one, write
from ...pipeline.io.source import Source
from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.graph import Graph
from ...pipeline.ir.style import Style
from ...pipeline.recipe.checking import bind
from ...pipeline.recipe.loading import load_recipe
from ...pipeline.report.errors import Place, VerificationError
from ...pipeline.report.messages import warn
from ._options import add_input, add_outputs, add_settings


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser)
    add_outputs(parser)
    add_settings(parser)


def run(arguments: Namespace) -> int:
    from ...stages._legible.bounds.audit import audited
    from ...stages.export import export
    from ...stages.style import style

    steps = load_recipe(["parse", "export"], arguments.settings).steps
    reading, *styling, painting = (bind(step).arguments for step in steps)
    rules = tuple(rule for options in styling for rule in options.get("rules", ()))
    outputs = arguments.outputs or ["-"]
    output_formats(outputs, arguments.output_format)
    source = Source.of(arguments.input, arguments.input_format).with_options(**reading)
    item = read_one(source)
    if isinstance(item, Graph):
        item = _drawing_if_sound(item, source.name)
    elif faults := violations(item) or audited(item)[1]:
        cause = f"this is not the drawing that it claims to be: {'; '.join(faults)}"
        raise VerificationError(cause, Place(source.name), "`fewslopes draw` draws the graph anew")
    if isinstance(item, Drawing):
        item = export(style(item, rules=rules), **painting)
    write(item, outputs, arguments.output_format, Style(**painting, rules=rules))
    return 0


def _drawing_if_sound(graph: Graph, name: str) -> Graph | Drawing:
    """Another program's positions make a drawing, unless they cross or deny the given embedding."""
    from ...stages._plane.family import plane_graph

    if graph.points is None:
        return graph
    if conflict := first_conflict(graph, graph.points):
        warn(f"{name}: the positions are kept, but they are no planar drawing: {conflict}")
        return graph
    if graph.rotation or graph.outer_darts:  # A drawing would store only the one that it shows.
        return graph
    plane = plane_graph(graph, *induced_embedding(graph, graph.points))
    return as_it_stands(graph, family=plane.family, plane=plane)
