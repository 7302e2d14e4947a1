"""TikZ and Ipe that an author can go on with."""

import re
from itertools import pairwise

import numpy as np
import pypdfium2
from lxml import etree
from support.programs import pdflatex
from support.sketches import prism, rendered, sketch

IDS = ["a", "New York", "v_1", "1.5", "1-5", "(0, 1)", "x%\n}", "Århus", "intersection of", "-1"]


def test_vertices_have_their_own_names_where_tikz_allows_them():
    drawing = sketch({name: (i, i % 2) for i, name in enumerate(IDS)}, [IDS[:2]])
    text = rendered(drawing, "tikz", labels=False)[0].decode()

    assert re.findall(r"\\coordinate \((.*?)\)", text) == [
        *("a", "New York", "v_1", "1-5-2", "1-5", "0-1", "x", "Århus", "intersection-of", "-1")
    ]
    assert r"\draw[graph edge] (a) -- (New York);" in text


def test_a_document_restyles_the_picture_and_draws_on_it_by_name(tmp_path):
    at = {name: (i, i % 2) for i, name in enumerate(IDS)}
    drawing = sketch(at, list(pairwise(IDS)))
    rules = [{"path": IDS[:3], "colour": "orange", "name": "route"}]
    (tmp_path / "g.tikz").write_bytes(rendered(drawing, "tikz", rules=rules)[0])
    overrides = {
        (255, 0, 0): r"edge/.style={draw=red}",
        (0, 255, 0): r"vertex/.style={fill=green}",
        (0, 0, 255): r"label/.style={text=blue}",
        (255, 0, 255): r"route/.style={draw={rgb,255:red,255;blue,255}}",
        (0, 255, 255): r"picture/.style={execute at end picture="
        r"{\draw[color={rgb,255:green,255;blue,255}] (a) -- (Århus);}}",
    }
    settings = ", ".join(f"fewslopes {override}" for override in overrides.values())
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{tikz}\begin{document}"
        rf"\input{{g.tikz}}\newpage\tikzset{{{settings}}}\input{{g.tikz}}\end{{document}}"
    )

    def colours(page):
        pixels = np.array(page.render(3).to_pil().convert("RGB"))
        return [bool((pixels == colour).all(axis=2).any()) for colour in overrides]

    plain, restyled = pypdfium2.PdfDocument(pdflatex(tmp_path / "paper.tex"))
    assert not any(colours(plain)) and all(colours(restyled))


def test_ipe_has_a_layer_for_each_kind_of_thing():
    rules = [{"faces": "inner", "fill": "gold"}]
    page = etree.fromstring(rendered(prism(), "ipe", rules=rules)[0]).find("page")
    layers = [element.get("layer") for element in page if element.get("layer")]

    assert {layer.get("name"): layers.count(layer.get("name")) for layer in page.iter("layer")} == {
        **{"faces": 4, "edges": 9},
        **{"vertices": 6, "labels": 6},
    }
