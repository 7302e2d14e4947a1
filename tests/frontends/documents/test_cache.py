import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from fewslopes import FewslopesError, NotPlanarError, Source
from fewslopes.frontends.cache import request as requests
from fewslopes.frontends.cache.request import Request
from fewslopes.frontends.cache.store import pictures
from fewslopes.pipeline.recipe.loading import load_recipe
from fewslopes.pipeline.report.messages import collected
from support.builds import K5, TRIANGLE, counting_stage, runs, turning_recipe
from support.workshop import install, plug_in, put

DRAW = ["draw", "g.txt", "--recipe", "r.yaml", "--cache", "cache"]


@pytest.fixture(autouse=True)
def project(in_tmp):
    put("g.txt", TRIANGLE)
    counting_stage()
    turning_recipe("base.yaml")
    put("r.yaml", "version: 1\nextends: base.yaml\n")


@pytest.fixture
def library(in_tmp, monkeypatch):
    """A folder on the path, whose modules are forgotten afterwards."""
    (in_tmp / "lib").mkdir()
    monkeypatch.syspath_prepend(in_tmp / "lib")
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    yield in_tmp / "lib"
    for name in [name for name in sys.modules if name.startswith("shop")]:
        del sys.modules[name]
    requests._installed_formats.cache_clear()


def request(*settings, format="json"):
    return Request(load_recipe("r.yaml", settings), Source.of("g.txt"), [format])


def draw(*settings, format="json"):
    return pictures(request(*settings, format=format), Path("cache"))[format]


def append(path, text):
    put(path, Path(path).read_text() + text)


def test_a_hit_gives_the_same_bytes_and_messages_without_a_run():
    append("g.txt", "a a\n")
    with collected() as first:
        drawn = draw()
    with collected() as second:
        kept = draw()

    assert (runs(), kept, second) == (1, drawn, first)
    assert [message.level for message in first if "loop" in message.text] == ["warning"]


CHANGES = {
    "graph": lambda patch: append("g.txt", "c d\n"),
    "recipe": lambda patch: append("r.yaml", "set: {export.labels: false}\n"),
    "extended recipe": lambda patch: append("base.yaml", "set: {export.labels: false}\n"),
    "local stage": lambda patch: counting_stage(sign=1),
    "version": lambda patch: patch.setattr(requests, "__version__", "9.9"),
    "own code": lambda patch: patch.setattr(requests, "_OWN_CODE", ("pipeline",)),
    "date": lambda patch: patch.setenv("SOURCE_DATE_EPOCH", "0"),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_change_redraws(change, monkeypatch):
    monkeypatch.setattr(requests, "_own_digest", requests._own_digest.__wrapped__)
    draw()

    CHANGES[change](monkeypatch)
    draw()

    assert runs() == 2


def test_options_their_quotes_and_the_format_are_in_the_key():
    variants = [request(), request(format="svg")]
    variants += [request(f"export.zoom={value}") for value in ("1", "2", "'1'", "[1]", "['1']")]

    assert len({key for variant in variants for key in variant.keys.values()}) == len(variants)


def test_times_comments_and_the_folder_are_not_in_the_key(in_tmp, monkeypatch):
    before = request().keys
    append("r.yaml", "# A remark.\n")
    os.utime("g.txt", (0, 0))
    monkeypatch.chdir(in_tmp.rename(in_tmp.with_name(f"{in_tmp.name}-moved")))

    assert request().keys == before


def test_a_module_that_a_stage_imports_is_followed_even_in_one_process(library):
    put(library / "shop_sizes.py", "SCALE = 2")
    plug_in("""
        from shop_sizes import SCALE
        def turn(drawing: Drawing) -> Drawing:
            return drawing.with_positions(
                {v: (SCALE * x, y) for v, (x, y) in drawing.positions.items()})
    """)
    before = draw()

    put(library / "shop_sizes.py", "SCALE = 3")

    assert draw().data != before.data


def test_an_installed_stage_counts_with_its_whole_package_and_its_version(library):
    put(library / "shop/__init__.py", "")
    put(library / "shop/parts.py", "")
    counting_stage(library / "shop/stage.py")
    install(library, "shop", turn="shop.stage:turn")
    turning_recipe(stage="turn")
    draw(), draw()

    put(library / "shop/parts.py", "EDITED = True")
    draw()
    put(library / "shop-1.dist-info/METADATA", "Name: shop\nVersion: 2\n")
    draw()

    assert runs() == 3


def test_an_installed_format_is_in_the_key(library):
    put(library / "shop-1.dist-info/METADATA", "Name: shop\nVersion: 1\n")
    put(library / "shop-1.dist-info/entry_points.txt", "[fewslopes.formats]\nshop = shop:FORMAT")
    put(library / "shop.py", "FORMAT = 1")
    requests._installed_formats.cache_clear()
    before = request().keys

    put(library / "shop.py", "FORMAT = 2")

    assert request().keys != before


def test_a_file_that_an_option_names_is_in_the_key_and_the_depfile(cli):
    code = "def turn(drawing: Drawing, *, table: Path) -> Drawing: return drawing"
    plug_in(f"from pathlib import Path\n{code}")
    put("table.csv", "1")
    before = request("turn.table=table.csv").keys

    put("table.csv", "2")
    cli(*DRAW, "--set", "turn.table=table.csv", "-o", "g.json", "--depfile", "g.d")

    assert request("turn.table=table.csv").keys != before
    assert "table.csv:" in Path("g.d").read_text().split()


def test_a_stage_that_is_edited_during_the_run_leaves_no_entry():
    plug_in("""
        def turn(drawing: Drawing) -> Drawing:
            with open(__file__, "a") as file:
                file.write("# Edited.")
            return drawing
    """)

    assert draw().file.is_file()
    assert [file.name for file in Path("cache").glob("*.json")] == [draw().file.name]


def test_a_failure_is_never_kept():
    put("g.txt", K5)
    for _ in range(2):
        with pytest.raises(NotPlanarError):
            draw()

    assert not Path("cache").exists()


@pytest.mark.parametrize("damage", [b"", b"[]", b"{}", b"null", b'["x", 1]', b"\xff<svg"])
@pytest.mark.parametrize("part", ["*.json", "*.svg"])
def test_a_damaged_entry_is_drawn_again(part, damage):
    sound = draw(format="svg")
    next(Path("cache").glob(part)).write_bytes(damage)

    assert draw(format="svg") == sound
    assert (runs(), sound.file.read_bytes()) == (2, sound.data)


def test_a_cache_that_cannot_be_written_is_named():
    put("cache", "a file")

    with pytest.raises(FewslopesError, match="cache: error: the cache cannot be written"):
        draw()


def test_only_a_folder_that_we_made_is_hidden_from_git():
    pictures(request(), Path())
    draw()

    assert [str(path) for path in Path().rglob(".gitignore")] == ["cache/.gitignore"]


def test_draw_gives_the_same_files_and_words_with_the_cache(cli):
    append("g.txt", "a a\n")
    outputs = ["g.svg", "g.json.gz"]
    results = []
    for words in (DRAW[:-2], DRAW, DRAW):
        outcome = cli(*words, *(f"-o{output}" for output in outputs))
        results.append((outcome, [Path(output).read_bytes() for output in outputs]))
        for output in outputs:
            os.unlink(output)

    assert results[0] == results[1] == results[2]
    assert (runs(), results[0][0].status) == (2, 0)


def test_standard_input_is_cached_and_a_trace_still_runs_the_stages(cli):
    words = ["draw", "-", *DRAW[2:]]
    outputs = {cli(*words, stdin=TRIANGLE.encode()).out for _ in range(2)}
    assert (runs(), [json.loads(output)["slopes"] for output in outputs]) == (1, [3])

    cli(*words, "--trace", "trace", stdin=TRIANGLE.encode())
    assert (runs(), bool(os.listdir("trace"))) == (2, True)


def test_run_draws_only_the_graph_that_changed(cli):
    put("h.txt", TRIANGLE + "c d\n")
    append("r.yaml", 'inputs: "*.txt"\noutputs: "out/{stem}.json"\n')
    cli("run", "r.yaml", "--cache", "cache")

    append("h.txt", "d e\n")

    assert cli("run", "r.yaml", "--cache", "cache").status == 0
    assert runs() == 3
    assert len(json.loads(Path("out/h.json").read_text())["edges"]) == 5


def test_parallel_builds_agree_and_then_a_hit_imports_no_heavy_library(tools):
    def start(output):
        words = [*DRAW, "-o", output]
        code = f"import sys, fewslopes.frontends.cli as c; assert not c.main({words})"
        code += "; print(*sys.modules)"
        command = [sys.executable, "-P", "-c", code]
        return subprocess.Popen(command, env=tools.environment, stdout=subprocess.PIPE, text=True)

    for process in [start(f"{i}.pdf") for i in range(3)]:
        process.communicate()
        assert process.returncode == 0
    drawn = runs()
    loaded = set(start("3.pdf").communicate()[0].split())

    assert len({Path(f"{i}.pdf").read_bytes() for i in range(4)}) == 1
    assert sorted(file.suffix for file in Path("cache").iterdir()) == ["", ".TAG", ".json", ".pdf"]
    assert runs() == drawn
    heavy = {"networkx", "numpy", "scipy", "lxml", "reportlab", "PIL", "pypdf", "tqdm"}
    assert not loaded & {*heavy, "fewslopes.stages"}


def test_the_figures_used_longest_ago_go_when_the_cache_is_full(monkeypatch):
    used, unused = (draw(f"export.width={width}mm", format="svg") for width in (50, 60))
    put("cache/notes.txt", "not ours")
    for file in Path("cache").iterdir():
        os.utime(file, (0, 0))
    draw("export.width=50mm", format="svg")
    monkeypatch.setenv("FEWSLOPES_CACHE_MB", "0.001")

    new = draw("export.width=70mm", format="svg")

    assert [picture.file.exists() for picture in (used, unused, new)] == [True, False, True]
    assert (len(list(Path("cache").glob("*.json"))), Path("cache/notes.txt").exists()) == (2, True)
