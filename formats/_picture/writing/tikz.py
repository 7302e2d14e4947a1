"""A scene as a tikzpicture that an author can work on: named vertices, and styles."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from ..courses import end_angles
from ..scene import (
    XY,
    Course,
    Dots,
    Item,
    Lines,
    Link,
    Name,
    Node,
    Paths,
    Pen,
    Polygons,
    Region,
    Scene,
    Shape,
    Text,
    number,
    pair,
)
from .latex import MACRO, REAL_GLYPHS, family_of, latex, warn_of_foreign_letters
from .tikz_options import (
    UNSAID,
    arrow_tip,
    border,
    colour_name,
    length,
    node_options,
    own_text,
    pen_options,
    text_options,
)
from .tikz_styles import Styles, distinct, vertex_name

_ANCHOR = {"left": "base west", "center": "base", "right": "base east"}
_NODES_FIRST = "faces", "dual", "vertices", "edges", "labels", "key"
_TIPS = {(False, True): ["->"], (True, False): ["<-"], (True, True): ["<->"], (False, False): []}


def tikzpicture(scene: Scene) -> str:
    """Needs the package tikz and no library."""
    warn_of_foreign_letters(scene)
    writer = _Writer(scene)
    options = [
        "x=1bp, y=1bp, line cap=round, line join=round" + ", >=fewslopes" * writer.has_arrows
    ]
    options += [*writer.definitions(), "fewslopes picture/.try"]
    fill = f"[fill={colour_name(scene.tint)}]" if scene.tint else ""
    body = [rf"\path{fill} (0,0) rectangle {_point((scene.width, scene.height))};", *writer.body()]
    said = "\n".join((*options, *body))
    colours = dict.fromkeys(re.findall("fewslopes([0-9a-f]{6})", said))
    preparations = [
        *(rf"\definecolor{{fewslopes{colour}}}{{HTML}}{{{colour.upper()}}}" for colour in colours),
        *([MACRO] if r"\fewslopestext" in said else []),
        *([REAL_GLYPHS] if re.search(r"\\text(underscore|ascii)", said) else []),
    ]
    lines = [
        f"% {scene.description}",
        r"% To restyle it, write for example \tikzset{fewslopes edge/.style={thick, blue}}",
        *([arrow_tip()] if writer.has_arrows else []),
        "\\begin{tikzpicture}[\n  " + ",\n  ".join(options) + "]",
        *preparations,
        *body,
        r"\end{tikzpicture}%",
    ]
    return "\n".join(lines) + "\n"


class _Writer:
    def __init__(self, scene: Scene) -> None:
        self._layers, self._family = scene.layers, family_of(scene.font)
        items = [item for layer in self._layers for item in layer.items]
        self._nodes = {item.name: item for item in items if isinstance(item, Node)}
        names = distinct((name.text for name in self._nodes), vertex_name)
        self._names = dict(zip(self._nodes, names, strict=True))
        # Edges end at the outlines of nodes that TikZ knows already. Mere dots go on top.
        self._nodes_first = any(node.inside for node in self._nodes.values())
        links = [item for item in items if isinstance(item, Link)]
        self.has_arrows = any(link.source.head or link.target.head for link in links)

        texts = [(text_options(text, self._family), text.tags) for text in scene.texts]
        self._labels = Styles("label", texts, UNSAID, ["inner sep=0, outer sep=0"])
        fixed = ["graph label" if self._nodes_first else "inner sep=0"]
        given = {**UNSAID, "label-colour": self._labels.base["label-colour"]}
        nodes = [(node_options(node), node.tags) for node in self._nodes.values() if _shows(node)]
        self._vertices = Styles("vertex", nodes, given, fixed)
        self._edges = Styles("edge", [(self._link_options(k), k.tags) for k in links], UNSAID)
        faces = [(_fill(item), item.tags) for item in items if isinstance(item, Region)]
        self._faces = Styles("face", faces, {}, ["even odd rule"])

    def definitions(self) -> Iterator[str]:
        for styles in (self._labels, self._vertices, self._edges, self._faces):
            yield from styles.definitions()

    def body(self) -> Iterator[str]:
        for name, spelt in self._names.items():
            remark = "" if spelt == name.text else f" % {name.text!a}"
            yield rf"\coordinate ({spelt}) at {_point(name.at)};{remark}"
        layers = list(self._layers)
        if self._nodes_first:
            layers.sort(key=lambda layer: _NODES_FIRST.index(layer.name))
        for title, items in layers:
            yield f"% {title}"
            for item in sorted(items, key=lambda i: self._nodes_first and not isinstance(i, Node)):
                yield from self._commands(item)

    def _commands(self, item: Item) -> Iterator[str]:
        match item:
            case Node():
                yield from self._node(item)
            case Link():
                yield self._link(item)
            case Region(walks, _, tags):
                path = " ".join(_closed(map(self._place, walk)) for walk in walks)
                yield rf"\fill{_bracketed(self._faces.of(_fill(item), tags))} {path};"
            case Text():
                yield self._label(item)
            case _:
                yield from _plain(item)

    def _place(self, name: Name) -> str:
        return f"({self._names[name]})" if name in self._names else _point(name.at)

    def _node(self, node: Node) -> Iterator[str]:
        if not _shows(node):
            return
        options = _bracketed(self._vertices.of(node_options(node), node.tags))
        place, text = self._place(node.name), own_text(node)
        if node.outline.polygon:
            yield rf"\path{options} {place} {_closed(map(_step, node.outline.corners))};"
        else:
            yield rf"\node{options} {place} at {place} {{{latex(text) if text else ''}}};"
        yield from (self._label(line) for line in node.inside if not text)

    def _link_options(self, link: Link) -> dict[str, str]:
        options = pen_options(link.pen)
        ends = ("start", "<", link.source), ("end", ">", link.target)
        for (key, sign, end), angle in zip(ends, end_angles(link.course), strict=True):
            node = self._nodes.get(end.name) if end.name and self._nodes_first else None
            short = end.trim - (border(node, angle) if node and _shows(node) else 0.0)
            options[key] = f"shorten {sign}={length(short if abs(short) > 0.1 else 0)}"
        return options

    def _link(self, link: Link) -> str:
        (start,), *middle, (*controls, end) = link.course
        first, last = (
            self._place(name) if name else _point(p)
            for name, p in ((link.source.name, start), (link.target.name, end))
        )
        if controls and not middle:
            out, back = _step(_minus(controls[0], start)), _step(_minus(controls[1], end))
            path = f"{first} .. controls {out} and {back} .. {last}"
        else:
            path = _path(link.course, first, last)
        style, *rest = self._edges.of(self._link_options(link), link.tags)
        tips = _TIPS[link.source.head, link.target.head]
        # TikZ would make the picture as large as a curve's control points.
        unmeasured = ["overlay"] * (len(link.course) > 2 or bool(controls))
        return rf"\draw{_bracketed([style, *tips, *rest, *unmeasured])} {path};"

    def _label(self, text: Text) -> str:
        """It is placed from its vertex or its edge, and so moves with them."""
        styles = self._labels.of(text_options(text, self._family), text.tags)
        options, words = [f"anchor={_ANCHOR[text.align]}", *styles], f"{{{latex(text)}}}"
        match [name for name in dict.fromkeys(text.about) if name in self._names]:
            case [name]:
                step = _step(_minus(text.at, name.at))
                return rf"\path {self._place(name)} {step} node{_bracketed(options)} {words};"
            case [a, b]:
                middle = (a.at[0] + b.at[0]) / 2, (a.at[1] + b.at[1]) / 2
                options.append(f"shift={{{_step(_minus(text.at, middle))[1:]}}}")
                first, last = (f"({self._names[end]}.center)" for end in (a, b))
                return rf"\path {first} -- node{_bracketed(options)} {words} {last};"
        return rf"\node{_bracketed(options)} at {_point(text.at)} {words};"


def _plain(shape: Shape) -> Iterator[str]:
    match shape:
        case Lines(segments, colour, width, dash):
            paint = _paint(Pen(colour, width, dash), None)
            yield from (rf"\path{paint} {_point(p)} -- {_point(q)};" for p, q in segments)
        case Dots(centres, fill, radius, rim):
            circle = f"circle [radius={length(radius)}]"
            yield from (rf"\path{_paint(rim, fill)} {_point(p)} {circle};" for p in centres)
        case Polygons(outlines, colour):
            paint = _paint(None, colour)
            yield from (rf"\path{paint} {_closed(map(_point, corners))};" for corners in outlines)
        case Paths(courses, pen, fill, closed):
            paths = (_path(course) + " -- cycle" * closed for course in courses)
            yield rf"\path{_paint(pen, fill)} {' '.join(paths)};"


def _paint(pen: Pen | None, fill: str | None) -> str:
    options = [option for option in (pen_options(pen) if pen else {}).values() if option != "solid"]
    return _bracketed(options + [f"fill={colour_name(fill)}"] * bool(fill))


def _path(course: Course, first: str | None = None, last: str | None = None) -> str:
    parts = [first or _point(course[0][0])]
    for *controls, end in course[1:]:
        parts += (
            ".. controls {} and {} ..".format(*map(_point, controls)) if controls else "--",
            _point(end),
        )
    return " ".join([*parts[:-1], last or parts[-1]])


def _shows(node: Node) -> bool:
    return bool(node.fill or node.pen or node.inside)


def _fill(region: Region) -> dict[str, str]:
    return {"fill": f"fill={colour_name(region.fill)}"}


def _closed(corners: Iterable[str]) -> str:
    return " -- ".join([*corners, "cycle"])


def _bracketed(options: Sequence[str]) -> str:
    return f"[{', '.join(options)}]"


def _point(p: XY) -> str:
    return f"({pair(p, ',')})"


def _step(p: XY) -> str:
    return f"+({number(round(p[0], 2))},{number(round(p[1], 2))})"


def _minus(p: XY, q: XY) -> XY:
    return p[0] - q[0], p[1] - q[1]
