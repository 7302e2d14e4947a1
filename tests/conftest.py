import io
import sys
from typing import NamedTuple

import pytest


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


def pytest_addoption(parser):
    parser.addoption(
        "--no-skips",
        action="store_true",
        help="fail a test that would be skipped for want of a program or a package",
    )


def _fail_if_skipped(report, config):
    if config.getoption("--no-skips") and report.skipped and not hasattr(report, "wasxfail"):
        reason = report.longrepr[2]
        report.outcome, report.longrepr = "failed", f"not allowed by --no-skips: {reason}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    return _fail_if_skipped((yield), item.config)


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    return _fail_if_skipped((yield), collector.config)


@pytest.fixture
def in_tmp(tmp_path, monkeypatch):
    """Makes an empty folder the working folder."""
    monkeypatch.chdir(tmp_path)
    return tmp_path


def pytest_make_parametrize_id(val):
    """Packed files hold the time, and parallel workers must agree on the names of tests."""
    return "bytes" if isinstance(val, bytes) and not val.isascii() else None
