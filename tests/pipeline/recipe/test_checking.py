"""A wrong recipe exits 2 with its place, before the graph is read."""

import random
from pathlib import Path

import jsonschema
import pytest
import yaml
from fewslopes import InputError
from fewslopes.pipeline.recipe.checking import check_recipe
from fewslopes.pipeline.recipe.loading import built_in_recipes, load_recipe
from fewslopes.pipeline.recipe.schema import recipe_schema
from support.workshop import CERTIFIED, EXAMPLES, FRAMES, plug_in, put, recipe_file

pytestmark = pytest.mark.usefixtures("in_tmp")

EXTENDS = "version: 1\nextends: certified\n"


def refusal(cli, *more):
    outcome = cli("draw", "no-such-graph", "--recipe", "r.yaml", *more)
    assert (outcome.status, outcome.out) == (2, "")
    return outcome.err


def changed(old, *new):
    i = CERTIFIED.index(old)
    return [*CERTIFIED[:i], *new, *CERTIFIED[i + 1 :]]


@pytest.mark.parametrize(
    ("stages", "place", "words"),
    [
        (changed("embed", "embedd"), "4:5", ["no stage 'embedd'", "did you mean 'embed'?"]),
        (changed("spq-layout", "spq_layout"), "7:5", ["did you mean 'spq-layout'?"]),
        (changed("embed", "embed: {sorce: free}"), "4:13", ["did you mean 'source'?"]),
        (changed("embed", "embed: {source: fre}"), "4:21", ["given or free", "mean 'free'?"]),
        (changed("embed", "embed: {source: free, source: given}"), "4:27", ["duplicate key"]),
        (changed("embed", "embed: {source:free}"), "4:24", ["needs a space"]),
        (changed("embed", "embed: free"), "4:12", ["options of 'embed'"]),
        (changed("embed", "embed:\n    source: free"), "5:5", ["indent 'source' further"]),
        (changed("verify", "verify: {strict: true}"), "10:14", ["no option", "it has none"]),
        (changed("parse", "parse: {graph: 1.5}"), "3:20", ["a whole number", "'1.5'"]),
        (changed("parse", "parse: {graph: '2'}"), "3:20", ['quoted text "2"']),
        (changed("export", "export: {dpi: 1:30}"), "11:19", ["a number", "'1:30'"]),
        (changed("export", "export: {width: wide}"), "11:21", ["a length such as"]),
        (changed("export", "export:\n      background: #ffffff"), "12:18", ["# needs quotes"]),
        (changed("export", "export: {font_size: 8, font-size: 9}"), "11:28", ["duplicate"]),
        (changed("export", "mine.py"), "11:5", ["name the function too"]),
        (
            changed("split-frames"),
            "6:5",
            [
                "stage 'spq-layout' takes frames, but 'contract' (line 5) gives a contraction",
                "hint: put 'split-frames' between them",
            ],
        ),
        (changed("spq-layout"), "7:5", ["put 'spq-layout' between them"]),
        (changed("readd-edge"), "9:5", ["put 'readd-edge' between them"]),
        (changed("parse"), "3:5", ["put 'parse' first"]),
        (FRAMES, "5:5", ["'contract' reduces the graph", "'reinsert-flags' and 'readd-edge'"]),
        (["parse"], "3:5", ["must end in a drawing"]),
    ],
)
def test_a_fault_in_the_stages(cli, stages, place, words):
    recipe_file(stages)

    message = refusal(cli)

    assert message.startswith(f"r.yaml:{place}: error: ")
    assert [word for word in words if word not in message] == []


@pytest.mark.parametrize(
    ("text", "place", "words"),
    [
        ("", "1:1", "expected a recipe"),
        ("```yaml\n" + EXTENDS, "1:1", "Markdown fence"),
        ("version: 1\nstages:\n\xa0\xa0- parse: {}\n", "3:1", "no-break space"),
        ("- parse\n", "1:1", "expected a recipe"),
        ("stages: [parse]\n", "1:1", "no version"),
        ("version: 2\nstages: [parse]\n", "1:10", "reads version 1"),
        ("version: 1\nstage: [parse]\n", "2:1", "did you mean 'stages'?"),
        ("version: 1\nstages: []\n", "2:9", "a list of stages"),
        ("version: 1\nstages:\n\t- parse\n", "3:1", "not tabs"),
        ("version: 1\nstages: [parse\n", "3:1", "not valid YAML"),
        ("version: 1\nversion: 1\n", "2:1", "also on line 1"),
        ("version: 1\nstages: [\x01]\n", "2:10", "U+0001"),
        ("version: 1\nstages: &a [*a]\n", "2:9", "nested too deeply"),
        ("version: 1\nstages: !!python/name:os.getcwd\n", "2:9", "no YAML tags"),
        (EXTENDS + "---\n" + EXTENDS, "3:1", "one recipe"),
        (EXTENDS + "stages: [parse]\n", "3:9", "either 'stages' or 'extends'"),
        (EXTENDS + "inputs: *.gml\n", "3:10", "quote a value that starts with *"),
        (EXTENDS + "outputs: [out/{stem}.pdf]\n", "3:15", "quote a path with braces"),
        (EXTENDS + "outputs: {stem}.pdf\n", "3:16", "quote a path with braces"),
        ("version: 1\nextends: certifed\n", "2:10", "did you mean 'certified'?"),
        ("version: 1\nextends: ./r.yaml\n", "2:10", "circle"),
        (EXTENDS + "remove: [verfy]\n", "3:10", "did you mean 'verify'?"),
        (EXTENDS + "remove: [contract]\n", "3:10", "put 'contract' between them"),
        (EXTENDS + "insert: {stage: verify}\n", "3:9", "either 'before' or 'after'"),
        (EXTENDS + "insert: {stage: verify, after: embed}\n", "3:17", "takes a drawing"),
        (EXTENDS + "replace: {spq-layout: nothing}\n", "3:23", "no stage 'nothing'"),
        (EXTENDS + "set: {embed.source: 3}\n", "3:21", "given or free"),
        (EXTENDS + "insert: {stage: verify, after: export}\nremove: verify\n", "4:9", "2 times"),
    ],
)
def test_a_fault_in_the_file(cli, text, place, words):
    Path("r.yaml").write_bytes(text.encode())

    message = refusal(cli)

    assert message.startswith(f"r.yaml:{place}: error: ")
    assert words in message


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("embed", "STAGE.OPTION=VALUE"),
        ("source=free", "not STAGE.OPTION"),
        ("embd.source=free", "did you mean 'embed'?"),
        ("embed.sorce=free", "did you mean 'source'?"),
        ("embed.outer=[a", "not valid YAML"),
        ("export.dpi=1", "from 10 to"),
    ],
)
def test_a_fault_in_a_setting(cli, setting, words):
    recipe_file(CERTIFIED)

    message = refusal(cli, "--set", setting)

    assert message.startswith(f"--set {setting}: error: ")
    assert words in message


def test_a_reduction_of_a_plug_in_must_be_undone_although_the_types_fit(cli):
    plug_in("""
        @dataclass(frozen=True, eq=False)
        class Pruned(Graph):
            undone_by = "regrow"
        def prune(graph: Graph) -> Pruned: ...
        def regrow(drawing: Drawing) -> Drawing: ...
    """)
    stages = changed("embed", "./mine.py:prune", "embed")
    check_recipe(load_recipe(recipe_file([*stages, "./mine.py:regrow"])))
    recipe_file(stages)

    assert "r.yaml:4:5: error: stage './mine.py:prune' reduces the graph" in refusal(cli)


def test_edits_apply_in_order_through_a_chain_of_files():
    put("base/a.yaml", EXTENDS + "replace: {spq-layout: ./x.py:f}\nset: {embed: {source: free}}")
    put(
        "b.yaml",
        """
        version: 1
        extends: base/a.yaml
        remove: halin-layout
        insert:
          - {stage: [./y.py:g, ./y.py:h], before: f}
          - {stage: verify, after: export}
        set:
          embed.outer: [a]
          ./y.py:g: {k: 1}
        """,
    )

    recipe = load_recipe("b.yaml", ["embed.source=given", "./y.py:h.k=2"])

    steps = {step.name: step for step in recipe.steps}
    assert [step.name for step in recipe.steps] == [
        *changed("spq-layout", "./y.py:g", "./y.py:h", "./x.py:f"),
        "verify",
    ]
    assert {k: s.value for k, s in steps["embed"].settings.items()} == {
        "source": "given",
        "outer": ["a"],
    }
    assert [steps[f"./y.py:{f}"].settings["k"].value for f in "gh"] == ["1", "2"]
    here = Path.cwd()
    assert recipe.files() == (
        here / "b.yaml",
        here / "base/a.yaml",
        built_in_recipes()["certified"],
        here / "y.py",
        here / "base/x.py",
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_recipe_saved_on_windows_reads_the_same(encoding):
    Path("r.yaml").write_bytes(
        f"{EXTENDS}set: {{export.zoom: é}}\n".replace("\n", "\r\n").encode(encoding)
    )

    assert check_recipe(load_recipe("r.yaml"))[-1].arguments == {"zoom": "é"}


def test_a_damaged_recipe_never_gives_a_traceback():
    text = EXTENDS + (
        "replace: {spq-layout: {spq-layout: {palette: paper}}}\nremove: [halin-layout]\n"
        "insert:\n  - {stage: verify, after: export}\nset:\n  embed: {outer: [a, b]}\n"
        "outputs: {path: a, format: json}\n"
    )
    rng, refused = random.Random(1), 0
    for _ in range(400):
        i = rng.randrange(len(text))
        noise = rng.choice(["", *"[]{}:,-&*!?#'\"\n ", "[]", "{}", "null"])
        Path("r.yaml").write_text(text[:i] + noise + text[i + rng.randrange(12) :])
        try:
            check_recipe(load_recipe("r.yaml"))
        except InputError as error:
            assert error.place.file == "r.yaml"
            refused += 1

    assert refused > 300


@pytest.fixture(scope="module")
def validator():
    schema = recipe_schema()
    jsonschema.Draft7Validator.check_schema(schema)
    return jsonschema.Draft7Validator(schema)


def test_the_schema_accepts_the_recipes_that_we_ship(validator):
    for path in [*built_in_recipes().values(), *EXAMPLES.glob("recipes/*.yaml")]:
        validator.validate(yaml.safe_load(path.read_bytes()))


@pytest.mark.parametrize(
    "text",
    [
        "stages: [embedd]",
        "stages: [embed: {sorce: free}]",
        "stages: [embed: {source: fre}]",
        "extends: a, set: {export.labels: 3}",
        "extends: a, insert: {stage: verify}",
        "extends: a, stages: [parse]",
    ],
)
def test_the_schema_rejects_mistakes(validator, text):
    assert not validator.is_valid(yaml.safe_load(f"{{version: 1, {text}}}"))
