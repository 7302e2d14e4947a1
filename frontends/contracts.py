"""The checks that every stage must pass, ours and a plug-in's alike."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from ..pipeline.engine.runner import run_calls
from ..pipeline.engine.trace import plain_data
from ..pipeline.io.source import Source
from ..pipeline.ir.graph import Edge, Graph, Vertex
from ..pipeline.recipe.checking import Call, check_recipe
from ..pipeline.recipe.loading import RecipeLike, load_recipe
from ..pipeline.report.errors import FewslopesError, RefusalError, VerificationError
from ..pipeline.report.messages import collected
from ..stages._generate.families import SMALLEST, generate

_AWKWARD = {
    "the empty graph": "",
    "one vertex": "a",
    "one edge": "ab",
    "a path": "ab bc cd",
    "a star": "ab ac ad ae af",
    "a triangle": "ab bc ca",
    "K4": "ab ac ad bc bd cd",
    "a wheel": "ab bc cd de ea ha hb hc hd he",
    "the octahedron": "ab ac ad ae bc cd de eb fb fc fd fe",
    "K5": "ab ac ad ae bc bd be cd ce de",
    "K3,3 with a tail, beside a triangle": "ax ay az bx by bz cx cy cz at de ef fd",
    "a disconnected graph": "ab ac ad bc bd cd ef fg ge hi j",
}


def check_contracts(
    recipe: RecipeLike,
    *,
    options: Mapping[str, Any] | None = None,
    graphs: Iterable[Any] | None = None,
) -> None:
    """Run a recipe on awkward graphs and on members of every family, and check each stage.

    A stage must give the type that it promises, leave its input as it was, give the same result
    twice, and lead to a sound drawing. It may turn a graph down by raising RefusalError, but not
    every graph. `graphs` replaces the built-in samples; the arguments are otherwise those of
    `draw`. Raises AssertionError with a line for each fault.
    """
    calls = check_recipe(load_recipe(recipe, options=options))
    samples = _samples() if graphs is None else {f"graphs[{i}]": g for i, g in enumerate(graphs)}
    faults: list[str] = []
    refused = 0
    for name, graph in samples.items():
        try:
            with collected():
                faults += (f"{name}: {fault}" for fault in _faults(calls, Source.of(graph)))
        except FewslopesError as error:
            if isinstance(error, RefusalError) and not isinstance(error, VerificationError):
                refused += 1
            else:
                faults.append(f"{name}: {error.cause}")
    if refused == len(samples):
        faults.append("no graph was drawn, so nothing was checked; pass some that fit as `graphs`")
    if faults:
        raise AssertionError("\n  ".join(["the recipe's stages break their contracts:", *faults]))


def _faults(calls: Sequence[Call], source: Source) -> Iterator[str]:
    runs: list[list[Any]] = []
    for _ in range(2):
        watcher = _Watcher()
        run_calls(calls, source, watcher)
        if watcher.meddler:
            yield f"stage '{watcher.meddler}' changed a value that it was given"
            return
        runs.append(watcher.snapshots)
    for call, first, second in zip(calls, *runs, strict=True):
        if first != second:
            yield f"stage '{call.step.name}' gave another result on a second run"
            return


class _Watcher:
    """Records each result, and notices when the one before it no longer looks as it did."""

    def __init__(self) -> None:
        self.snapshots: list[Any] = []
        self.meddler: str | None = None
        self._last: object = None

    def __call__(self, call: Call, value: object, seconds: float) -> None:
        if self.snapshots and plain_data(self._last, {}) != self.snapshots[-1]:
            self.meddler = self.meddler or call.step.name
        self._last = value
        self.snapshots.append(plain_data(value, {}))


def _samples() -> dict[str, Graph]:
    samples = {}
    for name, words in _AWKWARD.items():
        ids = sorted(set(words) - {" "})
        pairs = (word for word in words.split() if len(word) == 2)
        edges = tuple(Edge(ids.index(pair[0]), ids.index(pair[1])) for pair in pairs)
        samples[name] = Graph(tuple(map(Vertex, ids)), edges)
    for family in SMALLEST:
        for vertices, degree in ((12, 4), (24, 6)):
            command = f"fewslopes generate {family} {vertices} --max-degree {degree}"
            samples[f"`{command}`"] = generate(family, vertices, max_degree=degree)
    return samples
