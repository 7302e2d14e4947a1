"""Whatever a released program may call is still there, and is called as before."""

import json
from pathlib import Path

import pytest
from support.surface import surface

RELEASED = json.loads(Path(__file__).with_name("released_surface.json").read_text())


def breaks(released, now):
    for owner, names in released["names"].items():
        yield from (f"{owner} lost {n}" for n in names if n not in now["names"].get(owner, ()))
    for owner, old in released["signatures"].items():
        new = now["signatures"].get(owner, [])
        kept = {*new, *(parameter.removesuffix("=") for parameter in new)}
        yield from (f"{owner} lost {p}" for p in old if p not in kept)
        yield from (f"{owner} now needs {p}" for p in new if p not in old and p[-1] != "=")
        before, after = ([p.rstrip("=") for p in each if p[0] != "*"] for each in (old, new))
        if after[: len(before)] != before:
            yield f"{owner} has another order"


def test_the_released_surface_is_whole():
    assert list(breaks(RELEASED, surface())) == []


@pytest.mark.parametrize(
    ("now", "found"),
    [
        (["a", "b=", "new=", "*c="], []),
        (["a", "new=", "b=", "*c="], ["f has another order"]),
        (["a", "b=", "*c=", "*new"], ["f now needs *new"]),
        (["a", "b="], ["f lost *c="]),
    ],
)
def test_only_additions_at_the_end_with_defaults_pass(now, found):
    old, new = ({"names": {}, "signatures": {"f": p}} for p in (["a", "b=", "*c="], now))

    assert list(breaks(old, new)) == found
