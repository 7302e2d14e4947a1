"""Text that bears no mark of its notation. All try it, and one reading has to remain."""

from __future__ import annotations

from collections.abc import Iterator
from importlib import import_module

from ..pipeline.io.format import Format, extension_of, format_of_extension, unknown_content
from ..pipeline.io.source import Source
from ..pipeline.ir.graph import Graph
from ._text import table
from ._text.choice import Candidate, NoNotationError, chosen_reading
from ._text.lines import first_lines
from ._text.separated import separator_of
from ._text.spaced import looks_spaced
from ._text.text import Text

_UNMARKED = "literal matrix writegraph metis adjlist tgf lgl sif arrows pairs"
"""Of several errors the first is shown, so the more telling notations stand first."""


def _candidates() -> list[Candidate]:
    modules = {name: import_module(f"{__package__}.notations.{name}") for name in _UNMARKED.split()}
    others = [Candidate(name, each.TITLE, each.grammar) for name, each in modules.items()]
    return [*others, Candidate("edgelist", table.TITLE, table.grammar)]


def _read(source: Source) -> Iterator[Graph]:
    text, options, extension = Text(source), source.options, extension_of(source.name)
    named = format_of_extension(extension)
    # An option for the header says that this is a table; so does an extension such as .edges.
    favourite = "edgelist" if options.header is not None else named.name if named else None
    told = options.source_ is not None or options.target is not None
    try:
        yield from chosen_reading(text, _candidates()[-1:] if told else _candidates(), favourite)
    except NoNotationError:
        if named or told or source.format or _looks_like_a_table(text.sample):
            raise
        raise unknown_content(source.name) from None


def _looks_like_a_table(lines: list[str]) -> bool:
    return bool(separator_of(lines)) or looks_spaced(lines)


FORMAT = Format(
    description="any notation in lines of text, told by its content",
    extensions=(".txt",),
    read=_read,
    recognise=lambda head: _looks_like_a_table(first_lines(head.decode(errors="replace"))),
    lax=True,
)
