"""Measuring whole processes, and printing the result as a table."""

import subprocess
import sys
from typing import NamedTuple

FEWSLOPES = [sys.executable, "-P", "-m", "fewslopes"]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


# A child's peak memory starts at its parent's, so a small process of its own does the starting.
_LAUNCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True, timeout=1200)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def measure(command: list[object]) -> Cost:
    """Wall time and peak memory of one run. Needs a Unix."""
    launcher = [sys.executable, "-S", "-c", _LAUNCHER, *map(str, command)]
    done = subprocess.run(launcher, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{command} failed:\n{done.stderr}")
    seconds, peak = map(float, done.stdout.split())
    return Cost(seconds, peak / (2**20 if sys.platform == "darwin" else 2**10))


def fastest(commands: list[list[object]], repeats: int) -> list[Cost]:
    """The best run of each command. They take turns, so that a slow spell hits them all."""
    rounds = [[measure(command) for command in commands] for _ in range(repeats)]
    return [min(runs) for runs in zip(*rounds, strict=True)]


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))
