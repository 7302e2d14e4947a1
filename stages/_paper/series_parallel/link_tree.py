"""The link tree of a two-terminal graph: where the paths from root to apex part."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..._plane.faces import Adjacency, ring_from
from .decomposition import EDGE, Chain, Link, Parts, take_end


class RisingError(Exception):
    """A bundle comes before the edge to the apex, so the embedding is not one-sided."""


class Bundle(NamedTuple):
    """Consecutive edges at a node. A live one leads on to the apex; a pendant one has no gate."""

    edges: Sequence[int]
    gate: Node | None = None
    chain: Chain | None = None
    """What lies between the node and the gate."""
    at_gate: Sequence[int] = ()
    is_straight: bool = False
    """Whether the chain is a plain path."""


class Node:
    """A vertex of the link tree. Its bundles are listed from the inside out."""

    __slots__ = ("falling", "first", "last", "lift", "ray", "rising", "vertex")

    ray: int
    """Where the apex sees it, in half slots."""
    lift: int
    """How many times that is doubled, for a node between the slots of a one-sided drawing."""
    first: int
    """The least slot in its subtree, as `last` is the greatest."""
    last: int
    rising: list[Bundle]
    falling: list[Bundle]

    def __init__(self, vertex: int) -> None:
        self.vertex = vertex


def link_tree(
    parts: Parts,
    rotation: Adjacency,
    apex: int,
    slots: Mapping[int, int],
    root: int,
    at_root: Sequence[int],
    chain: Chain,
    sense: int,
    one_sided: bool,
) -> Node:
    """Cut up the graph `chain`. Lists run counter-clockwise if `sense` is 1, else clockwise."""
    top = Node(root)
    work = [(top, at_root, _chains(parts, chain[0][1]) if len(chain) == 1 else [chain])]
    for node, edges, chains in work:
        if len(edges) == 1 and not chains:  # A leaf, with only its edge to the apex.
            node.rising = node.falling = []
            continue
        live = {w: each for each in chains for w in parts.edges_at(node.vertex, each)}
        keys = [id(live[w]) if w in live else ~parts.block[w] for w in edges]
        last = {key: i for i, key in enumerate(keys)}
        bundles: list[Bundle] = []
        middle = None
        i = 0
        while i < len(edges):
            w = edges[i]
            if w == apex:
                middle = len(bundles)
                i += 1
                continue
            end = last[keys[i]] + 1
            if w in live:
                rest = live[w]
                link, z = take_end(rest, apex)
                onward_chains = _chains(parts, link)
                towards = apex if EDGE in link else parts.edges_at(z, onward_chains[0])[0]
                back, onward = _split(rotation[z][::sense], towards, parts.edges_at(z, rest))
                straight = all(step == [EDGE] for _, step, _ in rest)
                bundles.append(Bundle(edges[i:end], gate := Node(z), rest, back, straight))
                work.append((gate, onward, onward_chains))
            else:
                bundles.append(Bundle(edges[i:end]))
            i = end
        if one_sided and middle:
            raise RisingError
        if middle is None:
            middle = (
                0
                if one_sided or node is top
                else 1 + next(j for j, b in enumerate(bundles) if b.gate)
            )
        node.rising, node.falling = bundles[:middle][::-1], bundles[middle:]
    for node, _, _ in reversed(work):
        _assign_ray(node, slots.get(node.vertex), one_sided and node is not top)
    return top


def _chains(parts: Parts, link: Link) -> list[Chain]:
    return [] if link == [EDGE] else [parts.chain(v) for v in link if v != EDGE]


def _split(
    around: Sequence[int], towards: int, back: list[int]
) -> tuple[Sequence[int], Sequence[int]]:
    """Cut a gate's rotation into the interval that spans `back`, and the rest with `towards`."""
    around = ring_from(around, towards)
    first = last = around.index(back[0])
    if len(back) > 1:
        members = set(back)
        first, *_, last = (i for i, w in enumerate(around) if w in members)
    return around[first : last + 1], around[last + 1 :] + around[:first]


def _assign_ray(node: Node, slot: int | None, lifted: bool) -> None:
    above = [bundle.gate for bundle in node.rising if bundle.gate]
    below = [bundle.gate for bundle in node.falling if bundle.gate]
    if slot is not None:
        node.ray, node.lift = 2 * slot, 0
    else:
        slot = below[0].first
        node.ray, node.lift = (2 * slot, below[0].lift + 1) if lifted else (2 * slot - 1, 0)
    node.first = above[-1].first if above else slot
    node.last = below[-1].last if below else slot
