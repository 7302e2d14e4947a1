"""Outside stages run like ours, and their faults are laid at their door."""

import json
import shutil
from fractions import Fraction
from pathlib import Path

import fewslopes
import networkx as nx
import pytest
from fewslopes.pipeline.recipe.loading import CodeRefusedError, built_in_recipes, load_recipe
from support.workshop import (
    CERTIFIED,
    EXAMPLES,
    FRAMES,
    graph_file,
    install,
    plug_in,
    positions,
    put,
    recipe_file,
)

MIRROR = """
    def mirror(drawing: Drawing) -> Drawing:
        return replace(drawing, positions={v: (-x, y) for v, (x, y) in drawing.positions.items()})
"""
LAST = [*CERTIFIED[:-1], "./mine.py:f", "export"]
LAYOUT = [*FRAMES, "./mine.py:f", *CERTIFIED[5:]]


@pytest.fixture(autouse=True)
def _graph(in_tmp, monkeypatch):
    monkeypatch.syspath_prepend(in_tmp)
    graph_file()


def draw(cli, stages, *more, path="r.yaml"):
    return cli("draw", "g.graphml", "--recipe", recipe_file(stages, path), *more)


def exact(outcome):
    return {v: tuple(map(Fraction, p)) for v, p in positions(outcome.out).items()}


@pytest.mark.parametrize("name", ["./flip.py:mirror", "mirror_module:mirror", "flip"])
def test_a_stage_by_file_module_or_entry_point(cli, name):
    plug_in(MIRROR, "recipes/flip.py")
    plug_in(MIRROR, "mirror_module.py")
    install(".", "flipper", flip="mirror_module:mirror")

    plain = exact(draw(cli, CERTIFIED))
    mirrored = exact(draw(cli, [*CERTIFIED[:-1], name, "export"], path="recipes/r.yaml"))

    assert mirrored == {v: (-x, y) for v, (x, y) in plain.items()} != plain
    assert not Path("recipes/__pycache__").exists()


def test_an_edit_to_a_local_stage_is_seen_by_the_same_process(cli):
    results = []
    for factor in (2, 3):
        plug_in(MIRROR.replace("mirror", "f").replace("-x", f"{factor}*x"))
        results.append(draw(cli, LAST).out)

    assert results[0] != results[1]


def test_a_broken_plug_in_fails_only_when_used(cli):
    put("broken_module.py", "raise RuntimeError('no licence')")
    install(".", "broken", broken="broken_module:f", verify="broken_module:f")

    used, listed = draw(cli, [*CERTIFIED, "broken"]), cli("stages")

    assert draw(cli, CERTIFIED).status == cli("recipes", "--schema").status == listed.status == 0
    assert "RuntimeError" in listed.out
    assert used.status == 2
    assert "r.yaml:12:5: error: plug-in stage 'broken' (broken_module:f)" in used.err
    assert "broken_module.py:1" in used.err


def test_a_local_file_named_as_a_module_gets_the_right_spelling(cli):
    plug_in(MIRROR, "sub/beside.py")

    assert "./beside.py:mirror" in draw(cli, [*CERTIFIED, "beside:mirror"], path="sub/r.yaml").err


def test_two_packages_with_one_name_are_not_chosen_between(cli):
    install(".", "one", twin="one:f")
    install(".", "two", twin="two:f")

    assert "write one:f or two:f instead" in draw(cli, [*CERTIFIED, "twin"]).err


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("def f(:", "SyntaxError"),
        ("import sys; sys.exit(0)", "SystemExit"),
        ("def ff(d: Drawing) -> Drawing: ...", "did you mean 'ff'?"),
        ("import absent", "No module named 'absent'"),
        ("f = 3", "not a function"),
        ("def f(d) -> Drawing: ...", "'d' has no annotation"),
        ("def f(d: Drawing): ...", "result has no annotation"),
        ("def f(d: Drawing) -> dict: ...", "no IR type"),
        ("def f(d: 'Drawin') -> Drawing: ...", "NameError"),
        ("def f(d: Drawing, k: int = 1) -> Drawing: ...", "not keyword-only"),
        ("def f(d: Drawing, *, k: int) -> Drawing: ...", "needs the option 'k'"),
        ("def f(d: Drawing, *, k: Graph) -> Drawing: ...", "cannot give a value of type Graph"),
        ("def f(d: Drawing) -> Drawing: ...", "should give a drawing, but gave None"),
        ("def f(d: Drawing) -> Drawing: return d.graph", "gave a value of type Graph"),
        ("def f(d: Drawing) -> Drawing: return 1 / 0", "mine.py:3"),
        ("def f(d: Drawing) -> Drawing: d.positions['a'] = 0, 0", "read-only"),
    ],
)
def test_a_faulty_stage_is_named(cli, code, words):
    plug_in(code)

    outcome = draw(cli, LAST, "-o", "out.json")

    assert outcome.status == 2
    assert outcome.err.startswith("r.yaml:11:5: error: ")
    assert "./mine.py:f" in outcome.err and words in outcome.err
    assert not Path("out.json").exists()


@pytest.mark.parametrize(
    ("result", "words"),
    [
        ("d.with_positions(dict.fromkeys(d.positions, (0, 0)))", "fails verification"),
        ("d.with_positions({'a': (0, 0)})", "no position for b"),
        ("d.with_positions(dict.fromkeys(d.positions, (float('nan'), 0)))", "finite numbers"),
        ("replace(d, graph=replace(d.graph, edges=d.graph.edges[1:]))", "drops edge a–b"),
        ("Drawing(Graph((), ()), {})", "drops vertex a"),
        ("replace(d, bound=1)", "more than its bound"),
    ],
)
@pytest.mark.parametrize("after", [["verify", "export"], []])
def test_a_wrong_drawing_is_caught_with_or_without_verify(cli, result, words, after):
    plug_in(f"def f(d: Drawing) -> Drawing: return {result}")

    outcome = draw(cli, [*CERTIFIED[:-2], "./mine.py:f", *after], "-o", "out.json")

    assert outcome.status == 1
    assert "./mine.py:f" in outcome.err and words in outcome.err
    assert not Path("out.json").exists()


@pytest.mark.parametrize(
    ("kind", "change", "words"),
    [
        ("Graph", "vertices=x.vertices[:3]", "not indices"),
        ("Graph", "vertices=x.vertices[:1] * 8", "the same id"),
        ("Graph", "edges=x.edges * 2", "stands twice"),
        ("Graph", "points=()", "`points` does not fit"),
        ("Graph", "rotation=((),) * 8", "`rotation` does not fit"),
        ("PlaneGraph", "rotation=((),) * 8", "does not list"),
        ("PlaneGraph", "components=()", "each vertex once"),
        ("PlaneGraph", "components=(x.components[0]._replace(outer=(0, 0)),)", "outer dart"),
        ("PlaneGraph", "rotation=(x.rotation[0][::-1], *x.rotation[1:])", "not planar"),
    ],
)
def test_a_malformed_graph_or_embedding_is_caught_at_once(cli, kind, change, words):
    plug_in(f"def f(x: {kind}) -> {kind}: return replace(x, {change})")
    at = 1 if kind == "Graph" else 2

    outcome = draw(cli, [*CERTIFIED[:at], "./mine.py:f", *CERTIFIED[at:]])

    assert outcome.status == 1
    assert "'./mine.py:f' gave a wrong result" in outcome.err and words in outcome.err


def test_early_stages_may_change_the_graph_and_may_print(cli):
    plug_in("""
        print("loading")
        def f(graph: Graph) -> Graph:
            print("pruning")
            return Graph(graph.vertices[:-1], graph.edges[:-1])
        def g(plane: PlaneGraph) -> PlaneGraph:
            return replace(plane, given="embedding")
    """)

    outcome = draw(cli, ["parse", "./mine.py:f", "embed", "./mine.py:g", *CERTIFIED[2:]])

    assert sorted(positions(outcome.out)) == list("abcdexy")
    assert outcome.err.startswith("loading\npruning\n")


def test_a_mirror_before_verify_breaks_the_embedding(cli):
    plug_in(MIRROR)

    outcome = draw(cli, [*CERTIFIED[:-2], "./mine.py:mirror", "verify"])

    assert outcome.status == 1 and "mirror image" in outcome.err


def test_a_drawing_made_from_scratch_is_held_to_a_given_embedding(cli):
    plug_in("""
        def f(plane: PlaneGraph, *, sign: int) -> Drawing:
            ids = [v.id for v in plane.graph.vertices]
            points = [(sign * x, y) for x, y in plane.graph.points]
            return Drawing(plane.graph, dict(zip(ids, points)))
    """)
    cli("draw", "g.graphml", "--recipe", "certified", "-o", "g.json")
    recipe = recipe_file(["parse", "embed", "./mine.py:f", "verify"])

    kept, lost = (
        cli("draw", "g.json", "--recipe", recipe, "--set", f"f.sign={s}") for s in (1, -1)
    )

    assert (kept.status, lost.status) == (0, 1)
    assert json.loads(kept.out)["family"] == json.loads(Path("g.json").read_text())["family"]


def layout_stage(points):
    plug_in(f"""
        from fewslopes.stages.spq_layout import spq_layout
        def f(frames: Frames) -> FrameLayout:
            [placed] = spq_layout(frames).placements
            items = placed.points.items()
            return frames.laid_out({points})
    """)


def test_a_layout_in_floats_is_taken_exactly(cli):
    layout_stage("[Placement({v: [float(x), float(y)] for v, (x, y) in items})]")

    outcome = draw(cli, LAYOUT)

    assert outcome.status == 0 and json.loads(outcome.out)["bound"] is None


@pytest.mark.parametrize(
    ("points", "words"),
    [
        ("[Placement({v: (v, v * v) for v, _ in items})]", "the frame fails verification"),
        ("[Placement({v: (-x, y) for v, (x, y) in items})]", "mirror image"),
        ("[Placement(dict(list(items)[1:]))]", "no position for"),
        ("[Placement(placed.points, bound=2)]", "more than its bound"),
        ("[placed.points]", "fewslopes.Placement"),
        ("[]", "0 placements for 1 frames"),
    ],
)
def test_a_wrong_layout_is_caught_at_once(cli, points, words):
    layout_stage(points)

    outcome = draw(cli, LAYOUT)

    assert outcome.status == 1
    assert outcome.err.startswith("r.yaml:7:5: error: plug-in stage './mine.py:f'")
    assert words in outcome.err


def test_a_path_option_is_relative_to_its_recipe(cli):
    plug_in(
        """
        from pathlib import Path
        def f(d: Drawing, *, log: Path) -> Drawing:
            log.write_text(d.family)
            return d
        """,
        "sub/mine.py",
    )

    draw(cli, [*CERTIFIED, "./mine.py:f: {log: log.txt}"], path="sub/r.yaml")

    assert Path("sub/log.txt").exists()


@pytest.mark.parametrize(
    ("change", "file"),
    [
        ("insert: {stage: ./trap.py:f, after: verify}", "sub/trap.py"),
        ("insert: {stage: 'trapped.inner:f', after: verify}", "trapped/inner.py"),
        ("set: {parse.format: './trap.py:FORMAT'}", "sub/trap.py"),
    ],
)
def test_code_is_listed_or_refused_without_being_run(change, file):
    for path in ("sub/trap.py", "trapped/__init__.py", "trapped/inner.py"):
        put(path, "open('ran', 'w').close()")
    put("sub/base.yaml", f"version: 1\nextends: certified\n{change}\n")
    put("r.yaml", "version: 1\nextends: sub/base.yaml\n")

    assert load_recipe("r.yaml").files()[-1] == Path.cwd() / file
    with pytest.raises(CodeRefusedError, match=r"sub/base\.yaml:3"):
        load_recipe("r.yaml", allow_code=False)
    assert not Path("ran").exists()


def test_a_setting_cannot_bring_in_code_either():
    assert load_recipe("certified", ["parse.format=gml"], allow_code=False).code == ()
    with pytest.raises(CodeRefusedError):
        load_recipe("certified", ["parse.format=./f.py:FORMAT"], allow_code=False)


def test_stages_explains_a_local_stage(cli):
    shutil.copy(EXAMPLES / "recipes/mine.py", ".")

    text = cli("stages", "./mine.py:mirror").out

    assert "Drawing -> Drawing" in text
    assert "axis: x or y (default: x)\n      the coordinate that changes its sign." in text


def test_the_example_plug_in_keeps_its_contract(monkeypatch):
    shutil.copy(EXAMPLES / "plugin/fewslopes_barycentric.py", ".")
    install(".", "example", **{"barycentric-layout": "fewslopes_barycentric:barycentric_layout"})
    recipe = EXAMPLES / "plugin/barycentric.yaml"

    fewslopes.check_contracts(recipe)

    assert fewslopes.draw("g.graphml", recipe).bound is None


@pytest.mark.parametrize("name", built_in_recipes())
def test_the_built_in_stages_keep_their_contracts(name):
    # Some spend their time in the search, which meets all the samples under `figure`.
    few = [nx.Graph(), nx.path_graph(1), nx.path_graph(2), "g.graphml"]
    crossed = [*few, nx.complete_graph(5), nx.disjoint_union(nx.petersen_graph(), nx.path_graph(3))]
    samples = {"explain": few, "octilinear": few, "any": crossed}
    if name in ("keep", "tidy"):  # They need positions.
        samples[name] = [fewslopes.draw(graph, "any") for graph in crossed]

    fewslopes.check_contracts(name, graphs=samples.get(name))


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("object.__setattr__(d, 'family', 'mine'); return replace(d)", "changed a value"),
        ("return replace(d, family=os.urandom(8).hex())", "another result on a second run"),
        ("max(d.positions); return d", r"graphs\[1\]: plug-in stage './mine.py:f' failed"),
        ("return d.with_positions({v: (x, 0) for v, (x, _) in d.positions.items()})", "fails ver"),
        ("raise RefusalError('no')", "nothing was checked"),
    ],
)
def test_the_contract_checks_find_each_kind_of_breach(body, words):
    plug_in(f"import os\ndef f(d: Drawing) -> Drawing: {body}")

    with pytest.raises(AssertionError, match=words):
        fewslopes.check_contracts(recipe_file(LAST), graphs=[nx.complete_graph(4), nx.Graph()])


def test_a_plug_in_may_import_our_types_for_the_type_checker_alone(cli):
    code = """
        from __future__ import annotations
        from typing import TYPE_CHECKING
        if TYPE_CHECKING:
            from collections.abc import Sequence
            import fewslopes
            from fewslopes import Drawing
        def f(drawing: Drawing, *, words: Sequence[str] = ()) -> fewslopes.Drawing:
            print(*words)
            return drawing
    """
    put("mine.py", code)
    outcome = draw(cli, LAST, "--set", "f.words=x,y")
    assert outcome.status == 0 and "x y" in outcome.err
