"""The real tools build the example projects, through a series of edits."""

import os
import re
import shutil
from base64 import b64decode
from collections.abc import Callable
from io import BytesIO
from pathlib import Path
from typing import NamedTuple

import pytest
from pypdf import PdfReader
from support.builds import counting_stage, runs
from support.programs import require_tex
from support.workshop import EXAMPLES


def sphinx_html():
    name = re.search(r'src="(_images/\w+\.svg)"', Path("_build/index.html").read_text())[1]
    return Path("_build", name).read_bytes()


def embedded(page):
    return lambda: b64decode(re.search(r'svg\+xml;base64,([^"]+)', Path(page).read_text())[1])


def pictures_in(pdf):
    """The figures that TeX has placed on the pages."""
    forms = (page["/Resources"].get("/XObject", {}).values() for page in PdfReader(pdf).pages)
    return [form.get_object().get_data() for page in forms for form in page]


class Example(NamedTuple):
    folder: str
    command: str
    figure: Callable[[], object]
    """The first figure, as the built document shows it."""
    untouched: str | None = None
    """An output that a build without an edit does not write again."""
    error: str | None = None
    """How the tool places a fault in the graph; None if another case shows that."""


FILTER = "--filter pandoc-fewslopes paper.md"
EXAMPLE = {
    "sphinx": Example("sphinx", "sphinx -W -q . _build", sphinx_html, "_build/index.html"),
    "pandoc": Example("pandoc", f"pandoc {FILTER} -o paper.html", embedded("paper.html")),
    "pandoc3": Example("pandoc", f"pandoc3 {FILTER} -o paper.html", embedded("paper.html")),
    "mkdocs": Example(
        "mkdocs",
        "mkdocs build --strict",
        embedded("site/index.html"),
        error=r"docs/index\.md:5: cube\.graphml:\d+",
    ),
    "latexmk": Example(
        "latexmk",
        "latexmk -interaction=nonstopmode paper",
        lambda: pictures_in("paper.pdf")[0],
        "paper.pdf",
        r"g\.graphml:\d+:\d+: error",
    ),
    "make": Example("make", "make", Path("ladder.pdf").read_bytes, "ladder.pdf"),
    "ninja": Example("ninja", "ninja", Path("fan.svg").read_bytes, "fan.svg"),
}


def edit(path, old, new):
    text = Path(path).read_text()
    assert old in text
    Path(path).write_text(text.replace(old, new, 1))


def copy_example(folder):
    """With the quickest recipe. CI also builds the examples as they are, from the wheel."""
    shutil.copytree(EXAMPLES / folder, ".", dirs_exist_ok=True, ignore=built_files(folder))
    [graph], [recipe] = Path().rglob("*.graphml"), Path().rglob("*.yaml")
    for file in (recipe, *Path().rglob("*.md"), *Path().glob("*.rst")):
        file.write_text(re.sub(": (figure|octilinear)\n", ": certified\n", file.read_text()))
    return graph, recipe


def built_files(folder):
    """Someone may have tried the example where it stands."""
    ignored = (EXAMPLES / folder / ".gitignore").read_text().replace("/", "").split()
    matches = shutil.ignore_patterns(".fewslopes-cache", *ignored)
    return lambda home, names: {n for n in matches(home, names) if f"!{n}" not in ignored}


def allow_code(folder, tools):
    if folder == "sphinx":
        edit("conf.py", "numfig", "fewslopes_allow_code = True\nnumfig")
    if folder == "mkdocs":
        edit("mkdocs.yml", "- fewslopes", "- fewslopes: {allow_code: true}")
    if folder == "pandoc":
        tools.environment["FEWSLOPES_ALLOW_CODE"] = "1"


@pytest.mark.parametrize("name", EXAMPLE)
def test_each_edit_redraws_the_figure_and_nothing_else_does(name, tools):
    folder, command, figure, untouched, error = EXAMPLE[name]
    graph, recipe = copy_example(folder)
    allow_code(folder, tools)
    seen = []

    def build_anew():
        tools.run(*command.split())
        assert figure() not in seen
        seen.append(figure())

    build_anew()

    counting_stage(recipe.with_name("mine.py"))
    edit(recipe, "set:", "insert: {stage: ./mine.py:turn, after: verify}\nset:")
    build_anew()

    written = untouched and Path(untouched).stat().st_mtime_ns
    tools.run(*command.split())
    assert (runs(), figure()) == (1, seen[-1])
    assert written == (untouched and Path(untouched).stat().st_mtime_ns)

    edit(graph, "</graph>", '<node id="new"/><edge source="a" target="new"/></graph>')
    build_anew()

    counting_stage(recipe.with_name("mine.py"), sign=1)
    build_anew()
    assert runs() == 3

    if error:
        edit(graph, "</graph>", "<broken></graph>")
        for _ in range(2 if untouched else 1):  # Only such a tool remembers a build.
            assert re.search(error, tools.run(*command.split(), fails=True))


SPHINX_NEEDS = (
    "capt-of.sty", "cmap.sty", "fancyvrb.sty", "float.sty", "fncychap.sty", "framed.sty",
    "needspace.sty", "parskip.sty", "tabulary.sty", "tgtermes.sty", "titlesec.sty", "upquote.sty",
    "varwidth.sty", "wrapfig.sty", "xcolor.sty",
)  # fmt: skip
PANDOC_NEEDS = [f"{name}.sty" for name in ("amssymb", "bookmark", "iftex", "lmodern", "xcolor")]


def test_sphinx_takes_pdf_figures_through_latex(tools):
    require_tex(*SPHINX_NEEDS)
    graph, _ = copy_example("sphinx")
    tools.run("sphinx", "-W", "-q", "-b", "latex", ".", "_build")
    included = r"sphinxincludegraphics.*?\{\{(\w+)\}\.pdf"
    before = re.findall(included, Path("_build/fewslopes.tex").read_text())

    edit(graph, "</graph>", '<node id="Zed"/><edge source="a" target="Zed"/></graph>')
    tools.run("sphinx", "-W", "-q", "-b", "latex", ".", "_build")
    tools.run("latexmk", "-pdf", "-cd", "-interaction=nonstopmode", "_build/fewslopes.tex")

    after = re.findall(included, Path("_build/fewslopes.tex").read_text())
    assert (after[0] != before[0], after[1] == before[1]) == (True, True)
    assert len(pictures_in("_build/fewslopes.pdf")) == 2
    text = "".join(page.extract_text() for page in PdfReader("_build/fewslopes.pdf").pages)
    assert "Zed" in text
    assert re.search(r"Fig\. 1: The\s*prism", text)


QUARTO_FILTER = EXAMPLES / "quarto/_extensions/fewslopes/fewslopes.lua"


@pytest.mark.parametrize(
    ("pandoc", "filtering"),
    [("pandoc", "--filter=pandoc-fewslopes"), ("pandoc3", f"--lua-filter={QUARTO_FILTER}")],
    ids=["json", "lua"],
)
def test_pandoc_takes_pdf_figures_through_latex(pandoc, filtering, tools):
    require_tex(*PANDOC_NEEDS)
    copy_example("pandoc")

    tools.run(pandoc, filtering, "paper.md", "-o", "paper.pdf")

    assert len(pictures_in("paper.pdf")) == 2
    assert re.search(r"Figure 1: The\s*wheel", PdfReader("paper.pdf").pages[0].extract_text())


def test_latexmk_follows_its_options_and_recovers_from_an_error(tools):
    graph, _ = copy_example("latexmk")
    command = EXAMPLE["latexmk"].command.split()
    tools.run(*command)
    before = pictures_in("paper.pdf")

    edit("latexmkrc", "options = ();", "options = ('g' => ['--set', 'export.colour=plaid']);")
    assert "plaid" in tools.run(*command, fails=True)
    assert not graph.with_suffix(".pdf").exists()

    edit("latexmkrc", "export.colour=plaid", "export.colour=slope")
    Path("fewslopes.yaml").unlink()  # The rule must work when it is copied alone.
    tools.run(*command)
    assert pictures_in("paper.pdf") not in ([], before)


def test_latexmk_keeps_a_figure_where_the_command_is_missing(tools):
    copy_example("latexmk")
    command = EXAMPLE["latexmk"].command.split()
    tools.run(*command)
    drawn, path = Path("g.pdf").read_bytes(), tools.environment["PATH"].split(os.pathsep)
    tools.environment["PATH"] = os.pathsep.join(
        p for p in path if not Path(p, "fewslopes").exists()
    )

    assert "g.pdf is not drawn from g.graphml but kept" in tools.run(*command)
    assert Path("g.pdf").read_bytes() == drawn


def test_latexmk_makes_tikz_for_slides_that_draw_on_it(tools):
    require_tex("beamer.cls", "tikz.sty")
    copy_example("latexmk")
    tools.run("latexmk", "-interaction=nonstopmode", "slides")
    Path("route.edges").write_text(Path("route.edges").read_text() + "t Zed\n")

    tools.run("latexmk", "-interaction=nonstopmode", "slides")

    assert ["Zed" in page.extract_text() for page in PdfReader("slides.pdf").pages] == [True] * 3


def test_typst_takes_the_figures_of_a_recipe_and_of_pandoc(tools):
    typst = pytest.importorskip("typst")
    shutil.copytree(EXAMPLES / "typst", ".", dirs_exist_ok=True, ignore=built_files("typst"))
    Path("a.md").write_text("```{.fewslopes height=3cm}\nYork Leeds\n```")
    tools.run("fewslopes", "run", "figures.yaml")
    tools.run("pandoc3", "--filter=pandoc-fewslopes", "a.md", "-oa.typ")

    paper, other = (PdfReader(BytesIO(typst.compile(f))).pages[0] for f in ("paper.typ", "a.typ"))

    assert set("abcxyz") <= set(paper.extract_text().split())
    assert "Leeds" in other.extract_text()
