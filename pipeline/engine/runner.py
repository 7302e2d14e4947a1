"""Runs the stages of a recipe, and says whose fault it is when one fails."""

from __future__ import annotations

import inspect
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from pathlib import Path
from time import perf_counter
from typing import Any

from ..checks.verification import require_sound
from ..ir.drawing import Drawing
from ..plugins.registry import raised_at
from ..recipe.checking import Call, check_recipe
from ..recipe.loading import RecipeLike, load_recipe
from ..report.errors import FewslopesError, InternalError, RecipeError, VerificationError
from ..report.phrases import FAULT_HINT, exception_text, noun, quoted
from .plug_in_results import accepted, require_usable
from .unheeded import warn_of_unheeded_positions

Observer = Callable[[Call, Any, float], None]
"""Is shown each stage's result, and the seconds that it took."""


def run(recipe: RecipeLike | None, value: object, observer: Observer | None = None) -> Drawing:
    """Check `recipe` and run it from the first stage that takes `value`, as a rule a `Source`."""
    return run_calls(check_recipe(load_recipe(recipe)), value, observer)


def run_calls(calls: Sequence[Call], value: object, observer: Observer | None = None) -> Drawing:
    """Like `run`, for a recipe that was checked once to be run on many graphs."""
    calls = _from_taker(calls, value)
    drawing: Drawing = advance(calls, value, observer)
    # A recipe may leave `verify` out, or move vertices after it. The verdict is remembered.
    with _blame(calls, "the drawing"):
        require_sound(drawing, embedding=False)
    warn_of_unheeded_positions(drawing, calls)
    return drawing


def run_part(recipe: RecipeLike, value: object) -> Drawing:
    """Run `recipe` from the first stage that takes `value` up to the first drawing, unverified."""
    calls = _from_taker(check_recipe(load_recipe(recipe)), value)
    last = next(
        i for i, c in enumerate(calls) if all(issubclass(k, Drawing) for k in c.stage.gives)
    )
    drawing: Drawing = advance(calls[: last + 1], value)
    return drawing


def advance(calls: Sequence[Call], value: Any, observer: Observer | None = None) -> Any:
    """Pass `value` through `calls`."""
    for i, call in enumerate(calls):
        step, stage, arguments = call
        given, start = value, perf_counter()
        guard = _blame(calls[:i], f"stage '{step.name}'") if stage.built_in else _plug_in(call)
        with step.located(), guard:
            value = stage.function(given, **arguments)
            if not stage.built_in:
                value = accepted(stage, given, value)
        if observer:
            observer(call, value, perf_counter() - start)
        if not stage.built_in:  # After the observer, so that a trace shows what went wrong.
            with _plug_in(call):
                require_usable(given, value)
    return value


def _from_taker(calls: Sequence[Call], value: object) -> Sequence[Call]:
    for i, call in enumerate(calls):
        if isinstance(value, call.stage.takes):
            return calls[i:]
    raise RecipeError(f"no stage of the recipe takes {noun([type(value)])}")


@contextmanager
def _plug_in(call: Call) -> Iterator[None]:
    """Whatever goes wrong in a plug-in, or with its result, is an error that names it."""
    step, stage, _ = call
    try:
        with redirect_stdout(sys.stderr):  # Standard output may be carrying the drawing.
            yield
    except VerificationError as error:
        cause = f"plug-in stage '{step.name}' gave a wrong result: {error.cause}"
        raise VerificationError(cause, step.place, error.hint) from error
    except FewslopesError:
        raise
    except (Exception, SystemExit) as error:
        file = Path(inspect.unwrap(stage.function).__code__.co_filename)
        cause = f"plug-in stage '{step.name}' failed: {exception_text(error)}"
        raise RecipeError(cause, step.place, raised_at(error, file)) from error


@contextmanager
def _blame(earlier: Sequence[Call], what: str) -> Iterator[None]:
    """A failure in our code is our fault, unless a plug-in has had its hands on the value."""
    plugins = [call.step.name for call in earlier if not call.stage.built_in]
    try:
        yield
    except Exception as error:
        ours = isinstance(error, FewslopesError)
        if ours and not isinstance(error, VerificationError | InternalError):
            raise
        cause = error.cause if isinstance(error, FewslopesError) else exception_text(error)
        if not isinstance(error, VerificationError):
            cause = f"{what} failed: {cause}"
        if plugins:
            hint = f"suspect the plug-in {quoted(plugins)}; --trace DIR saves what each stage gave"
            raise VerificationError(cause, hint=hint) from error
        raise InternalError(cause, hint=FAULT_HINT) from error
