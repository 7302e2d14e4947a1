"""The manual hangs together. tests/support/manual.py runs what it teaches."""

import re
from pathlib import Path

import fewslopes
import pytest
from fewslopes.pipeline.plugins.registry import built_in_stages

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def prose(page):
    return re.sub(r"(?ms)^(`{3,}).*?^\1$", "", page.read_text("utf-8"))


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    broken = []
    text = re.sub(r"`[^`\n]*`", "", prose(page))
    for link in re.findall(r'(?:\]\(|src=")(?!https?:)([^)"\s]+)', text):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)

    assert broken == []


def test_every_file_that_is_named_exists():
    folders = "benchmarks|examples|formats|frontends|pipeline|recipes|stages|tests"
    named = {
        path for page in PAGES for path in re.findall(rf"`((?:{folders})/[\w./-]*)", prose(page))
    }

    assert named
    assert [path for path in named if not (ROOT / path).exists()] == []


def test_every_page_stage_and_public_name_is_listed():
    readme, stages, python = (
        prose(ROOT / n) for n in ("README.md", "docs/stages.md", "docs/python.md")
    )

    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []
    assert [name for name in built_in_stages() if f"| `{name}` |" not in stages] == []
    assert [name for name in fewslopes.__all__ if f"`{name}" not in python] == []
