"""Edge lists: two names a line, parted by spaces."""

from ._text import table
from ._text.reading import notation

FORMAT = notation(
    table.grammar,
    table.TITLE,
    description="an edge a line, its two ends parted by spaces",
    extensions=(".edgelist", ".edges", ".el"),
    lax=True,
)
