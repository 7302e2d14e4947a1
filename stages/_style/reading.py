"""Reads style rules, from a recipe or from Python's dicts, and says where one is wrong."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, cast

from ...pipeline.ir.frozen import FrozenDict
from ...pipeline.ir.rules import Rule, Subject
from ...pipeline.plugins.options import OptionType, spelt
from ...pipeline.plugins.spelling import Entries, Plain, option_name
from ...pipeline.report.errors import Place, RecipeError
from ...pipeline.report.phrases import series, suggestion
from .values import FILTERS, LOOKS, NOTES, SUBJECTS

_KEYS = SUBJECTS | FILTERS | LOOKS | NOTES
_LABELLING = ("label", "label-side", "label-colour")
_SUITING = {
    "vertices": ("where", "colour", "fill", "width", "dash", "shape", "size", *_LABELLING, "hide"),
    "edges": (*FILTERS, "colour", "width", "dash", *_LABELLING, "arrows", "hide"),
    "path": tuple(LOOKS),
    "faces": ("where", "colour", "fill", "label", "label-colour", "hide"),
    "dual": ("colour", "fill", "width", "dash", "size", "hide"),
}
_EXAMPLE = "a rule looks like {path: [a, b, c], colour: red, width: 2}"


def read_rules(value: Any) -> tuple[Rule, ...]:
    listed = value if isinstance(value, Sequence) and not isinstance(value, str) else [value]
    return tuple(
        entry if isinstance(entry, Rule) else _Reader(entry, number).rule()
        for number, entry in enumerate(listed, 1)
    )


class _Reader:
    def __init__(self, entry: Any, number: int) -> None:
        self.entry, self.title = entry, f"style rule {number}"

    def place(self, key: str | None = None) -> Place | None:
        """Only what was read from a file knows its line."""
        if not isinstance(self.entry, Entries) or not self.entry.place.file:
            return None
        return self.entry.places[key] if key else self.entry.place

    def error(self, cause: str, hint: str | None, key: str | None = None) -> RecipeError:
        return RecipeError(f"{self.title}: {cause}", self.place(key), hint)

    def rule(self) -> Rule:
        spelling = self.spellings()
        subject = self.subject(spelling)
        for key, spelled in spelling.items():
            if key not in (subject, *_SUITING[subject], *NOTES):
                hint = f"a rule for '{subject}' takes {series(_SUITING[subject])}"
                raise self.error(f"'{key}' does not go with '{subject}'", hint, spelled)
        given = {key: self.value(key, spelled) for key, spelled in spelling.items()}
        sets = FrozenDict({key: value for key, value in given.items() if key in LOOKS})
        if not sets and subject != "dual":
            looks = [key for key in _SUITING[subject] if key in LOOKS]
            raise self.error("it sets nothing", f"add {series(looks, 'or')}")
        if subject == "edges" and sets.get("label-side") == "inside":
            raise self.error("only a vertex has an inside", None, spelling["label-side"])
        return Rule(
            subject,
            given.get(subject),
            sets,
            given.get("where", FrozenDict()),
            given.get("slope", ()),
            given.get("role", ()),
            given.get("name"),
            given.get("key"),
            self.title,
            self.place(),
        )

    def spellings(self) -> dict[str, str]:
        """How the author spelt each key."""
        if not isinstance(self.entry, Mapping):
            raise self.error(f"expected keys with values, not {spelt(self.entry)}", _EXAMPLE)
        found: dict[str, str] = {}
        for spelled in self.entry:
            key = option_name(str(spelled)).replace("color", "colour")
            if key not in _KEYS:
                hint = suggestion(key, _KEYS, "the keys are")
                raise self.error(f"unknown key '{spelled}'", hint, spelled)
            if key in found:
                raise self.error(f"'{spelled}' and '{found[key]}' are the same", None, spelled)
            found[key] = spelled
        return found

    def subject(self, spelling: Mapping[str, str]) -> Subject:
        subjects = [key for key in spelling if key in SUBJECTS]
        if not subjects and ("slope" in spelling or "role" in spelling):
            return "edges"
        if not subjects:
            raise self.error(f"it needs one of {series(SUBJECTS, 'or')}", _EXAMPLE)
        if len(subjects) > 1:
            cause = f"it has both '{subjects[0]}' and '{subjects[1]}'"
            raise self.error(cause, "give each its own rule, after a dash", spelling[subjects[1]])
        return cast(Subject, subjects[0])

    def value(self, key: str, spelled: str) -> Any:
        kind, value = _KEYS[key], self.entry[spelled]
        if key in SUBJECTS and key != "path" and isinstance(value, str) and value == "all":
            return None
        try:
            # Python's strings are read as a recipe's bare words are, but a label is always text.
            return kind.read(Plain(value) if isinstance(value, str) and key != "label" else value)
        except (ValueError, TypeError):
            close = isinstance(value, str) and kind.choices
            hint = suggestion(value, kind.choices, "choose from") if close else None
            cause = f"'{key}' takes {kind.description}, not {spelt(value)}"
            raise self.error(cause, hint, spelled) from None


def _schema() -> dict[str, Any]:
    keys = {
        spelled: {**kind.schema, "description": kind.description}
        for key, kind in _KEYS.items()
        for spelled in (key, key.replace("colour", "color"), key.replace("-", "_"))
    }
    rule = {"type": "object", "properties": keys, "additionalProperties": False}
    return {"anyOf": [rule, {"type": "array", "items": rule}]}


RULES = OptionType("a list of style rules", _schema(), read_rules)
