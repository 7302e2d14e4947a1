"""How options and their values are written. Light enough for reading a recipe."""

from typing import Any

from ..report.errors import Place

TRUTH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


class Entries(dict[str, Any]):
    """A mapping from a recipe that remembers where it and each of its values stand."""

    place: Place
    places: dict[str, Place]


class Plain(str):
    """An unquoted scalar, whose type is left to the option that it is given to."""

    __slots__ = ()


def option_name(text: str) -> str:
    """Options are spelt with hyphens, like stages; underscores mean the same."""
    return text.replace("_", "-")
