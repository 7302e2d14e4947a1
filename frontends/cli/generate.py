"""Make seeded random members of a family, with their embedding.

The same options give the same graph. Without -o it goes to standard output, as JSON or in the
format of --to.

  fewslopes generate halin 1000 --max-degree 6 --seed 3 -o halin.graphml
  fewslopes generate cycle-tree 30 --count 100 -o 'graphs/{seed}.gml'
  fewslopes generate planar 20 --count 1000 --to planar_code | fewslopes batch -
"""

from __future__ import annotations

import re
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from ...pipeline.io.atomic import STANDARD_OUTPUT, replace_files
from ...pipeline.io.files import output_formats, render, write
from ...pipeline.io.format import Format
from ...pipeline.report.errors import InputError, Place
from ...stages._generate.families import SMALLEST, generate
from ...stages._generate.nested import CYCLE_PLACES
from ._options import add_outputs

_SEED = "{seed}"
_HEADER = re.compile(rb"\A>>\w+<<")
"""nauty and plantri take it only at the start of a stream."""


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("family", metavar="FAMILY", help=", ".join(SMALLEST))
    add("vertices", metavar="VERTICES", type=int, nargs="?", default=30, help="(default: 30)")
    add("--max-degree", metavar="Δ", type=int, default=5, help="(default: 5)")
    add("--seed", metavar="N", type=int, default=0, help="(default: 0)")
    add(
        "--count",
        metavar="N",
        type=int,
        default=1,
        help=f"how many graphs, with seeds that count up; {_SEED} in OUT stands for the seed",
    )
    add(
        "--shape",
        choices=["bushy", "deep"],
        default="bushy",
        help="logarithmic or linear depth (default: bushy)",
    )
    add(
        "--flags",
        metavar="SHARE",
        type=float,
        help="the share of vertices outside the frame; 0 for a 3-connected graph (default: 0.5)",
    )
    add(
        "--cycle", choices=CYCLE_PLACES, help="where the pseudotree's cycle lies (default: by seed)"
    )
    add("--no-embedding", action="store_true", help="leave out the rotations and the outer face")
    add_outputs(parser)


def run(arguments: Namespace) -> int:
    formats = output_formats(arguments.outputs or ["-"], arguments.output_format)
    _check(formats, arguments.count)
    gathered = {path: bytearray() for path in formats if _SEED not in path}
    for seed in range(arguments.seed, arguments.seed + arguments.count):
        graph = generate(
            arguments.family,
            arguments.vertices,
            max_degree=arguments.max_degree,
            seed=seed,
            shape=arguments.shape,
            flags=arguments.flags,
            cycle=arguments.cycle,
        )
        if arguments.no_embedding:
            graph = replace(graph, rotation=None, outer_darts=())
        for path, found in formats.items():
            if _SEED in path or arguments.count == 1:
                gathered.pop(path, None)
                file = path.replace(_SEED, str(seed))
                if file != path:
                    Path(file).parent.mkdir(parents=True, exist_ok=True)
                write(graph, file, found.name)
                continue
            data = render(graph, found.name)
            gathered[path] += data if seed == arguments.seed else _HEADER.sub(b"", data)
            if path in STANDARD_OUTPUT:
                replace_files({path: bytes(gathered[path])})
                gathered[path].clear()
    replace_files({path: bytes(data) for path, data in gathered.items()})
    return 0


def _check(formats: dict[str, Format], count: int) -> None:
    if count < 1:
        raise InputError(f"--count must be at least 1, not {count}")
    for path, found in formats.items():
        if found.picture:
            hint = "pipe it into `fewslopes draw - -o OUT`"
            raise InputError("a generated graph has no positions to make a picture of", hint=hint)
        if count > 1 and _SEED not in path and (not found.split or path.lower().endswith(".gz")):
            hint = f"name the files as in -o 'g{_SEED}.gml', or use plain planar_code or sparse6"
            raise InputError(f"{count:,} graphs do not go into one such file", Place(path), hint)
