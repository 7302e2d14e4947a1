"""The shape of the repository: what is packaged, and which way imports run."""

import ast
import re
import subprocess
import sys
import tomllib
from graphlib import TopologicalSorter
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
SEAMS = {
    ("fewslopes.pipeline.ir.drawing", f"fewslopes.pipeline.engine.{name}")
    for name in ("output", "moving")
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


def module_graph():
    """For each module those of ours that it imports, even in a function or only for typing."""
    paths = {f"{package_of(path)}.{path.stem}": path for path in SOURCES}
    graph = {}
    for module, path in paths.items():
        names = {part for name, _ in imports(path) for part in (name, name.rpartition(".")[0])}
        graph[module] = {name for name in names if name in paths and (module, name) not in SEAMS}
    return graph


def test_no_modules_import_each_other_in_a_circle():
    assert len(list(TopologicalSorter(module_graph()).static_order())) == len(SOURCES)


def test_each_part_of_the_pipeline_imports_what_its_first_line_says():
    used = {}
    for module, names in module_graph().items():
        _, top, part, *rest = module.split(".")
        if top == "pipeline" and rest:
            used.setdefault(part, set()).update({name.split(".")[2] for name in names} - {part})

    assert len(list(TopologicalSorter(used).static_order())) == len(used)
    for part, others in used.items():
        line = (ROOT / "pipeline" / part / "__init__.py").read_text().splitlines()[0]
        assert others <= set(re.findall(r"\w+", line.partition("Imports")[2])), part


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
