"""List the stages, or explain one."""

from __future__ import annotations

import textwrap
from argparse import ArgumentParser, Namespace
from pathlib import Path

from ...pipeline.plugins.options import spelt
from ...pipeline.plugins.registry import find_stage
from ...pipeline.plugins.stage import Stage, describe, registered_stages


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "name",
        nargs="?",
        metavar="NAME",
        help="a registered stage, package.module:function or ./file.py:function",
    )


def run(arguments: Namespace) -> int:
    name = arguments.name
    print(_explanation(describe(name, find_stage(name, Path()))) if name else _listing())
    return 0


def _listing() -> str:
    stages = registered_stages()
    width = max(map(len, stages)) + 2
    lines = []
    for name, stage in stages.items():
        if isinstance(stage, Stage):
            head, text = _signature(stage) + ("" if stage.built_in else " (plug-in)"), stage.summary
        else:
            head, text = "broken", stage.cause
        lines += [name.ljust(width) + head, *_wrapped(text, width)]
    return "\n".join([*lines, "", "`fewslopes stages NAME` shows a stage's contract and options."])


def _explanation(stage: Stage) -> str:
    lines = [f"{stage.name}: {_signature(stage)}", "", stage.doc or "It has no docstring.", ""]
    lines.append("Options:" if stage.options else "It has no options.")
    for name, option in stage.options.items():
        default = "required" if option.required else f"default: {spelt(option.default)}"
        lines += [f"  {name}: {option.type.description} ({default})", *_wrapped(option.help, 6)]
    return "\n".join(lines)


def _signature(stage: Stage) -> str:
    sides = (stage.takes, stage.gives)
    return " -> ".join(" | ".join(kind.__name__ for kind in kinds) for kinds in sides)


def _wrapped(text: str, indent: int) -> list[str]:
    return [" " * indent + line for line in textwrap.wrap(text, 100 - indent)]
