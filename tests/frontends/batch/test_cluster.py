"""`fewslopes batch --scheduler`, with a real scheduler and two workers on 127.0.0.1."""

import json
import os
import socket
import subprocess
import sys
from contextlib import ExitStack

import pytest
from fewslopes.frontends.batch import cluster
from support.batches import logged, paths, rows, start, troubled_recipe, wait_until


@pytest.fixture
def dask_cluster(tmp_path):
    """The scheduler's address, and the workers by process id."""
    pytest.importorskip("distributed")
    file, local = tmp_path / "scheduler.json", "127.0.0.1"
    shared = ["--host", local, "--no-dashboard", "--dashboard-address", f"{local}:0"]
    with ExitStack() as stack:

        def launch(program, *words):
            log = stack.enter_context((tmp_path / "dask.log").open("a"))
            process = subprocess.Popen(
                [sys.executable, "-P", "-m", f"distributed.cli.dask_{program}", *shared, *words],
                env=os.environ
                | {"OMP_NUM_THREADS": "1", "DASK_TEMPORARY_DIRECTORY": str(tmp_path)},
                stdout=log,
                stderr=log,
            )
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        launch("scheduler", "--port", "0", "--scheduler-file", file)
        wait_until(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        address = json.loads(file.read_text())["address"]
        workers = [launch("worker", address, "--nthreads", "1", "--no-nanny") for _ in range(2)]
        wait_until(lambda: (tmp_path / "dask.log").read_text().count("Registered to") == 2)
        yield address, {worker.pid: worker for worker in workers}


def test_a_worker_killed_midway_loses_nothing(dask_cluster, tmp_path):
    address, workers = dask_cluster
    sizes, out = list(range(2, 40)), tmp_path / "out"
    (tmp_path / "in.g6").write_bytes(paths(sizes))
    options = ["--recipe", troubled_recipe(tmp_path, wait=20), "-o", out, "--to", "json"]

    with start(tmp_path / "in.g6", *options, "--scheduler", address) as batch:
        try:
            wait_until(lambda: any(size == 20 for size, _, _ in logged(tmp_path)))
            victim = next(pid for size, pid, _ in logged(tmp_path) if size == 20)
            workers[victim].kill()
            workers[victim].wait()
            (tmp_path / "go").touch()
            printed, err = batch.communicate(timeout=120)
        finally:
            batch.kill()

    assert batch.returncode == 0, err.decode()
    assert [row["vertices"] for row in rows(printed)] == sizes
    assert len(list(out.glob("in/*.json"))) == len(sizes)
    assert {pid for size, pid, _ in logged(tmp_path) if size == 20} == set(workers)


def test_a_scheduler_that_does_not_answer_is_named(cli, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"

        result = cli("batch", "-", "--scheduler", address)

    assert result.status == 2
    assert f"--scheduler {address}: error: cannot connect" in result.err


def test_without_dask_the_extra_is_named(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)

    result = cli("batch", "-", "--scheduler", "never-used")

    assert (result.status, "fewslopes[dask]" in result.err) == (2, True)
