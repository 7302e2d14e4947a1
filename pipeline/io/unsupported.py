"""Knows files that people try and we do not read. Many would pass for a wrong edge list."""

from __future__ import annotations

import re

from ..report.errors import InputError, Place

_CONVERT = "save the graph as GraphML, GML or an edge list"
_UNPACK = "unpack it first; of packed files only gzip is read"

# What it is, its extensions, how it starts, and what to do.
_KINDS = (
    ("a zip file or a spreadsheet", "", rb"PK\x03\x04", "unpack it, or save the sheet as CSV"),
    ("packed with bzip2", "", rb"BZh\d1AY", _UNPACK),
    ("packed with xz", "", rb"\xfd7zXZ", _UNPACK),
    ("a bitmap", "", rb"\x89PNG|\xff\xd8\xff", "of pictures only vector PDF is read"),
    ("a Git LFS pointer", "", rb"version https://git-lfs", "`git lfs pull` fetches the file"),
    ("plantri's ASCII code", "", rb"\d+ [a-z]+(,[a-z]+){2,}\s", "run plantri without -a"),
    ("GEXF", ".gexf", None, _CONVERT),
    ("Pajek's format", "", rb"(?i)\*(vertices|network)\s", _CONVERT),
    ("LEDA's format", ".gw .leda", rb"LEDA\.GRAPH", _CONVERT),
    ("Matrix Market", ".mtx", rb"%%MatrixMarket", _CONVERT),
    ("DIMACS", ".dimacs", rb"(c\b.*\n)*+p (edge|col|max|sp|tw) +\d+ +\d", _CONVERT),
    ("TGF", ".tgf", None, _CONVERT),
    ("SIF", ".sif", None, _CONVERT),
    ("LGL", ".lgl", None, _CONVERT),
    ("an adjacency list", ".adjlist", None, _CONVERT),
)


def refuse_foreign(head: bytes, extension: str, name: str) -> None:
    for kind, extensions, start, hint in _KINDS:
        if extension in extensions.split() or (start and re.match(start, head)):
            raise InputError(f"this is {kind}, which fewslopes does not read", Place(name), hint)
