"""`fewslopes batch` with workers on this machine."""

import gzip
import json
import os
import signal
import sys

import fewslopes
import networkx as nx
import pytest
from fewslopes.frontends.batch.inputs import MOST_PARTS, Feed, Input, Part
from fewslopes.pipeline.io.source import Source
from support.batches import graph6, logged, paths, rows, start, troubled_recipe, wait_until

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and terminals")

CERTIFIED = ("--recipe", "certified", "-j", 1)


def test_each_graph_gets_a_line_in_order_whatever_is_wrong_with_the_others(cli, in_tmp):
    wheel = nx.wheel_graph(7)
    stream = graph6(wheel, nx.complete_graph(5)) + b"E??\n" + paths(range(2, 40))
    (in_tmp / "two.dot").write_text("graph { a -- b -- a; a -- a } graph { a -- b -- c -- a }")
    (in_tmp / "empty.gml").write_text("")
    inputs = ["two.dot", "missing.gml", "-", "empty.gml"]

    result = cli("batch", *inputs, "--recipe", "certified", "-j", 2, stdin=stream)

    first, second, missing, drawn, k5, damaged, *lines, empty = rows(result.out)
    assert [(row["graph"], row["edges"]) for row in (first, second)] == [(1, 1), (2, 3)]
    assert any("loop" in message for message in first["messages"])
    assert "messages" not in second
    expected = fewslopes.draw(wheel, recipe="certified")
    assert (drawn["input"], drawn["family"], drawn["max_degree"]) == ("-", "halin", 6)
    assert (drawn["slopes"], drawn["bound"]) == (expected.slopes, expected.bound)
    assert 0 < drawn["clearance"] < 1
    assert [row["status"] for row in (missing, k5, damaged, empty)] == [2, 1, 2, 2]
    assert "no such file" in missing["error"]
    assert "not planar" in k5["error"]
    assert damaged["error"].startswith("<stdin>:3")
    assert [(row["graph"], row["vertices"]) for row in lines] == [(n + 2, n) for n in range(2, 40)]
    assert result.status == 2
    assert "45 graphs: 41 drawn, 1 refused, 3 unreadable" in result.err
    assert sorted(os.listdir()) == ["empty.gml", "two.dot"]


def test_a_stream_that_breaks_off_keeps_its_first_graphs(cli, in_tmp):
    (in_tmp / "cut.g6.gz").write_bytes(gzip.compress(paths([3]) + b"#\n" * 99_999)[:-20])

    first, last = rows(cli("batch", "cut.g6.gz", *CERTIFIED).out)

    assert (first["vertices"], last["graph"], last["status"]) == (3, 2, 2)


def test_pictures_get_names_of_their_own_and_the_plot_shows_each_family(cli, in_tmp):
    for folder, graph in ("a", nx.wheel_graph(5)), ("b", nx.path_graph(3)):
        (in_tmp / folder).mkdir()
        nx.write_graphml(graph, f"{folder}/g.graphml")
    (in_tmp / "s.g6").write_bytes(paths([4, 5]))
    options = ["-o", "out", "--to", "svg", "--to", "json", "--plot", "out/plot.svg"]

    result = cli("batch", "**/*.graphml", "s.g6", *CERTIFIED, *options)

    assert result.status == 0
    assert (in_tmp / "out/results.jsonl").read_text() == result.out
    lines = rows(result.out)
    assert [row["files"][0] for row in lines] == ["g.svg", "g~2.svg", "s/1.svg", "s/2.svg"]
    for row in lines:
        svg, exact = ((in_tmp / "out" / name).read_text() for name in row["files"])
        assert svg.count("<circle") == len(json.loads(exact)["vertices"]) == row["vertices"]
    plot = (in_tmp / "out/plot.svg").read_text()
    assert all(f">{text}<" in plot for text in ("halin", "tree", "proven bound"))


@pytest.mark.parametrize(("name", "start"), [("p.pdf", b"%PDF"), ("p.png", b"\x89PNG")])
def test_a_plot_is_made_even_if_nothing_was_drawn(cli, in_tmp, name, start):
    assert cli("batch", "missing", *CERTIFIED, "--plot", name).status == 2
    assert (in_tmp / name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--to", "pdf"], "needs a folder"),
        (["--resume"], "needs a folder"),
        (["-j", 0], "at least 1"),
        (["-", "-"], "only once"),
        (["--plot", "p.txt"], "a plot ends in"),
        (["--plot", "none/p.pdf"], "folder does not exist"),
        (["-o", "out", "--to", "nonsense"], "no format"),
        (["--from", "nonsense"], "no format"),
        (["-o", "g.json"], "it is a file"),
        (["-o", ".", "--to", "json"], "write over this input"),
        (["--set", "parse.graph=2"], "every graph"),
    ],
)
def test_bad_usage_is_refused_before_anything_is_written(cli, in_tmp, words, cause):
    (in_tmp / "g.json").write_text("{}")

    result = cli("batch", "g.json", *words)

    assert (result.status, result.out, os.listdir()) == (2, "", ["g.json"])
    assert cause in result.err


def test_a_dead_worker_loses_nothing_and_only_a_deadly_graph_is_blamed(cli, tmp_path):
    recipe = troubled_recipe(tmp_path, die=4, die_once=9)

    result = cli("batch", "-", "--recipe", recipe, "-j", 2, stdin=paths(range(2, 14)))

    lines = rows(result.out)
    assert [row.get("vertices") for row in lines] == [2, 3, None, *range(5, 14)]
    assert "kills its worker" in lines[2]["error"]
    assert result.status == 3
    assert {threads for _, _, threads in logged(tmp_path)} == {1}


def is_running(pid):
    import psutil

    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.mark.parametrize("blow", [signal.SIGINT, signal.SIGKILL])
def test_resume_finishes_a_stopped_batch_with_nothing_lost_or_doubled(cli, tmp_path, blow):
    stream, out = paths(range(2, 40)), tmp_path / "out"
    words = ["-", "--recipe", troubled_recipe(tmp_path, wait=20), "-j", 1, "-o", out]
    state = out / "results.state"
    with start(*words) as process:
        process.stdin.write(stream)
        process.stdin.flush()  # It stays open, so the batch is stopped in the middle of a read.
        wait_until(lambda: any(size == 20 for size, _, _ in logged(tmp_path)))
        wait_until(lambda: json.loads(state.read_text())["parts"] > 3)
        rival = cli("batch", *words, "--resume", stdin=stream)
        os.killpg(process.pid, blow)
        status, err = process.wait(), process.stderr.read().decode()
    before = logged(tmp_path)
    wait_until(lambda: not is_running(before[-1][1]))
    with (out / "results.jsonl").open("a") as results:
        results.write('{"input": "-", "gra')
    (tmp_path / "go").touch()

    afresh = cli("batch", *words, stdin=stream)
    resumed = cli("batch", *words, "--resume", stdin=stream)

    assert "another batch" in rival.err
    assert status == (130 if blow == signal.SIGINT else -blow)
    assert "Traceback" not in err and "Fatal" not in err
    assert (afresh.status, "unfinished" in afresh.err) == (2, True)
    assert [row["vertices"] for row in rows(resumed.out)] == list(range(2, 40))
    assert (out / "results.jsonl").read_text() == resumed.out
    assert "38 graphs: 38 drawn" in resumed.err
    assert logged(tmp_path)[len(before)][0] > 5


def test_resume_refuses_a_batch_that_is_not_the_same(cli, in_tmp):
    recipe = troubled_recipe(in_tmp)
    (in_tmp / "a.g6").write_bytes(paths([2, 3, 4]))
    words = ["batch", "a.g6", "--recipe", recipe, "-o", "out", "-j", 1]
    first = cli(*words)

    def refusal(*more, file=None, data=None):
        if file:
            old = (in_tmp / file).read_bytes()
            (in_tmp / file).write_bytes(old + b"\n" if data is None else data)
        result = cli(*words, "--resume", *more)
        if file:
            (in_tmp / file).write_bytes(old)
        assert (result.status, result.out) == (2, "")
        assert (in_tmp / "out/results.jsonl").read_text() == first.out
        return result.err

    assert "another recipe" in refusal("--set", "spq-layout.palette=paper")
    assert "another recipe" in refusal("--to", "svg")
    assert "another recipe" in refusal(file="trouble.py")
    assert "other inputs" in refusal(file="a.g6", data=paths([2, 5, 4]))
    assert "other inputs" in refusal(file="a.g6", data=paths([2, 3]))
    assert "cut short" in refusal(file="out/results.jsonl", data=b"")
    assert "damaged" in refusal(file="out/results.state", data=b"[")
    assert cli(*words, "--resume").out == first.out
    assert len(logged(in_tmp)) == 3


def test_a_terminal_gets_a_progress_bar_and_an_open_pipe_gets_its_answers():
    import pty
    import termios

    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    with start("-", *CERTIFIED, stderr=terminal) as process:
        process.stdin.write(paths([12] * 100))
        process.stdin.flush()
        lines = [json.loads(process.stdout.readline()) for _ in range(100)]
        process.stdin.close()
    shown = os.read(screen, 1 << 16)
    os.close(screen)
    os.close(terminal)

    assert lines[-1]["graph"] == 100
    assert b" graphs/s]" in shown


def test_an_endless_stream_is_read_only_a_little_ahead():
    read = []

    def endless():
        while True:
            read.append(None)
            yield Part(Input("-", "stdin"), Source("-", content=b"A_"))

    feed = Feed(endless())
    wait_until(lambda: len(read) >= MOST_PARTS)
    taken = feed.take(10, 1)
    wait_until(lambda: len(read) >= MOST_PARTS + 10)
    feed.close()

    assert (len(taken), len(read)) == (10, MOST_PARTS + 10)
