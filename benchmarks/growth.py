"""How the slopes and the numbers of the certified construction grow with the graph."""

import fewslopes
from fewslopes.stages._generate.families import generate
from processes import heading, row

SIZES = (100, 1_000, 10_000)


def drawings(family: str, size: int, **how: object) -> list[fewslopes.Drawing]:
    return [
        fewslopes.draw(generate(family, size, seed=seed, **how), "certified") for seed in range(5)
    ]


def span(values: list[int]) -> str:
    return f"{min(values):,}" + (f"–{max(values):,}" if max(values) > min(values) else "")


def bits(drawing: fewslopes.Drawing) -> int:
    parts = (part for point in drawing.points for x in point for part in x.as_integer_ratio())
    return max(part.bit_length() for part in parts)


if __name__ == "__main__":
    heading("Slopes", "Δ", *(f"n = {n:,}" for n in SIZES), "Bound")
    for family, flags in (("cycle-tree", 0), ("nested-pseudotree", 0.5)):
        for degree in (3, 5, 10):
            found = [drawings(family, n, max_degree=degree, flags=flags) for n in SIZES]
            name = family if flags else f"3-connected {family}"
            counts = (span([drawing.slopes for drawing in some]) for some in found)
            row(name, degree, *counts, f"{max(d.bound for d in found[-1]):,}")
    heading("Bits, Δ = 5", "Shape", *(f"n = {n:,}" for n in SIZES))
    for family in ("tree", "halin", "nested-pseudotree"):
        for shape in ("bushy", "deep"):
            lengths = ([bits(d) for d in drawings(family, n, shape=shape)] for n in SIZES)
            row(family, shape, *map(span, lengths))
