"""Finds the graph in the statements of a literal."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import Any

from ...pipeline.io.found import Found
from ...pipeline.io.from_data import Data, as_text, hashable
from ...pipeline.io.values import point_in
from ...pipeline.report.errors import InputError
from .literal_syntax import Braces, Call, Statement, Symbol
from .reading import Reading

_WRAPPERS = r"array|asarray|matrix|list|set|tuple|dict|\w*view|u?int\d*|float\d*|str_|style|labeled"
"""Calls that stand for their first argument."""
_CONSTRUCTORS = (
    r"(?:multi)?(?:di)?graph|planargraph|graphplot|from_edgelist|from_dict_of_\w+|tuplelist"
)
_OF_MATRICES = r"(?:weighted)?adjacency(?:graph)?|from_numpy_\w+"
_DISPLAYS = r"show|plot|draw\w*|print|savefig|figure"
_VERTEX_LISTS = ("v", "vertices", "nodes")


class Program:
    """Collects one graph from statements that set variables, make a graph or add to it."""

    def __init__(self, reading: Reading) -> None:
        self.reading, self.draft = reading, reading.draft()
        self.data = Data(self.draft, written=True, directed=self.draft.directed)
        self._variables: dict[str, Any] = {}
        self._unused: dict[str, Statement] = {}
        self._made = False
        self._at = 0

    def take(self, statement: Statement) -> None:
        target, value, self._at = statement
        verb = _verb(value) if isinstance(value, Call) else ""
        if re.fullmatch(_DISPLAYS, verb) or (isinstance(value, Symbol) and self._made):
            return
        if re.fullmatch(f"{_CONSTRUCTORS}|{_OF_MATRICES}", verb):
            self._construct(verb, value)
        elif verb.startswith("add_"):
            self._add(verb, value)
        elif not self._is_pair_of_variables(value):  # G = (V, E) adds nothing.
            name = target or f"at {self._at}"
            self._variables[name] = self._plain(value)
            self._unused[name] = statement._replace(value=self._variables[name])

    def finish(self) -> None:
        """Without a constructor, the one value that is left is the graph."""
        left = {k: s for k, s in self._unused.items() if isinstance(s.value, list | tuple | dict)}
        names = [s.value for key, s in left.items() if key.lower() in _VERTEX_LISTS]
        values = [s for key, s in left.items() if key.lower() not in (*_VERTEX_LISTS, "pos")]
        if len(values) + self._made != 1 or (len(left) < len(self._unused) and not names):
            self._at = values[-1].at if values else self._at
            raise self._error("one graph is due, as one value or in one call of Graph")
        if values:
            self._fill([*names[:1], values[0].value], matrix=False)
        if "pos" in left:
            self._place(left["pos"].value)
        self.reading.confirm(len(self.draft.edges) > 1)

    def _construct(self, verb: str, call: Call) -> None:
        if self._made:
            raise self._error("this makes a second graph")
        self._made = True
        keywords = {key.lower(): self._plain(value) for key, value in call.keywords.items()}
        arguments = [keywords[key] for key in ("n", "vertices", "edges", "data") if key in keywords]
        given = call.arguments
        if given and self._is_pair_of_variables(given[0]):
            given = [*given[0], *given[1:]]
        if re.search("incidence|seidel", str(keywords.get("format"))):
            raise self._error("of matrices, only adjacency matrices are read")
        for argument in map(self._plain, given):
            if isinstance(argument, Found):  # An option of Mathematica.
                keywords[str(argument.id[0]).lower()] = argument.id[1]
            elif argument in ("directed", "undirected", "weighted", "unweighted"):
                keywords[argument] = True
            else:
                arguments.append(argument)
        self.data.directed |= verb.endswith("digraph") or keywords.get("directed") is True
        self._fill(arguments, matrix=bool(re.fullmatch(_OF_MATRICES, verb)))
        self._place(keywords.get("pos", keywords.get("vertexcoordinates")))
        weights, edges = keywords.get("edgeweight"), self.draft.edges
        for edge, weight in zip(edges, weights if isinstance(weights, list) else (), strict=False):
            edge.attributes["weight"] = weight

    def _fill(self, arguments: list[Any], *, matrix: bool) -> None:
        """They are the edges; or the vertices or their number, and then the edges."""
        if len(arguments) == 1 and _is_vertices_and_edges(arguments[0]):
            arguments = list(arguments[0])
        if len(arguments) > 2 or any(isinstance(argument, str) for argument in arguments):
            raise self._error("only vertices and edges that are written out are read")
        *names, edges = arguments or [[]]
        vertices = names[0] if names else []
        if isinstance(vertices, int):  # Maple counts from 1, and igraph from 0.
            first = isinstance(edges, Braces)
            self.draft.add_numbered(vertices, self._at, int(first))
            vertices = []
        if not isinstance(vertices, list | tuple):
            raise self._error("the vertices must be a list")
        if matrix and isinstance(edges, list):
            self.data.add_matrix(edges, vertices)
        else:
            self.data.add(_edges(edges), vertices)

    def _add(self, verb: str, call: Call) -> None:
        arguments = list(map(self._plain, call.arguments))
        attributes = {key: self._plain(value) for key, value in call.keywords.items()}
        listed = arguments[0] if arguments and isinstance(arguments[0], list | tuple) else None
        if verb == "add_edge" and len(arguments) in (2, 3):
            self.data.edge(*arguments).attributes |= attributes
        elif verb in ("add_node", "add_vertex") and len(arguments) == 1:
            self.data.vertex(arguments[0]).attributes |= attributes
        elif verb in ("add_nodes_from", "add_vertices") and listed is not None:
            self.data.add([], listed)
        elif re.fullmatch(r"add_(?:weighted_)?edges(?:_from)?", verb) and listed is not None:
            self.data.add([tuple(e) if isinstance(e, list) else e for e in listed])
        else:
            raise self._error(f"{call.name} is not read; nothing is computed")
        self._made = True

    def _place(self, points: Any) -> None:
        vertices = self.draft.vertices
        if isinstance(points, list):
            points = dict(zip((vertex.id for vertex in vertices), points, strict=False))
        if isinstance(points, dict):
            by_id = {as_text(name): point for name, point in points.items()}
            for vertex in vertices:
                vertex.point = point_in(by_id.get(vertex.id))

    def _is_pair_of_variables(self, value: Any) -> bool:
        pair = type(value) in (list, tuple) and len(value) == 2
        return pair and all(isinstance(part, Symbol) and part in self._variables for part in value)

    def _plain(self, value: Any) -> Any:
        """The value of a variable, or of a call that only wraps one."""
        while isinstance(value, Call) and value.arguments and _is_wrapper(value):
            value = value.arguments[-1 if _verb(value) == "matrix" else 0]
        if isinstance(value, Symbol) and value in self._variables:
            self._unused.pop(value, None)
            return self._variables[value]
        return self._inner(value)

    def _inner(self, value: Any) -> Any:
        """A name inside a value is a vertex, so that no value grows beyond its text."""
        if isinstance(value, Call):
            return self._result(value)
        if isinstance(value, Found):
            return Found(tuple(map(self._inner, value.id)), {}, arrows=value.arrows)
        if isinstance(value, dict):
            return {key: self._inner(item) for key, item in value.items()}
        return type(value)(map(self._inner, value)) if isinstance(value, list | tuple) else value

    def _result(self, call: Call) -> Any:
        verb, arguments = _verb(call), list(map(self._inner, call.arguments))
        if verb in ("undirectededge", "directededge") and len(arguments) in (2, 3):
            return Found(tuple(arguments[:2]), {}, arrows="none" if verb[0] == "u" else "forward")
        if verb == "trail" and not any(isinstance(argument, list) for argument in arguments):
            return Braces(Braces(pair) for pair in pairwise(arguments))
        if _is_wrapper(call):
            return arguments[0] if arguments else []
        if len(call.name) == 1 or verb == "subscript":  # v[1] is a vertex.
            return f"{call.name}[{', '.join(map(as_text, arguments))}]"
        raise self._error(f"{call.name} is not read; nothing is computed")

    def _error(self, cause: str) -> InputError:
        return self.reading.error(cause, self._at)


def _verb(call: Call) -> str:
    return call.name.rpartition(".")[2].lower()


def _is_wrapper(call: Call) -> bool:
    return bool(re.fullmatch(_WRAPPERS, _verb(call))) and not (
        call.name == "dict" and call.keywords
    )


def _is_vertices_and_edges(value: Any) -> bool:
    """Sage's [V, E], or (V, E) as in a textbook."""
    if not isinstance(value, list | tuple) or len(value) != 2:
        return False
    if not all(isinstance(part, list | tuple) for part in value):
        return False
    vertices, edges = value
    known = {as_text(hashable(v)) for v in vertices}
    pairs = all(isinstance(e, list | tuple) and len(e) in (2, 3) for e in edges)
    return pairs and all(as_text(end) in known for edge in edges for end in edge[:2])


def _edges(value: Any) -> Any:
    """In a set of Maple, {1, 2} is an edge, [1, 2] an arc, and [{1, 2}, 5] has a weight."""
    if not isinstance(value, Braces):
        return value
    rules = [item.id for item in value if isinstance(item, Found)]
    fans = [(v, ring) for v, ring in rules if isinstance(ring, list) and isinstance(v, str | int)]
    if value and len(fans) == len(value):
        return dict(fans)  # Mathematica's {1 -> {2, 3}}
    return [_maple_edge(item) if type(item) is list else item for item in value]


def _maple_edge(item: list[Any]) -> Any:
    ends, attributes = item, {}
    if len(item) == 2 and isinstance(item[0], list) and isinstance(item[1], int | float):
        ends, attributes = item[0], {"weight": item[1]}
    if len(ends) != 2:
        return item
    return Found(tuple(ends), attributes, arrows="none" if isinstance(ends, Braces) else "forward")
