"""A JSON Schema for recipes, made from the stages that are installed."""

from __future__ import annotations

from typing import Any

from ..plugins.options import spelt
from ..plugins.stage import Option, Stage, registered_stages
from .loading import VERSION, built_in_recipes

Schema = dict[str, Any]

_CODE = "^.+:[^:]+$"
_TEXT: Schema = {"type": "string"}


def recipe_schema() -> Schema:
    stages = [stage for stage in registered_stages().values() if isinstance(stage, Stage)]
    options = {stage.name: {"$ref": f"#/definitions/{stage.name}-options"} for stage in stages}
    step = {
        "anyOf": [
            *({"const": stage.name, "description": stage.summary} for stage in stages),
            {
                **_TEXT,
                "pattern": _CODE,
                "description": "package.module:function, ./file.py:function",
            },
            {
                **_closed(options),
                "patternProperties": {_CODE: {"type": ["object", "null"]}},
                "minProperties": 1,
                "maxProperties": 1,
            },
        ]
    }
    a_step = {"$ref": "#/definitions/step"}
    insertion = {
        **_closed({"stage": _some(a_step), "before": _TEXT, "after": _TEXT}),
        "oneOf": [{"required": ["stage", side]} for side in ("before", "after")],
    }
    dotted = {f"{s.name}.{name}": _option(o) for s in stages for name, o in s.options.items()}
    keys: dict[str, tuple[str, Schema]] = {
        "version": ("The version of the recipe format.", {"const": VERSION}),
        "stages": ("The stages, in order.", {"type": "array", "items": a_step, "minItems": 1}),
        "extends": (
            "The built-in recipe, or the file, to start from.",
            {**_TEXT, "examples": list(built_in_recipes())},
        ),
        "replace": (
            "For each stage named, what takes its place.",
            {"type": "object", "additionalProperties": _some(a_step)},
        ),
        "insert": ("New stages, each before or after an old one.", _some(insertion)),
        "remove": ("Stages to leave out.", _some(_TEXT)),
        "set": ("Options, by stage.", {"type": "object", "properties": options | dotted}),
        "style": (
            "Style rules, after those of the recipe extended.",
            dotted.get("style.rules", {}),
        ),
        "inputs": ("Graph files or globs, relative to this file.", _some(_TEXT)),
        "outputs": ("Files to write; {stem} is the input's name without extension.", _some(_TEXT)),
        "series": ("Whether the inputs share one layout, scale and frame.", {"type": "boolean"}),
    }
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "fewslopes recipe",
        **_closed({key: {"description": text, **shape} for key, (text, shape) in keys.items()}),
        "required": ["version"],
        "oneOf": [{"required": ["stages"]}, {"required": ["extends"]}],
        "definitions": {"step": step, **{f"{s.name}-options": _options(s) for s in stages}},
    }


def _closed(properties: dict[str, Schema]) -> Schema:
    return {"type": "object", "properties": properties, "additionalProperties": False}


def _some(item: Schema) -> Schema:
    return {"anyOf": [item, {"type": "array", "items": item}]}


def _options(stage: Stage) -> Schema:
    options = {
        spelling: _option(option)
        for name, option in stage.options.items()
        for spelling in (name, name.replace("-", "_"))
    }
    return {**_closed(options), "type": ["object", "null"], "description": stage.summary}


def _option(option: Option) -> Schema:
    default = "Required." if option.required else f"Default: {spelt(option.default)}."
    return {**option.type.schema, "description": f"{option.help} {default}".strip()}
