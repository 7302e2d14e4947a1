from fewslopes.stages._paper.roles import edge_roles
from support.construction import frames_of, sketch


def test_roles_follow_contracted_vertices():
    graph = sketch(
        "am mb bc cd da pa pd qb qc pq pr rq rd pl lk",
        **{"a": (0, 0), "m": (20, 0), "b": (40, 0), "c": (40, 40), "d": (0, 40)},
        **{"p": (10, 20), "q": (30, 20), "r": (20, 30), "l": (15, 10), "k": (20, 10)},
    )
    plane = frames_of(graph).contraction.plane
    edges = {"cycle": set(), "tree": set(), "flag": set(), "disposable": set()}

    for edge, role in zip(plane.graph.edges, edge_roles(plane), strict=True):
        edges[role].add("".join(sorted(map(plane.graph.name, edge[:2]))))

    assert edges["cycle"] == {"am", "bm", "bc", "cd", "ad"}
    assert edges["flag"] == {"lp", "kl"}
    assert edges["disposable"] in ({"pq"}, {"pr"}, {"qr"})
    assert len(edges["tree"]) == 7
