"""Follow the manual's teaching pages as a reader would, and check or renew their pictures.

    python3 .ci/env.py python tests/support/manual.py [--write] [PAGE...]

Each page runs in an empty folder with the files of examples/graphs. A block whose first line is
```LANGUAGE file=NAME is saved under that name, and one with ```sh run or ```python run is run. It
must succeed without a warning, and print what a following ```text output block says. Each picture
gallery/NAME.svg of the page must then be there, with the texts and the marks of the stored one.
Their places are not compared, as the search may round differently on another processor.
"""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
PAGES = ("README.md", "docs/tutorial.md", "docs/gallery.md")
GALLERY = ROOT / "docs" / "gallery"
BLOCK = re.compile(r"^```(\w+) (file=\S+|run|output)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
RUNNERS = {"sh": ["sh", "-ec"], "python": [sys.executable, "-c"]}


def marks(svg):
    elements = ElementTree.parse(svg).iter()
    return Counter((e.tag, e.text if e.tag.endswith("text") else None) for e in elements)


def faults(page, folder, write):
    text, printed = page.read_text("utf-8"), ""
    shutil.copytree(ROOT / "examples" / "graphs", folder, dirs_exist_ok=True)
    for language, role, body in BLOCK.findall(text):
        if role.startswith("file="):
            (folder / role.removeprefix("file=")).write_text(body, "utf-8")
        elif role == "run":
            command = [*RUNNERS[language], body]
            done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=300)
            printed = done.stderr + done.stdout
            if done.returncode or "warning:" in printed:
                yield f"{body}{printed[-1500:]}"
        elif body not in printed:
            yield f"it says\n{body}but this is printed:\n{printed}"
    for name in dict.fromkeys(re.findall(r"gallery/([\w-]+\.svg)", text)):
        if not (folder / name).exists():
            yield f"nothing makes {name}"
        elif write:
            shutil.copyfile(folder / name, GALLERY / name)
        elif not (GALLERY / name).exists() or marks(folder / name) != marks(GALLERY / name):
            yield f"{name} has changed; look at it after a run with --write"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--write", action="store_true")
    parser.add_argument("pages", nargs="*", default=PAGES)
    arguments, failed = parser.parse_args(), 0
    for name in arguments.pages:
        with tempfile.TemporaryDirectory() as scratch:
            found = list(faults(ROOT / name, Path(scratch), arguments.write))
        print("".join(f"{name}: {fault}\n" for fault in found) or f"{name}: as written")
        failed += len(found)
    sys.exit(failed > 0)
