"""The sample graphs beside the checkout, where they exist, go all the way to a PDF."""

import csv


def rows(table):
    with open(table, encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def test_members_of_the_families(shared, cli, tmp_path):
    for row in rows(shared / "figures" / "INDEX.tsv"):
        source, out = shared / "figures" / row["file"], tmp_path / "out.pdf"
        result = cli("draw", source, "--recipe", "certified", "-o", out)
        assert result.status == 0, result.err
        assert row["family"] in result.err.replace(str(source), "")
        assert out.read_bytes().startswith(b"%PDF")


def test_files_that_other_tools_saved(shared, cli, tmp_path):
    for row in rows(shared / "real-files" / "INDEX.tsv"):
        out = tmp_path / f"{row['file']}.pdf"
        result = cli(
            "draw", shared / "real-files" / row["file"], "--recipe", "certified", "-o", out
        )
        planar = row["planar"] == "yes"
        assert (result.status, out.exists()) == (0 if planar else 1, planar), result.err
