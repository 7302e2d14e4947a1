"""Draw a graph with few slopes.

Without -o the drawing goes to standard output, as exact JSON or in the format of --to;
a terminal is shown only the summary.
"""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace

from ...pipeline.engine.runner import run_calls
from ...pipeline.engine.trace import Trace
from ...pipeline.io.files import output_formats, write
from ...pipeline.io.source import Source
from ...pipeline.recipe.checking import check_recipe
from ...pipeline.recipe.loading import load_recipe
from ...pipeline.report.messages import note
from ..cache.inputs import data_files
from ._cached import write_cached
from ._depfile import rule, write_depfile
from ._options import add_input, add_outputs, add_recipe, add_records
from ._summary import summary


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser)
    add_outputs(parser)
    add_recipe(parser)
    add_records(parser)


def run(arguments: Namespace) -> int:
    recipe = load_recipe(arguments.recipe, arguments.settings)
    outputs, formats = arguments.outputs, (arguments.input_format, arguments.output_format)
    if not outputs and (arguments.output_format or not sys.stdout.isatty()):
        outputs = ["-"]
    cached = arguments.cache and outputs
    calls = [] if cached else check_recipe(recipe)  # It imports the stages, which a hit must not.
    names = {path: f.name for path, f in output_formats(outputs, arguments.output_format).items()}
    rules = [rule(recipe, arguments.input, outputs, formats)] if arguments.depfile else []

    source = Source.of(arguments.input, arguments.input_format)
    trace = arguments.trace and Trace(arguments.trace)
    if cached:
        line = write_cached(recipe, source, names, arguments.cache, trace)
    else:
        drawing = run_calls(calls, source, trace)
        write(drawing, outputs, arguments.output_format, inputs=list(map(str, data_files(recipe))))
        line = summary(drawing)
    if rules:
        write_depfile(arguments.depfile, rules)
    if not arguments.quiet:
        print(line, file=sys.stderr)
    if not outputs:
        note("nothing was written; add -o OUT.pdf, or .svg, .png, .tikz, .json")
    return 0
