import re
from base64 import b64decode
from pathlib import Path
from textwrap import indent
from zipfile import ZipFile

import pytest
from lxml import html
from support.builds import K5, TRIANGLE, counting_stage, runs, turning_recipe
from support.workshop import put

FILTER = ("--filter", "pandoc-fewslopes", "-M", "fewslopes-recipe=certified")
both_versions = pytest.mark.parametrize("pandoc", ["pandoc", "pandoc3"])


@both_versions
def test_a_figure_has_its_caption_name_alt_width_and_alignment(pandoc, tools):
    options = '#one .wide caption="1. *Two* --- three" alt="A \\"thing\\"" width=50% align=right'
    put("a.md", f"> - ```{{.fewslopes {options}}}\n>   a b\n>   ```\n\n```python\na b\n```")

    tools.run(pandoc, *FILTER, "a.md", "-o", "a.html")

    root = html.fromstring(Path("a.html").read_text())
    [figure] = root.xpath("//blockquote//li/div[@style='text-align: right']/figure")
    image, caption = figure
    assert "one" in (figure.get("id"), image.get("id"))
    assert (image.get("alt"), image.get("style")) == ('A "thing"', "width:50.0%")
    assert "wide" in image.classes
    assert caption.text_content().split() == ["1.", "Two", "—", "three"]
    assert caption.find("em").text == "Two"
    assert len(root.xpath("//pre")) == 1


def test_a_word_file_carries_a_png(tools):
    put("a.md", f"```fewslopes\n{TRIANGLE}```")

    tools.run("pandoc3", *FILTER, "a.md", "-o", "a.docx")

    with ZipFile("a.docx") as archive:
        [name] = [name for name in archive.namelist() if "/media/" in name]
        assert archive.read(name).startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("pandoc", "reader"),
    [("pandoc", "markdown"), ("pandoc3", "commonmark_x+sourcepos")],
)
def test_every_error_has_its_file_and_line_and_stops_the_build(pandoc, reader, tools):
    twin = f"```fewslopes\n{K5}```\n\n"
    put("text/a.md", f"# A\n\n{twin}{twin}")
    put("text/b.md", "B\n\n```{.fewslopes alt=x}\n#| width: 2cm\ngraph {\n\ta -- }\n```")

    output = tools.run(
        pandoc, "-f", reader, *FILTER, "text/a.md", "text/b.md", "-oa.html", fails=True
    )

    places = re.findall(r"^(\S+): error: ", output, re.MULTILINE)
    assert places == ["text/a.md:3", "text/a.md:16", "text/b.md:6"]
    assert not Path("a.html").exists()


def test_a_block_that_is_in_no_markdown_file_is_named_by_its_number(tools):
    put("a.html", '<pre class="fewslopes">a b</pre><pre class="fewslopes"></pre>')

    output = tools.run("pandoc", *FILTER, "a.html", "-tplain", fails=True)

    assert "fewslopes block 2: error: the block neither" in output


def test_metadata_may_choose_the_recipe_but_cannot_allow_code_or_move_the_cache(tools):
    counting_stage()
    turning_recipe("my recipe.yaml")
    claims = "FEWSLOPES_ALLOW_CODE: 1\nfewslopes-allow-code: true\nfewslopes-cache: elsewhere"
    put("a.md", f"---\nfewslopes-recipe: my recipe.yaml\n{claims}\n---\n```fewslopes\na b\n```")
    command = ("pandoc", *FILTER[:2], "a.md", "-tlatex")

    assert "FEWSLOPES_ALLOW_CODE=1" in tools.run(*command, fails=True)
    assert runs() == 0

    tools.environment.update(FEWSLOPES_ALLOW_CODE="1", FEWSLOPES_CACHE="my figures")
    [picture] = re.findall(r"includegraphics.*\{(.*)\}", tools.run(*command))
    assert (runs(), Path(picture).parent.name, Path(picture).is_file()) == (1, "my figures", True)


def test_quartos_cell_options_work_or_are_passed_over(tools):
    cell = """
        ```{fewslopes}
        //| label: fig-three
        //| fig-cap: >
        //|   Three slopes,
        //|   that is: all.
        //| fig-width: 3
        //| fig-pos: 'h'
        //| fig-align: default
        //| fig-subcap:
        //|   - one
        //| echo: true
        //| cache: true
        a b
        ```
    """
    put("a.qmd", cell)

    tex = tools.run("pandoc3", "-fcommonmark", *FILTER, "a.qmd", "-tlatex", "--wrap=none")

    for part in ("figure}[h]", "width=3in", r"\label{fig-three}", "Three slopes, that is: all."):
        assert part in tex
    assert "verbatim}\na b\n" in tex


@pytest.mark.parametrize(
    ("size", "kept"),
    [
        ("height=6cm", "height=6cm"),
        ("width=2cm height=9cm", "width=2cm"),
        ("width=9cm height=2cm", "height=2cm"),
        (r"out-width=0.5\textwidth", r"width=0.5\linewidth"),
    ],
)
def test_a_figure_fits_its_box_and_keeps_its_shape(size, kept, tools):
    put("a.md", f"```{{.fewslopes {size}}}\n{TRIANGLE}```")

    given = re.search(r"graphics\[(.*?)\]", tools.run("pandoc3", *FILTER, "a.md", "-tbeamer"))[1]

    assert re.findall(r"\w+=\d[^,]*", given) == [kept]


CITIES = "New York\tBoston\nBoston\tSan Jose\nSan Jose\tNew York\n"


def test_tabs_are_taken_from_the_file_or_their_loss_is_told(tools):
    put("a.md", "- ```fewslopes\n" + indent(CITIES + "```", "  "))
    put("b.html", f'<pre class="fewslopes">{CITIES.replace("o", "u").expandtabs(4)}</pre>')

    tools.run("pandoc", *FILTER, "a.md", "-oa.html")
    svg = b64decode(re.search(r"base64,([^\"]+)", Path("a.html").read_text())[1])
    other = tools.run("pandoc", *FILTER, "b.html", "-tplain", fails=None)

    assert (svg.count(b"<circle"), b">San Jose<" in svg) == (3, True)
    assert "tabs in this block seem to have become spaces" in other
