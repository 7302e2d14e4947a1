"""An output replaces the input only if nothing is lost."""

import gzip
import shutil
import subprocess
import sys
from pathlib import Path

import fewslopes
import pytest
from fewslopes import InputError
from support.graph_files import graphml

STORED = Path(__file__).parents[2] / "formats" / "version1"
EDGE = '<node id="a"/><node id="b"/><edge source="a" target="b"/>'
QUICK = ("--recipe", "certified")


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("g.graphml", graphml(EDGE + '<edge source="a" target="a"/>'), "loops and parallel"),
        ("g.graphml", graphml(f"<!-- a -->{EDGE}"), "comments"),
        ("g.dot", 'graph { a [pos="3,4"] b [pos="5,9"] a -- b }', "positions"),
        ("g.dot", "graph { a -- b } graph { c }", "other graphs"),
        ("g.dot", "graph { subgraph cluster_x { a } a -- b }", "cluster_x"),
        ("g.g6", "A_\nBw\n", "other graphs"),
        ("g.json", '{"nodes": [1, 2], "links": [[1, 2]], "by": "me"}', "'nodes'"),
    ],
)
@pytest.mark.parametrize("cache", [(), ("--cache", "cache")])
def test_draw_refuses_to_lose_anything(cli, in_tmp, name, text, words, cache):
    (in_tmp / name).write_text(text)
    outcome = cli("draw", name, "-o", "other.json", "-o", f"./{name}", *QUICK, *cache)
    assert outcome.status == 2 and words in outcome.err.partition("it is the input")[2]
    assert (in_tmp / name).read_text() == text and not (in_tmp / "other.json").exists()


@pytest.mark.parametrize("name", ["g.json", "g.graphml", "g.gml", "g.dot", "g.pdf", "g.gml.gz"])
def test_our_own_output_is_drawn_anew_in_place(cli, in_tmp, name):
    table = b"source,target,label,weight\na,b,x,2\nb,c,,3\nc,a,,4\nc,d,,5\n"
    assert cli("draw", "-", "-o", name, *QUICK, stdin=table).status == 0
    before = (in_tmp / name).read_bytes()
    assert cli("draw", name, "-o", name).status == 0
    assert (in_tmp / name).read_bytes() != before
    assert cli("convert", name, "-o", name).status == 0
    assert cli("convert", name, "-o", name, "--to", "graph6").status == 2


@pytest.mark.parametrize("ending", ["json", "graphml", "gml", "dot"])
def test_the_output_of_an_earlier_release_is_converted_in_place(cli, in_tmp, ending):
    path = min(STORED.glob(f"*.{ending}"))
    shutil.copy(path, in_tmp)
    assert cli("convert", path.name, "-o", path.name).status == 0


def test_a_comment_added_to_our_output_is_kept(cli, in_tmp):
    cli("draw", "-", "-o", "g.dot", *QUICK, stdin=b"a b\n")
    (path := in_tmp / "g.dot").write_text("// as in the talk\n" + path.read_text())
    assert cli("draw", "g.dot", "-o", "g.dot").status == 2


def test_the_input_is_known_through_a_link_in_python_and_on_standard_input(in_tmp):
    data = gzip.compress(b"graph { a -- b -- b }")
    (path := in_tmp / "g.dot.gz").write_bytes(data)
    (in_tmp / "link.dot").symlink_to(path)
    with pytest.raises(InputError, match="it is the input"):
        fewslopes.draw(path, "certified").write("link.dot")
    with path.open("rb") as given:
        command = [sys.executable, "-m", "fewslopes", "convert", "-", "-o", path]
        assert subprocess.run(command, stdin=given, capture_output=True).returncode == 2
    assert path.read_bytes() == data
