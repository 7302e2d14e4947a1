"""`fewslopes run`: a recipe with its own inputs and outputs."""

from pathlib import Path

import pytest
from support.workshop import K5, graph_file, plug_in, put

pytestmark = pytest.mark.usefixtures("in_tmp")


def recipe(inputs, outputs):
    return put(
        "doc/r.yaml", f"version: 1\nextends: certified\ninputs: {inputs}\noutputs: {outputs}"
    )


def files(folder):
    return sorted(p.relative_to(folder).as_posix() for p in Path(folder).rglob("*") if p.is_file())


def test_globs_and_outputs_are_relative_to_the_recipe(cli):
    for path in ("graphs/a.graphml", "graphs/deep/a.graphml", "doc/b[1].graphml"):
        graph_file(path)
    path = recipe(
        "['../graphs/**/*.graphml', 'b[1].graphml']",
        "['out/{folder}/{stem}.svg', 'out/{folder}/{stem}.json']",
    )

    outcome = cli(
        "run", path, "--set", "export.background=#123456", "--depfile", "d", "--trace", "t"
    )

    assert outcome.status == 0
    assert files("doc/out") == [
        f"{stem}.{e}" for stem in ("a", "b[1]", "deep/a") for e in ("json", "svg")
    ]
    assert "#123456" in Path("doc/out/a.svg").read_text()
    assert (
        "doc/out/a.svg doc/out/a.json: doc/../graphs/a.graphml \\\n  doc/r.yaml"
        in Path("d").read_text()
    )
    assert len(list(Path("t").glob("*/index.json"))) == 3


def test_one_bad_graph_does_not_stop_the_rest(cli):
    graph_file("doc/a.graphml", K5)
    graph_file("doc/b.graphml", "ab bc ca aa")

    outcome = cli("run", recipe("'*.graphml'", "'out/{stem}.json'"))

    assert (outcome.status, files("doc/out")) == (1, ["b.json"])
    assert "doc/a.graphml: error: the graph is not planar" in outcome.err
    assert "warning: doc/b.graphml" in outcome.err
    assert "1 of 2 graphs failed" in outcome.err


def test_a_second_run_touches_nothing_and_does_not_draw_its_own_outputs(cli):
    graph_file("doc/a.graphml")
    path = recipe("'*.graphml'", "'{stem}-drawn.graphml'")
    cli("run", path)
    before = {name: Path("doc", name).stat().st_mtime_ns for name in files("doc")}

    assert cli("run", path).status == 0
    assert {name: Path("doc", name).stat().st_mtime_ns for name in files("doc")} == before
    assert "a-drawn.graphml" in before


def test_a_graph_gets_all_its_outputs_or_none(cli):
    graph_file("doc/a.graphml")
    Path("doc/a.svg").mkdir()

    outcome = cli("run", recipe("a.graphml", "[a.json, a.svg]"))

    assert (outcome.status, files("doc")) == (2, ["a.graphml", "r.yaml"])


def test_an_output_in_a_local_format(cli):
    graph_file("doc/a.graphml")
    plug_in("F = Format(description='count', write=lambda d: b'%d' % len(d.positions))", "doc/f.py")

    outcome = cli(
        "run", recipe("a.graphml", "{path: a.count, format: './f.py:F'}"), "--depfile", "d"
    )

    assert (outcome.status, Path("doc/a.count").read_text()) == (0, "8")
    assert "doc/f.py:" in Path("d").read_text()


@pytest.mark.parametrize(
    ("inputs", "outputs", "message"),
    [
        ("'*.gml'", "a.pdf", "3:9: error: no file matches '*.gml'"),
        ("'*.graphml'", "a.pdf", "4:10: error: doc/a.pdf would be written twice"),
        ("'*.graphml'", "'{stem}.graphml'", "4:10: error: this would write over the input"),
        ("[a.graphml, b.graphml]", "b.graphml", "4:10: error: this would write over the input"),
        ("a.graphml", "'{stm}.pdf'", "4:10: error: unknown placeholder {stm}"),
        ("a.graphml", "a.xyz", "4:10: error: a.xyz: its extension names no format"),
        ("[]", "a.pdf", " error: the recipe names no inputs"),
    ],
)
def test_a_fault_in_the_paths_stops_the_run_before_it_starts(cli, inputs, outputs, message):
    graph_file("doc/a.graphml")
    graph_file("doc/b.graphml")

    outcome = cli("run", recipe(inputs, outputs))

    assert outcome.status == 2 and outcome.err.startswith(f"doc/r.yaml:{message}")
    assert files("doc") == ["a.graphml", "b.graphml", "r.yaml"]
