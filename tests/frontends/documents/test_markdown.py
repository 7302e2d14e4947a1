import logging
import re
from pathlib import Path
from textwrap import indent

import pytest
from lxml import html
from support.builds import TRIANGLE
from support.workshop import graph_file, put

markdown = pytest.importorskip("markdown")
pytestmark = pytest.mark.usefixtures("in_tmp")

FENCE = f"```fewslopes\n{TRIANGLE}```\n"
COMPANIONS = [
    {},
    {"extra": {}, "codehilite": {}, "toc": {}, "nl2br": {}},
    {"pymdownx.superfences": {}},
    {"pymdownx.superfences": {"preserve_tabs": True}},
]


def converter(companions=(), **options):
    from fewslopes.frontends.documents.markdown import FewslopesExtension

    if "pymdownx" in str(companions):
        pytest.importorskip("pymdownx")
    ours = FewslopesExtension(recipe="certified", **options)
    extensions = ["admonition", *companions, ours]
    return markdown.Markdown(extensions=extensions, extension_configs=dict(companions))


def page(text, companions=(), **options):
    return html.fragment_fromstring(converter(companions, **options).convert(text), "div")


@pytest.mark.parametrize("companions", COMPANIONS, ids=" ".join)
@pytest.mark.parametrize(
    ("text", "home"),
    [
        (f"before\n{FENCE}after", "."),
        ("before\r\n\r\n~~~~ { .fewslopes }\r\na\tb\r\n\r\nb\tc\r\n~~~~\r\nafter", "."),
        (f"- before\n\n{indent(FENCE, '    ')}\n- after", "ul/li[1]"),
        (f"1. before\n{indent(FENCE, '   ')}2. after", "ol/li[1]"),
        (f"- before\n- {indent(FENCE, '  ').lstrip()}- after", "ul/li[2]"),
        (f"- before\n    - x\n\n{indent(FENCE, ' ' * 8)}\nafter", "ul/li/ul/li"),
        (f"> before\n{indent(FENCE, '> ')}> after", "blockquote"),
        (f'!!! note "before"\n\n{indent(FENCE, "    ")}\nafter', "div"),
        (f"<details>before\n{FENCE}</details>\n\nafter", "details"),
    ],
    ids=range(9),
)
def test_a_fence_is_drawn_where_it_stands(text, home, companions):
    root = page(text, companions)

    [image] = root.xpath(f"{home}/figure/img")
    assert image.get("src").startswith("data:image/svg+xml;base64,")
    assert root.text_content().replace("x", "").split() == ["before", "after"]


@pytest.mark.parametrize("companions", COMPANIONS[1:], ids=" ".join)
@pytest.mark.parametrize(
    "text",
    [f"````markdown\n{FENCE}````", f"~~~\n{FENCE}~~~", "Thus:\n\n" + indent(FENCE, "    ")],
    ids=range(3),
)
def test_a_fence_that_is_shown_as_an_example_stays_text(text, companions):
    assert page(text, companions).find(".//code").text_content().strip() == FENCE.strip()
    assert not Path(".fewslopes-cache").exists()


def test_other_fences_and_comments_are_left_alone():
    text = f"```fewslopes-like\nx\n```\n\n```fewslopes``` is inline.\n\n<!--\n{FENCE}-->\n\n{FENCE}"

    root = page(text, {"fenced_code": {}})

    assert [code.text.strip() for code in root.iter("code")] == ["x", "fewslopes"]
    assert len(root.findall(".//img")) == 1


def test_options_come_from_the_fence_and_from_the_first_lines():
    graph_file("graphs/my graph.graphml")
    text = (
        '```{.fewslopes #one .wide file="my graph.graphml" alt="a \\"b\\" <c> & d" width=300}\n'
        "#| fig-cap: 'The *first*: `x < y`'\n#| align: right\n#| export.labels: false\n```"
    )

    [figure] = page(text, root="graphs")

    assert (figure.get("id"), figure.get("class")) == ("one", "fewslopes wide")
    assert "text-align: right" in figure.get("style")
    image, caption = figure
    assert (image.get("alt"), image.get("style")) == (
        'a "b" <c> & d',
        "display: inline; width: 300px",
    )
    assert [(part.tag, part.text) for part in caption] == [("em", "first"), ("code", "x < y")]
    assert b"<text" not in next(Path(".fewslopes-cache").glob("*.svg")).read_bytes()


def test_an_error_is_logged_at_its_line_and_shown_as_text(caplog):
    text = "Title\n\n```fewslopes\n#| alt: x\ngraph {\n a -- }\n```\n\n"
    text += '```fewslopes file="<b>&amp;.gml"\n```'

    root = page(text)

    assert [(r.levelno, r.message.split(": ")[0]) for r in caplog.records] == [
        (logging.ERROR, "<markdown>:6"),
        (logging.ERROR, "<markdown>:9"),
    ]
    assert "there is no file '<b>&amp;.gml'" in root.findall("figure/pre")[1].text


def test_one_converter_serves_many_documents():
    md = converter()

    first, second = md.convert(FENCE), md.reset().convert(FENCE.replace("c a", "c d"))

    assert first != second
    assert md.reset().convert(FENCE) == first


def test_mkdocs_finds_files_from_the_page_and_counts_lines_from_the_top(tools):
    settings = "markdown_extensions: [{fewslopes: {recipe: house.yaml}}]"
    put("project/mkdocs.yml", f"site_name: x\n{settings}")
    put("project/house.yaml", "version: 1\nextends: certified")
    graph_file("project/docs/guide/near.graphml")
    graph_file("project/docs/graphs/far.graphml")
    blocks = "".join(
        f"```fewslopes file={name}\n```\n\n"
        for name in ("near.graphml", "/graphs/far.graphml", "gone.gml", "gone.gml")
    )
    loop = "```fewslopes\na b\nb b\n```"
    put("project/docs/guide/page.md", f"---\ntitle: x\n---\n\n{blocks}{loop}")

    output = tools.run("mkdocs", "build", "-f", "project/mkdocs.yml")

    assert re.findall(r"(ERROR|WARNING) +- +docs/guide/page\.md:(\d+)", output)[:2] == [
        ("ERROR", "11"),
        ("ERROR", "14"),
    ]
    assert re.search(r"WARNING +- +docs/guide/page\.md:(17|19): .*loop", output)
    assert Path("project/site/guide/page/index.html").read_text().count("svg+xml;base64") == 3
    assert Path("project/.fewslopes-cache").is_dir()


@pytest.mark.parametrize("body", ["g.graphml", "#| alt: x\nfile: ./g.graphml"])
def test_the_body_may_name_the_file(body):
    graph_file()
    [due] = page("```{.fewslopes file=g.graphml}\n```").xpath("//img/@src")
    assert page(f"```fewslopes\n{body}\n```").xpath("//img/@src") == [due]
