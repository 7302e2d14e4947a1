"""The changes that a recipe makes to the one that it extends."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from ..report.errors import Place, RecipeError
from .model import Recipe, Step
from .nodes import Node
from .steps import read_setting, read_settings, read_step


def _replace(recipe: Recipe, node: Node, folder: Path) -> Recipe:
    for name, new in node.mapping("`old-stage: new-stage`").items():
        i = _only(recipe, name, new.key_place)
        recipe = _spliced(recipe, i, i + 1, _read_steps(new, folder), new.place)
    return recipe


def _remove(recipe: Recipe, node: Node, folder: Path) -> Recipe:
    for item in node.items():
        i = _only(recipe, item.text("the name of a stage"), item.place)
        recipe = _spliced(recipe, i, i + 1, [], item.place)
    return recipe


def _insert(recipe: Recipe, node: Node, folder: Path) -> Recipe:
    form = "`{stage: new-stage, after: old-stage}`"
    for item in node.items():
        fields = item.mapping(form, ("stage", "before", "after"))
        if "stage" not in fields or len(fields) != 2:
            raise item.error(
                "an insertion needs 'stage', and either 'before' or 'after'", f"write {form}"
            )
        anchor = fields.get("after") or fields["before"]
        i = _only(recipe, anchor.text("the name of a stage"), anchor.place) + ("after" in fields)
        recipe = _spliced(recipe, i, i, _read_steps(fields["stage"], folder), fields["stage"].place)
    return recipe


def _set(recipe: Recipe, node: Node, folder: Path) -> Recipe:
    for key, value in node.mapping("`stage: {option: value}` or `stage.option: value`").items():
        if "." in key.rpartition(":")[2]:
            recipe = recipe.with_setting(key, read_setting(value, folder))
        else:
            recipe = recipe.with_settings(key, read_settings(key, value, folder), value.key_place)
    return recipe


def _style(recipe: Recipe, node: Node, folder: Path) -> Recipe:
    return recipe.with_settings("style", {"rules": read_setting(node, folder)}, node.key_place)


EDITS: dict[str, Callable[[Recipe, Node, Path], Recipe]] = {
    "replace": _replace,
    "insert": _insert,
    "remove": _remove,
    "set": _set,
    "style": _style,
}


def _read_steps(node: Node, folder: Path) -> list[Step]:
    return [read_step(item, folder) for item in node.items()]


def _only(recipe: Recipe, name: str, place: Place | None) -> int:
    first, *others = recipe.find(name, place)
    if others:
        cause = f"stage '{name}' stands {len(others) + 1} times in the recipe"
        raise RecipeError(cause, place, "list the stages in full instead of extending it")
    return first


def _spliced(recipe: Recipe, start: int, stop: int, new: list[Step], edit: Place) -> Recipe:
    following = [replace(step, seam=edit) for step in recipe.steps[stop : stop + 1]]
    return replace(
        recipe, steps=(*recipe.steps[:start], *new, *following, *recipe.steps[stop + 1 :])
    )
