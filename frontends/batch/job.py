"""One run of a batch, from its inputs to its summary."""

from __future__ import annotations

import os
import pickle
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from ... import __version__
from ...pipeline.io.files import output_formats
from ...pipeline.io.format import find_format
from ...pipeline.recipe.checking import check_recipe
from ...pipeline.recipe.model import Recipe
from ...pipeline.report.errors import InputError, Place, RecipeError
from ..cache.inputs import code_files, data_files
from ..cache.request import digest, file_digest
from .cluster import DaskWorkers
from .dispatch import dispatch
from .inputs import Feed, Input, parts_of
from .journal import Journal
from .processes import LocalWorkers
from .tally import Tally
from .work import Order


def run_batch(
    recipe: Recipe,
    inputs: Sequence[Input],
    *,
    input_format: str | None,
    folder: Path | None,
    formats: Sequence[str],
    resume: bool,
    jobs: int | None,
    scheduler: str | None,
    progress: bool,
) -> Tally:
    """Print a line for each graph. On `resume` that includes the lines of the earlier runs."""
    input_format = input_format or _format_of_parse(recipe)
    if input_format:
        find_format(input_format)
    order = Order(pickle.dumps(recipe), _endings(formats))
    parts, tally = parts_of(inputs, input_format), Tally()
    with ExitStack() as stack:
        workers = DaskWorkers(scheduler, jobs) if scheduler else LocalWorkers(jobs)
        stack.callback(workers.close)
        journal = None
        if folder:
            _keep_inputs_safe(inputs, folder, order)
            key = _fingerprint(recipe, [input_format, *formats])
            journal = stack.enter_context(closing(Journal(folder, key)))
            journal.begin(parts, resume)
        show = stack.enter_context(_output(tally, len(inputs), progress))
        for lines in journal.earlier_lines() if journal else ():
            show(lines)
        for finished in dispatch(stack.enter_context(closing(Feed(parts))), order, workers):
            if finished:
                if journal:
                    journal.record(*finished)
                show(finished[1].lines)
            if journal:
                journal.checkpoint()
        if journal:
            journal.finish()
    return tally


def _format_of_parse(recipe: Recipe) -> str | None:
    step, _, options = check_recipe(recipe)[0]
    if step.name != "parse":
        return None
    with step.located():
        if options.get("graph"):
            raise RecipeError("a batch draws every graph, so parse.graph cannot be set")
    name: str | None = options.get("format")
    return name


def _endings(formats: Sequence[str]) -> tuple[tuple[str, str], ...]:
    """Each format by the name that it was given, which a worker can find as well."""
    endings = {}
    for name in formats:
        found = output_formats(["-"], name)["-"]
        endings[(*found.extensions, ".out")[0]] = name
    return tuple((name, ending) for ending, name in endings.items())


def _keep_inputs_safe(inputs: Sequence[Input], folder: Path, order: Order) -> None:
    real = {os.path.realpath(each.path): each.path for each in inputs if order.formats}
    for each in inputs:
        for _, ending in order.formats:
            if path := real.get(os.path.realpath(folder / (each.stem + ending))):
                hint = "give -o a folder of its own"
                raise InputError("the batch would write over this input", Place(path), hint)


def _fingerprint(recipe: Recipe, formats: Sequence[str | None]) -> str:
    steps = [
        (step.name, sorted((name, repr(given.value)) for name, given in step.settings.items()))
        for step in recipe.steps
    ]
    code = [file_digest(file) for file in (*code_files(recipe, formats), *data_files(recipe))]
    return digest(ascii((__version__, steps, formats, code)).encode())


@contextmanager
def _output(tally: Tally, inputs: int, progress: bool) -> Iterator[Callable[[list[str]], None]]:
    """A function that prints lines and counts them, under a progress bar if one is wanted."""

    def show(lines: list[str]) -> None:
        sys.stdout.write("".join(lines))
        sys.stdout.flush()
        tally.add(lines)

    if not progress:
        yield show
        return
    from tqdm import tqdm

    # A stream does not tell its length, so the total holds only while each file has one graph.
    with tqdm(total=inputs if inputs > 1 else None, unit=" graphs", leave=False) as bar:

        def show_under_bar(lines: list[str]) -> None:
            shared = sys.stdout.isatty()
            if shared:
                bar.clear()
            show(lines)
            if tally.several:
                bar.total = None
            if not bar.update(len(lines)) and shared:
                bar.refresh()

        yield show_under_bar
