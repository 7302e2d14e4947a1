"""graph6, sparse6, planar_code, edge lists and CSV."""

import csv
import gzip
import io
import pickle
import random
import struct
import sys
from itertools import islice
from types import SimpleNamespace

import networkx as nx
import pytest
from fewslopes import InputError, Source
from fewslopes.pipeline.io import files
from support.graph_files import edge_set, graph_in, ids, load, pairs, refusal, source

TRIANGLE = [("a", "b"), ("b", "c"), ("c", "a")]


@pytest.mark.parametrize("name", ["graph6", "sparse6"])
def test_six_bits_go_to_and_from_networkx(name):
    write, read = getattr(nx, f"to_{name}_bytes"), getattr(nx, f"from_{name}_bytes")
    rng = random.Random(1)
    for n in [0, 1, 62, 63, 64, 200, *[2, 3, 4, 5, 8, 16, 17] * 12]:
        given = nx.gnp_random_graph(n, rng.random() * 6 / (n + 5), rng)
        graph, said = load(write(given, header=rng.random() < 0.5))
        assert (len(graph.vertices), edge_set(pairs(graph))) == (n, edge_set(given.edges))
        assert not said
        ours = files.render(graph, name)
        assert edge_set(read(ours.strip()).edges) == edge_set(given.edges)
        assert pairs(graph_in(ours)) == pairs(graph)


def test_a_format_without_names_says_that_it_drops_them(cli):
    outcome = cli("convert", "-", "--to", "graph6", stdin=b"a b\n")
    assert outcome.out == "A_\n" and "no ids" in outcome.err
    outcome = cli("convert", "-", "--to", "planar_code", stdin=b"1 2\n")
    assert outcome.status == 2 and "no embedding" in outcome.err


def planar_code(rings, code="B", order=">", header=b">>planar_code<<"):
    entries = [len(rings)] + [w for ring in rings for w in (*ring, 0)]
    widening = {"B": b"", "H": b"\0", "I": b"\0\0\0"}[code]
    return header + widening + struct.pack(f"{order}{len(entries)}{code}", *entries)


@pytest.mark.parametrize(
    ("code", "order", "header"),
    [
        ("B", ">", b">>planar_code<<"),
        ("B", ">", b""),
        ("H", ">", b">>planar_code<<"),
        ("H", "<", b">>planar_code<<"),
        ("H", "<", b">>planar_code le<<"),
        ("I", ">", b">>planar_code be<<"),
    ],
)
def test_planar_code_is_clockwise_in_every_width_and_byte_order(code, order, header):
    rng = random.Random(2)
    for n in (1, 2, 10, 13, 62, 255) if code == "B" else (1, 7, 256, 257, 512):
        tree = nx.Graph((v, rng.randrange(v)) for v in range(1, n)) if n > 1 else nx.empty_graph(1)
        clockwise = [rng.sample(list(tree[v]), len(tree[v])) for v in range(n)]
        data = planar_code([[w + 1 for w in ring] for ring in clockwise], code, order, header)
        for graph in files.read(source(data * 2, "g.pc")):
            assert edge_set(e[:2] for e in graph.edges) == edge_set(tree.edges)
            assert n == 1 or [list(ring[::-1]) for ring in graph.rotation] == clockwise
            assert graph_in(files.render(graph, "planar_code")).rotation == graph.rotation
        assert len(list(files.split(source(data * 2, "g.pc")))) == 2


EDGE = planar_code([[2], [1]], header=b"")


@pytest.mark.parametrize(
    ("data", "place", "words"),
    [
        (b">>graph6<<A_\r\n\r\nA_?\r\n:An\r\n", "s:3:1", "2 characters, not 3"),
        (b"A_\nA!\nA_", "s:2:2", "'!' is not a character"),
        (b"A_\n;AO\nA_", "s:2:1", "incremental sparse6"),
        (b">>planar_code<<" + EDGE + b"\2\7\0\1\0" + EDGE, "s: graph 2", "the neighbour 7"),
        (b">>planar_code<<" + EDGE + b"\2\2\0\0" + EDGE, "s: graph 2", "leaves out 1"),
    ],
)
def test_one_bad_record_does_not_lose_the_rest(data, place, words):
    parts = pickle.loads(pickle.dumps(list(files.split(source(gzip.compress(data), "s")))))
    assert [part.record for part in parts] == [1, 2, 3]
    assert [len(files.read_one(part).edges) for part in parts[::2]] == [1, 1]
    with pytest.raises(InputError, match=words) as caught:
        files.read_one(parts[1])
    assert str(caught.value.place) == place
    assert len(graph_in(data, number=3).edges) == 1


def test_planar_code_that_is_cut_short_says_so():
    assert "ends in the middle" in refusal(b">>planar_code<<" + EDGE[:-1]).cause


@pytest.mark.parametrize(("header", "record"), [(b"", b"A_\n"), (b">>planar_code<<", EDGE)])
def test_an_endless_pipe_is_split_as_it_comes(header, record, monkeypatch):
    class Endless(io.RawIOBase):
        pending, given = header, 0

        def readable(self):
            return True

        def readinto(self, buffer):
            self.pending += record * 3
            size = min(7, len(buffer), len(self.pending))
            buffer[:size], self.pending = self.pending[:size], self.pending[size:]
            self.given += size
            return size

    pipe = Endless()
    monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=io.BufferedReader(pipe)))
    parts = list(islice(files.split(Source.of("-")), 1000))
    assert {len(files.read_one(part).edges) for part in parts} == {1}
    assert pipe.given < 1100 * len(record)


@pytest.mark.parametrize(
    "text",
    [
        "a b\nb c\nc a",
        "# comment\n% comment\n\n  a\tb  \nb   c # comment\nc a\n",
        "a -- b\nb -- c\nc -- a\n",
        "source target\na b\nb c\nc a\n",
        "a b 1\nb c 2.5\nc a -1e3\n",
        "a b {}\nb c {'w': 1, 'k': 'x # y'}\nc a {}\n",
        "a,b\nb,c\nc,a\n",
        '"a", "b"\n"b" , c\nc,a,\n',
        "My graph, as of today\n\nSource;Target;Weight\na;b;1,5\n;;\nb;c;2\nc;a;3\n",
        "Title,,\n,,\n,from,to\n,a,b\n,b,c\n,c,a\n",
        ",weight,Target,Source\n0,1,b,a\n1,1,c,b\n2,1,a,c\n",
        "sep=:\nnode1:node2\na:b\nb:c\nc:a\n",
        "Who\tWhom\tKm\na\tb\t1\nb\tc\t2\nc\ta\t3\n",
        "```csv\na,b,1\nb,c,\nc,a,2\n```\n",
        "Graphs\na,b\nb,c\nc,a\n",  # Its title is graph6 too.
        "My graph\nsource target\na b\nb c\nc a\n",
        "u|v\na|b\nb|c\nc|a\n",
    ],
)
@pytest.mark.parametrize("name", [None, "g.txt", "g.csv"])
def test_tables_of_every_make_give_the_same_graph(text, name):
    graph = graph_in(text, name)
    assert (ids(graph), pairs(graph)) == (["a", "b", "c"], TRIANGLE)


def test_columns_become_attributes_labels_and_directions():
    graph = graph_in('Source,Target,Type,Label,Zip,W\n"x, y",z,Directed,"two\nlines",007,2\n')
    assert ids(graph) == ["x, y", "z"]
    assert graph.edges[0] == (0, 1, "forward", "two\nlines", None, {"Zip": "007", "W": 2})
    weights = [edge.attributes["weight"] for edge in graph_in("a;b;1,5\nb;c;1,500\n").edges]
    assert weights == [1.5, "1,500"]
    assert graph_in('"x y" -> z 2\n').edges[0] == (0, 1, "forward", None, None, {"weight": 2})


@pytest.mark.parametrize(
    ("text", "edges", "words"),
    [
        ("u v\nv w\n", 2, None),
        ("a b\nstart end\n", 2, None),
        ("n1,n2\nn2,n3\n", 2, None),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", 2, None),
        ("a b\nc\n", 1, "taken as a vertex: 'c'"),
        ("My title\na,b\nb,c\n", 2, "skipped as a title"),
        ("left,right\n1,2\n", 1, "taken as the header"),
        ("Person,Friend\nann,bob\n", 2, "if it is a header"),
        ("Bern,1\nBERN ,1.0\n", 2, "two vertices: 'Bern' and 'BERN', '1' and '1.0'"),
        ("é,b\nb,e\u0301\n", 2, "nearly the same"),
        ("a,b\nb,#N/A\n", 2, "missing value"),
        ("3\n0 1\n1 2\n", 2, "taken as the number of vertices"),
    ],
)
def test_a_guess_about_a_row_is_never_silent(text, edges, words):
    graph, said = load(text)
    assert len(graph.edges) == edges
    assert words in said if words else not said


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("0 1 2\n1 2\n", 2, "2 cells, but the first has 3"),
        ("New York Boston\n", 1, "only numbers"),
        ("a,b\nb,c\0\n", 2, "U+0000"),
        ("Id,Label\n1,x\n", 1, "table of vertices"),
        ("source,target\na,b,c\n", 2, "header names 2"),
        ("source,target,w\na,,1\n", 2, "both a source and a target"),
        ('source,target\na,"b\nc,d\n', 2, "never closed"),
        ("a b {'k': print(1)}\n", 1, "plain values"),
    ],
)
def test_other_tables_are_refused_with_the_line(text, line, words):
    error = refusal(text, "g.txt")
    assert error.place.line == line and words in error.cause


@pytest.mark.parametrize("separator", ",;\t ")
def test_written_tables_read_back(separator):
    rng = random.Random(3)
    for _ in range(40):
        given = nx.gnm_random_graph(8, rng.randrange(1, 12), rng)
        if separator == " ":
            text, edges = "\n".join(nx.generate_edgelist(given)), list(given.edges)
        else:
            names = [f"v{''.join(rng.choices(',;| é#' + chr(34), k=3))}{v}" for v in given]
            edges = [(names[u], names[v]) for u, v in given.edges]
            out = io.StringIO()
            csv.writer(out, delimiter=separator).writerows([("source", "target"), *edges])
            text = out.getvalue()
        assert pairs(graph_in(text)) == [(str(u), str(v)) for u, v in edges]


def test_an_arrow_needs_no_spaces():
    graph, said = load("a--b\nb->c\nc--a\n")
    assert pairs(graph) == TRIANGLE and not said
    assert [edge.arrows for edge in graph.edges] == ["none", "forward", "none"]


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        (None, "5 ABCD AEFG DHE CIFH IBG 6 AGB BIC CHD DEA EHF FIG\n", "double code"),
        ("g.txt", "sequenceDiagram\nA->>B: hello\n", "other than a flowchart"),
        ("g.txt", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", "a mesh"),
        ("g.csv", "PK\x03\x04", "spreadsheet"),
        ("g.graphml", "version https://git-lfs.github.com/spec/v1\n", "LFS"),
        ("g.csv", "SUID,interaction,name\n70,pp,a (pp) b\n", "Cytoscape"),
    ],
)
def test_other_formats_do_not_pass_for_edge_lists(name, content, words):
    assert words in refusal(content, name).cause


def test_a_guess_about_a_table_is_told_once():
    assert "first two of 3 columns" in load("a,b,red\nb,c,blue\n")[1]
    assert load("a b\n", "g.ncol")[1].count("extension is unknown") == 1


def test_a_warning_is_not_repeated_for_each_output(cli, in_tmp):
    outputs = ["-o", "g.tikz", "-o", "g.ipe"]
    outcome = cli("draw", "-", "--recipe", "certified", *outputs, stdin="a 节\n".encode())
    assert outcome.err.count("pdflatex prints") == 1


def test_a_stream_of_graph6_is_known_though_its_first_graph_is_cut_short():
    parts = list(files.split(source("C\nBw\nC~\n")))
    assert [part.format for part in parts] == ["graph6"] * 3
