"""Measure everything anew, and put the tables into docs/benchmarks.md.

A table stands between the lines `<!-- COMMAND -->` and `<!-- end -->`. Use a quiet machine.
"""

import argparse
import os
import re
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
PAGE = HERE.parent / "docs" / "benchmarks.md"
SECTION = re.compile(r"<!-- (\w+\.py[^\n]*) -->\n.*?<!-- end -->", re.DOTALL)


def output_of(command: str) -> str:
    script, *arguments = command.split()
    print(f"running {command}", file=sys.stderr)
    # Start-up is measured as users have it, with compiled modules.
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    words = [sys.executable, HERE / script, *arguments]
    return subprocess.check_output(words, env=environment, encoding="utf-8").strip()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scripts", nargs="*", help="only these, such as growth.py")
    chosen = parser.parse_args().scripts
    for command in SECTION.findall(PAGE.read_text("utf-8")):
        if not chosen or command.split()[0] in chosen:
            new = f"<!-- {command} -->\n{output_of(command)}\n<!-- end -->"
            page = PAGE.read_text("utf-8")
            old = next(found[0] for found in SECTION.finditer(page) if found[1] == command)
            PAGE.write_text(page.replace(old, new), "utf-8")
