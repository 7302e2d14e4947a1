"""Knows files that people try and we do not read, so that the refusal can name them."""

from __future__ import annotations

import re

from ..report.errors import InputError, Place

_CONVERT = "save the graph as GraphML, GML or an edge list"
_UNPACK = "unpack it first; of packed files only gzip is read"
_OTHER_DIAGRAMS = rb"\s*(?:(?:sequence|class|state|er|requirement)Diagram|mindmap\s|gitGraph)"

# What it is, how it starts, and what to do.
_KINDS = (
    ("a zip file or a damaged spreadsheet", rb"PK\x03\x04", _UNPACK),
    ("packed with bzip2", rb"BZh\d1AY", _UNPACK),
    ("packed with xz", rb"\xfd7zXZ", _UNPACK),
    ("a bitmap", rb"\x89PNG|\xff\xd8\xff", "of pictures only vector graphics are read"),
    ("a Git LFS pointer", rb"version https://git-lfs", "`git lfs pull` fetches the file"),
    ("an array of numpy", rb"\x93NUMPY", "load it in Python, and give it to fewslopes.draw"),
    ("a pickle", rb"\x80[\x04\x05]\x95", "load it in Python, and give it to fewslopes.draw"),
    ("plantri's double code", rb"\d+ AB\S*(?: \D\S*)+ \d+(?: \D\S*){2}", "run plantri without -T"),
    ("a binary code of CaGe or nauty", rb">>\w+_code[^<]*<<", "write planar_code or graph6"),
    ("a Mermaid diagram other than a flowchart", _OTHER_DIAGRAMS, "write it as a flowchart"),
    ("PlantUML", rb"\s*@start[a-z]+\s", _CONVERT),
    (
        "a mesh",
        rb"(?:C?OFF\s+\d+ \d|ply\s+format |(?:[#mog].*\n|\s)*+(?:v(?: +[-+.\de]+){3}\s+){3})",
        _CONVERT,
    ),
    ("Netdraw's VNA", rb"(?i)\s*\*(?:node|tie) (?:data|properties)", _CONVERT),
)


def refuse_unsupported(head: bytes, name: str) -> None:
    for kind, start, hint in _KINDS:
        if re.match(start, head):
            raise InputError(f"this is {kind}, which fewslopes does not read", Place(name), hint)
