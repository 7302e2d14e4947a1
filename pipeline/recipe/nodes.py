"""YAML as a tree that remembers lines and columns, and guesses no types."""

from __future__ import annotations

from collections.abc import Collection
from itertools import count
from typing import Any, NamedTuple

import yaml

from ..plugins.spelling import Entries, Plain
from ..report.errors import Place, RecipeError
from ..report.phrases import suggestion

MOST_NODES = 100_000
MOST_DEPTH = 30
"""Limits far above any real recipe; aliases can make a short file endless."""

_NO_BREAK_SPACE = "\N{NO-BREAK SPACE}"
_TAGS = {f"tag:yaml.org,2002:{kind}" for kind in ("str", "seq", "map")}


class Node(NamedTuple):
    content: str | list[Node] | dict[str, Node] | None
    """None where nothing was written."""
    place: Place
    key_place: Place | None = None

    def error(self, cause: str, hint: str | None = None) -> RecipeError:
        return RecipeError(cause, self.place, hint)

    def text(self, what: str) -> str:
        if not isinstance(self.content, str) or not self.content:
            hint = "quote text that starts with { or [" if self.content else None
            raise self.error(f"expected {what}", hint)
        return str(self.content)

    def items(self) -> list[Node]:
        """The entries of a list; anything else stands for a list of one."""
        return self.content if isinstance(self.content, list) else [self]

    def mapping(self, what: str, keys: Collection[str] | None = None) -> dict[str, Node]:
        if not isinstance(self.content, dict):
            raise self.error(f"expected {what}")
        for key, node in self.content.items():
            if keys is not None and key not in keys:
                hint = suggestion(key, keys, "the keys are")
                raise RecipeError(f"unknown key '{key}'", node.key_place, hint)
        return self.content

    def value(self) -> Any:
        """The content as lists, dicts and strings."""
        if isinstance(self.content, list):
            return [node.value() for node in self.content]
        if isinstance(self.content, dict):
            entries = Entries({key: node.value() for key, node in self.content.items()})
            entries.place = self.place
            entries.places = {key: node.place for key, node in self.content.items()}
            return entries
        if self.content is None:
            hint = "a colon needs a space after it, and a value that starts with # needs quotes"
            raise self.error("a value is missing", hint)
        return self.content


def parse(text: str, file: str) -> Node:
    def place(mark: Any) -> Place:
        return Place(file, mark.line + 1, mark.column + 1)

    visits = count()

    def convert(node: yaml.Node, depth: int, key_place: Place | None = None) -> Node:
        here = place(node.start_mark)
        if depth > MOST_DEPTH or next(visits) > MOST_NODES:
            raise RecipeError("the recipe is too large or nested too deeply", here)
        if node.tag not in _TAGS:
            raise RecipeError(f"a recipe takes no YAML tags, such as {node.tag}", here)
        if isinstance(node, yaml.ScalarNode):
            if not node.style and _NO_BREAK_SPACE in node.value:
                hint = "retype it as a space, or quote the text"
                raise RecipeError("a no-break space (U+00A0) is no space to YAML", here, hint)
            return Node(node.value if node.style else Plain(node.value) or None, here, key_place)
        if isinstance(node, yaml.SequenceNode):
            return Node([convert(item, depth + 1) for item in node.value], here, key_place)
        entries: dict[str, Node] = {}
        for key_node, value_node in node.value:
            key = convert(key_node, depth + 1)
            name = Plain(key.text("a name before the colon"))
            if name in entries:
                first = entries[name].key_place or here
                raise key.error(f"duplicate key '{name}'", f"it is also on line {first.line}")
            entries[name] = convert(value_node, depth + 1, key.place)
        return Node(entries, here, key_place)

    try:
        root = yaml.compose(text, yaml.BaseLoader)
    except yaml.MarkedYAMLError as error:
        cause = ", ".join(filter(None, [error.context, error.problem]))
        where = place(error.problem_mark or error.context_mark)
        lines = text.split("\n")[: where.line]
        raise RecipeError(f"not valid YAML: {cause}", where, _syntax_hint(cause, lines)) from None
    except yaml.reader.ReaderError as error:
        before = text[: error.position]
        where = Place(file, before.count("\n") + 1, len(before) - before.rfind("\n"))
        cause = f"not valid YAML: the character U+{error.character:04X} is not allowed"
        raise RecipeError(cause, where, "save the recipe as plain UTF-8 text") from None
    except RecursionError:
        raise RecipeError("the recipe is nested too deeply", Place(file)) from None
    return Node(None, Place(file, 1, 1)) if root is None else convert(root, 0)


def _syntax_hint(cause: str, lines: list[str]) -> str:
    """`lines` end with the one where the parser gave up."""
    if lines[-1].startswith("```"):
        return "remove the Markdown fence round the recipe"
    if any(_NO_BREAK_SPACE in line for line in lines[-2:]):
        return "there is a no-break space (U+00A0) here or on the line before; retype it"
    if "{stem}" in lines[-1] or "{folder}" in lines[-1]:
        return 'quote a path with braces, as in "out/{stem}.pdf"'
    if "escape" in cause:
        return "in double quotes a backslash starts an escape; write paths with / instead"
    if r"'\t'" in cause:
        return "use spaces, not tabs"
    if "alias" in cause:
        return 'quote a value that starts with *, as in "*.graphml"'
    if "single document" in cause:
        return "a file holds one recipe; remove the `---`"
    return "check the indentation, the brackets and the quotes here and just before"
