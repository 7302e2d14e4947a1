"""The errors that a user can meet, each with its exit status."""

from __future__ import annotations

from collections.abc import Hashable
from typing import ClassVar, NamedTuple


class Place(NamedTuple):
    """Where something stands in a file. Lines and columns count from 1."""

    file: str
    line: int | None = None
    column: int | None = None

    def __str__(self) -> str:
        return ":".join(str(part) for part in self if part is not None)


class FewslopesError(Exception):
    """Base of our errors: a cause, and where known a place and what to do next."""

    exit_status: ClassVar[int] = 3

    def __init__(self, cause: str, place: Place | None = None, hint: str | None = None) -> None:
        super().__init__(cause)
        self.cause = cause
        self.place = place
        self.hint = hint

    def __str__(self) -> str:
        text = f"{self.place}: error: {self.cause}" if self.place else f"error: {self.cause}"
        return f"{text}\n  hint: {self.hint}" if self.hint else text


class InputError(FewslopesError):
    """Bad usage, or a file that cannot be read or written."""

    exit_status = 2


class RecipeError(InputError):
    """A recipe, an option or a plug-in is wrong."""


class RefusalError(FewslopesError):
    """The input is sound, and the answer is no."""

    exit_status = 1


class NotPlanarError(RefusalError):
    """The graph holds a subdivision of K5 or K3,3, whose edges are `witness`."""

    witness: tuple[tuple[Hashable, Hashable], ...] = ()


class VerificationError(RefusalError):
    """A drawing failed the exact check."""


class InternalError(FewslopesError):
    """A fault of ours."""
