"""Streams of small graphs, and a stage that misbehaves on request, for the tests of `batch`."""

import json
import signal
import subprocess
import sys
import time
from functools import partial

import networkx as nx

BATCH = [sys.executable, "-P", "-m", "fewslopes", "batch"]

# Its options are sizes of graphs. `die_once` leaves the file "died" and is harmless from then on.
TROUBLE = """
import os, signal, time
from pathlib import Path
from fewslopes import Drawing

def trouble(drawing: Drawing, *, die: int = 0, die_once: int = 0, wait: int = 0) -> Drawing:
    size, here = len(drawing.positions), Path(__file__).parent
    print("chatter")
    with open(here / "log", "a") as log:
        print(size, os.getpid(), os.environ.get("OMP_NUM_THREADS"), file=log)
    if size == die or (size == die_once and not (here / "died").exists()):
        (here / "died").touch()
        os.kill(os.getpid(), signal.SIGKILL)
    while size == wait and not (here / "go").exists():
        time.sleep(0.02)
    return drawing
"""


def troubled_recipe(folder, **options):
    (folder / "trouble.py").write_text(TROUBLE)
    insert = [{"after": "verify", "stage": {"./trouble.py:trouble": options}}]
    recipe = {"version": 1, "extends": "certified", "insert": insert}
    (folder / "recipe.yaml").write_text(json.dumps(recipe))
    return folder / "recipe.yaml"


def logged(folder):
    """(size, process, BLAS threads) for each graph that has reached the stage."""
    log = folder / "log"
    lines = log.read_text().split("\n")[:-1] if log.exists() else []
    return [tuple(map(int, line.split())) for line in lines]


def graph6(*graphs):
    return b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs)


def paths(sizes):
    return graph6(*map(nx.path_graph, sizes))


def rows(text):
    return [json.loads(line) for line in text.splitlines()]


def start(*words, **options):
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE) | options
    # Tests that a shell has put in the background would pass on its deafness to Ctrl-C.
    listen = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    command = [*BATCH, *map(str, words)]
    return subprocess.Popen(command, start_new_session=True, preexec_fn=listen, **pipes)


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "what was waited for did not happen"
        time.sleep(0.02)
