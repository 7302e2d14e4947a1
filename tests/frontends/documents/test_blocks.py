"""What holds for a block in every tool."""

import sys
from pathlib import Path

import pytest
from fewslopes.frontends.documents.block import Block, Project
from support.builds import K5, TRIANGLE, counting_stage, runs, turning_recipe
from support.workshop import graph_file, install, plug_in, put

pytestmark = pytest.mark.usefixtures("in_tmp")


def draw(options, text=TRIANGLE, allow_code=False):
    project = Project(Path("cache"), Path(), "certified", Path(), allow_code, "use the switch")
    return Block(text, options, Path()).draw(project, "svg")


def error_of(*arguments):
    picture, remarks = draw(*arguments)
    assert (picture, remarks[-1].level) == (None, "error")
    return remarks[-1]


@pytest.mark.parametrize(
    "text",
    [
        "graph { a -- b -- c -- a }",
        "source,target\na,b\nb,c\nc,a",
        "Bw",
        "graph [ node [id 1] node [id 2] node [id 3] edge [source 1 target 2]"
        " edge [source 2 target 3] edge [source 3 target 1] ]",
        '<graphml><graph><node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b"/>'
        '<edge source="b" target="c"/><edge source="c" target="a"/></graph></graphml>',
    ],
)
def test_a_block_holds_any_text_format(text):
    picture, remarks = draw({}, text)

    assert picture.data.count(b"<line") == picture.data.count(b"<circle") == 3
    assert [remark for remark in remarks if remark.level != "note"] == []


@pytest.mark.parametrize(
    ("options", "text", "words"),
    [
        ({}, " \n", "neither names a file nor holds a graph"),
        ({"file": "g.graphml"}, TRIANGLE, "both names a file and holds a graph"),
        ({"file": "-"}, "", "there is no file '-'"),
        ({"file": "."}, "", "there is no file '.'"),
        ({"capton": "x"}, TRIANGLE, "did you mean 'caption'?"),
        ({"output": "/tmp/x.svg"}, TRIANGLE, "there is no option 'output'"),
        ({"cache": "elsewhere"}, TRIANGLE, "there is no option 'cache'"),
        ({"allow_code": "true"}, TRIANGLE, "there is no option 'allow_code'"),
        ({"recipe": ""}, TRIANGLE, "'recipe' has no value"),
        ({"recipe": "certifed"}, TRIANGLE, "did you mean 'certified'?"),
        ({"align": "middle"}, TRIANGLE, "left, center or right"),
        ({"width": "1cm]{x}\\input"}, TRIANGLE, "width is a length"),
        ({"export.colour": "slop"}, TRIANGLE, "did you mean 'slope'?"),
        ({"format": "gml"}, TRIANGLE, ""),
        ({}, K5, "the option recipe=any draws it"),
    ],
)
def test_a_mistake_is_explained_in_the_words_of_a_document(options, text, words):
    graph_file()

    message = error_of(options, text).text

    assert words in message
    assert "--" not in message
    assert "<block>" not in message


def test_a_fault_in_an_inline_graph_has_its_line():
    assert error_of({}, 'graph {\n a -- b\n b -- "c\n}').line == 3


CODE = [
    {"recipe": "r.yaml"},
    {"recipe": "extending.yaml"},
    {"recipe": "module.yaml"},
    {"recipe": "reader.yaml"},
    {"format": "./mine.py:turn"},
    {"format": "mine:turn"},
    {"parse.format": "./mine.py:turn"},
    {"parse.format": '"./mine.py\\x3aturn"'},
]


@pytest.mark.parametrize("options", CODE, ids=str)
def test_no_option_runs_code_unless_the_build_allows_it(options, monkeypatch, in_tmp):
    monkeypatch.syspath_prepend(in_tmp)
    put("mine.py", "open('ran', 'w').close()")
    turning_recipe()
    turning_recipe("module.yaml", "mine:turn")
    put("extending.yaml", "version: 1\nextends: r.yaml")
    put("reader.yaml", "version: 1\nextends: certified\nset: {parse.format: ./mine.py:turn}")

    assert "use the switch" in error_of(options).text
    assert not Path("ran").exists()

    draw(options, allow_code=True)
    sys.modules.pop("mine", None)
    assert Path("ran").exists()


def test_the_cache_does_not_lend_a_permission():
    counting_stage()
    turning_recipe()

    assert draw({"recipe": "r.yaml"}, allow_code=True).picture
    assert "use the switch" in error_of({"recipe": "r.yaml"}).text
    assert runs() == 1


def test_an_installed_plug_in_runs_but_is_given_no_path(monkeypatch, in_tmp):
    code = """
        from pathlib import Path
        def save(drawing: Drawing, *, to: Path | None = None) -> Drawing:
            if to:
                to.write_text("")
            return drawing
    """
    plug_in(code, "lib/saving_plug_in.py")
    install("lib", "saving", save="saving_plug_in:save")
    monkeypatch.syspath_prepend(in_tmp / "lib")
    turning_recipe(stage="save")
    options = {"recipe": "r.yaml", "save.to": "written"}

    assert draw({"recipe": "r.yaml"}).picture
    assert "is given a path" in error_of(options).text
    assert not Path("written").exists()
    assert draw(options, allow_code=True).picture
    assert Path("written").exists()
