"""Our own JSON, with exact coordinates."""

import re

from ..pipeline.io.format import Format
from ._json import decode, encode

FORMAT = Format(
    description="the exact drawing, or a graph",
    extensions=(".json",),
    read=lambda source: [decode(source)],
    write=encode,
    recognise=lambda head: bool(re.match(rb'\s*\{\s*"', head)),
)
