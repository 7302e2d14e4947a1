"""Options that several commands share."""

from __future__ import annotations

from argparse import ArgumentParser
from pathlib import Path


def add_input(parser: ArgumentParser) -> None:
    """Gives `arguments.input` and `arguments.input_format`."""
    parser.add_argument("input", metavar="INPUT", help="a graph file, or - for standard input")
    parser.add_argument(
        "--from",
        dest="input_format",
        metavar="FORMAT",
        help="the input's format (default: by its content)",
    )


def add_outputs(parser: ArgumentParser) -> None:
    """Gives `arguments.outputs` and `arguments.output_format`."""
    parser.add_argument(
        "-o",
        "--output",
        dest="outputs",
        action="append",
        default=[],
        metavar="OUT",
        help="a file to write, or - for standard output; may be repeated",
    )
    parser.add_argument(
        "--to",
        dest="output_format",
        metavar="FORMAT",
        help="the output's format (default: by its extension)",
    )


def add_recipe(parser: ArgumentParser) -> None:
    """Gives `arguments.recipe` and `arguments.settings`, the two arguments of `load_recipe`."""
    from ...pipeline.recipe.loading import DEFAULT_RECIPE

    parser.add_argument(
        "--recipe",
        metavar="NAME|FILE",
        help=f"a built-in recipe or a YAML file (default: {DEFAULT_RECIPE})",
    )
    add_settings(parser)


def add_settings(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--set",
        dest="settings",
        action="append",
        default=[],
        metavar="STAGE.OPTION=VALUE",
        help="set an option of a stage; may be repeated",
    )


def add_records(parser: ArgumentParser) -> None:
    """Gives `arguments.trace`, `arguments.depfile` and `arguments.cache`."""
    parser.add_argument(
        "--trace", metavar="DIR", type=Path, help="save what every stage gave, with its time"
    )
    parser.add_argument(
        "--depfile", metavar="FILE", help="list the files that were used, for Make or Ninja"
    )
    parser.add_argument(
        "--cache", metavar="DIR", type=Path, help="keep figures there, and draw none twice"
    )
