"""What a file format is, and how one is found: by name, by extension or by content."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache
from importlib import import_module
from pathlib import PurePath
from typing import Any, BinaryIO

from ..checks.well_formed import graph_fault
from ..ir.drawing import Drawing
from ..ir.graph import Graph
from ..plugins.registry import ROOT, installed, is_code, load_plug_in, public_modules
from ..report.errors import FewslopesError, InputError, Place, RecipeError
from ..report.messages import debug, note
from ..report.phrases import exception_text, suggestion
from .source import Source
from .unsupported import refuse_unsupported


@dataclass(frozen=True, kw_only=True)
class Format:
    """A file format. It has `read`, `write` or both."""

    description: str
    extensions: tuple[str, ...] = ()
    """In lower case, with the dot."""
    read: Callable[[Source], Iterable[Graph | Drawing]] | None = None
    """Gives the graphs of a source in order."""
    write: Callable[[Any], bytes] | None = None
    """Takes a `Graph` or a `Drawing`; for a picture, always a `Drawing`."""
    recognise: Callable[[bytes], bool] | None = None
    """Whether a file that starts so is in this format. It sees the bytes unpacked, without a
    byte-order mark, and UTF-16 or UTF-32 as UTF-8."""
    split: Callable[[BinaryIO], Iterable[bytes]] | None = None
    """Cuts a stream of many graphs into records that `read` takes one by one. In a text
    format each line is a record, and one without a graph is empty."""
    picture: bool = False
    """Whether writing needs positions."""
    lax: bool = False
    """Whether much that is no graph passes `recognise`, so that other formats go first."""
    name: str = ""
    """Set by the registry."""


_RESERVED = (
    *("csv", "dot", "edgelist", "gml", "graph6", "graphml", "json", "planar_code", "sparse6"),
    *("ipe", "pdf", "png", "svg", "tex", "tikz"),
)
"""No plug-in displaces these. Our other formats give way to one, which may be older than they."""
_LOOSE_EXTENSIONS = (".col", ".dl", ".gr", ".graph", ".net")
"""Each belongs to a format, but people give them to any file with a graph."""


@cache
def _modules() -> dict[str, str]:
    """Where each of our formats is defined, by its name."""
    return {
        name: ".".join((*folder, name))
        for folder in (("formats",), ("formats", "notations"))
        for name in (spelt.replace("-", "_") for spelt in public_modules(ROOT.joinpath(*folder)))
    }


def built_in_formats() -> tuple[str, ...]:
    return tuple(name for name in sorted(_modules()) if _is_built_in(name))


def _is_built_in(name: str) -> bool:
    return name in _RESERVED or (name in _modules() and name not in installed_formats())


@cache
def installed_formats() -> tuple[str, ...]:
    return tuple(installed("format", _RESERVED))


def format_names() -> list[str]:
    return [*built_in_formats(), *installed_formats()]


def find_format(name: str) -> Format:
    """The format with this name or extension, or at `package.module:name` or `./file.py:name`."""
    plain = name.lower().replace("-", "_")
    if plain not in _RESERVED and (is_code(name) or name in installed_formats()):
        return _plug_in(name)
    if plain in _modules():
        return _built_in(plain)
    if found := format_of_extension("." + plain.lstrip(".")):
        return found
    hint = suggestion(name, format_names(), "the formats are")
    raise InputError(f"there is no format '{name}'", hint=hint)


def extension_of(name: str) -> str:
    return PurePath(name.lower().removesuffix(".gz")).suffix


def format_of_extension(extension: str) -> Format | None:
    if not extension:
        return None
    # Most formats are called after their extension, which saves importing the others.
    if extension[1:] in _RESERVED:
        return _built_in(extension[1:])
    if extension == ".txt":
        return _built_in("text")
    for found in _working_formats():
        if extension in found.extensions:
            return found
    return find_format(extension[1:]) if extension[1:] in installed_formats() else None


def format_of_content(head: bytes, name: str) -> Format:
    """The format of a file that starts with `head`. Its name only settles what that leaves open."""
    extension = extension_of(name)
    named = format_of_extension(extension)
    if named and named.read and not named.lax and named.recognise and named.recognise(head):
        return named
    if named and _is_built_in(named.name) and extension in _LOOSE_EXTENSIONS:
        named = None
    if named and named.read and not (named.lax or named.recognise or _is_built_in(named.name)):
        return named
    lax = []
    for found in _working_formats():
        if found.read and found.recognise and found.recognise(head):
            if not found.lax:
                return found
            lax.append(found)
    if all(found.name in _modules() for found in (named, *lax) if found):
        refuse_unsupported(head, name)
    text = _built_in("text")
    if named and named.read:
        # Its reader will say best what is wrong. A table's extension is no proof of a table.
        return text if named.lax and named.name in _RESERVED else named
    if named:
        raise InputError(f"{named.name} can be written but not read", Place(name))
    if text in lax or not lax:
        if b"\0" in head or head.lstrip().startswith(b"<?xml"):
            raise unknown_content(name)
        return text
    if extension:
        note(f"{name}: its extension is unknown, and it is read as {lax[0].name}")
    return lax[0]


def unknown_content(name: str) -> InputError:
    hint = "name the format with --from; `fewslopes formats` lists them"
    return InputError("this is not a graph in any format that fewslopes knows", Place(name), hint)


@cache
def _built_in(name: str) -> Format:
    found: Format = import_module(f"...{_modules()[name]}", __package__).FORMAT
    return replace(found, name=name)


def _working_formats() -> Iterator[Format]:
    yield from map(_built_in, _RESERVED)
    for name in installed_formats():
        try:
            yield _plug_in(name)
        except RecipeError:
            continue  # A broken plug-in fails only those who ask for it.
    yield from (_built_in(name) for name in built_in_formats() if name not in _RESERVED)


def _plug_in(name: str) -> Format:
    found = load_plug_in("format", name)
    if not isinstance(found, Format):
        raise RecipeError(f"plug-in format '{name}' is not a fewslopes.Format")
    return _guarded(found, name)


def _guarded(plug_in: Format, name: str) -> Format:
    """The same format, but whatever goes wrong in it is an error that names it."""

    def giving(function: Callable[[Any], Iterable[Any]], *kinds: type) -> Any:
        def guarded(argument: Any) -> Iterator[Any]:
            with _blaming(name, "failed to read"):
                for item in function(argument):
                    yield _checked(item, kinds)

        return guarded

    def write(item: Graph | Drawing) -> bytes:
        assert plug_in.write
        with _blaming(name, "failed to write"):
            return bytes(_checked(plug_in.write(item), (bytes,)))

    def recognise(head: bytes) -> bool:
        try:
            return bool(plug_in.recognise and plug_in.recognise(head))
        except Exception as error:  # It is asked about everybody's files, so it may stop no run.
            _say_once(f"plug-in format '{name}' failed to recognise: {exception_text(error)}")
            return False

    return replace(
        plug_in,
        name=name,
        read=plug_in.read and giving(plug_in.read, Graph, Drawing),
        split=plug_in.split and giving(plug_in.split, bytes),
        write=plug_in.write and write,
        recognise=plug_in.recognise and recognise,
    )


_say_once = cache(debug)


def _checked(value: Any, kinds: tuple[type, ...]) -> Any:
    if not isinstance(value, kinds):
        due = " or ".join(kind.__name__ for kind in kinds)
        raise TypeError(f"it gave {type(value).__name__}, not {due}")
    if isinstance(value, Graph) and (fault := graph_fault(value)):
        raise ValueError(fault)
    return value


@contextmanager
def _blaming(name: str, fault: str) -> Iterator[None]:
    try:
        yield
    except FewslopesError:
        raise
    except (Exception, SystemExit) as error:
        raise RecipeError(f"plug-in format '{name}' {fault}: {exception_text(error)}") from error
