"""A text that names no notation gives the graph that was meant, or a refusal."""
# ruff: noqa: E501  (a sample file reads best on one line)

import json

import markdown
import pytest
from fewslopes.frontends.documents.markdown import FewslopesExtension
from support.graph_files import load, parsed, refusal, sketch
from support.notations import NOTATIONS, trial

OFTEN_AMBIGUOUS = ("later ends", "csv with a bare index", "csv with a named index")


@pytest.mark.parametrize("notation", NOTATIONS)
def test_a_random_graph_comes_back_or_is_refused(notation):
    results = [trial(notation, seed) for seed in range(12)]
    assert [text for outcome, text in results if outcome == "wrong"] == []
    right = sum(outcome == "right" for outcome, _ in results)
    assert right >= 6 or notation in OFTEN_AMBIGUOUS


@pytest.mark.parametrize(
    ("text", "words", "readings"),
    [
        (
            "4 4\n2 4\n1 3\n2 4\n1 3\n",
            "--from metis or --from edgelist",
            {("format", "metis"): "1-2 1-4 2-3 3-4", ("format", "edgelist"): "2-4 1-3 2-4 1-3"},
        ),
        (
            "a-b c-d\n",
            "--from arrows or --from edgelist",
            {("format", "arrows"): "a-b c-d", ("format", "edgelist"): "a-b-c-d"},
        ),
        (
            "3 2\n0 1\n1 2\n",
            "parse.header",
            {("header", True): "0-1 1-2", ("header", False): "3-2 0-1 1-2"},
        ),
        (
            "Stadt,Nachbar\nBern,Thun\nThun,Spiez\n",
            "parse.header",
            {("header", 1): "Bern-Thun Thun-Spiez", ("header", False): "Stadt-Nachbar Bern-Thun Thun-Spiez"},
        ),
        (
            "0 1 2 3\n1 0 1 0\n2 1 0 1\n3 0 1 0\n",
            "parse.header",
            {("header", True): "1-2 2-3", ("header", False): "0-1 0-2 0-3 1-2 2-3"},
        ),
        ("1: 2 3\n2: 1 3\n3: 1\n", "parse.directed", {("directed", True): "1>2 1>3 2>3 2>1 3>1"}),
    ],
)  # fmt: skip
def test_the_refusal_of_several_readings_names_an_option_that_works(text, words, readings):
    assert words in refusal(text).hint
    for (option, value), expected in readings.items():
        assert sketch(parsed(text, **{option: value})) == expected


def test_an_extension_settles_a_tie_but_not_more():
    tie = "4 4\n2 4\n1 3\n2 4\n1 3\n"
    assert sketch(parsed(tie, "g.graph")) == "1-2 1-4 2-3 3-4"
    assert sketch(parsed(tie, "g.edges")) == "2-4 1-3 2-4 1-3"
    assert sketch(parsed("a: b c\nb: c\n", "g.edges")) == "a-b a-c b-c"
    for name in "g.net", "g.graph", "g.col", "g.dat":
        assert sketch(parsed("a b\nb c\n", name)) == "a-b b-c"


def test_a_note_names_every_reading_but_the_plain_one():
    assert load("a b\nb c\n", "g.txt")[1] == ""
    assert load("a: b c\n", "g.txt")[1] == "g.txt: it is read as adjacency lists"
    assert load("p edge 2 1\ne 1 2\n", "g.txt")[1] == "g.txt: it is read as DIMACS"
    assert load("p edge 2 1\ne 1 2\n", "g.col")[1] == ""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Jean-Paul Anne-Marie\nAnne-Marie Jean-Luc\n", "Jean-Paul-Anne-Marie Anne-Marie-Jean-Luc"),
        ("2020-01,2020-02\n2020-02,2020-03\n", "2020-01-2020-02 2020-02-2020-03"),
        ("a->b,b->c\nb->c,c->d\n", "a->b-b->c b->c-c->d"),
        ("n:a n:b\nn:a n:c\nn:b n:c\n", "n:a-n:b n:a-n:c n:b-n:c"),
        ("-1 -2\n-2 3\n", "-1--2 -2-3"),
        ("a:1 b:2\nb:2 c:3\n", "a:1-b:2 b:2-c:3"),
        ("1.0 2.0\n2.0 3.10\n", "1.0-2.0 2.0-3.10"),
        ("0 1 2\n1 2 3\n2 3 4\n", "0-1 1-2 2-3"),
        ("0 1 5\n1 2 3\n2 0 4\n", "0-1 1-2 2-0"),
        ("1 2\n2 3\n#\n3 1\n", "1-2 2-3 3-1"),
        ("# one\n1 2\n# two\n2 3\n", "1-2 2-3"),
        ("f(x) g(x)\ng(x) [h]\n", "f(x)-g(x) g(x)-[h]"),
        ("0,0 0,1\n0,1 1,1\n", "0,0-0,1 0,1-1,1"),
        ("graph tree\ntree path\n", "graph-tree tree-path"),
        ("a,b,x -> y\nb,c,y -> z\n", "a-b b-c"),
    ],
)
def test_an_edge_list_is_not_mistaken_for_what_it_resembles(text, expected):
    assert sketch(parsed(text)) == expected


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1 0 0 1 0\n1 1 0 0 1\n0 1 1 0 0\n0 0 1 1 1\n", "a matrix that is not square"),
        (",e1,e2,e3\na,1,0,1\nb,1,1,0\nc,0,1,1\n", "other names above than at the left"),
        (",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,q\n", "holds 'q'"),
        (",a,b,c,note\na,0,1,1,x\nb,1,0,0,y\nc,1,0,0,z\n", "a matrix that is not square"),
        ("0 1 2\n0 1 3\n0 2 3\n1 2 3\n", "a list of faces"),
        ("0.5 1.5\n2.5 3.25\n4.5 0.25\n", "a list of points"),
        ("0 1 1 2\n1 2 3 3\n", "side by side"),
        ("1 2 3 4\n2 1 3 4\n3 1 2 4\n4 1 2 5\n", "neighbours that do not agree"),
        ("7 12\n0 1\n0 2\n1 2\n2 3\n3 4\n4 5\n5 6\n", "though 7 edges follow"),
        ("4\n1: 2 3\n2: 3\n", "declares 4 vertices, but lists 3"),
        ("a -- yes --> b\nb -3-> c\n", "a label or a vertex"),
        ("a -- b c d\n", "one name or several"),
        ("(0, 1)\t2.5\n(1, 2)\t1.0\n", "pairs with their weights"),
        ("1 (2 3)\n2 (1)\n3 (1)\n", "lists of neighbours"),
        ("3 vertices\n1 2\n2 3\n", "hardly an edge"),
        ("- a\n  - b\n  - c\n", "an outline"),
        ("1 2\n2 3\n3 1\n0 0\n", "mark the end"),
        ("1 2\n2 3\n...\n9 10\n", "a piece of some notation"),
        ("AB, BC, CA\n", "without a gap"),
        ("e1: a b\ne2: b c\ne3: c a\n", "an edge and its ends"),
        ("Nodes:\na\nb\nEdges:\na b\n", "a piece of some notation"),
        ("name,x,y\na,0,0\nb,1,2\n", "no two columns hold ends"),
        ("1 ann\n2 bob\n3 cy\n#\n1 2\n2 4\n", "no vertex '4'"),
        ("a -> b [color=red];\nb -> c;\n", "is not a name"),
        ("\\draw (a) -- (b);\n", "is not a name"),
        ("a --> b 3\nb --> c\n", "one name or several"),
        ("AB\nBC\nCA\n", "no row names an edge"),
    ],
)
def test_what_is_no_edge_list_does_not_pass_for_one(text, words):
    assert words in refusal(text, "g.txt").cause


@pytest.mark.parametrize(
    "text",
    [
        "a: b\nb: a c\nc: b\n",
        ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n",
        "G = Graph({'a': ['b'], 'b': ['c']})\n",
        "a\nb\nc\n#\na b\nb c\n",
        "%% a comment\ngraph LR\n    a --- b --- c\n",
    ],
)
def test_a_code_block_and_standard_input_take_any_notation(cli, in_tmp, text):
    def page(graph):
        extension = FewslopesExtension(recipe="certified", cache=str(in_tmp))
        return markdown.markdown(f"```fewslopes\n{graph}```\n", extensions=[extension])

    assert page(text) == page("a b\nb c\n") and "<img" in page(text)
    assert json.loads(cli("info", "-", "--json", stdin=text.encode()).out)["edges"] == 2


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("from,to\na,b;c\nb,c\n", "one vertex: 'b;c'"),
        ("01 02\n2 3\n3 1\n", "'02' and '2'"),
        ("#a b\nb c\nc #a\n", "'#a' is taken as a comment"),
    ],
)
def test_a_likely_slip_is_a_doubt(text, words):
    assert words in " ".join(parsed(text).doubts)


@pytest.mark.parametrize(
    "given",
    ["0 1\n1 0\n", "0: 1\n1: 0\n", ",0,1\n0,0,1\n1,1,0\n", "{0: [1], 1: [0]}", {0: [1], 1: [0]}],
)
def test_the_user_can_say_that_edges_are_arcs(given):
    assert sketch(parsed(given, directed=True)) == "0>1 1>0"
    assert sketch(parsed(given, directed=True, multi="merge")) == "0<>1"


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("p edge 2 1\ne 1 2\ne 2 1\n", "g.col"),
        ("2 1\n2\n1\n", "g.metis"),
        ('{"nodes": [{"id": 1}, {"id": 2}], "adjacency": [[{"id": 2}], [{"id": 1}]]}', "g.json"),
    ],
)
def test_an_edge_that_is_listed_from_both_ends_is_two_arcs_on_demand(text, name):
    assert sketch(parsed(text, name)) == "1-2"
    assert sketch(parsed(text, name, directed=True)) == "1>2 2>1"


def test_a_doubt_is_in_the_graph_and_in_info(cli):
    assert parsed("a b\nb c\n").doubts == ()
    outcome = cli("info", "-", "--json", stdin=b"a,b,red\nb,c,blue\n")
    assert '"doubts": ["the first two of 3 columns' in outcome.out
