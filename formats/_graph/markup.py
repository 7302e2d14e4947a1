"""Labels in HTML, as yEd, OGDF and Graphviz store them."""

from __future__ import annotations

import re

_SHIELD = "\u200b"


def label_text(label: str) -> str:
    """What an editor shows of a label: one that starts with <html> is markup."""
    return html_text(label) if label[:6].lower() == "<html>" else label


def shielded(label: str) -> str:
    """A label that no editor takes for markup, by a space of no width in front."""
    return _SHIELD + label if label[:6].lower() == "<html>" else label


def html_text(markup: str) -> str:
    from html import unescape

    markup = re.sub(r"(?is)<(style|title)\b[^<>]*>[^<]*</\1>", "", " ".join(markup.split()))
    markup = re.sub(r"(?i)<(?:br|/p|/div|/tr|/li|/h\d)\b[^<>]*>", "\n", markup)
    markup = re.sub(r"<[^<>]*>", "", re.sub(r"(?i)</td>", " ", markup))
    markup = re.sub(r"&#(\d{9})\d+", r"&#\1", markup)  # int() refuses very long ones.
    return "\n".join(filter(None, (line.strip() for line in unescape(markup).split("\n"))))
