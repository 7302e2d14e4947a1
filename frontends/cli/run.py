"""Run a recipe that names its own inputs and outputs.

A graph that fails does not stop the others; the exit status is the worst of them.
"""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path

from ...pipeline.engine.runner import run_calls
from ...pipeline.engine.trace import Trace
from ...pipeline.io.files import render, write_rendered
from ...pipeline.io.source import Source
from ...pipeline.recipe.checking import Call, check_recipe
from ...pipeline.recipe.jobs import Job, jobs_of
from ...pipeline.recipe.loading import load_recipe
from ...pipeline.recipe.model import Recipe
from ...pipeline.report.errors import FewslopesError
from ...pipeline.report.messages import Message, collected, emit
from ._cached import write_cached
from ._depfile import rule, write_depfile
from ._options import add_records, add_settings
from ._summary import summary


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("recipe", metavar="RECIPE", help="a YAML file with inputs and outputs")
    add_settings(parser)
    add_records(parser)


def run(arguments: Namespace) -> int:
    recipe = load_recipe(arguments.recipe, arguments.settings)
    calls, jobs = check_recipe(recipe), jobs_of(recipe)
    formats = [pattern.format for pattern in (*recipe.inputs, *recipe.outputs)]
    rules = [
        rule(recipe, job.path, list(job.outputs), formats) for job in jobs if arguments.depfile
    ]
    statuses = []
    for number, job in enumerate(jobs, 1):
        trace = arguments.trace
        if trace and len(jobs) > 1:
            trace /= f"{number}-{Path(job.path).stem}"
        try:
            line = _draw(recipe, calls, job, trace, arguments.cache)
        except FewslopesError as error:
            if arguments.debug:
                raise
            named = error.place and error.place.file == job.path
            print(error if named else f"{job.path}: {error}", file=sys.stderr)
            statuses.append(error.exit_status)
        else:
            if not arguments.quiet:
                print(f"{job.path}: {line}", file=sys.stderr)
    if rules:
        write_depfile(arguments.depfile, rules)
    if statuses and len(jobs) > 1:
        print(f"{len(statuses)} of {len(jobs)} graphs failed", file=sys.stderr)
    return max(statuses, default=0)


def _draw(
    recipe: Recipe, calls: Sequence[Call], job: Job, trace: Path | None, cache: Path | None
) -> str:
    messages: list[Message] = []
    try:
        with collected() as messages:
            source, observer = Source.of(job.path, job.format), Trace(trace) if trace else None
            if cache:
                return write_cached(recipe, source, job.outputs, cache, observer, parents=True)
            drawing = run_calls(calls, source, observer)
            data = {name: render(drawing, name) for name in dict.fromkeys(job.outputs.values())}
            for path in job.outputs:
                Path(path).parent.mkdir(parents=True, exist_ok=True)
            write_rendered({path: data[name] for path, name in job.outputs.items()})
    finally:
        for message in messages:
            named = message.text.startswith(job.path)
            emit(message if named else message._replace(text=f"{job.path}: {message.text}"))
    return summary(drawing)
