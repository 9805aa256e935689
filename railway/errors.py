"""Errors that are shown to the user as they are, without a traceback."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

from railway.words import tr


class PerronError(Exception):
    """A job could not be done, for a reason the message gives in full."""


@dataclass(frozen=True)
class Fault:
    """One thing wrong with an input. `row` counts as a spreadsheet does, from 1."""

    cause: str
    source: str = ""
    row: int | None = None
    column: str = ""

    def __str__(self) -> str:
        place = [self.source] if self.source else []
        if self.row is not None:
            place.append(tr("row {row}", row=self.row))
        if self.column:
            place.append(tr("column {column}", column=self.column))
        return f"{', '.join(place)}: {self.cause}" if place else self.cause


class InputError(PerronError):
    """The input is at fault; `faults` lists everything found wrong with it."""

    def __init__(self, *faults: Fault | str) -> None:
        self.faults = tuple(Fault(fault) if isinstance(fault, str) else fault for fault in faults)
        super().__init__(*self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


def with_nearest(cause: str, name: str, known: Iterable[str]) -> str:
    """Follow a complaint about an unknown name with the known ones most like it."""
    by_folded = {other.casefold(): other for other in known}
    nearest = [by_folded[match] for match in get_close_matches(name.casefold(), by_folded, n=3)]
    if not nearest:
        return cause
    return tr("{cause} (nearest: {names})", cause=cause, names=", ".join(nearest))
