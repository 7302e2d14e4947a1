"""How often the embeddings can be gone through, and how fast drawings and graphs are judged."""

from collections.abc import Callable
from random import Random
from time import process_time

import fewslopes
import networkx as nx
from fewslopes.pipeline.checks.verification import violations
from fewslopes.stages._generate.families import generate
from fewslopes.stages.aim import aim
from fewslopes.stages.choose_embedding import choose_embedding
from fewslopes.stages.embed import embed
from fewslopes.stages.lower_bound import lower_bound
from fewslopes.stages.parse import parse
from processes import heading, row

FAMILIES = ("partial-2-tree", "cycle-tree", "nested-pseudotree")
SEEDS = range(8)


def seconds(work: Callable[..., object], *arguments: object) -> float:
    start = process_time()
    work(*arguments)
    return process_time() - start


def settled(family: str, size: int, seed: int) -> bool:
    plane = embed(generate(family, size, max_degree=5, seed=seed), source="free")
    (part,) = lower_bound(choose_embedding(aim(plane))).parts
    return part.lower_bound == part.drafts[0].lower_bound


def grid(side: int, crossed: bool) -> fewslopes.Drawing:
    """A shaken grid with one diagonal in each cell, or with both."""
    graph, random = nx.grid_2d_graph(side, side), Random(0)
    for x, y in nx.grid_2d_graph(side - 1, side - 1):
        graph.add_edges_from([((x, y), (x + 1, y + 1)), ((x + 1, y), (x, y + 1))][: 1 + crossed])
    places = {v: [100 * c + random.randrange(20) for c in v] for v in graph}
    return fewslopes.Drawing(parse(fewslopes.Source.of(graph)), places)


def judge(drawing: fewslopes.Drawing) -> None:
    claiming = drawing.with_its_crossings()
    assert not violations(claiming) and claiming.clearance > 0


def refuse(graph: nx.Graph) -> None:
    try:
        fewslopes.draw(graph)
    except fewslopes.NotPlanarError:
        return
    raise AssertionError("a Möbius ladder was drawn")


if __name__ == "__main__":
    sizes = (15, 30, 60, 100, 200)
    heading("Bound proven for all embeddings", *(f"n = {n}" for n in sizes))
    for family in FAMILIES:
        counts = (sum(settled(family, n, seed) for seed in SEEDS) for n in sizes)
        row(family, *(f"{count} of {len(SEEDS)}" for count in counts))

    heading("Verifying and measuring a grid", "Crossings", "Seconds", "Without them")
    for side in (32, 100):
        with_, without = (seconds(judge, grid(side, crossed)) for crossed in (True, False))
        row(f"{side**2:,} vertices", f"{(side - 1) ** 2:,}", f"{with_:.2f}", f"{without:.2f}")

    heading("Refusing a Möbius ladder, with a K3,3", "Seconds", "networkx")
    refuse(nx.complete_graph(5))  # Loads the stages.
    for size in (100, 200):
        ladder = nx.circulant_graph(size, [1, size // 2])
        ours, theirs = seconds(refuse, ladder), seconds(nx.check_planarity, ladder, True)
        row(f"{size:,} vertices", f"{ours:.2f}", f"{theirs:.1f}")
