"""Finding the format, decoding, plug-ins, and writing files safely."""

import gzip
import os
import stat
import subprocess
import sys

import pytest
from fewslopes import InputError, RecipeError, Source, VerificationError
from fewslopes.pipeline.io import files
from fewslopes.pipeline.io import format as registry
from fewslopes.pipeline.io import source as sources
from fewslopes.pipeline.io.building import Builder
from support.graph_files import graph_in, graphml, load, pairs, refusal

SAMPLES = {
    "graphml": graphml('<node id="é€"/><node id="b"/>\n<edge source="é€" target="b"/>'),
    "gml": '# c\nCreator "x"\ngraph [ node [ id "é€" ] node [ id b ]\n'
    'edge [ source "é€" target b ] ]',
    "dot": '/* c */ strict graph g {\n"é€" -- b // c\n}',
    "json": '{"format": "fewslopes-graph", "version": 1,\n"vertices": [{"id": "é€"}, {"id": "b"}],'
    '"edges": [{"source": "é€", "target": "b"}]}',
    "csv": "source,target\né€,b\n",
    "edgelist": "# c\né€ b\n",
}
SAVINGS = {
    "plain": str.encode,
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "mac": lambda text: text.replace("\n", "\r").encode(),
    "padded": lambda text: f"\n \n{text}\n\n".encode(),
    "gzip": lambda text: gzip.compress(text.encode("utf-16")),
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("name", SAMPLES)
def test_the_content_tells_the_format_however_it_was_saved(name, saving):
    graph, said = load(SAVINGS[saving](SAMPLES[name]))
    assert pairs(graph) == [("é€", "b")]
    assert ("Windows-1252" in said) == (saving == "windows")


@pytest.mark.parametrize("name", ["graphml", "gml", "dot", "json"])
@pytest.mark.parametrize("extension", ["gml", "dot", "txt", "csv", "g6", "svg", "other"])
def test_the_content_outranks_the_extension(name, extension):
    assert pairs(graph_in(SAMPLES[name], f"g.{extension}")) == [("é€", "b")]


@pytest.mark.parametrize(
    ("content", "name", "words"),
    [
        (b" \n", "g.gml", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0", None, "a bitmap"),
        ("this is not a graph at all\n", None, "not a graph in any format"),
        ("This is a letter to you.\n", "a.txt", "only numbers can follow"),
        ("hello world\n", "g.graphml", "broken XML"),
        ("\\draw;", "g.tikz", "written but not read"),
        (gzip.compress(b"a b\n" * 999)[:-12], None, "gzip data are damaged"),
        ("é b\n".encode() + b"\xe9 c\n", None, "byte 0xE9 is not UTF-8"),
        ('{"name": "x", "version": 3}', None, "not a list of neighbours"),
    ],
)
def test_what_cannot_be_read_names_the_cause(content, name, words):
    assert words in str(refusal(content, name))


def test_a_declared_encoding_is_followed():
    text = '<?xml version="1.0" encoding="koi8-r"?>' + SAMPLES["graphml"].replace("é€", "узел")
    assert pairs(graph_in(text.encode("koi8-r"))) == [("узел", "b")]


def test_a_file_that_unpacks_beyond_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(sources, "MOST_BYTES", 1 << 20)
    assert "more than 1 MB" in refusal(gzip.compress(b"a b\n" * (1 << 19))).cause


def test_a_small_file_of_many_lines_is_refused_before_it_is_parsed():
    assert "more than 4,000,000 lines" in refusal(gzip.compress(b"a b\n" * 4_000_001, 1)).cause


def test_running_out_of_memory_is_a_plain_refusal(monkeypatch):
    def exhausted(builder):
        raise MemoryError

    monkeypatch.setattr(Builder, "build", exhausted)
    for text in "a b\n", "A_\n", SAMPLES["dot"]:
        assert "too large for the memory" in refusal(text).cause


def test_a_missing_file_and_a_folder_are_named(tmp_path):
    for path, words in (tmp_path / "none", "no such file"), (tmp_path, "cannot be read"):
        with pytest.raises(InputError, match=words):
            files.read_one(Source.of(path))


def test_of_several_graphs_the_first_is_taken_and_another_can_be_picked(cli):
    text = "graph { a -- b } graph { c -- c -- d } graph { e }"
    graph, said = load(text)
    assert pairs(graph) == [("a", "b")]
    assert "holds 3 graphs" in said and "parse.graph=2" in said and "loop" not in said
    outcome = cli("convert", "-", "--set", "parse.graph=2", stdin=text.encode())
    assert '"source": "c"' in outcome.out and "loop" in outcome.err
    outcome = cli("info", "-", "--set", "parse.graph=4", stdin=text.encode())
    assert outcome.status == 2 and "no graph 4: it holds 3" in outcome.err


@pytest.fixture
def edge():
    return graph_in("a b\n")


def test_a_failure_leaves_every_file_as_it_was(edge, tmp_path):
    (old := tmp_path / "old.json").write_text("old")
    for bad in "none/g.gml", "g.pdf", "g.unknown", "g.csv", "old.json/g.gml":
        with pytest.raises(InputError):
            files.write(edge, [old, tmp_path / "new.gml", tmp_path / bad])
        assert os.listdir(tmp_path) == ["old.json"] and old.read_text() == "old"


def test_a_full_disk_damages_nothing(edge, tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    (old := tmp_path / "old.json").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space"):
        files.write(edge, old)
    assert os.listdir(tmp_path) == ["old.json"] and old.read_text() == "old"


def test_an_unsound_drawing_is_not_written(tmp_path):
    crossed = 'graph { a[pos="0,0"] b[pos="1,1"] c[pos="0,1"] d[pos="1,0"] a--b c--d }'
    with pytest.raises(VerificationError):
        files.write(files.as_it_stands(graph_in(crossed)), tmp_path / "g.json")
    assert not os.listdir(tmp_path)


@pytest.mark.parametrize("name", ["g.json", "g.graphml.gz"])
def test_an_unchanged_output_is_not_touched(edge, tmp_path, name):
    files.write(edge, path := tmp_path / name)
    os.utime(path, (1, 1))
    files.write(edge, path)
    assert path.stat().st_mtime == 1
    assert pairs(files.read_one(Source.of(path))) == [("a", "b")]


def test_a_link_is_followed_and_the_mode_is_kept(edge, tmp_path):
    (real := tmp_path / "real.json").write_text("old")
    real.chmod(0o640)
    (link := tmp_path / "link.json").symlink_to(real)
    files.write(edge, link)
    assert link.is_symlink() and real.read_bytes() == files.render(edge, "json")
    assert stat.S_IMODE(real.stat().st_mode) == 0o640


def test_a_pipe_is_written_to_and_not_replaced(edge, tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe.gml")
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    files.write(edge, pipe)
    assert os.read(reader, 9999) == files.render(edge, "gml") and pipe.is_fifo()
    os.close(reader)


def test_dev_stdout_appends_to_the_file_behind_it(edge, tmp_path):
    (log := tmp_path / "log").write_bytes(b"before\n")
    with log.open("ab") as out:
        command = [sys.executable, "-m", "fewslopes", "convert", "-", "-o", "/dev/stdout"]
        subprocess.run(command, input=b"a b\n", stdout=out, check=True)
    assert log.read_bytes() == b"before\n" + files.render(edge, "json")


def test_no_format_module_imports_a_heavy_library():
    code = (
        "import sys; from fewslopes.pipeline.io.format import *\n"
        "for name in built_in_formats(): find_format(name)\n"
        "print({'lxml', 'networkx', 'numpy', 'PIL', 'pypdf', 'reportlab'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


PLUG_IN = """
from fewslopes import Edge, Format, Graph, Vertex

def read(source):
    names = source.text.split()[1:]
    yield Graph(tuple(map(Vertex, names)), tuple(Edge(0, i) for i in range(1, len(names))))

STAR = Format(
    description="a star", extensions=(".st",), read=read,
    write=lambda item: b"a star", recognise=lambda head: head.startswith(b"STAR:"),
)
MOODY = Format(description="", read=read, recognise=lambda head: 1 / 0)
OLDER = Format(description="", extensions=(".tgf", ".net"), read=read)
VAGUE = Format(description="", read=read, recognise=lambda head: b"-" in head, lax=True)
FAULTY = Format(description="", read=lambda source: [1], write=lambda item: 1 / 0)
"""


@pytest.fixture
def plug_ins(tmp_path, monkeypatch):
    (tmp_path / "my_formats.py").write_text(PLUG_IN)
    (info := tmp_path / "my_formats-1.dist-info").mkdir()
    (info / "METADATA").write_text("Name: my-formats\nVersion: 1\n")
    (info / "entry_points.txt").write_text(
        "[fewslopes.formats]\nstar = my_formats:STAR\nbroken = no_such_module:X\ngml = os:sep\n"
        "moody = my_formats:MOODY\ntgf = my_formats:OLDER\nvague = my_formats:VAGUE\n"
    )
    monkeypatch.syspath_prepend(tmp_path)
    registry.installed_formats.cache_clear()
    yield tmp_path
    registry.installed_formats.cache_clear()
    sys.modules.pop("my_formats", None)


def test_an_outside_format_is_treated_like_ours(plug_ins, edge, cli):
    for name in None, "star", "my_formats:STAR", f"{plug_ins}/my_formats.py:STAR":
        assert pairs(graph_in("STAR: c x y", format=name)) == [("c", "x"), ("c", "y")]
    files.write(edge, plug_ins / "g.st")
    assert (plug_ins / "g.st").read_bytes() == b"a star"
    rows = {line.split()[0]: line for line in cli("formats").out.splitlines()}
    assert "plug-in" in rows["star"] and "no_such_module" in rows["broken"]
    assert "plug-in" not in rows["gml"] and ".gv" in rows["dot"]


def test_a_plug_in_s_input_is_not_written_over(plug_ins, cli):
    (path := plug_ins / "g.st").write_text("STAR: c x y")
    assert cli("convert", str(path), "-o", str(path)).status == 2
    assert path.read_text() == "STAR: c x y"


def test_a_plug_in_keeps_the_files_that_it_had_before_we_read_them(plug_ins):
    for name, format in ("g.tgf", None), ("g.net", None), (None, "tgf"):
        assert pairs(graph_in("*Vertices 2 b", name, format)) == [("2", "b")]
    assert pairs(graph_in("a --> b")) == [("-->", "b")]
    assert pairs(graph_in("a-1 b")) == [("a-1", "b")]


def test_a_plug_in_that_fails_to_recognise_is_named_once_under_debug(plug_ins, cli):
    registry._say_once.cache_clear()
    assert cli("info", "-", "--debug", stdin=b"a b\n").err.count("'moody' failed to rec") == 1
    registry._say_once.cache_clear()
    assert cli("info", "-", stdin=b"a b\n").err == ""


def test_a_broken_plug_in_fails_only_when_used_and_is_named(plug_ins, edge):
    assert pairs(graph_in("a b\n")) == [("a", "b")]
    for name in "broken", "my_formats:FAULTY", "my_formats:read", "my_formats:NONE":
        with pytest.raises(RecipeError, match=f"plug-in format '{name}'"):
            load("a b\n", format=name)
        with pytest.raises(RecipeError, match=f"plug-in format '{name}'"):
            files.render(edge, name)
    with pytest.raises(RecipeError, match=r"'star'.*the same id"):
        load("STAR: a a")
    assert "did you mean 'graphml'" in refusal("a b", format="grapml").hint
