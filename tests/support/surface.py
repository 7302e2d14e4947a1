"""The public surface, as data. Run it to print the record of a new release."""

import dataclasses
import inspect
import json
from argparse import ArgumentParser
from contextlib import redirect_stdout
from importlib import import_module
from io import StringIO
from pathlib import Path
from typing import get_args

import fewslopes
from fewslopes.frontends.cli import main

ROOT = Path(fewslopes.__file__).parent
HELD = {"Drawing": "style", "Plan": "aims", "PlaneGraph": "components"}
"""Fields whose types are not exported, though plug-ins read and make them."""


def parameters(function):
    """In order. `*` marks those that are keyword-only, and `=` those with a default."""
    return [
        "*" * (p.kind is p.KEYWORD_ONLY) + p.name + "=" * (p.default is not p.empty)
        for p in inspect.signature(function).parameters.values()
    ]


def names_in(folder, suffix):
    return sorted(p.stem for p in (ROOT / folder).glob(f"[a-z]*{suffix}"))


def public_objects():
    objects = {name: getattr(fewslopes, name) for name in fewslopes.__all__}
    for owner, field in HELD.items():
        home = vars(inspect.getmodule(objects[owner]))
        kind = eval(objects[owner].__annotations__[field], home)
        objects[f"{owner}.{field}"] = (get_args(kind) or [kind])[0]
    return objects


def surface():
    """Signatures, whose order matters, and sets of names."""
    signatures, names = {}, {"fewslopes": list(fewslopes.__all__)}
    for name, thing in public_objects().items():
        if not inspect.isclass(thing) or dataclasses.is_dataclass(thing) or tuple in thing.__mro__:
            signatures[name] = parameters(thing)
        if inspect.isclass(thing):
            inherited = dir(Exception if issubclass(thing, Exception) else tuple)
            names[name] = [n for n in dir(thing) if n[0] != "_" and n not in inherited]
            for member in names[name]:
                method = getattr(thing, member)
                if inspect.isfunction(method) or inspect.ismethod(method):
                    signatures[f"{name}.{member}"] = parameters(method)
    for stage in names_in("stages", ".py"):
        function = getattr(import_module(f"fewslopes.stages.{stage}"), stage)
        signatures[f"stage {stage}"] = parameters(function)
    for command in names_in("frontends/cli", ".py"):
        with redirect_stdout(StringIO()) as text:
            main([command, "--help"])
        usage = text.getvalue().partition("\n\n")[0].replace("[", " ").replace("]", " ").split()
        import_module(f"fewslopes.frontends.cli.{command}").add_arguments(own := ArgumentParser())
        flags = {word for word in usage if word[0] == "-"} | set(own._option_string_actions)
        names[f"command {command}"] = sorted(flags)
    names |= {"recipes": names_in("recipes", ".yaml"), "formats": names_in("formats", ".py")}
    return {"signatures": signatures, "names": names}


if __name__ == "__main__":
    groups = (
        f'"{group}": {{\n' + ",\n".join(f' "{k}": {json.dumps(v)}' for k, v in rows.items()) + "}"
        for group, rows in surface().items()
    )
    print("{" + ",\n".join(groups) + "}")
