"""Draw several graphs as the panels of one figure, at one scale.

Each is drawn by the recipe; with --recipe keep, finished drawings stay as they are.
"""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace

from ...pipeline.engine.runner import run_calls
from ...pipeline.io.files import output_formats, write
from ...pipeline.io.source import Source
from ...pipeline.ir.panels import panels
from ...pipeline.recipe.checking import check_recipe
from ...pipeline.recipe.loading import load_recipe
from ...pipeline.report.errors import InputError
from ..series import run_series
from ._depfile import rule, write_depfile
from ._options import add_outputs, add_recipe
from ._summary import summary


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("inputs", metavar="INPUT", nargs="+", help="a graph file for each panel")
    add_outputs(parser)
    add_recipe(parser)
    parser.add_argument(
        "--caption",
        dest="captions",
        action="append",
        metavar="TEXT",
        help="one for each panel, in their order (default: (a), (b) and so on)",
    )
    parser.add_argument("--columns", type=int, metavar="N", help="how many stand in a row")
    parser.add_argument(
        "--scale",
        choices=("auto", "units", "edges"),
        default="auto",
        help="what has one length in all panels: a unit of the coordinates, or the median edge "
        "(default: units if common vertices have the same places)",
    )
    parser.add_argument(
        "--series", action="store_true", help="lay them out alike: a common vertex has one place"
    )
    parser.add_argument(
        "--depfile", metavar="FILE", help="list the files that were used, for Make or Ninja"
    )


def run(arguments: Namespace) -> int:
    if not arguments.outputs:
        raise InputError("panels need an output file", hint="add -o FIGURE.pdf")
    recipe = load_recipe(arguments.recipe, arguments.settings)
    calls = check_recipe(recipe)
    output_formats(arguments.outputs, arguments.output_format)
    sources = [Source.of(path) for path in arguments.inputs]
    if arguments.series:
        drawings = run_series([calls] * len(sources), sources)
    else:
        drawings = [run_calls(calls, source) for source in sources]
    figure = panels(
        drawings, captions=arguments.captions, columns=arguments.columns, scale=arguments.scale
    )
    write(figure, arguments.outputs, arguments.output_format, inputs=[s.name for s in sources])
    if arguments.depfile:
        files = [path for path in arguments.inputs if path != "-"]
        needs = rule(recipe, "-", arguments.outputs, [arguments.output_format], files)
        write_depfile(arguments.depfile, [needs])
    if not arguments.quiet:
        for path, drawing in zip(arguments.inputs, drawings, strict=True):
            print(f"{path}: {summary(drawing)}", file=sys.stderr)
    return 0
