import networkx as nx
import pytest
from fewslopes import RefusalError, draw
from support.sketches import sketch


def cycle(walk):
    start = walk.index(min(walk))
    return "".join(walk[start:] + walk[:start])


def test_components_bound_the_face_that_they_lie_in():
    places = {"a": (0, 0), "b": (9, 0), "c": (0, 9), "d": (1, 1), "e": (3, 1), "f": (2, 3)}
    drawing = sketch(places | {"g": (9, 9)}, ["ab", "bc", "ca", "de"])
    assert [([cycle(walk) for walk in face.walks], face.outer) for face in drawing.faces] == [
        (["acb", "g"], True),
        (["abc", "de", "f"], False),
    ]
    assert drawing.faces[1].vertices == tuple("abcdef")
    across = {edge.attributes["across"]: edge[:2] for edge in drawing.dual.all_edges}
    assert across == {0: (1, 0), 1: (1, 0), 2: (1, 0), 3: (1, 1)}
    assert len(drawing.dual.edges) == 1


def test_the_dual_of_the_cube_is_the_octahedron():
    dual = draw(nx.cubical_graph(), "certified").dual
    assert nx.is_isomorphic(nx.Graph(edge[:2] for edge in dual.edges), nx.octahedral_graph())
    assert [vertex.id for vertex in dual.vertices if vertex.attributes["outer"]] == ["f0"]
    assert len(draw(dual, "certified").faces) == 8


def test_a_drawing_with_crossings_has_no_faces():
    square = {"a": (0, 0), "b": (1, 1), "c": (0, 1), "d": (1, 0)}
    with pytest.raises(RefusalError, match="only a planar drawing has faces"):
        _ = sketch(square, ["ab", "cd"]).with_its_crossings().faces
