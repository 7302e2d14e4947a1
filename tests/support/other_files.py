"""Check the readers and writers on other people's graph files, which the project cannot ship.

    python3 .ci/env.py python tests/support/other_files.py FOLDER

Each file must be read, come back the same from GraphML, GML and DOT, and be drawn if it is planar.
A table FOLDER/*.tsv with the column `file` chooses the files, and is held to where it has the
columns `vertices`, `simple_edges`, `planar` or `has_positions`.
"""

import csv
import sys
from pathlib import Path

import fewslopes
from fewslopes.pipeline.io.files import render
from fewslopes.pipeline.report.messages import collected
from graph_files import EDITOR_FORMATS, as_json, graph_in


def rows(folder):
    for table in folder.glob("*.tsv"):
        with table.open(encoding="utf-8") as file:
            return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    return [{"file": path.name} for path in sorted(folder.iterdir()) if path.is_file()]


def faults(path, row):
    graph = graph_in(path)
    facts = {"vertices": len(graph.vertices), "simple_edges": len(graph.edges), "planar": "yes"}
    facts["has_positions"] = "no" if graph.points is None else "yes"
    try:
        render(fewslopes.draw(graph, "certified"), "pdf")
    except fewslopes.NotPlanarError:
        facts["planar"] = "no"
    for key, value in facts.items():
        if row.get(key) and row[key] != str(value):
            yield f"{key} is {value}, not {row[key]}"
    for name in EDITOR_FORMATS:
        if as_json(graph_in(render(graph, name))) != as_json(graph):
            yield f"it comes back changed from {name}"


def main(folder):
    failed, listed = 0, rows(folder)
    for row in listed:
        try:
            with collected():
                found = list(faults(folder / row["file"], row))
        except fewslopes.FewslopesError as error:
            found = [error.cause]
        for fault in found:
            print(f"{row['file']}: {fault}")
        failed += bool(found)
    print(f"{len(listed) - failed} passed, {failed} failed")
    return failed > 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])) if len(sys.argv) == 2 else __doc__)
