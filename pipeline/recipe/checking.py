"""Checks a whole recipe, before any graph is read, and binds each stage to its options."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ..io.source import Source
from ..ir.drawing import Drawing
from ..ir.style import Style
from ..plugins.options import STYLE, spelt
from ..plugins.registry import built_in_stages, find_stage, is_local, short_name
from ..plugins.spelling import Plain
from ..plugins.stage import Stage, describe
from ..report.errors import Place, RecipeError
from ..report.phrases import exception_text, noun, quoted, suggestion
from .loading import built_in_recipes, load_recipe
from .model import Recipe, Setting, Step

Kinds = tuple[type, ...]


class Call(NamedTuple):
    """A step that is ready to run."""

    step: Step
    stage: Stage
    arguments: Mapping[str, Any]


def check_recipe(recipe: Recipe) -> list[Call]:
    """Import the stages, and raise RecipeError unless they lead from a source to a drawing."""
    calls = [bind(step) for step in recipe.steps]
    if not calls:
        raise RecipeError("the recipe has no stages")
    _check_types(calls)
    _check_reductions(calls)
    _check_end(calls)
    return [_with_style(call, calls[i + 1 :]) for i, call in enumerate(calls)]


def _with_style(call: Call, later: Sequence[Call]) -> Call:
    """Tell a stage that asks for it how the drawing will be painted."""
    asking = [option.parameter for option in call.stage.options.values() if option.type is STYLE]
    export = next((c for c in later if c.step.name == "export"), None)
    if not asking or export is None:
        return call
    return call._replace(
        arguments=dict.fromkeys(asking, Style(**export.arguments)) | dict(call.arguments)
    )


def bind(step: Step) -> Call:
    with step.located():
        stage = describe(step.name, step.function or find_stage(step.name, step.folder))
    arguments = {}
    for name, setting in step.settings.items():
        value = _anchored(_read_option(stage, name, setting), setting.folder)
        arguments[stage.options[name].parameter] = value
    for name, option in stage.options.items():
        if option.required and name not in step.settings:
            hint = f"it takes {option.type.description}"
            raise RecipeError(f"stage '{step.name}' needs the option '{name}'", step.place, hint)
    with step.located():
        _check_values(step, stage, arguments)
    return Call(step, stage, arguments)


def _anchored(value: Any, folder: Path) -> Any:
    """A path, or a `./file.py:name`, is relative to the recipe in which it stands."""
    if isinstance(value, Path):
        return folder / value
    return str(folder / value) if isinstance(value, str) and is_local(value) else value


def _check_values(step: Step, stage: Stage, arguments: Mapping[str, Any]) -> None:
    """Let the stage judge what types cannot, such as ranges."""
    if stage.check_options is None:
        return
    defaults = {option.parameter: option.default for option in stage.options.values()}
    try:
        stage.check_options(**{**defaults, **arguments})
    except Exception as error:
        if stage.built_in or isinstance(error, RecipeError):
            raise
        cause = f"plug-in stage '{step.name}' refuses its options: {exception_text(error)}"
        raise RecipeError(cause) from error


def _read_option(stage: Stage, name: str, setting: Setting) -> Any:
    hint: str | None
    if name not in stage.options:
        hint = (
            suggestion(name, stage.options, "its options are") if stage.options else "it has none"
        )
        raise RecipeError(f"stage '{stage.name}' has no option '{name}'", setting.name_place, hint)
    kind, value = stage.options[name].type, setting.value
    try:
        return kind.read(value)
    except RecipeError as error:  # From a type that knows better what is wrong.
        error.place = error.place or setting.value_place
        raise
    except ValueError:
        hint = f"`fewslopes stages {stage.name}` explains its options"
    shown = f"'{value}'" if isinstance(value, Plain) else spelt(value)
    if isinstance(value, str):
        if kind.choices:
            hint = suggestion(value, kind.choices, "choose from")
        elif not isinstance(value, Plain):
            shown = f'the quoted text "{value}"'
    cause = f"option '{name}' of stage '{stage.name}' takes {kind.description}, not {shown}"
    raise RecipeError(cause, setting.value_place, hint)


def _check_types(calls: Sequence[Call]) -> None:
    for before, (step, stage, _) in zip([None, *calls], calls, strict=False):
        given = before.stage.gives if before else (Source,)
        if stage.accepts(given):
            continue
        place = step.seam or step.place
        giver = f"{_cite(before.step, place)} gives" if before else "a recipe starts from"
        hint = "`fewslopes stages` lists what each stage takes and gives"
        if missing := _bridge(given, stage.takes):
            hint = f"put {quoted(missing)} {'between them' if before else 'first'}; {hint}"
        cause = f"stage '{step.name}' takes {noun(stage.takes)}, but {giver} {noun(given)}"
        raise RecipeError(cause, place, hint)


def _check_reductions(calls: Sequence[Call]) -> None:
    for i, (step, stage, _) in enumerate(calls):
        later = [call.stage for call in calls[i + 1 :]]
        for kind in stage.gives:
            undoer = getattr(kind, "undone_by", None)
            if undoer is None or any(short_name(s.name) == short_name(undoer) for s in later):
                continue
            # A plug-in may stand in for a stage of ours; the types show whether it gets that far.
            finished = calls[-1].stage.gives == (Drawing,)
            if undoer in built_in_stages() and finished and not all(s.built_in for s in later):
                continue
            cause = f"stage '{step.name}' reduces the graph, and no later stage undoes that"
            missing = [] if finished else _bridge(calls[-1].stage.gives, (Drawing,))
            hint = (
                f"end with {quoted(missing)}" if undoer in missing else f"add '{undoer}' after it"
            )
            raise RecipeError(cause, step.place, hint)


def _check_end(calls: Sequence[Call]) -> None:
    step, stage, _ = calls[-1]
    if not all(issubclass(kind, Drawing) for kind in stage.gives):
        missing = _bridge(stage.gives, (Drawing,))
        cause = f"a recipe must end in a drawing, but '{step.name}' gives {noun(stage.gives)}"
        raise RecipeError(cause, step.place, f"end with {quoted(missing)}" if missing else None)


def _bridge(given: Kinds, wanted: Kinds) -> list[str]:
    """The shortest run of stages in a built-in recipe that leads from `given` to `wanted`."""
    runs = []
    for name in built_in_recipes():
        try:
            stages = [bind(step).stage for step in load_recipe(name).steps]
        except RecipeError:
            continue
        # Of stages that fit alike, the last is the most general: it takes what the others leave.
        for start in reversed(range(len(stages))):
            for stop in range(start, len(stages)) if stages[start].accepts(given) else ():
                if all(issubclass(kind, wanted) for kind in stages[stop].gives):
                    runs.append([stage.name for stage in stages[start : stop + 1]])
    return min(runs, key=len, default=[])


def _cite(step: Step, seen_from: Place | None) -> str:
    if step.place and step.place.line and seen_from and step.place.file == seen_from.file:
        return f"'{step.name}' (line {step.place.line})"
    return f"'{step.name}'"
