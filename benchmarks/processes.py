"""Measuring whole processes, and printing the result as a table."""

import os
import subprocess
import sys
import tempfile
import time
from typing import NamedTuple

FEWSLOPES = [sys.executable, "-P", "-m", "fewslopes"]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def measure(command: list[object]) -> Cost:
    """Wall time and peak memory of one run. Needs a Unix."""
    with tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        process = subprocess.Popen(list(map(str, command)), stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            log.seek(0)
            raise RuntimeError(f"{command} failed:\n{log.read().decode(errors='replace')}")
    return Cost(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))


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
