"""Check that the wheel holds the source and nothing else, and the sdist the whole project."""

import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

PACKAGE = {"__init__.py", "__main__.py", "py.typed"}
PACKAGE |= {"formats", "frontends", "pipeline", "recipes", "stages"}


def main(folder: Path) -> int:
    tracked = set(subprocess.check_output(["git", "ls-files", "-z"], text=True).split("\0")[:-1])
    source = {f"fewslopes/{name}" for name in tracked if name.split("/")[0] in PACKAGE}
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as archive:
        names = archive.namelist()
    wheel = {name for name in names if ".dist-info/" not in name}
    needed = tracked - {".gitignore"}
    with tarfile.open(next(folder.glob("*.tar.gz"))) as tar:
        sdist = {name.partition("/")[2] for name in tar.getnames()}
    faults = [
        *(f"the wheel lacks {name}" for name in sorted(source - wheel)),
        *(f"the wheel holds the untracked {name}" for name in sorted(wheel - source)),
        *(f"the sdist lacks {name}" for name in sorted(needed - sdist)),
        *([] if any(name.endswith("/LICENSE") for name in names) else ["the wheel lacks LICENSE"]),
    ]
    print("\n".join(faults) or f"{len(wheel)} files in the wheel, as expected")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
