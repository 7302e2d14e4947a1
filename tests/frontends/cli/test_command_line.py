"""The commands draw, info, stages and recipes, and what all commands share."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import fewslopes
import pytest
from fewslopes.frontends.cli._summary import summary
from fewslopes.pipeline.plugins.registry import built_in_stages
from fewslopes.pipeline.plugins.stage import registered_stages
from fewslopes.pipeline.recipe.loading import built_in_recipes
from support.workshop import CERTIFIED, K5, graph_file, plug_in, put, recipe_file

DRAW = ["draw", "g.graphml", "--recipe", "certified"]
PROGRAM = [sys.executable, "-P", "-m", "fewslopes"]


@pytest.fixture(autouse=True)
def _graph(in_tmp):
    graph_file()


def test_draw_writes_every_output_and_one_line(cli):
    outcome = cli(*DRAW, "-o", "a.pdf", "-o", "a.json")

    saved = json.loads(Path("a.json").read_text())
    assert Path("a.pdf").read_bytes().startswith(b"%PDF")
    assert (outcome.status, outcome.out) == (0, "")
    assert saved["bound"] > len(saved["edges"])  # So it says nothing, and is left out.
    assert outcome.err.splitlines()[-1] == "{family}, Δ = 4, {slopes} slopes".format(**saved)


@pytest.mark.parametrize(
    ("gap", "scope", "ending"),
    [(0, "graph", ", optimal for all embeddings"), (1, "embedding", " for this embedding")],
)
def test_the_summary_gives_the_lower_bound_with_its_scope(gap, scope, ending):
    drawing = fewslopes.draw("g.graphml", "certified")
    least = drawing.slopes - gap

    line = summary(replace(drawing, bound=None, lower_bound=least, lower_bound_scope=scope))

    assert line.endswith(f"no proven bound, lower bound {least}{ending}")


def test_without_an_output_a_pipe_gets_json_and_a_terminal_nothing(cli, monkeypatch):
    piped = cli("draw", "-", "--recipe", "certified", stdin=Path("g.graphml").read_bytes())
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    shown, asked = cli(*DRAW), cli(*DRAW, "--to", "svg")

    assert json.loads(piped.out)["format"] == "fewslopes-drawing"
    assert shown.out == "" and "add -o" in shown.err
    assert "<svg" in asked.out


@pytest.mark.parametrize("at", [0, 1, 2, 4])
def test_quiet_and_debug_may_stand_anywhere(cli, at):
    quiet = cli(*DRAW[:at], "--quiet", *DRAW[at:])
    Path("g.graphml").unlink()
    plain, debug = cli(*DRAW), cli(*DRAW[:at], "--debug", *DRAW[at:])

    assert (quiet.status, quiet.err) == (0, "")
    assert plain.status == debug.status == 2
    assert "Traceback" in debug.err and "Traceback" not in plain.err


@pytest.mark.parametrize(
    ("words", "status", "text"),
    [
        ([], 2, "commands:"),
        (["--help"], 0, "commands:"),
        (["help", "draw"], 0, "--recipe"),
        (["-V"], 0, fewslopes.__version__),
        (["drow"], 2, "did you mean 'draw'?"),
        (["g.graphml"], 2, "fewslopes draw g.graphml"),
        (["--recipe", "certified", "draw", "g.graphml"], 0, "fewslopes-drawing"),
        (["info", "g.graphml", "--set", "export.dpi=9"], 2, "here there are parse, embed"),
        (["draw"], 2, "INPUT"),
        (["draw", "absent", "-o", "a.xyz"], 2, "a.xyz"),
        (["draw", "g.graphml", "--recipe", "papr"], 2, "did you mean 'paper'?"),
        (["draw", "g.graphml", "--recipe", "."], 2, "cannot read the recipe"),
        (["draw", "g.graphml", "--recipe", "halin"], 1, "not a Halin graph"),
        ([*DRAW, "--trace", "g.graphml"], 2, "g.graphml"),
        ([*DRAW, "--depfile", "g.d"], 2, "needs an output file"),
        (["stages", "embd"], 2, "did you mean 'embed'?"),
        (["stages", "spq-layout"], 0, "palette: linear or paper (default: linear)"),
        (["recipes", "--check", "paper"], 0, "spq-layout: {palette: paper}"),
    ],
)
def test_usage(cli, words, status, text):
    outcome = cli(*words)

    assert outcome.status == status
    assert text in (outcome.err if status else outcome.out)


def test_a_non_planar_graph_is_refused_by_draw_and_described_by_info(cli):
    graph_file(edges=K5)

    drawn, described = cli(*DRAW, "-o", "a.pdf"), cli("info", "g.graphml", "--json")

    assert drawn.status == 1 and "K5" in drawn.err and not Path("a.pdf").exists()
    facts = json.loads(described.out)
    assert (described.status, facts["planar"], facts["family"]) == (0, False, None)
    assert (facts["vertices"], facts["edges"], len(facts["obstruction"])) == (5, 10, 10)
    assert "planar: no" in cli("info", "g.graphml").out


def test_info_agrees_with_draw(cli):
    facts = json.loads(cli("info", "g.graphml", "--json", "--tree-decomposition").out)
    drawn = json.loads(cli(*DRAW).out)

    assert [facts[key] for key in ("vertices", "edges", "planar", "components")] == [8, 13, True, 1]
    assert all(facts[key] == drawn[key] for key in ("family", "max_degree", "bound"))
    assert facts["tree_decomposition"]["width"] == 3
    assert "width 3" in cli("info", "g.graphml", "--tree-decomposition").out


@pytest.mark.parametrize("fault", ["crash", "wrong drawing"])
def test_a_fault_in_a_built_in_stage_is_ours(cli, monkeypatch, fault):
    def heap(drawn):
        return {v: (0, 0) for points in drawn for v in points} if fault != "crash" else 1 / 0

    monkeypatch.setattr("fewslopes.stages.readd_edge.side_by_side", heap)

    outcome = cli(*DRAW, "-o", "a.pdf")

    assert outcome.status == 3 and "a fault in fewslopes" in outcome.err
    assert "Traceback" not in outcome.err and not Path("a.pdf").exists()


def test_ctrl_c_gives_no_traceback(cli):
    plug_in("""
        import signal
        def f(d: Drawing) -> Drawing: signal.default_int_handler(signal.SIGINT, None)
    """)

    outcome = cli("draw", "g.graphml", "--recipe", recipe_file([*CERTIFIED, "./mine.py:f"]))

    assert (outcome.status, outcome.err) == (130, "interrupted\n")


def test_a_closed_pipe_ends_the_run_in_silence():
    reader, writer = os.pipe()
    os.close(reader)

    done = subprocess.run([*PROGRAM, "recipes"], stdout=writer, stderr=subprocess.PIPE)

    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def test_recipes_lists_and_prints(cli):
    listed = [line.split()[0] for line in cli("recipes").out.splitlines()]

    assert listed == list(built_in_recipes())
    assert cli("recipes", "halin").stdout == built_in_recipes()["halin"].read_bytes()


def test_every_built_in_stage_documents_its_contract_and_options():
    stages = registered_stages()
    for name in built_in_stages():
        assert "Requires:" in stages[name].doc and "Ensures:" in stages[name].doc, name
        assert [key for key, option in stages[name].options.items() if not option.help] == []


def test_a_trace_holds_every_stage(cli):
    drawn = json.loads(cli(*DRAW, "--trace", "a/trace").out)

    index = json.loads(Path("a/trace/index.json").read_text())
    saved = {e["stage"]: json.loads(Path("a/trace", e["files"][0]).read_text()) for e in index}
    assert [name for name in saved if name != "halin-layout"] == CERTIFIED
    assert all(entry["seconds"] >= 0 for entry in index)
    assert saved["embed"]["value"]["graph"] == {"see": "01-parse.json"}
    assert saved["readd-edge"]["value"]["positions"] == {
        v["id"]: [v["x"], v["y"]] for v in drawn["vertices"]
    }
    painted = [entry["stage"] for entry in index if entry["files"][-1].endswith(".svg")]
    assert painted == CERTIFIED[4:]


def test_a_trace_paints_the_steps_of_the_search(cli):
    cli("draw", "g.graphml", "--recipe", "figure", "--trace", "t")

    painted = {path.stem.partition("-")[2] for path in Path("t").glob("*.svg")}
    assert {"spread", "snap", "make-exact"} <= painted


def test_a_trace_neither_adds_nor_swallows_a_warning(cli):
    words = [*DRAW, "--to", "svg", "--set", "export.width=5mm"]

    assert "too fine" in cli(*words).err
    assert cli(*words, "--trace", "t") == cli(*words)


def test_a_trace_shows_the_drawing_that_failed(cli):
    plug_in("""
        def f(d: Drawing) -> Drawing:
            return d.with_positions({v: (i, i * i) for i, v in enumerate(d.positions)})
    """)
    recipe = recipe_file([*CERTIFIED[:-2], "./mine.py:f", "verify"])

    assert cli("draw", "g.graphml", "--recipe", recipe, "--trace", "t").status == 1
    assert "<svg" in Path("t/08-f.svg").read_text()


BUILD_FILES = {
    "make": ("Makefile", "out.json:\n\t{command}\n-include out.d\n"),
    "ninja": (
        "build.ninja",
        "rule draw\n  command = {command}\n  depfile = out.d\n  restat = 1\nbuild out.json: draw\n",
    ),
}


@pytest.mark.parametrize("tool", BUILD_FILES)
def test_a_build_tool_follows_the_depfile(tool):
    if not shutil.which(tool):
        pytest.skip(f"{tool} is not installed")
    odd = "my #1 $tage: a"
    plug_in("def f(d: Drawing) -> Drawing: return d", f"{odd}/mine.py")
    recipe_file([*CERTIFIED, "./mine.py:f"], f"{odd}/base.yaml")
    put("r.yaml", f"version: 1\nextends: '{odd}/base.yaml'\n")
    command = " ".join([*PROGRAM, "draw g.graphml --recipe r.yaml -o out.json --depfile out.d"])
    Path(BUILD_FILES[tool][0]).write_text(BUILD_FILES[tool][1].format(command=command))

    def due():
        return "fewslopes draw" in subprocess.check_output([tool, "-n"], text=True)

    subprocess.run([tool], check=True, capture_output=True)
    assert not due()
    for name in ("g.graphml", "r.yaml", f"{odd}/base.yaml", f"{odd}/mine.py"):
        then = os.stat(name).st_mtime
        os.utime(name, (then + 100, then + 100))
        assert due(), name
        os.utime(name, (then, then))
    Path(odd, "mine.py").unlink()
    assert due()


def test_a_file_whose_name_starts_with_a_dash_can_follow_two(cli, in_tmp):
    (in_tmp / "-g.txt").write_text("a b\n")

    assert "edges: 1" in cli("info", "--", "-g.txt").out
