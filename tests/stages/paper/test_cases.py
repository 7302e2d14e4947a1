"""The paper's Cases A.1 to C, each built on a prism with the outer cycle abcd and the tree pq."""

import networkx as nx
import pytest
from fewslopes.stages.readd_edge import readd_edge
from fewslopes.stages.reinsert_flags import reinsert_flags
from fewslopes.stages.spq_layout import spq_layout
from support.construction import certified, frames_of, names, outer_face, sketch

PRISM = "ab bc cd da pa pd qb qc pq "
AT = {"a": (0, 0), "b": (40, 0), "c": (40, 40), "d": (0, 40), "p": (10, 20), "q": (30, 20)}
# The edges that are added, the last being the disposable one; and where the new vertices lie.
CASES = {
    "A.1": ("pu pv uv", {"u": (15, 12), "v": (20, 15)}),
    "A.2": ("pu qv uv", {"u": (15, 12), "v": (25, 12)}),
    "A.3": ("pu qv vb uv", {"u": (15, 12), "v": (28, 10)}),
    "A.4": ("pu uq", {"u": (15, 12)}),
    "B.1": ("qu ub qv vb uv", {"u": (31, 12), "v": (24, 10)}),
    "B.2": ("pu ua qv vb uv", {"u": (12, 10), "v": (28, 10)}),
    "B.3": ("pu ua uq", {"u": (12, 10)}),
    "C": ("pr rq rd pq", {"r": (20, 30)}),
}


def case(name):
    edges, at = CASES[name]
    return sketch(PRISM + edges, **AT, **at)


def papers_case(graph, edge):
    """Classify by the paper's definitions, with networkx."""
    rest = nx.restricted_view(graph, [], [edge])
    block = max(nx.biconnected_components(rest), key=len)
    one_frame = rest.subgraph(block)

    def place(v):
        if v not in block:
            return "c", next(c for c in nx.shortest_path(rest, v, "a") if c in block)
        for w in "pq":
            for z in "abcd":
                others = nx.restricted_view(one_frame, [w, z], [])
                if v in others and not set("abcd") & nx.node_connected_component(others, v):
                    return "wz", (w, z)
        return "frame", None

    u, v = sorted(map(place, edge), key=lambda p: ["c", "wz", "frame"].index(p[0]))
    if u[0] == "c":
        return "A.1" if u == v else {"c": "A.2", "wz": "A.3", "frame": "A.4"}[v[0]]
    if u[0] == "wz":
        return "B.1" if u == v else {"wz": "B.2", "frame": "B.3"}[v[0]]
    return "C"


@pytest.mark.parametrize("recipe", ["certified", "paper"])
@pytest.mark.parametrize("name", CASES)
def test_case(name, recipe):
    graph = case(name)
    assert papers_case(graph, tuple(CASES[name][0][-2:])) == name

    drawing = certified(graph, recipe)

    assert drawing.family == "cycle-pseudotree"
    assert drawing.slopes <= drawing.bound
    assert outer_face(drawing) == set("abcd")


@pytest.mark.parametrize("name", CASES)
def test_only_a_cycle_in_the_frame_has_a_disposable_edge(name):
    (frame,) = frames_of(case(name)).frames

    assert (frame.disposable is None) == (name in ("A.1", "A.2", "A.4"))


def test_what_hangs_on_the_disposable_edge_waits_for_readd_edge():
    # All three edges of the cycle pqr are subdivided, and carry a leaf.
    graph = sketch(
        "ab bc cd da pa pd qb qc rd pe eq qf fr rg gp ex fy gz",
        **AT,
        **{"r": (20, 32), "e": (20, 20), "f": (25, 26), "g": (15, 26)},
        **{"x": (20, 10), "y": (28, 30), "z": (17, 24)},
    )
    frames = frames_of(graph)
    opened = reinsert_flags(spq_layout(frames))

    waiting = set(range(len(graph))) - set(opened.components[0].points)

    assert names(frames, waiting) in ("ex", "fy", "gz")
    assert set(readd_edge(opened).positions) == set(graph)


def test_frames_and_flags_are_the_papers():
    graph = sketch(
        PRISM + "qv vb vt pl ao ob ci",
        **AT,
        **{"v": (28, 10), "t": (22, 8), "l": (15, 25), "o": (20, -10), "i": (50, 50)},
    )
    frames = frames_of(graph)
    (frame,) = frames.frames

    assert names(frames, frame.rotation) == "abcdpq"
    assert names(frames, frame.one_frame) == "abcdpqv"
    assert {(f.kind, names(frames, f.ends), names(frames, f.vertices)) for f in frame.flags} == {
        ("wz-flag", "bq", "tv"),
        ("c-flag", "p", "l"),
        ("outer-part", "ab", "o"),
        ("outer-part", "c", "i"),
    }
