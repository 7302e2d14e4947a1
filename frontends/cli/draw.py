"""Draw a planar graph with few slopes.

Without -o, the exact drawing goes to standard output as JSON, or in the format of --to.
"""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace

from ...pipeline.files import write
from ...pipeline.recipe.checking import check_recipe
from ...pipeline.recipe.loading import load_recipe
from ...pipeline.runner import run_calls
from ...pipeline.source import Source
from ._options import add_input, add_outputs, add_recipe
from ._summary import summary


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser)
    add_outputs(parser)
    add_recipe(parser)


def run(arguments: Namespace) -> int:
    calls = check_recipe(load_recipe(arguments.recipe, arguments.settings))
    source = Source.of(arguments.input, arguments.input_format)
    drawing = run_calls(calls, source)
    write(drawing, arguments.outputs or ["-"], arguments.output_format)
    if not arguments.quiet:
        print(summary(drawing), file=sys.stderr)
    return 0
