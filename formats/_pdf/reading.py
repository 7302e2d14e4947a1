"""Open a PDF: take the exact drawing that it carries, or else the graphs on its pages."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO

from pypdf import PdfReader, apply_configuration
from pypdf.errors import DependencyError, LimitReachedError

from ...pipeline.io.decoding import MOST_BYTES
from ...pipeline.io.files import read
from ...pipeline.io.source import Source
from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.graph import Graph
from ...pipeline.report.errors import FewslopesError, InputError, Place
from ...pipeline.report.messages import warn
from ...pipeline.report.phrases import exception_text
from .._figure.marks import Marks
from .._figure.recovery import graphs_on
from . import ATTACHMENT
from .interpreter import MOST_CONTENT, Interpreter
from .layers import Layers

MOST_PAGES = 2000


def graphs_in(source: Source) -> Iterator[Graph | Drawing]:
    with _guarded(source.name, MOST_BYTES):
        reader = PdfReader(BytesIO(source.data))
        if reader.is_encrypted and not reader.decrypt(""):
            raise InputError("it is locked by a password", Place(source.name))
        carried = next((a.content for a in reader.attachment_list if a.name == ATTACHMENT), None)
        if len(reader.pages) > MOST_PAGES:
            raise LimitReachedError(f"it has over {MOST_PAGES:,} pages")
    if carried is not None:
        yield from read(Source(source.name, "json", content=carried, options=source.options))
    else:
        yield from graphs_on(_pages(reader, source), source)


def _pages(reader: PdfReader, source: Source) -> Iterator[tuple[str, Marks]]:
    with _guarded(source.name, MOST_CONTENT):
        interpreter = Interpreter(Layers(reader.root_object, source))
    for index in range(len(reader.pages)):
        where = f"page {index + 1}"
        with _guarded(source.name, MOST_CONTENT, f"{where}: "):
            marks = interpreter.marks(reader.pages[index])
        yield where, marks


class _Complaints(logging.Handler):
    """pypdf reads past damage, and only logs it."""

    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.texts: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        # Complaints about fonts cost no line and no dot.
        if not any(word in record.name for word in ("cmap", "font")):
            self.texts.append(record.getMessage()[:200])


@contextmanager
def _guarded(name: str, most_bytes: int, where: str = "") -> Iterator[None]:
    """Hold pypdf to our limits, keep it from starting a program, and make its errors ours."""
    complaints, logger = _Complaints(), logging.getLogger("pypdf")
    logger.addHandler(complaints)
    try:
        with apply_configuration(
            jbig2dec_binary=None,
            zlib_maximum_output_length=most_bytes,
            maximum_declared_stream_length=MOST_BYTES,
            embedded_files_maximum_output_length=MOST_BYTES,
        ):
            yield
    except FewslopesError:
        raise
    except LimitReachedError as error:
        raise InputError(f"{where}it is too large to read: {error}", Place(name)) from error
    except DependencyError as error:
        raise InputError(f"{where}it cannot be unpacked: {error}", Place(name)) from error
    except Exception as error:  # Any object in a damaged PDF may be of any type.
        cause = f"{where}the PDF is damaged ({exception_text(error)[:200]})"
        raise InputError(cause, Place(name)) from error
    finally:
        logger.removeHandler(complaints)
    if complaints.texts:
        warn(f"{name}: {where}the PDF is damaged, and parts may be missing ({complaints.texts[0]})")
