"""Drawing through the cache, for `--cache`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

from ...pipeline.engine.runner import Observer
from ...pipeline.io.files import write_rendered
from ...pipeline.io.source import Source
from ...pipeline.recipe.model import Recipe
from ..cache.inputs import data_files
from ..cache.request import Request
from ..cache.store import pictures


def write_cached(
    recipe: Recipe,
    source: Source,
    outputs: Mapping[str, str],
    folder: Path,
    observer: Observer | None,
    *,
    parents: bool = False,
    series: Sequence[Request] = (),
) -> str:
    """Write `outputs`, given as the format's name by path, and return the summary.

    With `parents`, their folders are made.
    """
    request = Request(recipe, source, sorted(set(outputs.values())), series=series)
    found = pictures(request, folder, observer)
    for path in outputs if parents else ():
        Path(path).parent.mkdir(parents=True, exist_ok=True)
    write_rendered(
        {path: found[name].data for path, name in outputs.items()},
        source.name,
        *map(str, data_files(recipe)),
    )
    return next(iter(found.values())).summary
