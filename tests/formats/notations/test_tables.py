"""Headers, counts, the columns of the ends, and workbooks."""

import io
import json
import zipfile

import pandas as pd
import pytest
from fewslopes import InputError
from support.graph_files import parsed, refusal, sketch

EDGES = pd.DataFrame({"here": ["a", "b", "b"], "there": ["b", "c", "d"], "km": [1.5, 2, 3]})
STATIONS = "line,toll,one,other\nL1,1.5,a,b\nL2,2.5,b,c\n"


@pytest.mark.parametrize(
    "text",
    [
        EDGES.to_csv(),
        EDGES.to_csv(index=False, sep=";", decimal=","),
        EDGES.to_csv(header=False, sep="\t"),
        EDGES.to_string(),
        EDGES.set_axis(range(3), axis=1).to_csv(),
        EDGES[["km", "here", "there"]].to_csv(index=False),
        '"V1" "V2"\n"1" "a" "b"\n"2" "b" "c"\n"3" "b" "d"\n',
        "track,price,stop_a,stop_b\n7,1.5,a,b\n9,2,b,c\n4,3,b,d\n",
        "kind,from_stop,to_stop\nbus,a,b\nbus,b,c\ntram,b,d\n",
        "| one | other |\n|---|:--|\n| a | b |\n| b | c |\n| b | d |\n",
        "source,target\na,b\nsource,target\nb,c\nb,d\n",
        "a,b,km\na,b,1\nb,c,2\nb,d,3\n",
        "4 3\na b\nb c\nb d\n",
        "4\n3\na b\nb c\nb d\n",
    ],
)
def test_the_ends_are_found_wherever_they_stand(text):
    graph = parsed(text)
    assert (sketch(graph), graph.doubts) == ("a-b b-c b-d", ())


def test_an_index_is_dropped_and_other_columns_stay():
    assert parsed(EDGES.to_csv()).edges[0].attributes == {"km": 1.5}


@pytest.mark.parametrize("text", ["Path\n1 2\n2 3\n", "A path\n1-2\n2-3\n"])
def test_a_title_above_numbers_is_no_vertex(text):
    assert sketch(parsed(text)) == "1-2 2-3"


def test_the_counts_declare_isolated_vertices():
    assert sketch(parsed("5 3\n1 2 7\n2 3 7\n3 1 7\n")) == "1-2 2-3 3-1 4 5"


@pytest.mark.parametrize("number", ["{:.18e}", "{:f}", "np.float64({:.1f})", "np.int64({})"])
def test_whole_numbers_of_numpy_are_plain_vertices(number):
    text = "".join(f"{number} {number}\n".format(u, u + 1) for u in (1, 2))
    assert sketch(parsed(text)) == "1-2 2-3"


def test_names_with_spaces_are_parted_by_wider_gaps():
    assert sketch(parsed("New York    Boston\nBoston      San Jose\n")) == (
        "New York-Boston Boston-San Jose"
    )


@pytest.mark.parametrize("ends", [("one", "other"), ("ONE", 4), (3, 4)])
def test_columns_are_named_or_counted(ends):
    assert "parse.source=one --set parse.target=other" in refusal(STATIONS).hint
    graph = parsed(STATIONS, source_=ends[0], target=ends[1])
    assert (sketch(graph), graph.edges[1].attributes) == ("a-b b-c", {"line": "L2", "toll": 2.5})


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"source_": "one", "target": "two"}, "no column 'two'"),
        ({"source_": 3, "target": 5}, "no column '5'"),
        ({"source_": 3}, "set together"),
        ({"source_": 3, "target": "one"}, "the same column"),
        ({"header": 9}, "that row is empty"),
    ],
)
def test_a_wrong_option_is_named(options, words):
    with pytest.raises(InputError, match=words):
        parsed(STATIONS, **options)


@pytest.mark.parametrize("command", ["info", "convert", "draw", "batch"])
def test_every_command_takes_the_options(cli, in_tmp, command):
    (in_tmp / "g.csv").write_text("notes,on,this,table\n\n" + STATIONS)
    settings = [f"--set=parse.{each}" for each in ("header=3", "source=one", "target=4")]
    outcome = cli(command, "g.csv", *settings, *["--json"] * (command == "info"))
    vertices = json.loads(outcome.out)["vertices"]
    assert vertices == 3 or [vertex["id"] for vertex in vertices] == ["a", "b", "c"]


def workbook(sheets, engine="openpyxl", **options):
    file = io.BytesIO()
    with pd.ExcelWriter(file, engine=engine) as writer:
        for name, frame in sheets.items():
            frame.to_excel(writer, sheet_name=name, **options)
    return file.getvalue()


MATRIX = pd.DataFrame([[0, 2, None], [2, 0, 1], [None, 1, 0]], list("abc"), list("abc"))


@pytest.mark.parametrize("engine", ["openpyxl", "odf"])
@pytest.mark.parametrize("name", [None, "g.txt"])
def test_a_sheet_holds_edges_or_a_matrix(engine, name):
    numbers = pd.DataFrame({"From": [1, 2], "To": [2, 3]})
    assert (
        sketch(parsed(workbook({"s": numbers}, engine, startrow=3, startcol=2), name)) == "1-2 2-3"
    )
    graph = parsed(workbook({"s": MATRIX}, engine), name)
    assert (sketch(graph), graph.edges[0].attributes) == ("a-b b-c", {"weight": 2})


def test_of_several_sheets_one_is_picked():
    people = pd.DataFrame({"id": [1, 2], "label": ["a", "b"]})
    assert (
        sketch(parsed(workbook({"people": people, "roads": EDGES}, index=False))) == "a-b b-c b-d"
    )
    book = workbook({"roads": EDGES, "doors": MATRIX})
    assert "'roads' and 'doors' each hold a graph" in refusal(book).cause
    assert sketch(parsed(book, sheet="Doors")) == sketch(parsed(book, sheet=2)) == "a-b b-c"
    with pytest.raises(InputError, match="no sheet '3'"):
        parsed(book, sheet=3)


def test_a_fault_in_a_sheet_has_its_row():
    book = workbook(
        {"s": pd.DataFrame({"from": ["a", "b"], "to": ["b", None], "w": 1})}, startrow=2
    )
    assert str(refusal(book, "g.xlsx").place) == "g.xlsx[s]:5"


def test_a_damaged_or_vast_workbook_is_refused():
    book = workbook({"s": EDGES})
    assert "no workbook that can be opened" in refusal(book[:-200], "g.xlsx").cause
    vast = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book)) as old, zipfile.ZipFile(vast, "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b'r="D4"', b'r="XFD1000000"'))
    assert "spans more than" in refusal(vast.getvalue(), "g.xlsx").cause


def test_a_table_of_transitions_is_no_edge_list():
    assert "transitions" in refusal("state,0,1\nq0,q1,q0\nq1,q2,q0\nq2,q2,q1\n").cause
