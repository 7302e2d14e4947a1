import os
import re
from pathlib import Path

import pytest
from lxml import html
from support.builds import TRIANGLE, counting_stage, runs, turning_recipe
from support.workshop import graph_file, put

CONFIGURATION = 'extensions = ["fewslopes.sphinx"]\nfewslopes_recipe = "certified"\n'


def problems(output):
    return sorted(re.findall(r"(\w+\.\w+):(\d+): (WARNING|ERROR)", output))


def pictures(page):
    images = html.parse(page).xpath("//img[contains(@src, '.svg')]/@src")
    return [(Path(page).parent / name).read_bytes() for name in images]


def test_a_parallel_build_shows_errors_and_warnings_at_their_lines_every_time(tools):
    pytest.importorskip("myst_parser")
    put("conf.py", CONFIGURATION + 'extensions += ["myst_parser"]')
    put("index.rst", "Top\n===\n\n.. toctree::\n   :glob:\n\n   pages/*")
    counting_stage()
    turning_recipe()
    graph_file()
    pages = {
        "code.rst": ".. fewslopes:: /g.graphml\n   :recipe: ../r.yaml",
        "gone.rst": ".. fewslopes:: gone.gml\n   :name: x\n   :caption: X\n\nSee :ref:`x`.",
        "inline.rst": ".. fewslopes::\n   :alt: x\n\n   graph {\n   a -- }",
        "loop.rst": ".. fewslopes:: ../loop.txt",
        "myst.md": "```{fewslopes}\n:export.labels: false\n\ngraph {\na -- }\n```",
        "sound.rst": ".. fewslopes:: ../g.graphml\n   :export.labels: false",
        "typo.rst": ".. fewslopes:: ../g.graphml\n   :capton: x",
    }
    for name, text in pages.items():
        put(f"pages/{name}", f"Title\n=====\n\n{text}\n")
    put("loop.txt", TRIANGLE + "a a\n")

    for _ in range(2):
        output = tools.run("sphinx", "-j2", ".", "_build")
        assert problems(output) == [
            ("code.rst", "4", "ERROR"),
            ("gone.rst", "4", "ERROR"),
            ("inline.rst", "8", "ERROR"),
            ("loop.rst", "4", "WARNING"),
            ("myst.md", "8", "ERROR"),
            ("typo.rst", "4", "ERROR"),
        ]
    assert "0 added, 6 changed" in output
    assert ("fewslopes_allow_code = True" in output, runs()) == (True, 0)
    [picture] = pictures("_build/pages/sound.html")
    assert (b"<line" in picture, b"<text" in picture) == (True, False)


def test_no_stale_figure_with_builders_that_share_their_reading_and_old_times(tools):
    put("conf.py", CONFIGURATION)
    put("index.rst", ".. fewslopes:: g.txt\n   :alt: Three lines\n   :width: 4 cm\n   :class: wide")
    put("g.txt", TRIANGLE)

    def build(builder):
        return tools.run(
            "sphinx", "-q", "-b", builder, "-d", "_build/read", ".", f"_build/{builder}"
        )

    build("html")
    [image] = html.parse("_build/html/index.html").xpath("//img[contains(@class, 'wide')]")
    assert (image.get("alt"), image.get("style")) == ("Three lines", "width: 4cm;")

    os.utime(put("g.txt", TRIANGLE + "c d\n"), (0, 0))
    build("text")
    build("html")
    assert "Three lines" in Path("_build/text/index.txt").read_text()
    assert pictures("_build/html/index.html")[0].count(b"<line") == 4

    put("g.txt", "")
    assert problems(build("html")) == [("index.rst", "1", "ERROR")]
    assert pictures("_build/html/index.html") == []


def test_a_block_keeps_its_tabs_and_takes_a_height(tools):
    put("conf.py", CONFIGURATION)
    rows = "   New York\tBoston\n   Boston\tSan Jose\n   San Jose\tNew York\n"
    put("index.rst", f"Top\n===\n\n.. fewslopes::\n   :height: 3cm\n\n{rows}")

    tools.run("sphinx", "-W", ".", "_build")

    [svg] = pictures("_build/index.html")
    assert (svg.count(b"<circle"), b">San Jose<" in svg) == (3, True)
    assert "height: 3cm" in Path("_build/index.html").read_text()
