"""How `fewslopes batch` scales: with the number of workers, and with the number of graphs."""

import os
import subprocess
import tempfile
from pathlib import Path

from processes import FEWSLOPES, fastest, heading, measure, row

BLOCK = 1_000


def stream(folder: Path, vertices: int, count: int) -> Path:
    """Random planar graphs without their embedding. The same thousand come again and again."""
    options = ["planar", vertices, "--count", BLOCK, "--to", "sparse6"]
    block = subprocess.check_output([*FEWSLOPES, "generate", *map(str, options)])
    path = folder / f"{vertices}-{count}.s6"
    with path.open("wb") as file:
        file.writelines([block] * (count // BLOCK))
    return path


def batch(path: Path, jobs: int) -> list[object]:
    options = ["--recipe", "certified", "--jobs", jobs, "-o", path.with_suffix(f".{jobs}")]
    return [*FEWSLOPES, "batch", path, *options]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        folder, cores = Path(name), max(2, os.cpu_count() or 1)
        heading("Graphs", "Vertices", "1 job", "Each graph", f"{cores} jobs", "Speed-up")
        for vertices, count in (8, 10_000), (60, 2_000):
            path = stream(folder, vertices, count)
            one, many = (cost.seconds for cost in fastest([batch(path, 1), batch(path, cores)], 2))
            each = f"{1000 * one / count:.2f} ms"
            row(f"{count:,}", vertices, f"{one:.1f} s", each, f"{many:.1f} s", f"{one / many:.2f}×")

        heading("Graphs of 5 vertices", f"Time, {cores} jobs", "Memory of the largest process")
        for count in 1_000, 10_000, 100_000:
            seconds, megabytes = measure(batch(stream(folder, 5, count), cores))
            row(f"{count:,}", f"{seconds:.1f} s", f"{megabytes:.0f} MB")
