"""Run a recipe that names its own inputs and outputs.

A graph that fails does not stop the others; the exit status is the worst of them.
With `series: true` the inputs share one layout, scale and frame.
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
from ...pipeline.ir.drawing import Drawing
from ...pipeline.recipe.checking import Call, check_recipe
from ...pipeline.recipe.jobs import Job, jobs_of
from ...pipeline.recipe.loading import load_recipe
from ...pipeline.recipe.model import Recipe
from ...pipeline.report.errors import FewslopesError
from ...pipeline.report.messages import Message, collected, emit
from ..cache.inputs import data_files
from ..cache.request import Request
from ..series import run_series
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
    series = [job.path for job in jobs if recipe.series]
    rules = [
        rule(recipe, job.path, list(job.outputs), formats, series)
        for job in jobs
        if arguments.depfile
    ]
    if series:
        for job, line in zip(jobs, _run_series(recipe, calls, jobs, arguments), strict=True):
            _report(job, line, arguments)
    statuses = [] if series else _run_each(recipe, calls, jobs, arguments)
    if rules:
        write_depfile(arguments.depfile, rules)
    if statuses and len(jobs) > 1:
        print(f"{len(statuses)} of {len(jobs)} graphs failed", file=sys.stderr)
    return max(statuses, default=0)


def _report(job: Job, line: str, arguments: Namespace) -> None:
    if not arguments.quiet:
        print(f"{job.path}: {line}", file=sys.stderr)


def _run_each(
    recipe: Recipe, calls: Sequence[Call], jobs: Sequence[Job], arguments: Namespace
) -> list[int]:
    """The exit statuses of those that fail."""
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
            _report(job, line, arguments)
    return statuses


def _run_series(
    recipe: Recipe, calls: Sequence[Call], jobs: Sequence[Job], arguments: Namespace
) -> list[str]:
    """The summaries. A series is laid out as a whole, so it fails as a whole."""
    sources = [Source.of(job.path, job.format) for job in jobs]
    observer = Trace(arguments.trace) if arguments.trace else None
    if arguments.cache and not observer:
        series = [Request(recipe, source, ()) for source in sources]
        return [
            write_cached(
                recipe, source, job.outputs, arguments.cache, None, parents=True, series=series
            )
            for job, source in zip(jobs, sources, strict=True)
        ]
    drawings = run_series([calls] * len(jobs), sources, observer)
    return [_write(drawing, job, recipe) for drawing, job in zip(drawings, jobs, strict=True)]


def _write(drawing: Drawing, job: Job, recipe: Recipe) -> str:
    data = {name: render(drawing, name) for name in dict.fromkeys(job.outputs.values())}
    for path in job.outputs:
        Path(path).parent.mkdir(parents=True, exist_ok=True)
    write_rendered(
        {path: data[name] for path, name in job.outputs.items()}, *map(str, data_files(recipe))
    )
    return summary(drawing)


def _draw(
    recipe: Recipe, calls: Sequence[Call], job: Job, trace: Path | None, cache: Path | None
) -> str:
    messages: list[Message] = []
    try:
        with collected() as messages:
            source, observer = Source.of(job.path, job.format), Trace(trace) if trace else None
            if cache:
                return write_cached(recipe, source, job.outputs, cache, observer, parents=True)
            return _write(run_calls(calls, source, observer), job, recipe)
    finally:
        for message in messages:
            named = message.text.startswith(job.path)
            emit(message if named else message._replace(text=f"{job.path}: {message.text}"))
