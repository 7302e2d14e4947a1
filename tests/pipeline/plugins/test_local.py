"""A local plug-in and the files beside it."""

import sys
from pathlib import Path

import pytest
from fewslopes.pipeline.plugins.registry import load_plug_in
from support.workshop import put

pytestmark = pytest.mark.usefixtures("in_tmp")


@pytest.mark.parametrize(
    "line",
    [
        "from helper import VALUE",
        "from .helper import VALUE",
        "import helper; VALUE = helper.VALUE",
        "import tools.deep; VALUE = tools.deep.VALUE",
        "from tools import deep; VALUE = deep.VALUE",
    ],
)
def test_each_project_gets_its_own_files_as_they_are_now(line):
    path = list(sys.path)
    for project in "ab":
        put(f"{project}/my.stage.py", f"def value():\n    {line}\n    return VALUE")
        put(f"{project}/helper.py", f"VALUE = '{project}'")
        put(f"{project}/tools/deep.py", "from helper import VALUE")

    def value(project):
        return load_plug_in("stage", f"./{project}/my.stage.py:value")()

    assert (value("a"), value("b")) == ("a", "b")
    put("a/helper.py", "VALUE = 'c'")
    assert value("a") == "c"
    assert (sys.path, list(Path().rglob("*.pyc"))) == (path, [])


def test_a_file_beside_it_hides_no_library():
    put("statistics.py", "raise SystemExit")
    put("mine.py", "from statistics import mean")

    assert load_plug_in("stage", "./mine.py:mean")([1, 3]) == 2
