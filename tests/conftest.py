import io
import sys
from pathlib import Path
from typing import NamedTuple

import pytest


@pytest.fixture(scope="session")
def shared():
    """A folder of further test files beside the checkout, which not everyone has."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "cases").is_dir():
        pytest.skip("there is no ../shared beside the checkout")
    return folder


class Outcome(NamedTuple):
    status: int
    stdout: bytes
    err: str

    @property
    def out(self):
        return self.stdout.decode()


@pytest.fixture
def cli(capsysbinary, monkeypatch):
    """Runs the command line in this process: `cli("draw", path, "-o", out, stdin=b"")`."""
    from fewslopes.frontends.cli import main

    def run(*words, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        capsysbinary.readouterr()
        status = main([str(word) for word in words])
        out, err = capsysbinary.readouterr()
        return Outcome(status, out, err.decode())

    return run
