"""Blocks that name one series share their layout, in every tool."""

import re
from base64 import b64decode
from pathlib import Path

import pytest
from support.workshop import put

STEPS = ["a b\nb c\nc a\n", "a b\nb c\nc a\nc d\nd e\nd f\n"]
FENCES = "".join(f"```{{.fewslopes series=s export.labels=false}}\n{step}```\n\n" for step in STEPS)


def embedded(page):
    return [b64decode(data).decode() for data in re.findall(r'base64,([^"]+)', page)]


def by_markdown(tools):
    return embedded(pytest.importorskip("markdown").markdown(FENCES, extensions=["fewslopes"]))


def by_pandoc(tools):
    return embedded(tools.run("pandoc", "--filter", "pandoc-fewslopes", put("a.md", FENCES)))


def by_sphinx(tools):
    put("conf.py", 'extensions = ["fewslopes.sphinx"]')
    head = ".. fewslopes::\n   :series: s\n   :caption: Step\n   :export.labels: false\n\n   "
    put("index.rst", "Top\n===\n\n" + "\n".join(head + s.replace("\n", "\n   ") for s in STEPS))
    tools.run("sphinx", "-W", ".", "_build")
    names = re.findall(r'src="(_images/\w+\.svg)"', Path("_build/index.html").read_text())
    return [Path("_build", name).read_text() for name in names]


@pytest.mark.parametrize("build", [by_markdown, by_pandoc, by_sphinx])
def test_the_steps_have_one_frame_and_their_vertices_stay(build, tools):
    first, second = build(tools)

    dots = [set(re.findall(r'cx="([^"]+)" cy="([^"]+)"', svg)) for svg in (first, second)]
    assert (len(dots[0]), len(dots[1]), dots[0] < dots[1]) == (3, 6, True)
    assert re.search('viewBox="(.*?)"', first)[1] == re.search('viewBox="(.*?)"', second)[1]
