"""From stored bytes to text: gzip, byte-order marks, encodings and line ends."""

from __future__ import annotations

import codecs
import io
import re
from collections.abc import Callable
from typing import Any, BinaryIO

from ..report.errors import InputError, Place
from ..report.messages import warn

MOST_BYTES = 1 << 30
"""The most that one file may hold, unpacked."""

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)""")
# Latin-1 and Windows-1252 differ only where Latin-1 has control codes, which no text holds.
_WESTERN = "".join(bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(256))


class _Joined(io.RawIOBase):
    """Bytes already taken from a stream, and then the rest of it."""

    def __init__(self, taken: bytes, more: Callable[[int], bytes]) -> None:
        self._taken, self._more = taken, more

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        chunk = self._taken or self._more(len(buffer))
        size = min(len(chunk), len(buffer))
        buffer[:size], self._taken = chunk[:size], chunk[size:]
        return size


def peek(stream: BinaryIO, size: int) -> tuple[bytes, BinaryIO]:
    """The first bytes of a stream that may be a pipe, and a stream that still has them."""
    taken = stream.read(size)
    return taken, io.BufferedReader(_Joined(taken, getattr(stream, "read1", stream.read)), 1 << 16)


def unpacked(stream: BinaryIO, name: str) -> BinaryIO:
    magic, stream = peek(stream, 2)
    if magic != b"\x1f\x8b":
        return stream
    import gzip
    import zlib

    packed = gzip.GzipFile(fileobj=stream)

    def more(size: int) -> bytes:
        try:
            return packed.read1(size)
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            raise InputError(f"the gzip data are damaged: {error}", Place(name)) from error

    return io.BufferedReader(_Joined(b"", more), 1 << 16)


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if re.match(rb"(?:[^\0]\0){2}", data):
        return "utf-16-le"
    return "utf-16-be" if re.match(rb"(?:\0[^\0]){2}", data) else None


def plain_head(head: bytes) -> bytes:
    """The start of a file as `Format.recognise` sees it."""
    encoding = marked_encoding(head)
    return head.decode(encoding, "ignore").lstrip("\ufeff").encode() if encoding else head


def decode(data: bytes, name: str) -> str:
    encoding = marked_encoding(data) or _declared_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        before = error.object[: error.start].decode(encoding or "utf-8", "replace")
        place = Place(name, before.count("\n") + 1, len(before) - before.rfind("\n"))
        if encoding or not data.decode(errors="ignore").isascii():
            cause = f"byte 0x{error.object[error.start]:02X} is not {error.encoding.upper()}"
            hint = "the file is damaged or mixes encodings; save it as UTF-8"
            raise InputError(cause, place, hint) from error
        text = codecs.charmap_decode(data, "strict", _WESTERN)[0]
        warn(
            f"{place}: this is not UTF-8, so it is read as Windows-1252 (Latin-1); "
            f"if '{text[error.start]}' is wrong here, save the file as UTF-8"
        )
    except (LookupError, ValueError) as error:
        raise InputError(f"the encoding '{encoding}' is unknown", Place(name, 1, 1)) from error
    # Ctrl-Z ends a file from DOS.
    text = text.lstrip("\ufeff").removesuffix("\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _declared_encoding(data: bytes) -> str | None:
    """What an XML declaration names, unless the bytes show that it is wrong."""
    match = _DECLARED.match(data)
    if not match or match[1].lower().startswith((b"utf", b"us-ascii", b"ascii")) or data.isascii():
        return None
    return match[1].decode()
