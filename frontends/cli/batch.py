"""Draw many graphs on all cores, and print one JSON line for each, in the order of the input.

A graph that fails gets a line with its error and does not stop the others; the exit status is the
worst of them. With -o the lines are also kept in DIR/results.jsonl, which --resume needs.

  plantri -p 9 | fewslopes batch - --recipe certified -o sweep > /dev/null
  fewslopes batch 'graphs/**/*.graphml' -o pictures --to pdf
"""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from ...pipeline.report.errors import InputError
from ...pipeline.report.messages import note
from ._options import add_recipe


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("inputs", metavar="INPUT", nargs="+", help="a file, a glob, or - for standard input")
    add("--from", dest="input_format", metavar="FORMAT", help="(default: by the content)")
    add("-o", "--output", dest="folder", metavar="DIR", type=Path, help="the folder for results")
    add(
        "--to",
        dest="formats",
        action="append",
        default=[],
        metavar="FORMAT",
        help="write each drawing into DIR in this format; may be repeated",
    )
    add_recipe(parser)
    add("--resume", action="store_true", help="finish the batch in DIR, and print all its lines")
    add("--plot", metavar="FILE", help="plot slopes against Δ, as .pdf, .svg or .png")
    add("-j", "--jobs", metavar="N", type=int, help="how many workers (default: one for each core)")
    add("--scheduler", metavar="ADDRESS", help="use the workers of this Dask scheduler")


def run(arguments: Namespace) -> int:
    from ...pipeline.recipe.loading import load_recipe
    from ..batch.inputs import find_inputs
    from ..batch.job import run_batch

    _check(arguments)
    if arguments.plot:
        from ..batch.plot import check_plot_file, write_plot

        check_plot_file(arguments.plot, arguments.folder)
    try:
        tally = run_batch(
            load_recipe(arguments.recipe, arguments.settings),
            find_inputs(arguments.inputs, arguments.folder),
            input_format=arguments.input_format,
            folder=arguments.folder,
            formats=arguments.formats,
            resume=arguments.resume,
            jobs=arguments.jobs,
            scheduler=arguments.scheduler,
            progress=sys.stderr.isatty() and not arguments.quiet,
        )
    except KeyboardInterrupt:
        if arguments.folder:
            note("the same command with --resume finishes this batch")
        raise
    if not arguments.quiet:
        print(tally.summary(), file=sys.stderr)
    if arguments.plot:
        write_plot(tally, arguments.plot)
    return max(tally.failures, default=0)


def _check(arguments: Namespace) -> None:
    for option, given in ("--to", arguments.formats), ("--resume", arguments.resume):
        if given and not arguments.folder:
            raise InputError(f"{option} needs a folder", hint="add -o DIR")
    if arguments.folder == Path("-"):
        raise InputError("-o names a folder here", hint="the lines go to standard output anyway")
    if arguments.jobs is not None and arguments.jobs < 1:
        raise InputError(f"--jobs must be at least 1, not {arguments.jobs}")
    if arguments.inputs.count("-") > 1:
        raise InputError("standard input can be read only once")
