"""Turns a name, a file or a Python list into a `Recipe`, without importing any stage."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeAlias

from ..io.decoding import decode
from ..plugins.registry import BUILT_IN_RECIPES, is_local
from ..plugins.spelling import TRUTH, Plain
from ..report.errors import Place, RecipeError
from ..report.phrases import suggestion
from .edits import EDITS
from .model import Pattern, Recipe, Setting
from .nodes import Node, parse
from .steps import StepLike, python_step, read_step

DEFAULT_RECIPE = "figure"
VERSION = 1
MOST_BYTES = 1 << 20
KEYS = ("version", "stages", "extends", *EDITS, "inputs", "outputs", "series")

RecipeLike: TypeAlias = str | os.PathLike[str] | Sequence[StepLike] | Recipe


def built_in_recipes() -> dict[str, Path]:
    return {path.stem: path for path in sorted(BUILT_IN_RECIPES.glob("*.yaml"))}


def load_recipe(
    recipe: RecipeLike | None = None,
    settings: Iterable[str] = (),
    options: Mapping[str, Any] | None = None,
    *,
    folder: Path = Path(),
    allow_code: bool = True,
) -> Recipe:
    """Read `recipe`, the default one if None; a file is relative to `folder`.

    `settings` are texts STAGE.OPTION=VALUE, and `options` maps STAGE.OPTION to Python values.
    Without `allow_code`, a stage or format named by module path or local file is refused.
    """
    if recipe is None:
        recipe = DEFAULT_RECIPE
    if isinstance(recipe, str | os.PathLike):
        recipe = _read(recipe_file(recipe, folder), ())
    elif isinstance(recipe, Sequence):
        recipe = Recipe("<list>", tuple(python_step(entry, i) for i, entry in enumerate(recipe)))
    elif not isinstance(recipe, Recipe):
        raise RecipeError(f"a recipe is a name, a path or a list, not {type(recipe).__name__}")
    for key, setting in map(_parse_setting, settings):
        recipe = recipe.with_setting(key, setting._replace(folder=folder))
    for key, value in (options or {}).items():
        place = Place(f"options[{key!r}]")
        recipe = recipe.with_setting(key, Setting(value, place, place, folder))
    if recipe.code and not allow_code:
        kind, name, _, at = recipe.code[0]
        raise CodeRefusedError(f"{kind} '{name}' is Python code, which is not allowed here", at)
    return recipe


class CodeRefusedError(RecipeError):
    """The recipe names Python code. The caller knows which switch would allow it."""


def recipe_file(
    name: str | os.PathLike[str], folder: Path = Path(), at: Place | None = None
) -> Path:
    """The file of a built-in recipe, or else `name` as a path from `folder`."""
    known = built_in_recipes()
    if isinstance(name, str) and name in known:
        return known[name]
    path = folder / name
    if not os.path.exists(path):
        if path.suffix or len(Path(name).parts) > 1:
            raise RecipeError(f"there is no recipe file {path}", at)
        files = [f"{name}{end}" for end in (".yaml", ".yml") if os.path.isfile(f"{path}{end}")]
        hint = suggestion(str(name), [*known, *files], "give a YAML file, or one of")
        raise RecipeError(f"there is no recipe '{name}'", at, hint)
    return path


def recipe_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise RecipeError(f"cannot read the recipe: {error.strerror}", Place(str(path))) from None
    if len(data) > MOST_BYTES:
        raise RecipeError("a file of more than 1 MiB is not a recipe", Place(str(path)))
    return decode(data, str(path))


def _read(path: Path, extenders: tuple[str, ...]) -> Recipe:
    root = parse(recipe_text(path), str(path))
    fields = root.mapping("a recipe: `version: 1`, then `stages:` or `extends:`", KEYS)
    _check_version(root, fields.get("version"))
    # Absolute, so that the recipe still works after a change of directory or in another process.
    folder = path.parent.absolute()
    if ("stages" in fields) == ("extends" in fields):
        hint = "list the stages, or extend a recipe and change it with replace, insert, remove, set"
        raise fields.get("stages", root).error("a recipe has either 'stages' or 'extends'", hint)
    if "extends" in fields:
        node = fields["extends"]
        parent = recipe_file(node.text("a recipe's name or file"), path.parent, node.place)
        chain = (*extenders, os.path.realpath(path))
        if os.path.realpath(parent) in chain:
            raise node.error(f"'extends' leads round in a circle, back to {parent}")
        recipe = _read(parent, chain)
    else:
        node = fields["stages"]
        if not isinstance(node.content, list) or not node.content:
            raise node.error("expected a list of stages", "put each on its own line, after `- `")
        recipe = Recipe(path.stem, tuple(read_step(item, folder) for item in node.content))
    for key, node in fields.items():
        if key in EDITS:
            recipe = EDITS[key](recipe, node, folder)

    def patterns(key: str) -> tuple[Pattern, ...]:
        items = fields[key].items() if key in fields else []
        return tuple(_pattern(item, path.parent) for item in items)

    return replace(
        recipe,
        name=path.stem if path.parent == BUILT_IN_RECIPES else str(path),
        sources=(path.absolute(), *recipe.sources),
        inputs=patterns("inputs") or recipe.inputs,
        outputs=patterns("outputs") or recipe.outputs,
        series=_truth(fields["series"]) if "series" in fields else recipe.series,
    )


def _truth(node: Node) -> bool:
    text = node.text("true or false").lower()
    if text not in TRUTH:
        raise node.error(f"expected true or false, not '{text}'")
    return TRUTH[text]


def _pattern(node: Node, folder: Path) -> Pattern:
    """`path`, or `{path: ..., format: ...}`."""
    if not isinstance(node.content, dict):
        return Pattern(node.text("a path"), folder, node.place)
    fields = node.mapping("a path", ("path", "format"))
    if len(fields) < 2:
        raise node.error("expected a path, or both 'path' and 'format'")
    path, name = fields["path"], fields["format"].text("the name of a format")
    name = str(folder / name) if is_local(name) else name
    return Pattern(path.text("a path"), folder, path.place, name)


def _check_version(root: Node, node: Node | None) -> None:
    if node is None:
        raise root.error("the recipe has no version", f"begin it with `version: {VERSION}`")
    if (version := node.text("a version number")) not in (f"{VERSION}", f"{VERSION}.0"):
        raise node.error(
            f"unknown recipe version {version}", f"this fewslopes reads version {VERSION}"
        )


def _parse_setting(text: str) -> tuple[str, Setting]:
    place = Place(f"--set {text}")
    key, _, value = (part.strip() for part in text.partition("="))
    if not value:
        raise RecipeError("expected STAGE.OPTION=VALUE", place, "for example, embed.source=free")
    # Only brackets and quotes call for YAML, so that #ff0000 is a colour and not a comment.
    if value[0] not in "[{'\"":
        return key, Setting(Plain(value), place, place)
    try:
        return key, Setting(parse(value, "").value(), place, place)
    except RecipeError as error:
        raise RecipeError(error.cause, place) from None
