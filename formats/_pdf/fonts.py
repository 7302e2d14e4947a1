"""The width and the meaning of a font's codes."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from pypdf import PageObject
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

_USUAL_WIDTH = 550


def entry(dictionary: Any, key: str, default: Any) -> Any:
    """Unlike `get`, this follows a reference."""
    return dictionary[key] if isinstance(dictionary, dict) and key in dictionary else default


class Font:
    def __init__(self, dictionary: DictionaryObject) -> None:
        self._dictionary = dictionary
        self._length = 2 if entry(dictionary, "/Subtype", None) == "/Type0" else 1
        self._unit = abs(float(entry(dictionary, "/FontMatrix", [0.001])[0]))
        self._ranges: list[tuple[int, int, float]] = []
        self._default = _USUAL_WIDTH / 1000 / (self._unit or 1)
        self._texts: dict[bytes, str] = {}
        first, widths = entry(dictionary, "/FirstChar", 0), entry(dictionary, "/Widths", [])
        self._widths = {code: float(w.get_object()) for code, w in enumerate(widths, first)}
        for part in entry(dictionary, "/DescendantFonts", [])[:1]:
            self._default = float(entry(part.get_object(), "/DW", 1000))
            items = (item.get_object() for item in entry(part.get_object(), "/W", []))
            for first, following in zip(items, items, strict=False):
                if isinstance(following, list):
                    self._widths.update(
                        enumerate((float(w.get_object()) for w in following), first)
                    )
                else:
                    self._ranges.append((first, following, float(next(items, 0))))

    def codes(self, string: bytes) -> list[bytes]:
        return [string[i : i + self._length] for i in range(0, len(string), self._length)]

    def width(self, code: bytes) -> float:
        """In units of the font size."""
        number = int.from_bytes(code)
        if number not in self._widths:
            found = (width for first, last, width in self._ranges if first <= number <= last)
            self._widths[number] = next(found, self._default)
        return self._widths[number] * self._unit

    def learn(self, codes: Iterable[bytes]) -> None:
        """pypdf decodes text only on pages, so it gets a page that shows each code on its own."""
        new = sorted(set(codes) - self._texts.keys())
        if not new:
            return
        content, page = DecodedStreamObject(), PageObject()
        content.set_data(b"".join(b"BT /F 1 Tf <%s> Tj ET\n" % code.hex().encode() for code in new))
        fonts = DictionaryObject({NameObject("/F"): self._dictionary})
        page[NameObject("/Resources")] = DictionaryObject({NameObject("/Font"): fonts})
        page[NameObject("/Contents")] = content
        texts: list[str] = []

        def before(operator: bytes, *_: Any) -> None:
            if operator == b"BT":
                texts.append("")

        def shown(text: str, *_: Any) -> None:
            if texts:
                texts[-1] += text

        page.extract_text(visitor_operand_before=before, visitor_text=shown)
        self._texts.update(zip(new, (text.strip() for text in texts), strict=False))

    def text(self, code: bytes) -> str:
        """Empty for a space."""
        text = self._texts.get(code, "")
        # pypdf gives the glyph's name where it knows no character for it.
        return "\ufffd" if len(text) > 1 and text[0] == "/" else text
