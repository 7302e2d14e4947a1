"""Finds the command, runs it, and turns whatever happens into a message and an exit status."""

from __future__ import annotations

import argparse
import atexit
import gc
import io
import logging
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from types import ModuleType

from ... import __version__
from ...pipeline.plugins.registry import public_modules
from ...pipeline.report.errors import FewslopesError, InputError, InternalError
from ...pipeline.report.phrases import FAULT_HINT, exception_text, suggestion

# What a shell reports for a program that SIGINT or SIGPIPE ended.
INTERRUPTED = 130
BROKEN_PIPE = 141

_STATUSES = """\
exit status: 0 done; 1 the answer is no (not planar, check failed);
             2 bad usage, file or recipe; 3 a fault of ours"""


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # It was closed. `print` would send messages into the results instead.
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):  # A console in a legacy code page has no Δ.
            stream.reconfigure(errors="backslashreplace")
    if argv is None:  # At exit, a last collection would only walk through all of numpy and scipy.
        atexit.register(gc.freeze)
    debug = "--debug" in words
    try:
        with _collector_relaxed():
            status = _dispatch(words)
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        if debug:
            raise
        print("interrupted", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        _drop_standard_output()
        return BROKEN_PIPE
    except Exception as error:
        if debug:
            import traceback

            traceback.print_exc()
        failure = _explained(error)
        print(failure, file=sys.stderr)
        return failure.exit_status


def _dispatch(words: list[str]) -> int:
    commands = public_modules(Path(__file__).parent)
    if words[:1] == ["help"]:
        words = [*words[1:], "--help"]
    name = next((word for word in words if not word.startswith("-")), None)
    if name and name != words[0]:  # It may be the value of an option put first.
        name = next((word for word in words if word in commands), name)
    try:
        if name is None:
            return _overview(words, commands)
        if name not in commands:
            hint = suggestion(name, commands, "the commands are")
            if os.path.isfile(name):
                hint = f"to draw that file, run `fewslopes draw {name} -o OUT.pdf`"
            raise InputError(f"there is no command '{name}'", hint=hint)
        words.remove(name)
        command = _command(name)
        parser = _parser(f"fewslopes {name}", command.__doc__)
        command.add_arguments(parser)
        # Intermixed parsing forgets `--` in Python 3.11.
        arguments = (parser.parse_args if "--" in words else parser.parse_intermixed_args)(words)
    except SystemExit as stop:  # argparse has printed the help, the version or the error.
        return int(stop.code or 0)
    with _messages_shown(arguments.quiet, arguments.debug):
        return int(command.run(arguments) or 0)


def _command(name: str) -> ModuleType:
    return import_module(f".{name.replace('-', '_')}", __package__)


def _parser(program: str, description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        program,
        description=description,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        add_help=False,
        allow_abbrev=False,  # An abbreviation would break when an option is added.
    )
    common = parser.add_argument_group("common options")
    common.add_argument("-h", "--help", action="help", help="show this help")
    common.add_argument(
        "-V",
        "--version",
        action="version",
        version=f"fewslopes {__version__}",
        help="show the version",
    )
    common.add_argument("-q", "--quiet", action="store_true", help="show only warnings and errors")
    common.add_argument("--debug", action="store_true", help="show tracebacks and hidden faults")
    return parser


def _overview(words: list[str], commands: list[str]) -> int:
    parser = _parser("fewslopes", None)
    parser.usage = "fewslopes COMMAND [OPTION]..."
    if words and not {"-h", "--help"} & set(words):
        parser.parse_args(words)
    lines = [f"  {n:<10}{(_command(n).__doc__ or '').partition(chr(10))[0]}" for n in commands]
    introduction = "Draw graphs with straight edges and few slopes."
    parser.description = "\n".join([introduction, "", "commands:", *lines])
    parser.epilog = f"`fewslopes COMMAND --help` explains a command.\n\n{_STATUSES}"
    parser.parse_args(words)
    parser.print_help(sys.stderr)
    return InputError.exit_status


def _explained(error: Exception) -> FewslopesError:
    if isinstance(error, FewslopesError):
        return error
    if isinstance(error, OSError):  # A full disk, say: the user's to mend, not ours.
        _drop_standard_output()
        return InputError(
            ": ".join(str(part) for part in (error.filename, error.strerror or error) if part)
        )
    return InternalError(exception_text(error), hint=FAULT_HINT)


def _drop_standard_output() -> None:
    """Keep Python from failing again, with a traceback, when it flushes at exit."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


class _MessageHandler(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        level = "note" if record.levelno == logging.INFO else record.levelname.lower()
        print(f"{level}: {record.getMessage()}", file=sys.stderr)


@contextmanager
def _messages_shown(quiet: bool, debug: bool) -> Iterator[None]:
    logger, handler = logging.getLogger("fewslopes"), _MessageHandler()
    level = logger.level
    logger.setLevel(logging.DEBUG if debug else logging.WARNING if quiet else logging.INFO)
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)


@contextmanager
def _collector_relaxed() -> Iterator[None]:
    """Large graphs are millions of live objects, which the cyclic collector would scan in vain.

    It still runs now and then, so that a long batch stays in bounded memory.
    """
    thresholds = gc.get_threshold()
    gc.set_threshold(1_000_000, 50, 100)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
