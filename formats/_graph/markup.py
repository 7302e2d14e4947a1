"""Labels in HTML, as yEd, OGDF and Graphviz store them."""

from __future__ import annotations

import re

_ENTITY = re.compile(r"&(?:#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6})|(\w{1,32}));")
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


def without_entities(text: str) -> str:
    """Unlike `html.unescape`, this leaves "R&copy" alone and keeps control characters."""
    return _ENTITY.sub(_character, text) if "&" in text else text


def _character(match: re.Match[str]) -> str:
    if match[3]:
        from html.entities import html5

        return html5.get(match[3] + ";", match[0])
    code = int(match[1]) if match[1] else int(match[2], 16)
    return chr(code) if code < 0x110000 else match[0]
