"""Lets every notation try a text that names none, and takes a reading only if it is the one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...pipeline.io.format import extension_of, format_of_extension
from ...pipeline.ir.graph import Graph
from ...pipeline.report.errors import InputError, Place
from ...pipeline.report.messages import Message, collected, emit, note
from ...pipeline.report.phrases import amount, series
from .reading import Grammar, Reading
from .text import Text


class Candidate(NamedTuple):
    format: str
    title: str
    grammar: Grammar


class _Outcome(NamedTuple):
    candidate: Candidate
    confirmed: bool
    graphs: list[tuple[Graph, list[Message]]]
    error: InputError | None


class NoNotationError(InputError):
    """Not even the plain notation fits, and no other came near. It has the plain one's words."""


def chosen_reading(
    text: Text, candidates: Sequence[Candidate], favourite: str | None = None
) -> Iterator[Graph]:
    """The graphs of the text. The last candidate is the plain one; `favourite` settles a tie."""
    outcomes: list[_Outcome] = []
    for candidate in candidates:
        rivalled = any(outcome.confirmed and not outcome.error for outcome in outcomes)
        outcome = _attempt(candidate, Reading(text, rivalled=rivalled))
        if outcome.graphs or outcome.error:
            outcomes.append(outcome)
    best = [outcome for outcome in outcomes if outcome.confirmed] or outcomes
    fitting = [outcome for outcome in best if not outcome.error]
    if not fitting:
        raise _failure(best, text)
    fitting = [each for each in fitting if each.candidate.format == favourite] or fitting
    taken = fitting[-1] if fitting[-1].candidate is candidates[-1] else fitting[0]
    if any(_essence(other) != _essence(taken) for other in fitting if other is not taken):
        raise _ambiguity(fitting, text)
    name = text.source.name
    if taken.candidate is not candidates[-1]:
        note(f"{name}: it is read as {taken.candidate.title}")
    elif extension_of(name) and not format_of_extension(extension_of(name)):
        note(f"{name}: its extension is unknown, and it is read as {taken.candidate.title}")
    for graph, messages in taken.graphs:
        for message in messages:
            emit(message)
        yield graph


def _attempt(candidate: Candidate, reading: Reading) -> _Outcome:
    graphs = []
    try:
        with collected() as messages:
            for graph in candidate.grammar(reading):
                graphs.append((graph, messages.copy()))
                messages.clear()
    except InputError as error:
        return _Outcome(candidate, reading.confirmed, [], error)
    return _Outcome(candidate, reading.confirmed, graphs, None)


def _essence(outcome: _Outcome) -> list[tuple[set[str], set[frozenset[str]]]]:
    """What two readings must share to be the same: the vertices, and which are joined."""
    return [
        (
            set(map(graph.name, range(len(graph.vertices)))),
            {frozenset(map(graph.name, edge[:2])) for edge in graph.edges},
        )
        for graph, _ in outcome.graphs
    ]


def _failure(outcomes: list[_Outcome], text: Text) -> InputError:
    """The error of the notation that the text is most like."""
    if not outcomes:
        return NoNotationError("it holds no graph", Place(text.source.name))
    confirmed = outcomes[0].confirmed
    error = outcomes[0 if confirmed else -1].error
    assert error
    return error if confirmed else NoNotationError(error.cause, error.place, error.hint)


def _ambiguity(outcomes: list[_Outcome], text: Text) -> InputError:
    ways = []
    for outcome in outcomes:
        graph = outcome.graphs[0][0]
        vertices = amount(len(graph.vertices), "vertex", "vertices")
        ways.append(
            f"as {outcome.candidate.title} ({vertices}, {amount(len(graph.edges), 'edge')})"
        )
    names = [outcome.candidate.format for outcome in outcomes]
    flags = series((f"--from {name}" for name in names), "or")
    hint = f"pick one with {flags}; in a recipe or a document, the option is parse.format"
    cause = f"it can be read {series(ways, 'or')}, and these differ"
    return InputError(cause, Place(text.source.name), hint)
