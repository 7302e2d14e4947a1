"""A folder in which a test writes recipes and plug-ins as a user would."""

import json
from pathlib import Path
from textwrap import dedent

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
FRAMES = ["parse", "embed", "contract", "split-frames"]
CERTIFIED = [*FRAMES, "spq-layout", "reinsert-flags", "readd-edge", "verify", "export"]

# Not a Halin graph, so that spq-layout has work to do.
CYCLE_TREE = "ab bc cd de ea xa xb xc yc yd ye xy ez"
K5 = "ab ac ad ae bc bd be cd ce de"

PRELUDE = "from dataclasses import dataclass, replace\nfrom fewslopes import *\n"


def put(path, text):
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(dedent(text).lstrip("\n"), encoding="utf-8")
    return path


def graph_file(path="g.graphml", edges=CYCLE_TREE):
    nodes = "".join(f'<node id="{v}"/>' for v in sorted(set(edges) - {" "}))
    links = "".join(f'<edge source="{u}" target="{v}"/>' for u, v in edges.split())
    return put(path, f'<graphml><graph edgedefault="undirected">{nodes}{links}</graph></graphml>')


def recipe_file(stages, path="r.yaml", more=""):
    """The first stage stands on line 3."""
    return put(path, "version: 1\nstages:\n" + "".join(f"  - {s}\n" for s in stages) + more)


def plug_in(code, path="mine.py"):
    """The code starts on line 3."""
    return put(path, PRELUDE + dedent(code).lstrip("\n"))


def install(folder, distribution, **stages):
    """Register stages as pip would, in a folder that the test puts on sys.path."""
    home = Path(folder) / f"{distribution}-1.dist-info"
    put(home / "METADATA", f"Metadata-Version: 2.1\nName: {distribution}\nVersion: 1\n")
    entries = "".join(f"{name} = {target}\n" for name, target in stages.items())
    put(home / "entry_points.txt", f"[fewslopes.stages]\n{entries}")


def positions(text):
    return {v["id"]: (v["x"], v["y"]) for v in json.loads(text)["vertices"]}
