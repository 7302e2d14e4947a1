"""Saves what every stage gave: as JSON, and as a picture where there are positions."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Mapping, Set
from dataclasses import fields, is_dataclass, replace
from pathlib import Path
from typing import Any

from ..io.atomic import replace_files
from ..io.files import render
from ..ir.drawing import Drawing
from ..ir.frames import FrameLayout, OpenDrawing
from ..ir.graph import Graph
from ..ir.sketch import Pieces, Sketch
from ..ir.snapshots import draft_drawing, frame_drawing, open_drawing
from ..plugins.registry import short_name
from ..recipe.checking import Call
from ..report.errors import FewslopesError
from ..report.messages import collected

MOST_PAINTED = 10_000
"""Vertices; a larger picture takes long and shows nothing."""


class Trace:
    """An observer for the runner. It writes as it goes, so a failed run leaves what led there."""

    def __init__(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self._folder = folder
        self._index: list[dict[str, Any]] = []
        self._saved: list[tuple[object, str]] = []

    def __call__(self, call: Call, value: object, seconds: float) -> None:
        name = re.sub(r"[^\w-]+", "-", short_name(call.step.name))
        stem = f"{len(self._index) + 1:02}-{name}"
        head = {"stage": call.step.name, "seconds": round(seconds, 6), "type": type(value).__name__}
        data = plain_data(value, {id(earlier): file for earlier, file in reversed(self._saved)})
        files = {f"{stem}.json": json.dumps({**head, "value": data}).encode() + b"\n"}
        if picture := _picture(value):
            files[f"{stem}.svg"] = picture
        self._saved.append((value, f"{stem}.json"))
        self._index.append({**head, "files": list(files)})
        files["index.json"] = json.dumps(self._index, indent=1).encode() + b"\n"
        replace_files({str(self._folder / file): content for file, content in files.items()})


def plain_data(value: Any, saved: Mapping[int, str]) -> Any:
    """Any IR value as JSON data. A part whose `id` is in `saved` is only a pointer to that file."""

    def plain(item: Any, ancestors: tuple[int, ...]) -> Any:
        if item is None or isinstance(item, str | int):
            return item
        if isinstance(item, float):
            return item if math.isfinite(item) else str(item)
        if ancestors and id(item) in saved:
            return {"see": saved[id(item)]}
        if id(item) in ancestors:
            return "..."
        inside = (*ancestors, id(item))
        if is_dataclass(item) or hasattr(item, "_fields"):
            names = [f.name for f in fields(item)] if is_dataclass(item) else item._fields
            if isinstance(item, tuple):  # Drafts and parts have attributes beside their items.
                names = [*names, *getattr(item, "__dict__", ())]
            return {name: plain(getattr(item, name), inside) for name in names}
        if isinstance(item, Mapping):
            if all(isinstance(key, str) for key in item):
                return {key: plain(part, inside) for key, part in item.items()}
            return [plain(pair, inside) for pair in item.items()]
        if isinstance(item, Set):
            return sorted((plain(part, inside) for part in item), key=repr)
        if isinstance(item, tuple | list):
            return [plain(part, inside) for part in item]
        # Exact numbers become text such as "3/2".
        return plain(item.tolist(), inside) if hasattr(item, "tolist") else str(item)

    return plain(value, ())


def _picture(value: object) -> bytes | None:
    try:
        item = _positioned(value)
        if item and len((item if isinstance(item, Graph) else item.graph).vertices) <= MOST_PAINTED:
            # The writer warns once for each drawing, and that is for the real outputs.
            with collected():
                return render(replace(item), "svg")
    except FewslopesError:
        pass  # What cannot be painted is still in the JSON, and must not end the run.
    return None


def _positioned(value: object) -> Graph | Drawing | None:
    """Components overlap until the last stage, so before it the largest one stands for all."""
    if isinstance(value, Drawing) or (isinstance(value, Graph) and value.points):
        return value
    if isinstance(value, FrameLayout):
        placed = [(frame, placement) for frame, placement in value.with_placements() if placement]
        if placed:
            largest = max(placed, key=lambda pair: len(pair[0].rotation))
            return frame_drawing(value.contraction.plane.graph, *largest)
    if isinstance(value, OpenDrawing) and value.components:
        sizes = [len(component.points) for component in value.components]
        return open_drawing(value, sizes.index(max(sizes)))
    if isinstance(value, Sketch | Pieces):
        sketch = value.sketch if isinstance(value, Pieces) else value
        drafts = (part.drafts[0].points if part.drafts else None for part in sketch.parts)
        points = value.points if isinstance(value, Pieces) else drafts
        if drawn := [(part, p) for part, p in zip(sketch.parts, points, strict=False) if p]:
            return draft_drawing(sketch.plane.graph, *max(drawn, key=lambda pair: len(pair[1])))
    return None
