"""The manual's way to tabulate planar slope numbers."""

import subprocess
import sys

from support.workshop import EXAMPLES


def script(name, *arguments):
    words = [sys.executable, EXAMPLES / "slope-numbers" / name, *arguments]
    return subprocess.check_output(words, text=True)


def test_the_table_for_up_to_four_vertices(cli, tmp_path):
    graphs, lines = tmp_path / "graphs.g6", tmp_path / "lines.jsonl"
    graphs.write_text(script("small_graphs.py", "4"))
    lines.write_text(cli("batch", graphs, "-j", "1").out)
    table = script("table.py", graphs, lines).splitlines()
    assert table[0] == "| Vertices | Graphs | 1 | 2 | 3 | 6 | Undecided |"
    assert table[4] == "| 4 | 6 | 1 | 2 | 2 | 1 | 0 |"

    lines.write_text(lines.read_text().replace('"slopes": 6', '"slopes": 7'))
    assert "4 vertices, 6 to 7 slopes: C~" in script("table.py", graphs, lines)
