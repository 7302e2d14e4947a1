"""CSV with a row for each edge."""

from ._text import table
from ._text.reading import notation

FORMAT = notation(
    table.grammar,
    table.TITLE,
    description="an edge a row, with commas, semicolons or tabs",
    extensions=(".csv", ".tsv"),
    lax=True,
)
