"""List the built-in recipes, or print or check a recipe."""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace

from ...pipeline.plugins.options import spelt
from ...pipeline.recipe.checking import check_recipe
from ...pipeline.recipe.loading import (
    DEFAULT_RECIPE,
    built_in_recipes,
    load_recipe,
    recipe_file,
    recipe_text,
)
from ...pipeline.recipe.schema import recipe_schema
from ...pipeline.report.errors import InputError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME|FILE", help="print this recipe's YAML")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument(
        "--check",
        action="store_true",
        help="check the recipe, and list the stages that it would run",
    )
    mode.add_argument("--schema", action="store_true", help="print a JSON Schema for editors")


def run(arguments: Namespace) -> int:
    if arguments.schema:
        if arguments.name:
            raise InputError("--schema takes no recipe: one schema serves them all")
        print(json.dumps(recipe_schema(), indent=2))
    elif arguments.check:
        if not arguments.name:
            raise InputError("--check needs a recipe", hint="fewslopes recipes --check FILE")
        for step, _, _ in check_recipe(load_recipe(arguments.name)):
            options = {name: setting.value for name, setting in step.settings.items()}
            print(f"{step.name}: {spelt(options)}" if options else step.name)
    elif arguments.name:
        print(recipe_text(recipe_file(arguments.name)), end="")
    else:
        for name, path in built_in_recipes().items():
            comment = recipe_text(path).partition("\n")[0].removeprefix("# ")
            print(f"{name:<12}{comment}{' (default)' * (name == DEFAULT_RECIPE)}")
    return 0
