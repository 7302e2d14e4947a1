"""Optional content: the layers of a PDF, and whether what belongs to one is shown."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ...pipeline.io.source import Source
from .._figure.layers import chosen_layers
from .fonts import entry

_POLICIES: dict[str, Callable[[list[bool]], bool]] = {
    "/AnyOn": any,
    "/AllOn": all,
    "/AnyOff": lambda states: not all(states),
    "/AllOff": lambda states: not any(states),
}


class Layers:
    def __init__(self, catalogue: Any, source: Source) -> None:
        properties = entry(catalogue, "/OCProperties", {})
        groups, default = _objects(entry(properties, "/OCGs", [])), entry(properties, "/D", {})
        chosen = chosen_layers(source, dict.fromkeys(map(_name, groups)))
        if chosen is not None:
            hidden = [group for group in groups if _name(group) not in chosen]
        elif entry(default, "/BaseState", "/ON") == "/OFF":
            shown = set(map(id, _objects(entry(default, "/ON", []))))
            hidden = [group for group in groups if id(group) not in shown]
        else:
            hidden = _objects(entry(default, "/OFF", []))
        self._hidden = {id(group): group for group in hidden}

    def hiding(self, condition: Any) -> list[str]:
        """The layers that keep content under this group or membership from view, if any do."""
        if entry(condition, "/Type", None) != "/OCMD":
            return [_name(condition)] if id(condition) in self._hidden else []
        groups = _objects(entry(condition, "/OCGs", []))
        if "/VE" in condition:
            shown = self._holds(condition["/VE"])
        else:
            policy = _POLICIES[entry(condition, "/P", "/AnyOn")]
            shown = not groups or policy([id(group) not in self._hidden for group in groups])
        return [] if shown else [_name(group) for group in groups] or ["unnamed"]

    def _holds(self, expression: Any) -> bool:
        if not isinstance(expression, list):
            return id(expression) not in self._hidden
        operator, *operands = _objects(expression)
        values = map(self._holds, operands)
        return all(values) if operator == "/And" else any(values) == (operator == "/Or")


def _objects(value: Any) -> list[Any]:
    return [item.get_object() for item in value] if isinstance(value, list) else [value]


def _name(group: Any) -> str:
    return str(entry(group, "/Name", "unnamed"))
