"""The shape of the repository: what is packaged, and which way imports run."""

import ast
import subprocess
import sys
import tomllib
from importlib.util import resolve_name
from pathlib import Path

import fewslopes
import pytest

ROOT = Path(__file__).resolve().parents[1]
MAY_IMPORT = {
    "pipeline": {"pipeline"},
    "formats": {"formats", "pipeline"},
    "stages": {"stages", "pipeline"},
    "recipes": set(),
    "frontends": {"frontends", "formats", "stages", "pipeline"},
}
SOURCES = sorted(path for folder in MAY_IMPORT for path in (ROOT / folder).rglob("*.py"))
HEAVY = {"networkx", "numpy", "scipy", "lxml", "reportlab", "PIL", "pypdf", "tqdm"}


def package_of(path):
    return ".".join(["fewslopes", *path.parent.relative_to(ROOT).parts])


def imports(path):
    """(absolute name, whether it was spelt relative) for each thing that the file imports."""
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from ((alias.name, False) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package_of(path))
            yield from ((f"{module}.{alias.name}", node.level > 0) for alias in node.names)


def modules_after(code):
    script = f"import sys\n{code}\nprint(*sys.modules)"
    output = subprocess.check_output([sys.executable, "-P", "-c", script], text=True)
    return set(output.splitlines()[-1].split())


def test_every_subpackage_is_listed_for_the_wheel():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]

    assert set(listed) == {"fewslopes", *map(package_of, SOURCES)}


def test_the_root_holds_no_other_module():
    assert {path.name for path in ROOT.glob("*.py")} == {"__init__.py", "__main__.py"}


def test_imports_are_relative_and_run_one_way():
    wrong = []
    for path in SOURCES:
        allowed = MAY_IMPORT[path.relative_to(ROOT).parts[0]] | {"__version__"}
        for name, relative in imports(path):
            top, second, *_ = [*name.split("."), None]
            if top == "fewslopes" and not (relative and second in allowed):
                wrong.append(f"{path.relative_to(ROOT)} imports {name}")

    assert wrong == []


@pytest.mark.parametrize("name", fewslopes.__all__)
def test_every_public_name_resolves(name):
    assert getattr(fewslopes, name).__name__ == name


def test_nothing_else_is_exported():
    assert sorted(name for names in fewslopes._HOMES.values() for name in names) == sorted(
        fewslopes.__all__
    )
    assert not hasattr(fewslopes, "no_such_name")


def test_version_imports_no_library():
    loaded = modules_after("from fewslopes.frontends.cli import main; main(['--version'])")

    assert not loaded & (HEAVY | {"yaml", "gmpy2", "importlib.metadata"})


def test_loading_a_recipe_imports_no_stage_and_no_heavy_library():
    loaded = modules_after(
        "from fewslopes.pipeline.recipe.loading import load_recipe; load_recipe().files()"
    )

    assert not loaded & (HEAVY | {"gmpy2", "importlib.metadata", "fewslopes.stages"})
