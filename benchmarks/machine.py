"""The machine and the versions that the other figures come from."""

import os
import platform
import re
from importlib.metadata import version
from pathlib import Path

LIBRARIES = ("gmpy2", "numpy", "scipy", "networkx", "matplotlib", "ogdf-py")

if __name__ == "__main__":
    details = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", details.read_text()) if details.exists() else None
    print(
        f"Measured on {os.cpu_count()} cores ({model[1] if model else platform.machine()}), "
        f"{platform.system()}, Python {platform.python_version()}, "
        + ", ".join(f"{name} {version(name)}" for name in LIBRARIES)
        + "."
    )
