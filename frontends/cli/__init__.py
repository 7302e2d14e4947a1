"""The command line. Each public module here is a command, imported only when it is used.

A command module has a docstring, whose first line is its summary in `fewslopes --help`, and
defines `add_arguments(parser)` and `run(arguments) -> int`, the exit status. It reports failure
by raising a `FewslopesError`, and speaks through `pipeline.report.messages`. Every command gets
`arguments.debug` and `arguments.quiet`.
"""

from ._main import main

__all__ = ["main"]
